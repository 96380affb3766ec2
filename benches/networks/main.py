"""Measures the network heuristic, and prints Markdown rows. It fails if a target is missed."""

import argparse
import statistics
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import families
import targets
from program import solve

ARCS = [250, 500]

TARGETS = {
    "twelve": targets.twelve,
    "streets": targets.streets,
    "short-lines": targets.short_lines,
    "growth": targets.growth,
    "time-limits": targets.time_limits,
}


def against_peer(seconds: float, seed: int) -> None:
    import peer

    differences = []
    for name, instance in families.twelve(seed).items():
        own = solve(instance)
        with ProcessPoolExecutor(len(ARCS)) as pool:
            best = min(pool.map(peer.solve, [instance] * 2, ARCS, [seconds] * 2))
        differences.append(own.total / best - 1)
        size = f"{len(instance['lines'])} | {len(instance['depots'])}"
        totals = f"{own.total:,.0f} | {best:,.0f} | {differences[-1]:+.2%}"
        print(f"| {name} | {size} | {totals} | {own.plan['gap']:.0%} |")
    print(f"mean {statistics.mean(differences):+.2%}, worst {max(differences):+.2%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("section", choices=["peer", *TARGETS])
    parser.add_argument("--baseline", type=Path, metavar="PROGRAM", help="a build to compare with")
    parser.add_argument("--seconds", type=float, default=60, help="for each run of PyVRP")
    parser.add_argument("--seed", type=int, default=1, help="of the instances")
    arguments = parser.parse_args()
    if arguments.section == "peer":
        against_peer(arguments.seconds, arguments.seed)
    elif missed := list(TARGETS[arguments.section](arguments.seed, arguments.baseline)):
        raise SystemExit("\n".join(f"missed: {target}" for target in missed))
