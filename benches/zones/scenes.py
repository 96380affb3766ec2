"""Random scenes: lines, depots and zones in a square of 100, which a map lays out as 10 km."""

import math
import random
from dataclasses import dataclass

import shapely

Point = tuple[float, float]
Ring = list[Point]
Zone = list[Ring]

KINDS = ["straight", "bent", "blocks", "ring", "limits", "clearance", "map", "network"]


@dataclass
class Scene:
    kind: str
    lines: list[list[Point]]
    depots: list[Point]
    zones: list[Zone]
    range: float
    clearance: float = 0
    drones_per_depot: int | None = None
    # The longitude and latitude of the origin, if it is a map.
    origin: Point | None = None


def star(rng: random.Random, centre: Point, radii: tuple[float, float], corners: int) -> Ring:
    """A polygon that is mostly concave. It holds the disc of a quarter of its least radius."""
    angles = [(corner + 0.6 * rng.random()) * math.tau / corners for corner in range(corners)]
    steps = [(angle, rng.uniform(*radii)) for angle in angles]
    return [(centre[0] + r * math.cos(a), centre[1] + r * math.sin(a)) for a, r in steps]


def free_zone(rng: random.Random) -> Zone:
    centre = (rng.uniform(0, 100), rng.uniform(-40, 40))
    size = rng.choice([0.3, 4, 8, 14])
    outline = star(rng, centre, (0.4 * size, size), rng.randint(4, 12))
    if rng.random() < 0.5:
        outline.reverse()
    holes = [star(rng, centre, (0.05 * size, 0.1 * size), 4)] if rng.random() < 0.3 else []
    return [outline, *holes]


def block(rng: random.Random) -> Zone:
    """A rectangle or a triangle on a coarse grid, so that many touch, or lie in one line."""
    x = 5 * rng.randint(0, 19)
    y = 5 * rng.randint(-5, 4)
    right = x + 5 * rng.randint(1, 3)
    top = y + 5 * rng.randint(1, 2)
    corners: Ring = [(x, y), (right, y), (right, top), (x, top)]
    if rng.random() < 0.4:
        del corners[rng.randrange(4)]
    return [corners]


def lines_of(rng: random.Random, kind: str) -> list[list[Point]]:
    def winding() -> list[Point]:
        inner = sorted(rng.uniform(5, 95) for _ in range(rng.randint(1, 5)))
        return [(x, rng.uniform(-15, 15)) for x in [0, *inner, 100]]

    if kind == "blocks":
        bent: list[Point] = [(0, 0), (30, 0), (45, 15), (70, 15), (100, 0)]
        return [rng.choice([[(0, 0), (100, 0)], bent])]
    if kind == "straight":
        return [[(0, 0), (100, 0)]]
    if kind == "ring":
        ring = star(rng, (50, 0), (15, 25), rng.randint(4, 8))
        return [[*ring, ring[0]]]
    if kind == "network":
        x = rng.uniform(20, 80)
        return [winding(), [(x, 20), (x + rng.uniform(-15, 15), 40)]]
    return [winding()]


def scene(seed: int) -> Scene:
    rng = random.Random(seed)
    kind = KINDS[seed % len(KINDS)]
    lines = lines_of(rng, kind)
    clearance = rng.uniform(0.2, 3) if kind == "clearance" or seed % 16 == 6 else 0
    barrier = shapely.MultiLineString(lines)

    def spares_lines(zone: Zone) -> bool:
        polygon = shapely.Polygon(zone[0], zone[1:])
        if kind == "blocks":
            return not polygon.relate_pattern(barrier, "T********")
        return bool(polygon.distance(barrier) > 1.02 * clearance + 0.01)

    def depot() -> Point:
        if kind == "blocks":
            return (5 * rng.randint(0, 20), 5 * rng.randint(-6, 6))
        return (rng.uniform(0, 100), rng.choice([-1, 1]) * rng.uniform(10, 40))

    count = rng.randint(3, 8) if clearance else rng.randint(6, 30)
    drawn = [block(rng) if kind == "blocks" else free_zone(rng) for _ in range(count)]
    zones = [zone for zone in drawn if spares_lines(zone)] or [[[(0, 90), (9, 90), (5, 99)]]]
    depots = [depot() for _ in range(rng.randint(2, 7))]
    made = Scene(kind, lines, depots, zones, rng.randint(95, 190), clearance)
    if kind == "limits":
        made.drones_per_depot = rng.randint(1, 2)
    if kind == "map":
        made.origin = (rng.choice([rng.uniform(-170, 170), 9]), rng.uniform(-75, 75))
    return made
