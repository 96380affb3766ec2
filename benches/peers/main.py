"""Compares the solver with its peers. Exits 1 if totals disagree."""

import argparse
import sys
from functools import partial

import alone
import peers
from ours import harness
from report import Report, in_runs

SECTIONS = {
    "scip": peers.scip,
    "scipy": peers.scipy,
    "paper": peers.paper,
    "floor": alone.floor,
    "scaling": alone.scaling,
    "steps": alone.steps,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="benches/peers/run", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a smoke run, on small instances")
    parser.add_argument("--runs", type=int, default=5, help="how often to run each section")
    names = ", ".join(SECTIONS)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{names} (default: all)")
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"no section is called {name}; choose from {names}")

    harness()
    report = Report(arguments.quick)
    print(f"Each figure is the median of {arguments.runs} runs, with the least and the greatest.")
    print(f"In a run, a time is wall clock, and the best of {report.seconds:g} s of repeats.")
    for name in arguments.sections or SECTIONS:
        in_runs(max(1, arguments.runs), partial(SECTIONS[name], report))
    for disagreement in report.disagreements:
        print(f"totals disagree: {disagreement}", file=sys.stderr)
    return 1 if report.disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
