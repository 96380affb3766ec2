"""Plans, curves and optima. Each is a typed view of the JSON that the command writes."""

import json
import math
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, NoReturn, NotRequired, Self, TypedDict

from . import _native
from ._certificate import Certificate
from ._types import Counted, Edges, FilePath, Format, Method, Objective, Stretches

# A picture of more tours or points would put megabytes into a notebook's cell.
MOST_DRAWN = 2000


class Rules(TypedDict):
    """The rules that a result holds under, as its JSON has them."""

    stretches: Stretches
    """How many stretches one flight may take."""
    ring: bool
    """Whether a flight may cross the first vertex of a closed line."""


class ZoneRecord(TypedDict):
    """A zone that a plan was made with."""

    name: NotRequired[str]
    digest: str
    """It changes if a corner of the zone does."""


class MadeWith(TypedDict):
    """The settings that a plan was made with, as its JSON has them."""

    range: float
    """The range that may be flown, after the reserve."""
    reserve: NotRequired[float]
    """The share of the range that was held back."""
    speed: NotRequired[float]
    turnaround: NotRequired[float]
    clearance: NotRequired[float]
    zones: list[ZoneRecord]


Route = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Stretch:
    """A part of one line. It is flown backward if `from_` is above `to`."""

    line: int
    """The line's number, from 1."""
    from_: float
    """Where it starts, as a distance along that line."""
    to: float
    """Where it ends."""

    def _as_input(self) -> dict[str, Any]:
        return {"line": self.line, "from": self.from_, "to": self.to}


@dataclass(frozen=True, slots=True)
class Line:
    """One line of a network."""

    name: str | None
    length: float


@dataclass(frozen=True, slots=True)
class Tour:
    """One drone's flight: from its depot to `from_`, along the barrier to `to`, and back.

    Under the rule of many stretches it flies its `stretches` in turn, and `from_` and `to` are NaN.
    """

    depot: str
    """The depot's name. An unnamed depot is called by its position, counted from 1."""
    from_: float
    """Where its stretch starts, as a distance along the barrier."""
    to: float
    """Where its stretch ends. That is past the barrier's length if it crosses a ring's start."""
    length: float
    """The length of the whole flight."""

    @property
    def time(self) -> float | None:
        """How long it takes, if a speed was given. On a map all times are in seconds."""
        return None

    @property
    def drone(self) -> int | None:
        """The number of its aircraft, from 1, if the plan has a schedule."""
        return None

    @property
    def start(self) -> float | None:
        """When it takes off, if the plan has a schedule."""
        return None

    @property
    def end(self) -> float | None:
        """When it lands, if the plan has a schedule."""
        return None

    @property
    def route(self) -> Route | None:
        """With zones, all that it flies, from its depot and back. On a map, longitude is first."""
        return None

    @property
    def stretches(self) -> tuple[Stretch, ...]:
        """What it covers, in the order flown. It takes the shortest way between them."""
        return (Stretch(1, self.from_, self.to),)

    def _as_input(self) -> dict[str, Any]:
        patrol = {"drone": self.drone, "start": self.start, "end": self.end, "route": self.route}
        stated = {key: value for key, value in patrol.items() if value is not None}
        return {"depot": self.depot, **self._what_it_covers(), "length": self.length, **stated}

    def _what_it_covers(self) -> dict[str, Any]:
        return {"from": self.from_, "to": self.to}


# Programs unpack a `Tour` into its four fields, so further ones belong to these classes alone.
@dataclass(frozen=True, slots=True)
class _TimedTour(Tour):
    seconds: float | None

    @property
    def time(self) -> float | None:
        return self.seconds


@dataclass(frozen=True, slots=True)
class _NetworkTour(_TimedTour):
    flown: tuple[Stretch, ...]

    @property
    def stretches(self) -> tuple[Stretch, ...]:
        return self.flown

    def _what_it_covers(self) -> dict[str, Any]:
        return {"stretches": self.flown}


@dataclass(frozen=True, slots=True)
class _PatrolTour(_NetworkTour):
    aircraft: int | None
    take_off: float | None
    landing: float | None
    polyline: Route | None = field(repr=False)

    @property
    def drone(self) -> int | None:
        return self.aircraft

    @property
    def start(self) -> float | None:
        return self.take_off

    @property
    def end(self) -> float | None:
        return self.landing

    @property
    def route(self) -> Route | None:
        return self.polyline

    def _what_it_covers(self) -> dict[str, Any]:
        has_one_stretch = not math.isnan(self.from_)
        return Tour._what_it_covers(self) if has_one_stretch else {"stretches": self.flown}


