"""The five functions. Each hands its arguments, by name, to the native half."""

import json
import warnings
from collections.abc import Callable
from typing import SupportsIndex, TypeVar

from . import _native
from ._certificate import Certificate, certificate_of
from ._errors import AnswerWarning, InputWarning, NoCoverError
from ._results import Curve, Interrupted, Optimum, Plan
from ._types import (
    Counted,
    Depots,
    Edges,
    File,
    FilePath,
    Firmware,
    Format,
    Input,
    Method,
    MissionFormat,
    Names,
    Number,
    Objective,
    Stretches,
    Zones,
)
from ._verdict import Verdict, verdict_of

T = TypeVar("T")
Messages = list[tuple[str, str]]


def solve(
    *inputs: Input,
    range: Number | None = None,
    reserve: str | None = None,
    max_drones: SupportsIndex | None = None,
    drones_per_depot: SupportsIndex | None = None,
    max_depots: SupportsIndex | None = None,
    length_cost: Number | None = None,
    without: Names | None = None,
    stretches: Stretches | None = None,
    ring: bool = False,
    method: Method = "continuous",
    step: Number | None = None,
    objective: Objective = "total",
    gap: Number | None = None,
    time_limit: Number | None = None,
    certificate: bool | FilePath = False,
    cause: FilePath | None = None,
    partial: bool = False,
    seed: SupportsIndex | None = None,
    line: Names | None = None,
    depots: Depots | None = None,
    join: Number | None = None,
    towers: Depots | None = None,
    crs: str | int | None = None,
    edges: Edges | None = None,
    speed: Number | None = None,
    turnaround: Number | None = None,
    avoid: Zones | None = None,
    clearance: Number | None = None,
    depot_columns: bool = False,
    output: FilePath | None = None,
    format: Format | None = None,
    missions: FilePath | None = None,
    altitude: Number | None = None,
    firmware: Firmware | None = None,
    mission_format: MissionFormat | None = None,
    max_waypoints: SupportsIndex | None = None,
    max_deviation: Number | None = None,
) -> Plan:
    """Finds the best plan. Other threads run meanwhile, and Ctrl-C stops it.

    Args:
        inputs: One instance, as a dict or the path of its JSON file. Or maps: paths of map files,
            GeoJSON dicts, and objects with `__geo_interface__`, whose coordinates are then
            longitude and latitude unless `crs` is given.
        range: The longest tour that a drone can fly, in place of the input's. On a map it is in
            metres, or has a unit, as in `"12km"`. With a `speed` it may be a time: `"25min"`.
        reserve: The part of the range to hold back, as in `"20%"`.
        max_drones: The size of the fleet, in place of the input's.
        drones_per_depot: The most drones of each depot that has no limit of its own.
        max_depots: The most depots that may send drones, in place of the input's.
        length_cost: What a unit of length costs to fly. On a map it is for a metre, or has a unit,
            as in `"0.5/km"`.
        without: The name of a depot to close, or several names. One with no name has its number.
        stretches: `"many"` lets a flight take several stretches of a single line, as on a network.
            The default for a single line is `"one"`, unless the instance says otherwise.
        ring: The line is closed, and a flight may cross its first vertex. That tour's `to` is then
            above the barrier's length.
        method: `"continuous"` hands over anywhere, and `"paper"` changes depots only on a grid.
            `"fptas"` is within `gap` of the optimum, in a time that has a proved bound.
        step: The step of that grid. The default is 1.
        objective: What to make least: the `"total"`, the `"drones"`, the `"longest"` tour, the
            `"depots"`, the `"cost"` or the `"time"` until the last drone lands. With `"covered"`
            the fleet covers as much line as it can, and the rest is the plan's `uncovered`.
        gap: On a path or where depots differ, stop once total - lower bound <= gap * total. The
            default is 1e-4.
        time_limit: Return the best plan so far after this many seconds, or a time such as `"2min"`.
            On a network the search goes on for that long.
        certificate: `True` also proves the answer, and a path writes that proof there too.
        cause: A file for the cause and the cures as JSON, if there is no cover.
        partial: Cover what can be reached, and list the rest in the plan's `uncovered`.
        seed: The seed of the search on a network. The default is 0.
        line: On a map, the name of the line to cover, or several names.
        depots: On a map, where alone to take the depots from: a file, a geometry, or pairs of
            longitude and latitude.
        join: On a map, the widest break between pieces of the line to bridge. The default is 1 m.
        towers: On a map, points to draw the line through, in any form that `depots` takes.
        crs: The coordinate system of each map that needs one and names none: `"EPSG:32632"`.
        edges: How a line in GeoJSON runs between its vertices. The default is `"straight"`.
        speed: The speed over the ground, on a map as in `"12m/s"`. It adds times to the result.
        turnaround: A drone may fly again from its depot after this long, on a map as in `"35min"`.
            It needs a `speed`. Limits on drones then count aircraft, and not flights.
        avoid: Polygons that no flight enters: a file, a GeoJSON dict, an object with
            `__geo_interface__`, or a list of these. For an instance in the plane, an item of
            the list may also be a polygon's corners.
        clearance: How far flights keep from those polygons, on a map as in `"50m"`.
        depot_columns: On a map, take each depot's drones, range, cost and status from its columns
            or properties. The objective `"cost"` implies it.
        output: A file to write the plan to.
        format: The format of that file, if its extension is not to choose.
        missions: On a map, a directory to write a mission for each flight into.
        altitude: The missions' height above their depots, as in `"60m"`.
        firmware: The autopilot that will fly them. The default is `"px4"`.
        mission_format: `"plan"` for QGroundControl, or `"waypoints"` for Mission Planner.
        max_waypoints: The most items in a mission. One that cannot fit raises `InputError`.
        max_deviation: How far a mission may leave the line, to fit.

    Raises:
        NoCoverError: No plan covers the barrier, under the rules that the message names.
        InputError: The input or a keyword is wrong.
        UndecidedError: No plan was found and none is ruled out, because of the time limit, the
            heuristic or rounding.
        Interrupted: Ctrl-C ended the search. This `KeyboardInterrupt` has the best plan so far.
    """
    ((answer, why, proof), signal), messages = _call(_native.solve, locals())
    if isinstance(signal, KeyboardInterrupt) and answer is not None:
        raise Interrupted(Plan(answer, messages))
    if signal is not None:
        raise signal
    proved = None if proof is None else certificate_of(proof)
    if answer is None:
        assert why is not None
        error = NoCoverError(why[0])
        error.details = json.loads(why[1])
        error.certificate = proved
        raise error
    return Plan(answer, messages, proved)


