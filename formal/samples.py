"""Small random instances of every kind, with the plans and certificates of `barrier-cover`."""

import json
import math
import random
import subprocess
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

OBJECTIVES = ["total", "drones", "longest", "depots", "cost"]

Json = dict[str, Any]


@dataclass
class Files:
    instance: Json
    plan: Json | None
    certificate: Json


def run(*command: str | Path, text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def straight(rng: random.Random, most_depots: int) -> Json:
    count, places = rng.randint(1, most_depots), rng.choice([0, 0, 1, 3])

    def depot(index: int) -> Json:
        y = rng.choice([0, f"sqrt({rng.randint(2, 99)})", *[round(rng.uniform(-9, 9), places)] * 3])
        return {"x": round(20 * (index + rng.uniform(0.1, 0.9)), places), "y": y}

    length = rng.choice([20 * count, 20 * count, f"{60 * count + 1}/3"])
    return {"length": length, "depots": [depot(index) for index in range(count)]}


def beside(rng: random.Random, path: list[list[float]]) -> Json:
    """The path, with a depot near most of its edges. A depot's y may be a root, of either sign."""

    def depot(start: list[float], end: list[float]) -> Json:
        share, off, places = rng.uniform(0.2, 0.8), rng.choice([0, 5, 5]), rng.choice([0, 2])
        x, y = (
            a + share * (b - a) + rng.uniform(-off, off) for a, b in zip(start, end, strict=True)
        )
        root = f"{math.copysign(1, y):.0f}*sqrt({y * y:.0f})"
        return {"x": round(x, places), "y": root if rng.random() < 0.2 else round(y, places)}

    edges = [edge for index, edge in enumerate(pairwise(path)) if not index or rng.random() < 0.9]
    return {"path": path, "depots": [depot(*edge) for edge in edges]}


def bent(rng: random.Random, most_depots: int) -> Json:
    """A path whose edges have a rational length, an irrational one, or none."""
    path: list[list[float]] = [[rng.choice([0, -30.5]), rng.choice([0, -7.25])]]
    steps: list[tuple[float, float]] = [(20, 0), (0, 15), (12, 16), (16, -12)]
    if rng.random() < 0.6:
        steps += [(15, 10), (17.5, -9), (-3, 14), (11, -11)]
    for _ in range(rng.randint(1, most_depots)):
        dx, dy = rng.choice(steps)
        path += [[path[-1][0] + dx, path[-1][1] + dy]] * (2 if rng.random() < 0.05 else 1)
    return beside(rng, path)


def ring(rng: random.Random, _: int) -> Json:
    wide, high = rng.choice([(20, 15), (24, 10), (21, 13.5)])
    corners: list[list[float]] = [[0, 0], [wide, 0], [wide, -high], [0, -high]]
    return {**beside(rng, [*corners[: rng.choice([3, 4])], corners[0]]), "ring": True}


SHAPES = {"straight": straight, "path": bent, "ring": ring}


def make_differ(instance: Json, rng: random.Random) -> None:
    """Gives the depots limits, and perhaps ranges and costs. The first is never closed."""
    has_ranges, has_costs = rng.random() < 0.5, rng.random() < 0.6
    for index, depot in enumerate(instance["depots"]):
        limits = [1, 1, 2, 3] if index == 0 else [None, None, 1, 1, 1, 2, 2, 2, 3, 0]
        depot["max_drones"] = rng.choice(limits)
        depot["range"] = rng.choice([None, 45, 60.5, 80]) if has_ranges else None
        depot["cost"] = rng.choice([0, 3, 7.5, 40]) if has_costs else None
    if has_costs:
        instance["length_cost"] = rng.choice([0, 1, 1, 0.25])
    if rng.random() < 0.3:
        instance["max_depots"] = rng.randint(1, len(instance["depots"]))


def solved(rng: random.Random, folder: Path) -> tuple[list[str], Files]:
    """Words for the kind, and the files. The fleet is free, about the least, or too small."""
    shape, differs = rng.choice(["straight", *SHAPES]), rng.random() < 0.5
    given = SHAPES[shape](rng, 5 if differs else 8 if shape == "straight" else 6)
    given["range"] = rng.randint(40 if differs else 30, 90)
    for depot in given["depots"]:
        depot["name"] = rng.choice([None, None, "", " \u00a0", "1", 2, "a", "a", "a (2)", " a"])
    if differs:
        make_differ(given, rng)
    objective = rng.choice(
        ["total", *OBJECTIVES] if differs else ["total", *OBJECTIVES[:3]] * 3 + OBJECTIVES
    )
    # A wide gap keeps the certificate short.
    gap = rng.choice([0.05, 0.01] if shape == "ring" else [0.05, 1e-3, 1e-4])
    solve = ["barrier-cover", "solve", "-", "--format=json", f"--gap={gap}", "--objective"]
    if objective == "longest" or rng.random() < 0.5:
        fewest = json.loads(run(*solve, "drones", text=json.dumps(given)).stdout or "{}")
        given["max_drones"] = max(1, fewest.get("drones", 3) + rng.choice([-1, 0, 0, 0, 1, 1]))
    made = folder / "made"
    plan = run(*solve, objective, "--certificate", made, text=json.dumps(given)).stdout
    if not made.exists():
        # The solver may leave an instance undecided.
        return solved(rng, folder)
    kind = [shape, "differing" if differs else "equal", objective if plan else "no cover"]
    return kind, Files(given, json.loads(plan or "null"), json.loads(made.read_text()))