@dataclass(frozen=True, slots=True)
class FleetPoint:
    """The least total for one size of fleet."""

    drones: int
    """The most drones that may fly."""
    total_length: float
    """The least total length with them."""
    lower_bound: float | None
    """On a path or where depots differ, a total that no plan with them is below."""
    needs_tolerance: bool
    """Whether rounding leaves this total in doubt."""


@dataclass(frozen=True, slots=True)
class DepotPoint(FleetPoint):
    """The least total for one number of depots. Its `drones` are those of the plan found."""

    depots: int
    """The most depots that may send drones."""
    saving: float | None
    """How far the total is below that of the point before."""
    depots_cost: float
    """What the plan's depots cost. It was not made least."""
    names: tuple[str, ...]
    """The plan's depots."""


@dataclass(frozen=True, slots=True)
class TimePoint(FleetPoint):
    """The least time for one number of aircraft. Its `total_length` is that of the plan found."""

    patrol_time: float
    """When the last drone lands."""
    time_lower_bound: float
    """A time before which no patrol with these aircraft ends."""
    flights: int
    """The number of the plan's flights."""


@dataclass(frozen=True, slots=True)
class UsedDepot:
    """A depot that sends drones."""

    name: str
    drones: int
    cost: float

    @property
    def flights(self) -> int:
        """The number of its tours."""
        return self.drones

    @property
    def last_landing(self) -> float | None:
        """When its last drone lands, if the plan has a schedule."""
        return None


@dataclass(frozen=True, slots=True)
class _ScheduledDepot(UsedDepot):
    tours: int
    done_at: float

    @property
    def flights(self) -> int:
        return self.tours

    @property
    def last_landing(self) -> float | None:
        return self.done_at


@dataclass(frozen=True, slots=True)
class Enclosure:
    """Two decimals between which an exact value lies."""

    lower: Decimal
    upper: Decimal


class Result:
    """What every result has. It prints as the command's table, and draws itself in a notebook."""

    def __init__(self, answer: _native.Answer, messages: list[tuple[str, str]]) -> None:
        self._answer = answer
        self._summary: dict[str, Any] = json.loads(answer.summary())
        self.method: Method | Literal["heuristic", "given"] = self._summary["method"]
        """Where drones were allowed to hand over. It is `"given"` for a plan from `export`."""
        self.rules: Rules = self._summary["rules"]
        """The rules that it holds under. Others may allow a better plan."""
        self.unit: str | None = self._summary.get("unit")
        """The unit of its lengths: `"m"` for a map, and `None` for an instance in the plane."""
        self.edges: Edges | None = self._summary.get("edges")
        """For a map, how its edges were read."""
        self.speed = _float(self._summary.get("speed"))
        """The speed, if one was given. On a map it is in metres in a second."""
        self.sources = tuple(text for kind, text in messages if kind == "source")
        """For each map, how much line and how many depots it gave."""
        self.notes = tuple(text for kind, text in messages if kind == "note")
        """The text of each `InputWarning`."""
        self.warnings = tuple(text for kind, text in messages if kind == "warning")
        """The text of each `AnswerWarning`."""
        self.stopped: bool = self._summary.get("stopped", False)
        """Whether the time limit or Ctrl-C ended the search, so that a better plan may exist."""
        self.depots_lower_bound: int | None = self._summary.get("depots_lower_bound")
        """A number of depots that every cover needs, if the fewest were sought."""
        not_proved = self._summary.get("not_proved")
        self.not_proved: tuple[Objective, ...] | None = (
            None if not_proved is None else tuple(not_proved)
        )
        """In a result about depots, what was to be made least and is not proved so."""

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        content: dict[str, Any] = json.loads(self.to_text("json"))
        return content

    def to_text(self, format: Format = "table") -> str:
        """What the command prints with this `--format`."""
        return self._answer.text(format)

    def write(self, path: FilePath, format: Format | None = None) -> None:
        """Writes a file as `-o` does. Its extension chooses the format, unless one is given."""
        self._answer.write(path, format)

    def __str__(self) -> str:
        return self.to_text().rstrip("\n")

    def _repr_svg_(self) -> str | None:
        summary = self._summary
        drawn = summary.get("flights") or summary.get("drones") or len(summary["curve"])
        return self.to_text("svg") if drawn <= MOST_DRAWN else None

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled; pickle its to_dict()")


