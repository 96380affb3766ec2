"""The sections that set the solver beside another way to the same answer."""

import math
import time
from collections.abc import Callable
from statistics import geometric_mean
from typing import TypeVar

import grid_graph
import misocp
from ours import Case
from report import TOLERANCE, Report, duration, excess, figure, row, say, table

T = TypeVar("T")

# SCIP stops at its gap, and may break each constraint by its feasibility tolerance of 1e-6.
SCIP_AGREEMENT = 2 * misocp.GAP


def scip(report: Report) -> None:
    size, limit = (3, 10) if report.quick else (10, 30)
    seeds = [Case("benchmark", size, seed=seed) for seed in (1, 2, 3)]
    limited = _first_limited(size, "binding") + _first_limited(size, "smallest")
    others = [Case(family, size) for family in ("dense", "ties", "on-line")] + [Case("barely", 2)]
    table(
        "SCIP",
        f"Solve time only, gap {misocp.GAP:g}, at most {limit} s. Where SCIP finishes, totals "
        f"must agree to {SCIP_AGREEMENT:g} (relative); elsewhere ours must lie between its bounds.",
        *("Instance", "m", "Seed", "Drones", "Ours", "SCIP", "Ratio", "Our total", "SCIP's excess"),
    )
    ratios = [_against_scip(report, case, limit) for case in seeds + limited + others]
    mean = figure(geometric_mean(ratios[: len(seeds)]))
    say("\nGeometric mean of the ratio over the free fleets of the benchmark family: ", mean)


def _first_limited(size: int, fleet: str) -> list[Case]:
    """The first seed, if any, at which the fleet binds: a midway one needs two drones to spare."""
    spare = 2 if fleet == "binding" else 1
    for seed in range(1, 51):
        free = Case("benchmark", size, seed=seed).solve(0).drones
        if (Case("benchmark", size, "smallest", seed).max_drones() or free) <= free - spare:
            return [Case("benchmark", size, fleet, seed)]
    return []


def _against_scip(report: Report, case: Case, limit: float) -> float:
    ours = case.solve(report.seconds)
    theirs = misocp.solve(case.instance(), max(2, ours.most_per_depot), limit)
    above, ratio = excess(theirs.total, ours.cost), theirs.seconds / ours.seconds
    if theirs.finished:
        report.check(abs(above) <= SCIP_AGREEMENT, f"{case}: SCIP's total is {above:+.1e} off")
    else:
        within = excess(theirs.bound, ours.cost) <= SCIP_AGREEMENT and above >= -SCIP_AGREEMENT
        report.check(within, f"{case}: {ours.cost} is outside the bounds of {theirs}")
    name = case.name if theirs.finished else f"{case.name}, where SCIP is stopped"
    row(
        *(name, str(case.depots), str(case.seed), str(ours.drones), duration(ours.seconds)),
        *(duration(theirs.seconds), figure(ratio), f"{ours.cost:.6f}"),
        f"{above:+.1e}" if math.isfinite(above) else "no plan",
    )
    return ratio


def scipy(report: Report) -> None:
    case = Case("benchmark", 100 if report.quick else 1000)
    ours, instance = case.solve(report.seconds), case.instance()
    graph, building = _best(report, lambda: grid_graph.build(instance))
    total, search = _best(report, lambda: grid_graph.shortest(graph))
    above = excess(total, ours.cost)
    # A1 may hand over off the grid within one depot, so it lies between the two.
    between = ours.cost * (1 - TOLERANCE) <= case.solve(0, step=1).cost <= total * (1 + TOLERANCE)
    report.check(between and math.isfinite(total), f"{case}: not ours ≤ A1 ≤ scipy")
    table(
        "scipy",
        f"Dijkstra on the grid graph at step 1, with {graph.nnz:,} edges: benchmark family, "
        f"m = {case.depots:,}. Its total is {total:.3f}, {above:+.1e} from our {ours.cost:.3f}.",
        *("Part", "Time", "Against ours"),
    )
    for part, seconds in (
        ("Our solve", ours.seconds),
        ("Building the graph", building),
        ("The shortest path", search),
        ("Both", building + search),
    ):
        row(part, duration(seconds), figure(seconds / ours.seconds))


def _best(report: Report, work: Callable[[], T]) -> tuple[T, float]:
    times: list[float] = []
    while True:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
        if sum(times) >= report.seconds:
            return result, min(times)


def paper(report: Report) -> None:
    size = 30 if report.quick else 1000
    table(
        "The paper's method",
        f"Benchmark family, m = {size:,}. A2's time includes the A1 that runs before it.",
        *("Algorithm", "Fleet", "Step", "Ours", "Paper's", "Ratio", "Our total", "Paper's excess"),
    )
    for fleet, step in (("free", 1), ("free", 0.1), ("binding", 1), ("smallest", 1)):
        case = Case("benchmark", size, fleet)
        limit = case.max_drones()
        if fleet == "smallest":
            limit = case.fewest_on_grid(step)
            case = Case("benchmark", size, limit)
        ours, theirs = case.solve(report.seconds), case.solve(report.seconds, step)
        above = excess(theirs.cost, ours.cost)
        report.check(-TOLERANCE <= above < math.inf, f"{case}: step {step} is {above:+.1e} off")
        algorithm, drones = ("A1", fleet) if limit is None else ("A2", f"{fleet}: {limit:,}")
        row(
            *(algorithm, drones, str(step), duration(ours.seconds), duration(theirs.seconds)),
            *(figure(theirs.seconds / ours.seconds), f"{ours.cost:.3f}", f"{above:+.1e}"),
        )
    least = Case("benchmark", size, "smallest").max_drones()
    say(f"\nThe smallest fleet here is the grid's. With no grid, {least:,} drones would do.")
