"""Recipes: each makes a barrier and its depots at any size, and the same in kind at every size."""

import math
import random
from dataclasses import dataclass, replace
from itertools import pairwise

Point = tuple[float, float]

# Each rule, with the shapes that it takes, its objectives, and its smaller size in depots.
OPEN = ["straight", "slanted", "wave", "walk", "mower", "spiral", "laps"]
USUAL = ["total", "total", "drones", "longest"]
ALL = [*USUAL, "depots", "cost"]
RULES: dict[str, tuple[list[str], list[str], int]] = {
    "plain": (OPEN, USUAL, 200),
    "sweep": (["straight"], USUAL, 2000),
    "paper": (["straight"], USUAL, 30),
    "fptas": (["straight"], ["total", "drones"], 3),
    "map": (OPEN[1:], USUAL, 100),
    "ring": (["ring"], USUAL, 50),
    "one-drone": ([*OPEN, "ring"], ALL, 30),
    "own-terms": ([*OPEN, "ring"], ALL, 30),
    "zones": (OPEN, USUAL, 30),
    "turnaround": (OPEN, ["total", "drones", "time"], 30),
    "covered": ([*OPEN, "ring"], ["covered"], 30),
    "partial": (OPEN, ["total"], 5),
    "many": (OPEN, USUAL, 4),
    "network": (["comb", "pieces", "scattered"], ALL, 5),
    "certificate": ([*OPEN, "ring"], ["total", "drones"], 30),
    "fleet": (OPEN, ["total"], 10),
}


@dataclass(frozen=True)
class Recipe:
    rule: str
    shape: str
    objective: str
    # The line for each depot, and how far from it the depots are.
    spacing: float
    off: float
    is_even: bool
    # By what share the range exceeds the least that reaches every point.
    room: float
    # By what share the fleet exceeds the fewest drones, if it is limited.
    spare: float | None
    seed: int

    @staticmethod
    def drawn(rng: random.Random, rule: str) -> "Recipe":
        shapes, objectives, _ = RULES[rule]
        objective = rng.choice(objectives)
        is_limited = objective in ("longest", "time", "covered") or rng.random() < 0.3
        return Recipe(
            rule=rule,
            shape=rng.choice(shapes),
            objective=objective,
            spacing=rng.choice([10.0, 35.0, 70.0]),
            off=rng.choice([0.0, 1e-3, 0.1, 3.0, 30.0]),
            is_even=rng.random() < 0.5,
            room=float(f"{10 ** rng.uniform(-3, 1):.2g}"),
            spare=rng.choice([0.0, 0.05, 0.3]) if is_limited else None,
            seed=rng.randrange(1000),
        )

    def changed(self, rng: random.Random) -> "Recipe":
        """The same with a somewhat other range, and other random numbers."""
        room = max(1e-3, self.room * 4 ** rng.uniform(-1, 1))
        return replace(self, room=float(f"{room:.2g}"), seed=rng.randrange(1000))

    def vertices(self, depots: int) -> list[Point]:
        """A line with a vertex about every 10. A network grows from such a line too."""
        rng = random.Random(self.seed)
        length = self.spacing * depots
        steps = range(max(3, round(length / 10)) + 1)
        if self.shape in ("ring", "laps"):
            turn = math.tau * (1 if self.shape == "ring" else 3)
            angles = [turn * step / steps[-1] for step in steps]
            circle = [(length / turn * math.cos(a), length / turn * math.sin(a)) for a in angles]
            return [*circle[:-1], circle[0]]
        if self.shape == "spiral":
            angles = [math.sqrt(4 + 2 * step) for step in steps]
            return [(10 * a * math.cos(a), 10 * a * math.sin(a)) for a in angles]
        if self.shape == "mower":
            return [(10.0 * min(step % 12, 11 - step % 12), 10.0 * (step // 6)) for step in steps]
        if self.shape == "wave":
            return [(10.0 * step, 15 * math.sin(step / 2)) for step in steps]
        if self.shape == "straight":
            return [(0.0, 0.0), (length, 0.0)]
        if self.shape == "slanted":
            return [(0.0, 0.0), (0.8 * length, 0.6 * length)]
        walk = [(0.0, 0.0)]
        for _ in steps:
            x, y = walk[-1]
            walk.append((x + rng.randint(-5, 15), y + rng.randint(-10, 10)))
        return walk

    def lines(self, depots: int) -> list[list[Point]]:
        path = self.vertices(depots)
        if self.shape == "comb":
            return [path, *([(x, y), (x + 3, y + 12)] for x, y in path[::3])]
        if self.shape == "pieces":
            return [path[i : i + 2] for i in range(len(path) - 1) if path[i] != path[i + 1]]
        if self.shape == "scattered":
            return [[(x, y), (x + 2, y + 1)] for x, y in path]
        return [path]

    def depots(self, count: int) -> list[Point]:
        rng = random.Random(self.seed)
        path = self.vertices(count)
        places = []
        for index in range(count):
            share = (index + (0.5 if self.is_even else rng.uniform(0.2, 0.8))) / count
            edge, part = divmod(share * (len(path) - 1), 1)
            (x, y), (next_x, next_y) = path[int(edge) : int(edge) + 2]
            aside = self.off * (1 if self.is_even else rng.uniform(-1, 1))
            places.append((x + part * (next_x - x), y + part * (next_y - y) + aside))
        return places

    def zones(self, count: int) -> list[list[Point]]:
        """A small square near each depot, unless it would come near the line."""
        path = self.vertices(count)
        centres = [(x + 2, y - self.off / 2 + 4) for x, y in self.depots(count)]
        clear = [at for at in centres if all(distance(at, *edge) > 1.5 for edge in pairwise(path))]
        return [[(x - 1, y), (x, y - 1), (x + 1, y), (x, y + 1)] for x, y in clear]


def distance(point: Point, start: Point, end: Point) -> float:
    """From a `point` to the edge from `start` to `end`."""
    way = complex(*end) - complex(*start)
    offset = complex(*point) - complex(*start)
    share = min(1.0, max(0.0, (offset / way).real)) if way else 0.0
    return abs(offset - share * way)
