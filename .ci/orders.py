"""Prints the least total for each order in which a few depots, with one drone each, can take a
straight barrier. It shares no code with the solver, and computes in floats.

Usage: python3 .ci/orders.py INSTANCE.json
"""

import json
import math
import sys
from itertools import permutations
from pathlib import Path
from typing import Any

Depot = dict[str, Any]

# What a unit of length past the range adds. A tour's length is convex in its ends, and so is this
# penalty, so a ternary search finds each best hand-over.
PENALTY = 1000
STEPS = 80


def tour(depot: Depot, start: float, end: float) -> float:
    home = (depot["x"], depot["y"])
    return math.dist(home, (start, 0)) + end - start + math.dist((end, 0), home)


def penalised(tours: list[float], limit: float) -> float:
    return sum(length + PENALTY * max(0, length - limit) for length in tours)


def best_tours(order: tuple[Depot, ...], start: float, end: float, limit: float) -> list[float]:
    """The lengths of the best tours by which the depots of `order` take [start, end] in turn."""
    if len(order) == 1:
        return [tour(order[0], start, end)]

    def handing_over(at: float) -> list[float]:
        return [tour(order[0], start, at), *best_tours(order[1:], at, end, limit)]

    low, high = start, end
    for _ in range(STEPS):
        third = (high - low) / 3
        left = penalised(handing_over(low + third), limit)
        right = penalised(handing_over(high - third), limit)
        if left < right:
            high -= third
        else:
            low += third
    return handing_over(low)


def main() -> None:
    instance = json.loads(Path(sys.argv[1]).read_text())
    depots = instance["depots"]
    limit = instance["range"]
    covers = []
    for count in range(1, len(depots) + 1):
        for order in permutations(depots, count):
            tours = best_tours(order, 0, instance["length"], limit)
            if max(tours) <= limit * (1 + 1e-9):
                covers.append((sum(tours), order))
    for rank, (total, order) in enumerate(sorted(covers, key=lambda cover: cover[0]), start=1):
        places = [depot["x"] for depot in order]
        kind = "in order" if places == sorted(places) else "out of order"
        print(f"{rank}. {total:.4f}  {kind:12}  {', '.join(depot['name'] for depot in order)}")


if __name__ == "__main__":
    main()
