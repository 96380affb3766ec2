"""Checks plans with zones against shapely on random scenes, and prints a Markdown table."""

import argparse
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from judge import Finding, Trial
from scenes import scene

ROOT = Path(__file__).resolve().parents[2]


def row(kind: str, findings: list[Finding]) -> str:
    excesses = [own.total_excess for own in findings if own.total_excess is not None]
    cells = [
        kind,
        len(findings),
        sum(own.has_plan for own in findings),
        sum(own.transits for own in findings),
        sum(own.bent_transits for own in findings),
        sum(own.missions for own in findings),
        f"{max(own.transit_excess for own in findings):.1e}",
        f"{max(excesses):.1e} of {len(excesses)}" if excesses else "",
        sum(own.gap > 1e-4 for own in findings),
        sum(bool(own.faults) for own in findings),
    ]
    return f"| {' | '.join(map(str, cells))} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", help="the command; by default a release build is made")
    parser.add_argument("--scenes", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    given = parser.parse_args()
    if not given.program:
        subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    program = given.program or str(ROOT / "target/release/barrier-cover")

    by_kind = defaultdict(list)
    for seed in range(given.first, given.first + given.scenes):
        made = scene(seed)
        with tempfile.TemporaryDirectory() as folder:
            finding = Trial(made, program, Path(folder)).judge()
        for fault in finding.faults:
            print(f"scene {seed} ({made.kind}): {fault}", file=sys.stderr)
        by_kind[made.kind + " with a clearance" * bool(made.origin and made.clearance)].append(
            finding
        )

    titles = ["Kind", "Scenes", "Plans", "Transits", "Of those bent", "Missions", "Worst transit"]
    titles += ["Worst total", "Gap missed", "Faults"]
    print(f"| {' | '.join(titles)} |\n{'|---' * len(titles)}|")
    for kind, findings in by_kind.items():
        print(row(kind, findings))
    return any(own.faults for findings in by_kind.values() for own in findings)


if __name__ == "__main__":
    sys.exit(main())
