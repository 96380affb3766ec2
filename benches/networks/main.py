"""Compares the network heuristic with PyVRP, or measures how it grows, and prints Markdown rows."""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random
from typing import Any

import families
import peer

PROGRAM = Path(__file__).resolve().parents[2] / "target/release/barrier-cover"
ARCS = [250, 500]


def ours(instance: dict[str, Any]) -> tuple[dict[str, Any], float, float]:
    """The default plan, which `verify` has accepted, with its seconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        given, plan, peak = (Path(folder, name) for name in ["in.json", "plan.json", "peak"])
        given.write_text(json.dumps(instance))
        start = time.perf_counter()
        run(["/usr/bin/time", "-f", "%M", "-o", peak, PROGRAM, "solve", given, "-o", plan])
        seconds = time.perf_counter() - start
        run([PROGRAM, "verify", given, "--plan", plan])
        return json.loads(plan.read_text()), seconds, int(peak.read_text()) / 1e3


def run(command: list[str | Path]) -> None:
    subprocess.run(command, check=True, capture_output=True)


def against_peer(seconds: float, seed: int) -> None:
    differences = []
    for name, family in families.FAMILIES.items():
        for kilometres in [40, 80, 120]:
            rng = Random(f"{name} {kilometres} {seed}")
            instance = families.instance(rng, family(rng, kilometres * 1e3))
            plan, own, _ = ours(instance)
            with ProcessPoolExecutor(len(ARCS)) as pool:
                best = min(pool.map(peer.solve, [instance] * 2, ARCS, [seconds] * 2))
            differences.append(plan["total_length"] / best - 1)
            size = f"{kilometres} km | {len(instance['lines'])} | {len(instance['depots'])}"
            totals = f"{plan['total_length']:,.0f} | {best:,.0f} | {differences[-1]:+.2%}"
            print(f"| {name} | {size} | {totals} | 1/{seconds / own:.0f} | {plan['gap']:.0%} |")
    print(f"mean {statistics.mean(differences):+.2%}, worst {max(differences):+.2%}")


def growth(seed: int) -> None:
    times = []
    for kilometres in [100, 1000]:
        instance = families.pieces(Random(seed), kilometres)
        runs = [ours(instance) for _ in range(3)]
        times.append(statistics.median(seconds for _, seconds, _ in runs))
        figures = f"{times[-1]:.1f} s | {runs[0][2]:.0f} MB | {runs[0][0]['gap']:.0%}"
        print(f"| {kilometres} km | {len(instance['depots'])} | {figures} |")
    print(f"ten times the size takes {times[1] / times[0]:.1f} times as long")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("section", choices=["peer", "growth"])
    parser.add_argument("--seconds", type=float, default=60, help="for each run of PyVRP")
    parser.add_argument("--seed", type=int, default=1, help="of the instances")
    arguments = parser.parse_args()
    if arguments.section == "peer":
        against_peer(arguments.seconds, arguments.seed)
    else:
        growth(arguments.seed)
