"""The sections that need no outside peer: the floor, scaling, and the accuracy of a step."""

import math
from statistics import fmean

from ours import Case, Solve
from report import TOLERANCE, Line, Report, duration, excess, figure, row, table


def floor(report: Report) -> None:
    case = Case("benchmark", 1000 if report.quick else 100_000)
    reading, writing = case.floor(report.seconds)
    solving = case.solve(2 * report.seconds).seconds
    table(
        "The floor",
        f"Benchmark family, m = {case.depots:,}. The floor is the command's own reader and JSON "
        "writer, on files in the page cache, with no solve.",
        *("Reading", "Writing", "Floor", "Solve", "Solve against the floor"),
    )
    times = (reading, writing, reading + writing, solving)
    row(*map(duration, times), figure(solving / (reading + writing)))


def scaling(report: Report) -> None:
    table(
        "Scaling",
        "One process for each row. Peak is its most resident memory after one solve. Net is that "
        "less its peak before it made the instance, when it had solved only the paper's example. "
        "Growth is against the row above, and that of memory is of the net.",
        *("Family", "m", "Drones", "Time", "Growth", "Peak, MB", "Net, MB", "Growth"),
    )
    series = [("benchmark", fleet, 1000) for fleet in ("free", "binding", "smallest")]
    series += [(family, "free", 1000) for family in ("dense", "ties", "on-line")]
    for family, fleet, least in [*series, ("barely", "free", 1000)]:
        before = None
        for size in (least // 10, least) if report.quick else (least, 10 * least, 100 * least):
            case = Case(family, size, fleet)
            now = case.solve(report.seconds)
            report.check(now.total is not None, f"{case}: no cover")
            slower = figure(now.seconds / before.seconds) if before else ""
            larger = figure(_net(now) / _net(before)) if before and _net(before) else ""
            row(
                *(case.name, f"{size:,}", f"{now.drones:,}", duration(now.seconds), slower),
                *(figure(now.peak_bytes / 1e6), figure(_net(now) / 1e6), larger),
            )
            before = now


def _net(solve: Solve) -> int:
    return solve.peak_bytes - solve.baseline_bytes


def steps(report: Report) -> None:
    size, seeds = (20, 2) if report.quick else (100, 10)
    cases = [Case("benchmark", size, seed=seed) for seed in range(1, seeds + 1)]
    optima = [case.solve(0) for case in cases]
    table(
        "The accuracy of the paper's step",
        f"Benchmark family, m = {size}, {seeds} seeds. The excess is relative to the true optimum. "
        "The bound is δ times the depot changes in the optimum, over its total: it is proved only "
        "where no tour is within 2δ of the range, so it is shown and not enforced.",
        *("δ", "Covered", "Mean excess", "Worst excess", "Mean bound", "Worst excess / bound"),
    )
    for step in (8, 4, 2, 1, 0.5, 0.25):
        excesses, bounds = [], []
        for case, optimum in zip(cases, optima, strict=True):
            above = excess(case.solve(0, step).cost, optimum.cost)
            report.check(above >= -TOLERANCE, f"{case}: step {step} is {above:+.1e} off")
            if math.isfinite(above):
                excesses.append(above)
                bounds.append(optimum.depot_changes * step / optimum.cost)
        cells: Line = [""] * 4
        if excesses:
            share = max(above / bound for above, bound in zip(excesses, bounds, strict=True))
            cells = [f"{value:.1e}" for value in (fmean(excesses), max(excesses), fmean(bounds))]
            cells.append(figure(share))
        row(str(step), f"{len(excesses)} of {seeds}", *cells)
