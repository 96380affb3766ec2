"""Compares the proved checker with `barrier-cover verify`, on true and on corrupted files.

Usage: python3 formal/compare.py [COUNT [SEED]], with `barrier-cover` on the PATH.
"""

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
from pathlib import Path
from typing import Any

PROVED = Path(__file__).parent / "verify"

OBJECTIVES = ["total", "drones", "longest"]

Json = dict[str, Any]


@dataclass
class Files:
    instance: Json
    plan: Json | None
    certificate: Json


def run(*command: str | Path, text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def instance(rng: random.Random) -> Json:
    count, places = rng.randint(1, 8), rng.choice([0, 0, 1, 3])

    def depot(index: int) -> Json:
        y = rng.choice([0, f"sqrt({rng.randint(2, 99)})", *[round(rng.uniform(-9, 9), places)] * 3])
        name = rng.choice([None, None, "", " \u00a0", "1", 2, "a", "a", "a (2)", " a"])
        return {"name": name, "x": round(20 * (index + rng.uniform(0.1, 0.9)), places), "y": y}

    depots = [depot(index) for index in range(count)]
    length = rng.choice([20 * count, 20 * count, f"{60 * count + 1}/3"])
    return {"length": length, "range": rng.randint(28, 90), "depots": depots}


def solved(rng: random.Random, folder: Path) -> Files:
    """An instance with any objective, and a fleet that is free, about the least, or too small."""
    given, objective = instance(rng), rng.choice(["total"] * 4 + ["drones", "longest"])
    solve = ["barrier-cover", "solve", "-", "--format", "json", "--objective"]
    if objective == "longest" or rng.random() < 0.6:
        fewest = json.loads(run(*solve, "drones", text=json.dumps(given)).stdout or "{}")
        given["max_drones"] = max(1, fewest.get("drones", 3) + rng.choice([-1, 0, 0, 1, 1]))
    plan = run(*solve, objective, "--certificate", folder / "made", text=json.dumps(given)).stdout
    return Files(given, json.loads(plan or "null"), json.loads((folder / "made").read_text()))


def corrupt(files: Files, rng: random.Random) -> str:
    """Changes one thing, by anything from a unit to a tenth of the range, and names it."""
    chain, total = files.certificate.get("chain"), files.certificate.get("total")
    share, depots = 10 ** rng.uniform(-17, -1), files.instance["depots"]
    units, depot = int(share * (chain or total or {"range": 0})["range"]) + 1, rng.choice(depots)
    added: dict[str, list[tuple[Any, Any, float]]] = {
        "a longer range": [(files.instance, "range", 100 * share)],
        "a moved depot": [(depot, "x", rng.choice([-100, 100]) * share)],
    }
    spliced = {"a further depot": (depots, 0, 0, [{"x": rng.randint(0, 20 * len(depots)), "y": 1}])}
    if "max_drones" in files.instance:
        added["a larger fleet"] = [(files.instance, "max_drones", 1)]
    if chain:
        points = chain["points"]
        at = rng.randrange(len(points))
        added["a moved point"] = [(points, at, rng.choice([-1, 1]) * units)]
        spliced["a further point"] = (points, at, at, [points[at] - units])
    if total:
        pieces = rng.choice(total.get("layers") or [total.get("pieces")])
        at, bound = rng.randrange(len(pieces)), (total, "bound", units)
        last = total["layers"][-1][-1] if "layers" in total else pieces[-1]
        added["a higher bound"] = [bound]
        added["a higher end"] = [bound, (last, 4, units)]
        added["a higher value"] = [(pieces[at], rng.choice([3, 4]), units)]
        added["a lower value"] = [(pieces[at], rng.choice([3, 4]), -units)]
        added["a moved touch"] = [(pieces[at], 2, units if pieces[at][2] < units else -units)]
        added["a longer stated range"] = [(total, "range", units)]
        added["a moved border"] = [(pieces[at], 0, units), (pieces[at - 1], 1, units * (at > 0))]
        spliced["a missing piece"] = (pieces, at, at + 1, [])
        if total.get("price"):
            added["a lower price"] = [(total, "price", -units)]
    if files.plan:
        tour = rng.choice(files.plan["tours"])
        added["a moved hand-over"] = [
            (tour, rng.choice(["from", "to"]), rng.choice([-9, 9]) * share)
        ]
        added["a wrong length"] = [(tour, "length", 100 * share)]
        added["a wrong total"] = [(files.plan, "total_length", -100 * share)]
        added["a wrong figure"] = [
            (files.plan, rng.choice(["longest_tour", "barrier_length"]), 100 * share)
        ]
    name = rng.choice([*added, *spliced])
    if name in spliced:
        items, start, stop, new = spliced[name]
        items[start:stop] = new
    for holder, key, amount in added.get(name, []):
        holder[key] += amount
    return name


def ask_otherwise(files: Files, rng: random.Random) -> list[str]:
    """Puts the files to another question, plan or instance, and gives the flags to ask with."""
    if files.plan:
        tours = files.plan["tours"]
        objective = rng.choice([files.plan["objective"], None, *OBJECTIVES])
        files.plan = {"objective": objective, "tours": tours + tours[: rng.choice([0, 0, 1])]}
    if "max_drones" in files.instance:
        files.instance["max_drones"] += rng.choice([0, 0, 1])
    files.instance["range"] *= rng.choice([1, 1, 1 - 1e-10])
    asked = [[], ["--exact-range"], *([f"--objective={name}"] for name in OBJECTIVES)]
    return rng.choice([[], *asked])


def agree(verdict: Json, sentences: str) -> bool:
    """Whether the fast checker's JSON and the proved one's text have the same bound and gaps."""
    if verdict["total_length"] is None:
        return verdict["no_cover"] and "There is no cover" in sentences

    def is_same_gap(gap: float | None, phrase: str) -> bool:
        said = re.search(f"{phrase} is about (\\S+)\\.\n", sentences)
        if gap is None or said is None:
            return gap is None and said is None
        # The proved checker rounds up to two digits, and encloses lengths less closely.
        return gap * (1 - 1e-9) <= float(said[1]) <= gap * 1.11 + 1e-25

    # The fast checker prints fewer digits. Where it has no bound, the proved one has 0.
    bound = Decimal(verdict["lower_bound"] or 0)
    return (
        0 <= Decimal(sentences.split()[-1]) - bound <= abs(bound) * Decimal("1e-13")
        and is_same_gap(verdict["gap"], "The gap")
        and is_same_gap(verdict["longest_gap"], "The gap in the longest tour")
    )


def compare(seed: int) -> tuple[str, str]:
    """What was done to the files, and what the two checkers say."""
    rng = random.Random(seed)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = solved(rng, folder)
        change, asked = "nothing", []
        if seed % 2:
            change = corrupt(files, rng)
        elif seed % 4:
            change, asked = "another question", ask_otherwise(files, rng)
        given = {key: content for key, content in vars(files).items() if content is not None}
        for key, content in given.items():
            (folder / key).write_text(json.dumps(content))
        flags = [f"--{key}={folder / key}" for key in given if key != "instance"]
        fast = run("barrier-cover", "verify", folder / "instance", "--format=json", *flags, *asked)
        proved = run(PROVED, *(folder / key for key in given), *asked)
    if fast.returncode in (1, 2) and proved.returncode == 1 and change != "nothing":
        return change, "both refuse"
    if fast.returncode == proved.returncode == 0:
        verdict = json.loads(fast.stdout)
        if agree(verdict, proved.stdout):
            shown = [key for key in ("lower_bound", "gap") if verdict[key] is not None]
            return change, "both accept" + "".join(f", {key}" for key in shown)
    print(f"seed {seed}, {change}:\n{fast.stdout}{fast.stderr}{proved.stdout}{proved.stderr}")
    return change, "DIFFER"


def main() -> int:
    count, first = [*map(int, sys.argv[1:]), *[500, 0][len(sys.argv) - 1 :]]
    subprocess.run([PROVED, "--help"], stdout=subprocess.DEVNULL, check=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = Counter(pool.map(compare, range(first, first + count)))
    for (change, verdict), times in sorted(results.items()):
        print(f"{change:22} {verdict:30} {times}")
    verdicts = Counter(verdict for _, verdict in results.elements())
    print(dict(verdicts))
    return 1 if verdicts["DIFFER"] or verdicts["both refuse"] < count / 4 else 0


if __name__ == "__main__":
    sys.exit(main())
