"""Compares the solver with its peers. Exits 1 if totals disagree."""

import argparse
import sys

import alone
import peers
from ours import harness
from report import Report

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
    names = ", ".join(SECTIONS)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{names} (default: all)")
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"no section is called {name}; choose from {names}")

    harness()
    report = Report(arguments.quick)
    print(f"Times are wall clock on one thread: the best of {report.seconds:g} s of repeats.")
    print("SCIP, and whatever takes longer than that, runs once.")
    for name in arguments.sections or SECTIONS:
        SECTIONS[name](report)
    for disagreement in report.disagreements:
        print(f"totals disagree: {disagreement}", file=sys.stderr)
    return 1 if report.disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
