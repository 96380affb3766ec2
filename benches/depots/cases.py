"""The instances: the families of `generate`, one of them on a wave, and crowds of depots."""

import json
import math
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

Instance = dict[str, Any]
Point = tuple[float, float]

# Each family with its objective.
FAMILIES = {"one": "total", "scarce": "total", "mixed": "cost", "siting": "total", "wave": "cost"}


@dataclass(frozen=True)
class Case:
    name: str
    instance: Instance
    objective: str


def vertices(instance: Instance) -> list[Point]:
    if "path" in instance:
        return [(x, y) for x, y in instance["path"]]
    return [(0, 0), (instance["length"], 0)]


def range_of(instance: Instance, depot: dict[str, Any]) -> float:
    return float((instance | depot)["range"])


def family(program: Path, name: str, depots: int, seed: int) -> Case:
    generated = "mixed" if name == "wave" else name
    command = [str(program), "generate", generated, f"--depots={depots}", f"--seed={seed}"]
    instance = json.loads(subprocess.check_output(command))
    return Case(name, on_wave(instance) if name == "wave" else instance, FAMILIES[name])


def on_wave(straight: Instance) -> Instance:
    """Bends the barrier into a wave. The depots rise and fall with it, on alternate sides."""

    def height(x: float) -> float:
        return 45 * math.sin(x / 50)

    length = straight["length"]
    path = [[x, round(height(x), 2)] for x in [*range(0, length, 10), length]]
    depots = [
        depot | {"y": round(height(depot["x"]) + (-1) ** index * depot["y"], 2)}
        for index, depot in enumerate(straight["depots"])
    ]
    rest = {key: value for key, value in straight.items() if key != "length"}
    return rest | {"path": path, "depots": depots}


def crowds(count: int, seed: int) -> Iterator[Case]:
    """Layouts in which each of `count` depots reaches the whole barrier."""
    rng = Random(seed)

    def depots(xs: Point, ys: Point, drones: int) -> list[dict[str, Any]]:
        places = [[round(rng.uniform(*span), 3) for span in (xs, ys)] for _ in range(count)]
        return [{"x": x, "y": y, "max_drones": drones} for x, y in places]

    def priced(instance: Instance, ranges: list[int]) -> Instance:
        own = [
            depot | {"range": rng.choice(ranges), "cost": rng.randint(10, 100)}
            for depot in instance["depots"]
        ]
        return instance | {"depots": own, "length_cost": 1}

    near = {"length": 100, "range": 210, "depots": depots((0, 100), (0, 30), 1)}
    # A drone covers about 7 of the 100, so about half of thirty depots are needed.
    far = {"length": 100, "range": 4008, "depots": depots((0, 100), (2000, 2001), 1)}
    pairs = far | {"depots": depots((0, 100), (2000, 2001), 2), "max_depots": 9}
    angles = [math.radians(degrees) for degrees in range(0, 360, 10)]
    arc = [[round(50 * math.cos(angle), 2), round(50 * math.sin(angle), 2)] for angle in angles]
    hub = {"path": arc, "range": 130, "depots": depots((-5, 5), (-5, 5), 1)}
    for case in [
        Case("near", near, "total"),
        Case("far", far, "total"),
        Case("far, limited", pairs, "total"),
        Case("far, priced", priced(far, [4008, 4010, 4014]), "cost"),
        Case("hub", hub, "total"),
        Case("hub, priced", priced(hub, [120, 130, 150]), "cost"),
    ]:
        if not all_reach_all(case.instance):
            raise ValueError(f"{case.name}: a depot does not reach the whole barrier")
        yield case


def all_reach_all(instance: Instance) -> bool:
    return all(
        2 * math.dist((depot["x"], depot["y"]), vertex) < range_of(instance, depot)
        for depot in instance["depots"]
        for vertex in vertices(instance)
    )
