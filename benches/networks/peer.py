"""A network as PyVRP takes it: each short arc is two clients, one for each direction."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from families import Line

# PyVRP counts in whole numbers, which here are decimetres.
SCALE = 10


def arcs(line: Line, longest: float) -> list[tuple[Any, Any, float]]:
    """Equal parts of a line: each one's start, end and length."""
    marks = np.cumsum([0.0, *(math.dist(a, b) for a, b in pairwise(line))])
    count = math.ceil(marks[-1] / longest)
    cuts = np.linspace(0, marks[-1], count + 1)
    points = np.column_stack([np.interp(cuts, marks, axis) for axis in np.array(line).T])
    return [(a, b, marks[-1] / count) for a, b in pairwise(points)]


def solve(instance: dict[str, Any], longest: float, seconds: float) -> float:
    """Its total with arcs of at most this length."""
    homes = [np.array([depot["x"], depot["y"]]) for depot in instance["depots"]]
    parts = [arc for line in instance["lines"] for arc in arcs(line, longest)]
    both = [way for a, b, length in parts for way in [(a, b, length), (b, a, length)]]
    stops = [(home, home, 0.0) for home in homes] + both
    starts, ends, lengths = (np.array(column) for column in zip(*stops, strict=True))
    exact = np.linalg.norm(ends[:, None] - starts[None, :], axis=2) + lengths[None, :]
    np.fill_diagonal(exact, 0)
    matrix, first = np.rint(exact * SCALE).astype(np.int64), len(homes)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(*(a + b) / 2) for a, b, _ in stops],
        clients=[pyvrp.Client(first + i, required=False, group=i // 2) for i in range(len(both))],
        depots=[pyvrp.Depot(index) for index in range(first)],
        vehicle_types=[
            pyvrp.VehicleType(8, start_depot=d, end_depot=d, max_distance=instance["range"] * SCALE)
            for d in range(first)
        ],
        distance_matrices=[matrix],
        duration_matrices=[np.zeros_like(matrix)],
        groups=[pyvrp.ClientGroup([2 * i, 2 * i + 1]) for i in range(len(parts))],
    )
    result = pyvrp.solve(data, MaxRuntime(seconds), collect_stats=False)
    return float(result.best.distance() / SCALE) if result.is_feasible() else math.inf