class Plan(Result):
    """Tours that cover the barrier, but for what is `uncovered`. `solve` and `export` make one."""

    def __init__(
        self,
        answer: _native.Answer,
        messages: list[tuple[str, str]],
        certificate: Certificate | None = None,
    ) -> None:
        super().__init__(answer, messages)
        summary = self._summary
        self.objective: Objective | None = summary["objective"]
        """What was made least. It is `None` for a whole cover from `export`."""
        self.made_with: MadeWith = summary["made_with"]
        """The range, the reserve, the speed and the zones that it was made with."""
        self.total_length = float(summary["total_length"])
        """The sum of the tours' lengths."""
        self.total_time = _float(summary.get("total_time"))
        """The sum of the tours' seconds, if a speed was given."""
        self.drones: int = summary["drones"]
        """The number of aircraft. Without a turnaround there is one for each tour."""
        self.flights: int = summary.get("flights", self.drones)
        """The number of tours."""
        self.patrol_time = _float(summary.get("patrol_time"))
        """When the last drone lands, with a turnaround or for the objective `"time"`."""
        self.time_lower_bound = _float(summary.get("time_lower_bound"))
        """A time before which no patrol ends, if the least was sought."""
        self.covered_length = _float(summary.get("covered_length"))
        """The length of line that is covered, if the most was sought."""
        self.covered_upper_bound = _float(summary.get("covered_upper_bound"))
        """A length of line that no plan for this fleet covers more than, if the most was sought."""
        self.bound_knows_zones: bool | None = summary.get("bound_knows_zones")
        """With zones, whether its bounds allow for the ways round them. They hold either way."""
        self.drones_lower_bound: int | None = summary.get("drones_lower_bound")
        """A number of drones that every cover needs, if sought for a network or unequal depots."""
        self.depots_used: int = summary["depots_used"]
        """The number of depots that send a drone."""
        self.cost = _float(summary.get("cost"))
        """The cost of those depots and of the length flown, if there are costs."""
        self.cost_lower_bound = _float(summary.get("cost_lower_bound"))
        """A cost that no cover is below, if the least was sought."""
        self.longest_tour = float(summary["longest_tour"])
        """The length of the longest tour."""
        self.longest_lower_bound = _float(summary.get("longest_lower_bound"))
        """On a ring or with many stretches, a bound on the least longest tour, if it was sought."""
        self.barrier_length = float(summary["barrier_length"])
        """The length of the barrier."""
        self.lower_bound = _float(summary["lower_bound"])
        """The solver's own bound on the total. It is `None` where the plan is the optimum."""
        self.gap = _float(summary.get("gap"))
        """With many stretches, the share of the total by which the least may be lower."""
        lines = summary.get("lines", [{"name": None, "length": self.barrier_length}])
        self.lines = tuple(Line(line["name"], float(line["length"])) for line in lines)
        """The lines, in the order of their numbers."""
        self.uncovered = _stretches(summary.get("uncovered", []))
        """What a partial plan leaves out, or one for the objective `"covered"`."""
        self.needs_tolerance: bool = summary["needs_tolerance"]
        """Whether rounding leaves this answer in doubt. One of `warnings` then says more."""
        self.certificate = certificate
        """The proof, if `solve` was asked for one."""

    def _as_input(self) -> dict[str, Any]:
        return self.to_dict()

    @cached_property
    def tours(self) -> tuple[Tour, ...]:
        """The tours. On one line they are in order, and each starts where the one before ends."""
        tours = json.loads(self.to_text("json"), parse_int=float)["tours"]
        return tuple(map(_tour, tours))

    @cached_property
    def depots(self) -> tuple[UsedDepot, ...]:
        """Each depot that is used, in the order of its first tour."""
        listed = self._summary.get("depots")
        if listed is None:
            drones = Counter(tour.depot for tour in self.tours)
            return tuple(UsedDepot(name, count, 0.0) for name, count in drones.items())
        return tuple(map(_used_depot, listed))

    def __repr__(self) -> str:
        doubt = ", needs_tolerance=True" if self.needs_tolerance else ""
        bound = "" if self.lower_bound is None else f", lower_bound={self.lower_bound}"
        cost = "" if self.cost is None else f", cost={self.cost}"
        fleet = f"drones={self.drones}"
        if self.patrol_time is not None:
            fleet += f", flights={self.flights}, patrol_time={self.patrol_time}"
        figures = f"total_length={self.total_length}, {fleet}{cost}{bound}{doubt}"
        partial = f", uncovered={len(self.uncovered)} stretches" if self.uncovered else ""
        return f"<{type(self).__name__}: {figures}{partial}>"