def fleet(
    *inputs: Input,
    by: Counted = "drones",
    range: Number | None = None,
    reserve: str | None = None,
    max_drones: SupportsIndex | None = None,
    drones_per_depot: SupportsIndex | None = None,
    max_depots: SupportsIndex | None = None,
    length_cost: Number | None = None,
    without: Names | None = None,
    stretches: Stretches | None = None,
    ring: bool = False,
    method: Method = "continuous",
    step: Number | None = None,
    gap: Number | None = None,
    time_limit: Number | None = None,
    line: Names | None = None,
    depots: Depots | None = None,
    join: Number | None = None,
    towers: Depots | None = None,
    crs: str | int | None = None,
    edges: Edges | None = None,
    speed: Number | None = None,
    turnaround: Number | None = None,
    avoid: Zones | None = None,
    clearance: Number | None = None,
    depot_columns: bool = False,
    output: FilePath | None = None,
    format: Format | None = None,
) -> Curve:
    """Finds the least total length for every useful number of drones, or of depots.

    With a `turnaround`, each point by drones is a `TimePoint`, and has the patrol's least time.
    The other arguments and the exceptions are those of `solve`.

    Args:
        by: With `"depots"`, each point is a `DepotPoint`, and tells what a further depot saves.
    """
    return Curve(*_call(_native.fleet, locals()))


