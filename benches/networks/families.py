"""Made-up networks in the plane, in metres, each with depots that reach all of it."""

import math
from collections.abc import Callable
from itertools import pairwise
from random import Random
from typing import Any

Point = tuple[float, float]
Line = list[Point]

RANGE = 12_000


def length(lines: list[Line]) -> float:
    return sum(math.dist(a, b) for line in lines for a, b in pairwise(line))


def walk(rng: Random, start: Point, heading: float, metres: float) -> Line:
    line, steps = [start], max(1, round(metres / 500))
    for _ in range(steps):
        heading += rng.gauss(0, 0.2)
        (x, y), step = line[-1], metres / steps
        line.append((round(x + step * math.cos(heading)), round(y + step * math.sin(heading))))
    return line


def tree(rng: Random, metres: float) -> list[Line]:
    lines = [walk(rng, (0, 0), 0, metres / 5)]
    while length(lines) < metres:
        start = rng.choice(rng.choice(lines[: 1 + len(lines) // 2]))
        lines.append(walk(rng, start, rng.uniform(0, math.tau), rng.uniform(600, 5000)))
    return lines


def star(rng: Random, metres: float) -> list[Line]:
    arms = rng.randint(4, 8)
    return [walk(rng, (0, 0), math.tau * arm / arms, metres / arms) for arm in range(arms)]


def mesh(rng: Random, metres: float) -> list[Line]:
    spacing = rng.uniform(1000, 2200)
    side = math.ceil(math.sqrt(metres / spacing / 1.4)) + 1
    at = {
        (i, j): (round(spacing * rng.gauss(i, 0.15)), round(spacing * rng.gauss(j, 0.15)))
        for i in range(side)
        for j in range(side)
    }
    links: list[Line] = [
        [at[i, j], at[other]] for i, j in at for other in [(i + 1, j), (i, j + 1)] if other in at
    ]
    rng.shuffle(links)
    while length(links) > metres:
        links.pop()
    return links


def broken(rng: Random, metres: float) -> list[Line]:
    lines = [walk(rng, (0, 0), 0, 2000)]
    while length(lines) < metres:
        start = walk(rng, lines[-1][-1], rng.gauss(0, 0.8), rng.uniform(100, 1500))[-1]
        lines.append(walk(rng, start, rng.gauss(0, 0.6), rng.uniform(500, 4000)))
    return lines


FAMILIES: dict[str, Callable[[Random, float], list[Line]]] = {
    "tree": tree,
    "star": star,
    "mesh": mesh,
    "broken": broken,
}


def instance(rng: Random, lines: list[Line], least_depots: int = 0) -> dict[str, Any]:
    """Depots go beside random vertices, until none is further than some share of the range."""
    vertices, reach = [v for line in lines for v in line], RANGE * rng.uniform(0.25, 0.42)
    rng.shuffle(vertices)
    depots: list[Point] = []

    def add(vertex: Point) -> None:
        depots.append(walk(rng, vertex, rng.uniform(0, math.tau), rng.uniform(100, 2000))[-1])

    for vertex in vertices:
        if all(math.dist(vertex, depot) > reach for depot in depots):
            add(vertex)
    while len(depots) < least_depots:
        add(rng.choice(vertices))
    return {"lines": lines, "range": RANGE, "depots": [{"x": x, "y": y} for x, y in depots]}


def pieces(rng: Random, kilometres: int) -> dict[str, Any]:
    """A tree with a piece for each kilometre, and a depot for each five."""
    lines = [walk(rng, (0, 0), 0, 1000)]
    while len(lines) < kilometres:
        lines.append(walk(rng, rng.choice(lines[-4:])[-1], rng.gauss(0, 1.2), 1000))
    return instance(rng, lines, kilometres // 5)


def twelve(seed: int) -> dict[str, dict[str, Any]]:
    """Three sizes of each family, by their names."""
    instances = {}
    for name, family in FAMILIES.items():
        for kilometres in [40, 80, 120]:
            rng = Random(f"{name} {kilometres} {seed}")
            instances[f"{name} | {kilometres} km"] = instance(rng, family(rng, kilometres * 1e3))
    return instances


def scattered(rng: Random, count: int) -> dict[str, Any]:
    """Lines of 10 to 40 m, ten to the square kilometre."""
    side = 1000 * math.sqrt(count / 10)
    starts = [(round(rng.uniform(0, side)), round(rng.uniform(0, side))) for _ in range(count)]
    lines = [walk(rng, start, rng.uniform(0, math.tau), rng.uniform(10, 40)) for start in starts]
    return instance(rng, lines)


def feeder(rng: Random, count: int) -> dict[str, Any]:
    """A tree whose every span of 200 m is a line of its own, in any order and direction."""
    branches: list[Line] = []
    spans: list[Line] = []
    while len(spans) < count:
        branch = [rng.choice(rng.choice(branches[-6:])) if branches else (0.0, 0.0)]
        heading = rng.gauss(0, 1.5)
        for _ in range(rng.randint(3, 30)):
            heading += rng.gauss(0, 0.15)
            branch.append(walk(rng, branch[-1], heading, 200)[-1])
        branches.append(branch)
        spans += [[a, b] if rng.random() < 0.5 else [b, a] for a, b in pairwise(branch)]
    del spans[count:]
    rng.shuffle(spans)
    return instance(rng, spans)


def streets(rng: Random, count: int) -> dict[str, Any]:
    """Connected streets between the corners of a rough grid, with one drone at a corner."""
    side = math.ceil(math.sqrt(count))
    at = {
        (i, j): (round(100 * rng.gauss(i, 0.2)), round(100 * rng.gauss(j, 0.2)))
        for i in range(side)
        for j in range(side)
    }
    links = [(own, (own[0] + i, own[1] + j)) for own in at for i, j in [(1, 0), (0, 1)]]
    links = [link for link in links if link[1] in at]
    rng.shuffle(links)
    reached = {(side // 2, side // 2)}
    lines: list[Line] = []
    while len(lines) < count:
        link = next(link for link in links if reached.intersection(link))
        links.remove(link)
        reached.update(link)
        lines.append([at[corner] for corner in link])
    x, y = rng.choice(lines)[0]
    depots = [{"x": x, "y": y}]
    return {"lines": lines, "range": round(10 * length(lines)), "depots": depots, "max_drones": 1}
