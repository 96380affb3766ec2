"""The coastline of a made-up island beside one other line. As a script, it prints the instance."""

import json
import math
from itertools import pairwise
from random import Random
from typing import Any

from families import RANGE, Line, walk

RADIUS = 20_000
VERTICES = 2_000


def coastline(rng: Random) -> Line:
    """A closed line, with bays of every width from half the island down to about a kilometre."""
    counts = [2, 3, 5, 8, 13, 21, 34, 55, 89, 144]
    waves = [(count, rng.uniform(0.15, 0.45) / count, rng.uniform(0, math.tau)) for count in counts]
    line: Line = []
    for vertex in range(VERTICES):
        angle = math.tau * vertex / VERTICES
        swell = sum(height * math.sin(count * angle + phase) for count, height, phase in waves)
        radius = RADIUS * (1 + swell)
        line.append((round(radius * math.cos(angle)), round(radius * math.sin(angle))))
    return [*line, line[0]]


def island(rng: Random) -> dict[str, Any]:
    """A depot stands near the coast every 4 to 8 km of it, and a road leads inland from one."""
    coast = coastline(rng)
    depots = []
    ahead = 0.0
    for vertex, following in pairwise(coast):
        if ahead <= 0:
            depots.append(walk(rng, vertex, rng.uniform(0, math.tau), rng.uniform(100, 1000))[-1])
            ahead = rng.uniform(4000, 8000)
        ahead -= math.dist(vertex, following)
    road = walk(rng, depots[0], math.pi, 5000)
    return {"lines": [coast, road], "range": RANGE, "depots": [{"x": x, "y": y} for x, y in depots]}


if __name__ == "__main__":
    print(json.dumps(island(Random(1))))
