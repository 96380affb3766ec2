"""Times the proved checker on the plans and certificates of `barrier-cover solve`.

Usage: python3 formal/bench.py [--only WORD] [FILE[:OBJECTIVE] ...], with `barrier-cover` on the
PATH. A time is the median CPU time of three runs. The growth of time and of memory is against the
same case with a tenth of the depots. It exits with 1 if a target is missed.
"""

import argparse
import json
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

PROVED = Path(__file__).parent / "verify"

MOST_SECONDS, MOST_MEGABYTES, MOST_GROWTH = 300, 4000, 15
FINE_GAP, DEFAULT_GAP = 1e-9, 1e-4
RUNS = 3
FAMILIES = {"one": "total", "scarce": "total", "mixed": "cost", "siting": "total"}

# A child's peak memory counts its parent's at the fork. So a small process starts the checker.
MEASURE = """
import os, sys
_, status, used = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(used.ru_utime + used.ru_stime, used.ru_maxrss * 1024 / 1e6)
"""


@dataclass
class Case:
    name: str
    instance: str
    objective: str = "total"
    gap: float = DEFAULT_GAP
    has_binding_fleet: bool = False


def output(*command: str | Path, text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"error: {' '.join(map(str, command))}: {done.stderr}")
    return done.stdout


def generated(family: str, depots: int) -> str:
    return output("barrier-cover", "generate", family, f"--depots={depots}")


def binding_fleet(instance: str) -> int:
    """Midway between the fewest drones and those of the best plan."""
    solve = ["barrier-cover", "solve", "-", "--format=json", "--objective"]
    plans = [json.loads(output(*solve, aim, text=instance)) for aim in ("drones", "total")]
    return sum(len(plan["tours"]) for plan in plans) // 2


def wave() -> str:
    """The path of benches/hard.rs."""
    path = [[10 * step, 25 * math.sin(step / 5)] for step in range(701)]
    depots = json.loads(generated("benchmark", 100))["depots"]
    return json.dumps({"path": path, "range": 160, "depots": depots})


def cases(files: list[str]) -> Iterator[Case]:
    for fleet in ("free", "binding"):
        for depots in (1000, 10000):
            instance = generated("benchmark", depots)
            yield Case(f"benchmark, {fleet}", instance, "total", FINE_GAP, fleet == "binding")
    yield Case("wave", wave())
    for family, objective in FAMILIES.items():
        yield Case(family, generated(family, 100), objective)
    for file in files:
        path, _, objective = file.partition(":")
        yield Case(Path(path).name, Path(path).read_text(), objective or "total")


def measure(case: Case, folder: Path) -> tuple[float, float, float, float]:
    """The certificate's megabytes, and the checker's seconds, megabytes and widest gap."""
    instance, plan, proof = (folder / f"{name}.json" for name in ("instance", "plan", "proof"))
    instance.write_text(case.instance)
    fleet = [f"--max-drones={binding_fleet(case.instance)}"] if case.has_binding_fleet else []
    asked = [f"--objective={case.objective}", *fleet]
    output("barrier-cover", "solve", instance, *asked, "-o", plan, "--certificate", proof)
    check = [sys.executable, "-c", MEASURE, str(PROVED), str(instance), str(plan), str(proof)]
    runs = [output(*check, *asked) for _ in range(RUNS)]
    seconds, megabytes = sorted(tuple(map(float, said.split()[-2:])) for said in runs)[RUNS // 2]
    said = runs[0]
    gaps = [float(gap) for gap in re.findall(r"is about (\S*\d)", said)]
    widest = max(gaps) if "The gap is about" in said else math.inf
    return proof.stat().st_size / 1e6, seconds, megabytes, widest


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", metavar="FILE[:OBJECTIVE]", help="further instances")
    parser.add_argument("--only", default="", metavar="WORD", help="a word in the cases' names")
    given = parser.parse_args()
    output(PROVED, "--help")
    print("| Case | Depots | Certificate | Time | Peak memory | Gap | Growth | Targets |")
    print("|---" * 8 + "|")
    earlier: dict[tuple[str, int], tuple[float, float]] = {}
    misses = 0
    for case in (case for case in cases(given.files) if given.only in case.name):
        with tempfile.TemporaryDirectory() as folder:
            size, seconds, megabytes, gap = measure(case, Path(folder))
        depots = len(json.loads(case.instance)["depots"])
        earlier[case.name, 10 * depots] = seconds, megabytes
        tenth = earlier.get((case.name, depots))
        growth = [seconds / tenth[0], megabytes / tenth[1]] if tenth else []
        is_met = seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES and gap <= case.gap
        is_met = is_met and all(factor <= MOST_GROWTH for factor in growth)
        misses += not is_met
        factors = ", ".join(f"{factor:.1f}" for factor in growth)
        print(
            f"| {case.name} | {depots:,} | {size:.1f} MB | {seconds:.2f} s | {megabytes:.0f} MB "
            f"| {gap:.1e} | {factors} | {'met' if is_met else 'MISSED'} |",
            flush=True,
        )
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
