"""Measures the solver for depots that differ, and prints Markdown tables.

It exits with 1 if a plan is missing, or a target is not met.
"""

import argparse
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import cases
import highs
from cases import Case
from command import Measured, NoPlan, measure

ROOT = Path(__file__).resolve().parents[2]

DEFAULT_GAP = 1e-4
STEP = 2

# The targets.
LEAST_SPEEDUP = 100
MOST_GROWTH = 13
MOST_MEGABYTES = 1000
MOST_CROWD_SECONDS = 60


class Bench:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.program: Path = (arguments.program or built()).absolute()
        self.misses: list[str] = []

    def against_highs(self) -> None:
        depots = self.arguments.depots
        header("Family", "Our time", "HiGHS's", "Ratio", "Our cost", "HiGHS's", "Our gap", "Stride")
        for case, own in self.measured(self.families(depots), self.arguments.runs):
            strides = self.arguments.strides if highs.has_openings(case) else [1]
            results = [
                (highs.model(case, STEP, stride).solve(self.arguments.seconds), stride)
                for stride in strides
            ]
            # HiGHS gets the least time of any of its models, and the least cost of any.
            fastest, stride = min(results, key=lambda pair: (pair[0].timed_out, pair[0].seconds))
            values = [result.value for result, _ in results if result.value is not None]
            # It may overrun its limit, and that is not counted.
            seconds = min(fastest.seconds, self.arguments.seconds)
            over = "over " if fastest.timed_out else ""
            ratio = seconds / own.seconds
            row(
                case.name,
                duration(own.seconds),
                over + duration(seconds),
                f"{over}{ratio:,.0f}",
                f"{own.value:,.2f}",
                f"{min(values):,.2f}" if values else "no plan",
                f"{own.gap:.1e}",
                str(stride) if highs.has_openings(case) and not fastest.timed_out else "",
            )
            self.expect(ratio >= LEAST_SPEEDUP, case, f"{over}{ratio:.0f} times as fast as HiGHS")
            self.expect(all(own.value < value for value in values), case, "HiGHS costs no more")
            self.expect_gap(case, own)

    def growth(self) -> None:
        small, large = self.arguments.sizes
        runs = self.arguments.long_runs
        depot = {"x": 0, "y": 0, "max_drones": 1}
        tiny = Case("tiny", {"length": 1, "range": 3, "depots": [depot]}, "total")
        empty = measure(self.program, tiny, 1).megabytes
        times = [f"Time at {small:,}", f"At {large:,}", "Growth"]
        header("Family", *times, f"Peak at {small:,}", f"At {large:,}", "Net growth", "Gap")
        for name in self.arguments.families:
            pair = [self.family(name, depots) for depots in (small, large)]
            both = list(self.measured(pair, runs))
            if len(both) < 2:
                continue
            (_, before), (case, after) = both
            slower = after.seconds / before.seconds
            # The peak moves in whole pages, so a net of under 0.1 MB means nothing.
            larger = (after.megabytes - empty) / max(before.megabytes - empty, 0.1)
            row(
                name,
                *(duration(before.seconds), duration(after.seconds), f"{slower:.1f}"),
                *(f"{before.megabytes:.0f} MB", f"{after.megabytes:.0f} MB", f"{larger:.1f}"),
                f"{max(before.gap, after.gap):.1e}",
            )
            most = MOST_GROWTH * large / small / 10
            self.expect(slower <= most, case, f"the time grows {slower:.1f} times")
            self.expect(larger <= most, case, f"the memory grows {larger:.1f} times")
            self.expect(after.megabytes <= MOST_MEGABYTES, case, f"{after.megabytes:.0f} MB")
            self.expect_gap(case, max(before, after, key=lambda own: own.gap))

    def crowd(self) -> None:
        header("Layout", "Time", "Peak memory", "Gap")
        for case, own in self.measured(cases.crowds(30, self.arguments.seed), 1):
            row(case.name, duration(own.seconds), f"{own.megabytes:.0f} MB", f"{own.gap:.1e}")
            self.expect(own.seconds <= MOST_CROWD_SECONDS, case, f"takes {own.seconds:.0f} s")

    def family(self, name: str, depots: int) -> Case:
        return cases.family(self.program, name, depots, self.arguments.seed)

    def families(self, depots: int) -> list[Case]:
        return [self.family(name, depots) for name in self.arguments.families]

    def measured(self, given: Iterable[Case], runs: int) -> Iterator[tuple[Case, Measured]]:
        """The cases that get a plan. Each of the others is a miss."""
        for case in given:
            try:
                yield case, measure(self.program, case, runs)
            except NoPlan as failure:
                self.expect(False, case, str(failure))

    def expect_gap(self, case: Case, own: Measured) -> None:
        self.expect(own.gap <= DEFAULT_GAP, case, f"the gap is {own.gap:.1e}")

    def expect(self, is_met: bool, case: Case, otherwise: str) -> None:
        if not is_met:
            self.misses.append(f"{case.name}, {len(case.instance['depots'])} depots: {otherwise}")


SECTIONS = {"highs": Bench.against_highs, "growth": Bench.growth, "crowd": Bench.crowd}


def built() -> Path:
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    return ROOT / "target/release/barrier-cover"


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |")


def duration(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def parsed() -> argparse.Namespace:
    with_defaults = argparse.ArgumentDefaultsHelpFormatter
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=with_defaults)
    add = parser.add_argument
    add("sections", nargs="*", default=list(SECTIONS), metavar="SECTION", help="what to measure")
    add("--program", type=Path, help="a built barrier-cover, in place of a release build")
    names = list(cases.FAMILIES)
    add("--families", nargs="+", choices=names, default=names, help="for highs and growth")
    add("--seed", type=int, default=1, help="of the instances")
    add("--depots", type=int, default=100, help="for highs")
    add("--seconds", type=float, default=60, help="for each run of HiGHS")
    add("--strides", type=int, nargs="+", default=[1, 2, 4, 8], help="one for each model of HiGHS")
    add("--runs", type=int, default=9, help="of our solve, for highs")
    add("--sizes", type=int, nargs=2, default=[1000, 10_000], help="the depots, for growth")
    add("--long-runs", type=int, default=3, help="of our solve, for growth")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"there is no section {min(unknown)}; choose from {', '.join(SECTIONS)}")
    return arguments


if __name__ == "__main__":
    bench = Bench(parsed())
    for section in bench.arguments.sections:
        SECTIONS[section](bench)
    for miss in bench.misses:
        print(f"missed: {miss}", file=sys.stderr)
    sys.exit(1 if bench.misses else 0)