class Optimum(Plan):
    """The plan that the exhaustive search finds, with its exact total. Make one with `oracle`."""

    def __init__(self, answer: _native.Answer, messages: list[tuple[str, str]]) -> None:
        super().__init__(answer, messages)
        summary = self._summary
        self.enclosure = _enclosure(summary["enclosure"])
        """The least total lies between these two."""
        longest = summary.get("longest_enclosure")
        self.longest_enclosure = None if longest is None else _enclosure(longest)
        """The least longest tour lies between these two, if that was the objective."""
        cost = summary.get("cost_enclosure")
        self.cost_enclosure = None if cost is None else _enclosure(cost)
        """The least cost lies between these two, if that was the objective."""
        self.drones_searched: int = summary["drones_searched"]
        """The most drones that were tried."""
        self.complete: bool = summary["complete"]
        """Whether it is proved that no larger fleet which the instance allows does better."""

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, complete={self.complete}>"


class Curve(Result):
    """The least total or time for every useful number of drones or depots, from `fleet`."""

    def __init__(self, answer: _native.Answer, messages: list[tuple[str, str]]) -> None:
        super().__init__(answer, messages)
        self.by: Counted = self._summary.get("by", "drones")
        """What each point has one more of."""
        self.objective: Objective = self._summary.get("objective", "total")
        """What is least: the `"total"`, or by drones with a turnaround the `"time"`."""
        self.time_lower_bound = _float(self._summary.get("time_lower_bound"))
        """For a curve of times, a time before which the patrol of no fleet ends."""
        self.ends: str | None = self._summary.get("ends")
        """Why a curve of times ends where it does, as its JSON says."""
        self.method: Method | Literal["heuristic", "given"] = self._summary["method"]
        """It is `"heuristic"` for a network. Shorter plans, or smaller fleets, may then exist."""
        self.drones_lower_bound: int | None = self._summary.get("drones_lower_bound")
        """On a network or for a curve of times, a number of drones that every cover needs."""
        self.points = tuple(map(_point, self._summary["curve"]))
        """From the fewest that can cover, to those past which there is no more gain."""

    def __repr__(self) -> str:
        points = self._summary["curve"]
        return f"<Curve: {points[0][self.by]} to {points[-1][self.by]} {self.by}>"


def _float(value: float | None) -> float | None:
    return None if value is None else float(value)


def _tour(tour: dict[str, Any]) -> Tour:
    if "drone" in tour or "route" in tour:
        return _patrol_tour(tour)
    if "stretches" in tour:
        flown = _stretches(tour["stretches"])
        return _NetworkTour(
            tour["depot"], math.nan, math.nan, tour["length"], tour.get("time"), flown
        )
    fields = tour["depot"], tour["from"], tour["to"], tour["length"]
    return _TimedTour(*fields, tour["time"]) if "time" in tour else Tour(*fields)


def _patrol_tour(tour: dict[str, Any]) -> Tour:
    return _PatrolTour(
        depot=tour["depot"],
        from_=tour.get("from", math.nan),
        to=tour.get("to", math.nan),
        length=tour["length"],
        seconds=tour.get("time"),
        flown=_stretches(tour.get("stretches") or [tour | {"line": 1}]),
        aircraft=int(tour["drone"]) if "drone" in tour else None,
        take_off=tour.get("start"),
        landing=tour.get("end"),
        polyline=tuple((x, y) for x, y in tour["route"]) if "route" in tour else None,
    )


def _used_depot(depot: dict[str, Any]) -> UsedDepot:
    fields = depot["name"], depot["drones"], float(depot["cost"])
    if "flights" not in depot:
        return UsedDepot(*fields)
    return _ScheduledDepot(*fields, depot["flights"], float(depot["last_landing"]))


def _stretches(stretches: list[dict[str, float]]) -> tuple[Stretch, ...]:
    return tuple(Stretch(int(s["line"]), float(s["from"]), float(s["to"])) for s in stretches)


def _enclosure(ends: dict[str, str]) -> Enclosure:
    return Enclosure(Decimal(ends["lower"]), Decimal(ends["upper"]))


def _point(point: dict[str, Any]) -> FleetPoint:
    total = float(point["total_length"])
    bound = _float(point.get("lower_bound"))
    fields = point["drones"], total, bound, point.get("needs_tolerance", False)
    if "patrol_time" in point:
        times = float(point["patrol_time"]), float(point["time_lower_bound"])
        return TimePoint(*fields, *times, point["flights"])
    if "depots" not in point:
        return FleetPoint(*fields)
    saving = _float(point["saving"])
    cost = float(point["depots_cost"])
    return DepotPoint(*fields, point["depots"], saving, cost, tuple(point["names"]))


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a solve that had a plan already. No file was written."""

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.plan = plan
        """The best plan so far."""