def verify(
    *inputs: Input,
    plan: Plan | File | None = None,
    certificate: Certificate | File | None = None,
    objective: Objective | None = None,
    exact_range: bool = False,
    partial: bool = False,
    time_limit: Number | None = None,
    range: Number | None = None,
    reserve: str | None = None,
    max_drones: SupportsIndex | None = None,
    drones_per_depot: SupportsIndex | None = None,
    max_depots: SupportsIndex | None = None,
    length_cost: Number | None = None,
    without: Names | None = None,
    stretches: Stretches | None = None,
    ring: bool = False,
    line: Names | None = None,
    depots: Depots | None = None,
    join: Number | None = None,
    towers: Depots | None = None,
    crs: str | int | None = None,
    edges: Edges | None = None,
    speed: Number | None = None,
    turnaround: Number | None = None,
    avoid: Zones | None = None,
    clearance: Number | None = None,
    depot_columns: bool = False,
) -> Verdict:
    """Checks anyone's plan, and a certificate that it is the best, in exact arithmetic.

    A plan or a certificate that fails raises nothing: the verdict is then false, and has a
    `complaint`. The other arguments are those of `solve`, and should have the same values.

    Args:
        plan: A result of `solve` or `oracle`, a dict with `"tours"`, or the path of a plan.
        certificate: A `Certificate`, its dict, or the path of its file. Without a plan, it must
            show that there is no cover.
        objective: The question that the verdict answers. The default is the plan's objective, or
            else `"total"`. A certificate never chooses it.
        exact_range: Fail a plan that is within range only by the tolerance.
        time_limit: Give up after this many seconds, or a time such as `"2min"`. Ctrl-C stops the
            check too.

    Raises:
        InputError: The input, the plan or the certificate is malformed.
        UndecidedError: A tour cannot be told from the range plus its tolerance, or the time ran
            out.
    """
    (text, table), _ = _call(_native.verify, locals())
    return verdict_of(text, table)


def export(
    *inputs: Input,
    plan: Plan | File,
    objective: Objective | None = None,
    exact_range: bool = False,
    partial: bool = False,
    range: Number | None = None,
    reserve: str | None = None,
    max_drones: SupportsIndex | None = None,
    drones_per_depot: SupportsIndex | None = None,
    max_depots: SupportsIndex | None = None,
    length_cost: Number | None = None,
    without: Names | None = None,
    stretches: Stretches | None = None,
    ring: bool = False,
    line: Names | None = None,
    depots: Depots | None = None,
    join: Number | None = None,
    towers: Depots | None = None,
    crs: str | int | None = None,
    edges: Edges | None = None,
    speed: Number | None = None,
    turnaround: Number | None = None,
    avoid: Zones | None = None,
    clearance: Number | None = None,
    depot_columns: bool = False,
    output: FilePath | None = None,
    format: Format | None = None,
    missions: FilePath | None = None,
    altitude: Number | None = None,
    firmware: Firmware | None = None,
    mission_format: MissionFormat | None = None,
    max_waypoints: SupportsIndex | None = None,
    max_deviation: Number | None = None,
) -> Plan:
    """Checks anyone's plan as `verify` does, and gives it in every form that `solve` has.

    Routes and times that the plan lacks are found first. The result has the `method` `"given"`, and
    no bound. The arguments are those of `verify`, and those of `solve` for files and missions.

    Raises:
        BadPlanError: The plan fails, and nothing was written. `verify` lists its faults.
        InputError: The input, a keyword or the plan is malformed.
        UndecidedError: A tour cannot be told from the range plus its tolerance.
    """
    return Plan(*_call(_native.export, locals()))


def oracle(
    *inputs: File,
    range: Number | None = None,
    reserve: str | None = None,
    max_drones: SupportsIndex | None = None,
    drones_per_depot: SupportsIndex | None = None,
    max_depots: SupportsIndex | None = None,
    length_cost: Number | None = None,
    without: Names | None = None,
    stretches: Stretches | None = None,
    ring: bool = False,
    method: Method = "continuous",
    step: Number | None = None,
    objective: Objective = "total",
    up_to: SupportsIndex | None = None,
    time_limit: Number | None = None,
    output: FilePath | None = None,
    format: Format | None = None,
) -> Optimum:
    """Encloses the optimum of one small, straight instance by exhaustive, exact search.

    The other arguments are those of `solve`.

    Args:
        up_to: The most drones to search. The default is the fleet's size, or else up to 8.
        time_limit: Give up after this many seconds, or a time such as `"2min"`. Ctrl-C stops the
            search too.

    Raises:
        NoCoverError: No plan covers the barrier.
        InputError: The input is wrong, or too large to search.
        UndecidedError: No plan was found, and a larger fleet may have one, or the time ran out.
    """
    return Optimum(*_call(_native.oracle, locals()))


def _call(
    function: Callable[[dict[str, object], Messages], T], keywords: dict[str, object]
) -> tuple[T, Messages]:
    """Calls a native function, and passes on what it said, even if it fails."""
    messages: Messages = []
    try:
        return function(dict(keywords), messages), messages
    finally:
        for kind, text in messages:
            if kind != "source":
                warnings.warn(text, InputWarning if kind == "note" else AnswerWarning, stacklevel=3)
