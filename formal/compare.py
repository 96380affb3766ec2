"""Compares the proved checker with `barrier-cover verify`, on true and on corrupted files.

Usage: python3 formal/compare.py [COUNT [SEED]], with `barrier-cover` on the PATH.
"""

import copy
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from pathlib import Path

from changes import ask_otherwise, corrupt
from samples import Files, Json, run, solved

PROVED = Path(__file__).parent / "verify"

# So many cases in a row start from the same files. Every other one is corrupted.
CASES_OF_A_SAMPLE = 4

# The fast checker's keys, and the words before the same number in the proved checker's sentences.
GAPS = {
    "gap": "The gap is about",
    "longest_gap": "The gap in the longest tour is about",
    "cost_gap": "The gap in the cost is about",
}
BOUNDS = {
    "drones_lower_bound": "Every cover has at least",
    "depots_lower_bound": "Every cover uses at least",
    "longest_lower_bound": "has a tour longer than",
    "cost_lower_bound": "No cover costs less than",
}
OUTCOMES = ["both accept", "with a gap", "both refuse", "DIFFER"]


@dataclass
class Case:
    kind: list[str]
    change: str
    outcomes: list[str]


def differences(verdict: Json, sentences: str) -> list[str]:
    """The keys of the fast checker's JSON on which the proved one's text says something else."""

    def after(words: str) -> str | None:
        said = re.search(f"{words} (\\S*\\d)", sentences)
        return said[1] if said else None

    def is_same_gap(gap: float | None, said: str | None) -> bool:
        if gap is None or said is None:
            return gap is None and said is None
        # The proved checker rounds up to two digits, and encloses lengths less closely.
        return gap * (1 - 1e-9) <= float(said) <= gap * 1.11 + 1e-25

    def is_same_bound(bound: str | int | None, said: str | None) -> bool:
        if bound is None or said is None:
            return bound is None and said is None
        # The fast checker prints fewer digits.
        return 0 <= Decimal(said) - Decimal(bound) <= abs(Decimal(bound)) * Decimal("1e-13")

    same = {"no_cover": verdict["no_cover"] == ("There is no cover" in sentences)}
    if verdict["total_length"] is not None:
        same["within_range"] = verdict["within_range"] == ("cover, exactly within" in sentences)
        same["lower_bound"] = is_same_bound(verdict["lower_bound"] or 0, sentences.split()[-1])
        scoped = (verdict["bound_scope"] or {}).get("bound")
        # Only the proved checker says what a weighted bound shows if the question is not cost.
        is_aside = verdict["objective"] != "cost" and "whose depots cost" in sentences
        same["bound_scope"] = is_same_bound(scoped, None if is_aside else after("is shorter than"))
        same |= {key: is_same_gap(verdict.get(key), after(GAPS[key])) for key in GAPS}
        same |= {key: is_same_bound(verdict.get(key), after(BOUNDS[key])) for key in BOUNDS}
    return [key for key, is_same in same.items() if not is_same]


def judge(title: str, files: Files, asked: list[str], folder: Path, is_true: bool) -> list[str]:
    """What the two checkers say. Files that are true must be accepted."""
    given = {key: content for key, content in vars(files).items() if content is not None}
    for key, content in given.items():
        (folder / key).write_text(json.dumps(content))
    flags = [f"--{key}={folder / key}" for key in given if key != "instance"]
    fast = run("barrier-cover", "verify", folder / "instance", "--format=json", *flags, *asked)
    proved = run(PROVED, *(folder / key for key in given), *asked)
    if fast.returncode in (1, 2) and proved.returncode == 1 and not is_true:
        return ["both refuse"]
    keys = ["the verdict"]
    if fast.returncode == proved.returncode == 0:
        verdict = json.loads(fast.stdout)
        if not (keys := differences(verdict, proved.stdout)):
            return ["both accept"] if verdict["gap"] is None else ["both accept", "with a gap"]
    said = fast.stdout + fast.stderr + proved.stdout + proved.stderr
    print(
        f"{title}: they differ on {', '.join(keys)}\n{json.dumps(files.instance)} {asked}\n{said}"
    )
    return ["DIFFER"]


def compare(seeds: list[int]) -> list[Case]:
    """The cases with these seeds, which share a sample."""
    cases = []
    with tempfile.TemporaryDirectory() as name:
        kind, sample = solved(random.Random(f"sample {seeds[0] // CASES_OF_A_SAMPLE}"), Path(name))
        for seed in seeds:
            rng, files = random.Random(seed), copy.deepcopy(sample)
            change, asked = "nothing", []
            if seed % 2:
                change = corrupt(files, rng)
            elif seed % CASES_OF_A_SAMPLE:
                change, asked = "another question", ask_otherwise(files, rng)
            title = f"seed {seed} ({', '.join(kind)}), {change}"
            outcomes = judge(title, files, asked, Path(name), change == "nothing")
            cases.append(Case(kind, change, outcomes))
    return cases


def print_counts(title: str, rows: list[tuple[str, Case]]) -> None:
    counts = Counter((row, outcome) for row, case in rows for outcome in case.outcomes)
    print(f"\n{title:32}" + "".join(f"{outcome:>13}" for outcome in OUTCOMES))
    for row in sorted({row for row, _ in rows}):
        print(f"{row:32}" + "".join(f"{counts[row, outcome]:13}" for outcome in OUTCOMES))


def main() -> int:
    count, first = [*map(int, sys.argv[1:]), *[1000, 0][len(sys.argv) - 1 :]]
    subprocess.run([PROVED, "--help"], stdout=subprocess.DEVNULL, check=True)
    groups = groupby(range(first, first + count), lambda seed: seed // CASES_OF_A_SAMPLE)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        batches = pool.map(compare, [list(seeds) for _, seeds in groups])
        cases = [case for batch in batches for case in batch]
    print_counts("Barrier and depots", [(", ".join(case.kind[:2]), case) for case in cases])
    print_counts("Solved for", [(case.kind[2], case) for case in cases])
    print_counts("Changed", [(case.change.split(":")[0], case) for case in cases])
    print_counts("", [("All", case) for case in cases])
    counts = Counter(outcome for case in cases for outcome in case.outcomes)
    return 1 if counts["DIFFER"] or counts["both refuse"] < count // 4 else 0


if __name__ == "__main__":
    sys.exit(main())
