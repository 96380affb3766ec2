"""HiGHS, through scipy, on a grid.

There is a binary for each tour from one grid point to a later one, and the tours form a flow of 1
from the start of the barrier to its end. A depot with a limit has a row for it. A depot that has a
cost, or counts against `max_depots`, has a binary that opens it. At points of its reach, its tours
over that point sum to at most that binary, which is far tighter than one row for the whole depot.
"""

import time
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from cases import Case, Instance, range_of, vertices

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Result:
    seconds: float
    # None if it has no plan.
    value: float | None
    timed_out: bool


class Model:
    """Binaries with costs, and rows with bounds."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.bounds: list[tuple[float, float]] = []
        self.entries: list[tuple[Indices, Indices, Floats]] = []

    def binaries(self, costs: Floats) -> Indices:
        first = len(self.costs)
        self.costs.extend(costs)
        return np.arange(first, len(self.costs))

    def row(self, low: float, high: float) -> int:
        self.bounds.append((low, high))
        return len(self.bounds) - 1

    def add(self, rows: int | Indices, columns: Indices, value: float) -> None:
        values = np.full(len(columns), value, dtype=np.float64)
        self.entries.append((np.broadcast_to(rows, columns.shape), columns, values))

    def at_most(self, tours: Indices, most: float, opened: Indices | None) -> None:
        """At most so many of the `tours` are flown, and none unless the depot is `opened`."""
        row = self.row(-np.inf, most if opened is None else 0)
        self.add(row, tours, 1)
        if opened is not None:
            self.add(row, opened, -most)

    def solve(self, seconds: float) -> Result:
        """Only HiGHS's own work is timed. Its default gap is 1e-4, as ours is."""
        rows, columns, values = map(np.concatenate, zip(*self.entries, strict=True))
        shape = (len(self.bounds), len(self.costs))
        matrix = coo_array((values, (rows, columns)), shape=shape).tocsc()
        constraints = LinearConstraint(matrix, *np.transpose(self.bounds))
        costs = np.array(self.costs)
        start = time.perf_counter()
        found = milp(
            costs,
            integrality=1,
            bounds=Bounds(0, 1),
            constraints=constraints,
            # Its presolve takes far longer here than it saves.
            options={"time_limit": seconds, "presolve": False},
        )
        spent = time.perf_counter() - start
        # The statuses are: optimal, stopped at the limit, and infeasible.
        if found.status not in (0, 1, 2):
            raise RuntimeError(f"HiGHS failed: {found.message}")
        return Result(spent, None if found.x is None else found.fun, found.status == 1)


def grid(instance: Instance, step: float) -> tuple[Floats, Floats]:
    """The distances along the barrier of the grid's points, and their places."""
    path = np.array(vertices(instance), dtype=np.float64)
    along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])
    marks = np.append(np.arange(0, along[-1], step), along[-1])
    return marks, np.column_stack([np.interp(marks, along, path[:, axis]) for axis in (0, 1)])


def tours(
    depot: dict[str, Any], reach: float, marks: Floats, places: Floats
) -> tuple[Indices, Indices, Floats]:
    """The first and the last grid point and the length of each tour of at most `reach`."""
    legs = np.linalg.norm(places - [depot["x"], depot["y"]], axis=1)
    near = np.flatnonzero(2 * legs <= reach)
    starts, ends = (near[side] for side in np.triu_indices(len(near), 1))
    lengths = legs[starts] + marks[ends] - marks[starts] + legs[ends]
    fits = lengths <= reach
    return starts[fits], ends[fits], lengths[fits]


def model(case: Case, step: float, stride: int) -> Model:
    """The model with a row that opens a depot at one in `stride` of the grid's edges."""
    instance = case.instance
    is_priced = case.objective == "cost"
    length_cost = instance.get("length_cost", 0) if is_priced else 1
    marks, places = grid(instance, step)
    built = Model()
    # The row of a grid point has its index, and holds the tours that leave less those that arrive.
    for net in [1, *[0] * (len(marks) - 2), -1]:
        built.row(net, net)
    counted = built.row(0, instance["max_depots"]) if "max_depots" in instance else None

    for depot in instance["depots"]:
        starts, ends, lengths = tours(depot, range_of(instance, depot), marks, places)
        if len(lengths) == 0:
            continue
        flown = built.binaries(length_cost * lengths)
        built.add(starts, flown, 1)
        built.add(ends, flown, -1)
        cost = depot.get("cost", 0) if is_priced else 0
        opened = built.binaries(np.array([cost])) if cost > 0 or counted is not None else None
        if "max_drones" in depot:
            built.at_most(flown, depot["max_drones"], opened)
        if opened is None:
            continue
        if counted is not None:
            built.add(counted, opened, 1)
        is_tied = np.full(len(flown), "max_drones" in depot)
        for edge in range(starts.min(), ends.max(), stride):
            over = (starts <= edge) & (edge < ends)
            built.at_most(flown[over], 1, opened)
            is_tied |= over
        # Short tours may lie between those edges. A plan has at most one for each edge.
        if not is_tied.all():
            built.at_most(flown[~is_tied], ends.max() - starts.min(), opened)
    return built


def has_openings(case: Case) -> bool:
    """Whether the model depends on its stride."""
    return case.objective == "cost" or "max_depots" in case.instance
