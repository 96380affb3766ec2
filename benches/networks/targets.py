"""Measurements that each have a target. Each prints Markdown rows, and lists the targets missed."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from random import Random
from typing import Any

import families
from program import Run, solve

# The totals that docs/methods/networks.md states for the twelve networks of seed 1.
STATED = [66_041, 115_760, 166_273, 74_650, 127_717, 209_654]
STATED += [63_783, 128_941, 195_415, 95_770, 187_945, 276_643]

SHORT_LINES = {"scattered": families.scattered, "feeder": families.feeder}


def twelve(seed: int, baseline: Path | None) -> Iterator[str]:
    """No total is above the baseline's, or with none above the stated one."""
    if seed != 1 and not baseline:
        raise SystemExit("totals are stated only for seed 1; give --baseline")
    gaps = []
    print("| Family | Size | Total | To beat | Gap | Seconds |")
    for (name, instance), stated in zip(families.twelve(seed).items(), STATED, strict=True):
        own = solve(instance)
        most = round(solve(instance, program=baseline).total) if baseline else stated
        gaps.append(own.plan["gap"])
        print(f"| {name} | {own.total:,.0f} | {most:,} | {gaps[-1]:.1%} | {own.seconds:.1f} |")
        if round(own.total) > most:
            yield f"{name}: the total is above {most:,}"
    print(f"the mean gap is {statistics.mean(gaps):.1%}")


def postmans_optimum(lines: list[families.Line]) -> float:
    """The length of connected lines, and of a least matching of their odd ends by NetworkX."""
    import networkx

    ends = Counter(end for line in lines for end in (line[0], line[-1]))
    odd = [end for end, count in ends.items() if count % 2]
    graph = networkx.Graph()
    graph.add_weighted_edges_from((a, b, math.dist(a, b)) for a, b in combinations(odd, 2))
    pairs = networkx.min_weight_matching(graph)
    return families.length(lines) + sum(math.dist(a, b) for a, b in pairs)


def streets(seed: int, baseline: Path | None) -> Iterator[str]:
    """One drone with ample range is within 0.1% of the postman's optimum."""
    print("| Streets | Optimum | Above it |" + " The baseline |" * bool(baseline))
    for count in [20, 40, 70, 100, 150, 200, 300, 500]:
        instance = families.streets(Random(f"{count} {seed}"), count)
        optimum = postmans_optimum(instance["lines"])
        excess = solve(instance).total / optimum - 1
        other = (
            f" {solve(instance, program=baseline).total / optimum - 1:.1e} |" if baseline else ""
        )
        print(f"| {count} | {optimum:,.1f} | {excess:.1e} |{other}")
        if not -1e-9 < excess <= 1e-3:
            yield f"{count} streets: the total differs from the optimum by {excess:.1e}"


def short_lines(seed: int, baseline: Path | None) -> Iterator[str]:
    """1,000 short lines take at most a quarter of the baseline's time, for a total within 1%."""
    print("| Family | Total | CPU seconds |" + " The baseline's | Share |" * bool(baseline))
    for name, family in SHORT_LINES.items():
        instance = family(Random(seed), 1000)
        own = solve(instance)
        row = f"| {name} | {own.total:,.0f} | {own.cpu:.1f} |"
        if not baseline:
            print(row)
            continue
        other = solve(instance, program=baseline)
        print(f"{row} {other.total:,.0f} in {other.cpu:.1f} | {own.cpu / other.cpu:.2f} |")
        if own.cpu > other.cpu / 4:
            yield f"{name}: over a quarter of the baseline's time"
        if own.total > 1.01 * other.total:
            yield f"{name}: over 1% longer than the baseline's plan"


def growth(seed: int, baseline: Path | None) -> Iterator[str]:
    """Ten times the size costs at most 13 times the time and the memory."""

    def cells(run: Run) -> str:
        return f"{run.cpu:.1f} s, {run.megabytes:.0f} MB, gap {run.plan['gap']:.0%}"

    print("| Family | Lines | That size | Ten times | Time | Memory |")
    for name, family, size in [
        ("tree", families.pieces, 100),
        ("scattered", families.scattered, 1000),
        ("feeder", families.feeder, 1000),
        ("streets", families.streets, 1000),
    ]:
        instances = [family(Random(seed), times * size) for times in (1, 10)]
        small, large = map(solve, instances)
        ratios = {"time": large.cpu / small.cpu, "memory": large.megabytes / small.megabytes}
        figures = " | ".join(f"{ratio:.1f}" for ratio in ratios.values())
        print(f"| {name} | {size:,} | {cells(small)} | {cells(large)} | {figures} |")
        if baseline:
            other = " | ".join(cells(solve(own, program=baseline)) for own in instances)
            print(f"| the baseline | | {other} | | |")
        yield from (
            f"{name}: {what} grows {by:.1f} times" for what, by in ratios.items() if by > 13
        )


def time_limits(seed: int, baseline: Path | None) -> Iterator[str]:
    """A limit is overrun by at most a tenth or 0.2 s, and one that has room stops nothing."""
    print("| Family | Flags | Overrun of 0.05 s | of 0.5 s | of 2 s |")
    instances: dict[str, dict[str, Any]] = {
        "scattered": families.scattered(Random(seed), 1000),
        "feeder": families.feeder(Random(seed), 600),
    }
    for name, instance in instances.items():
        free = solve(instance)
        fleet = f"--max-drones {free.plan['drones'] + 2}"
        objectives = ["drones", f"longest {fleet}", "depots", "covered --max-drones 5"]
        for flags in ["", *(f"--objective {objective}" for objective in objectives)]:
            overruns = []
            for limit in [0.05, 0.5, 2]:
                run = solve(instance, f"{flags} --time-limit {limit}", may_run_out=True)
                overruns.append(f"{run.seconds - limit:+.2f}")
                if run.seconds - limit > max(0.2, limit / 10):
                    yield f"{name} {flags}: a limit of {limit} s took {run.seconds:.2f} s"
            print(f"| {name} | {flags} | {' | '.join(overruns)} |")
        roomy = solve(instance, f"--time-limit {1.5 * free.seconds}")
        print(f"| {name} | half as long again as it needs | {roomy.total / free.total - 1:+.2%} |")
        if roomy.plan.get("stopped") or roomy.total > free.total:
            yield f"{name}: a limit with room stopped the search"
        if baseline:
            other = solve(instance, "--time-limit 0.05", program=baseline)
            print(f"| {name} | the baseline | {other.seconds - 0.05:+.2f} | | |")
