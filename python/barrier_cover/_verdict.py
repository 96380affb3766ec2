"""What `verify` found."""

import json
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any

from ._certificate import decimal
from ._results import Rules
from ._types import Objective


@dataclass(frozen=True)
class BoundScope:
    """No cover within this `range` and `max_drones` is shorter than `bound`."""

    bound: Decimal
    objective: Objective
    """The objective that the certificate was made for."""
    range: float
    max_drones: int | None
    max_depots: int | None = None
    max_depots_cost: Decimal | None = None
    """If it is given, the bound is only for the covers whose depots cost no more."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a plan."""

    complaint: str
    tour: int | None
    """The tour at fault, counted from 1, if one is."""


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true exactly if it `holds`, and prints as the command does."""

    feasible: bool | None
    """Whether the plan is a cover. Without a plan it is false once no cover is proved."""
    lower_bound: Decimal | None
    """A total that no cover is below, rounded down, or `None` if there is no such bound.

    It holds for every cover that the `objective` compares. For `"drones"` those have at most as
    many drones as the plan, and for `"longest"` they have no tour longer than the plan's longest.
    """
    gap: float | None
    """How far the plan's total is above that bound, as a share of the total, rounded up.

    It is `None` unless the plan is itself one of those covers, with no tolerance.
    """
    total_length: float | None
    """The plan's total, as it was measured."""
    within_range: bool | None
    """False if a tour needs the tolerance of 1e-9 of the range."""
    exact_arithmetic: bool
    """False on a map, where lengths are measured in floats."""
    no_cover: bool
    """Whether the certificate proves that there is no cover."""
    drones_lower_bound: int | None
    """A number of drones that the certificate proves every cover to need."""
    longest_lower_bound: Decimal | None
    """A length that the certificate proves some tour of every cover to exceed."""
    longest_gap: float | None
    """How far the plan's longest tour is above that, as a share of it. Only for `"longest"`."""
    complaint: str | None
    """Why the plan or the certificate fails, if one does."""
    objective: Objective
    """The question: the keyword's, or else the plan's, or else `"total"`."""
    rules: Rules
    """The rules that the plan was held to, and that each bound is about."""
    bound_scope: BoundScope | None
    """What the certificate proves about the total, whether or not that answers the question."""
    end_rounded: bool | None
    """Whether the plan's furthest end on a line was rounded, and was read as the line's end."""
    faults: tuple[Fault, ...]
    """The plan's first 100 faults."""
    fault_count: int
    """The number of all its faults."""
    unchecked: tuple[str, ...]
    """The keys that the plan states and that nothing checked."""
    _json: str = field(repr=False)
    _table: str = field(repr=False)

    @property
    def holds(self) -> bool:
        """Whether all that was given holds, so that the command exits with 0."""
        return self.complaint is None

    @property
    def uncovered_length(self) -> float:
        """The length that a partial plan leaves out."""
        return float(self.to_dict().get("uncovered_length", 0))

    @property
    def fringe(self) -> float | None:
        """The most share of the range that a flight to a point left out may have to spare."""
        fringe: float | None = self.to_dict().get("fringe")
        return fringe

    @property
    def depots_used(self) -> int | None:
        """The number of depots that send a drone, if the plan is a cover."""
        used: int | None = self.to_dict()["depots_used"]
        return used

    @property
    def cost(self) -> float | None:
        """The cost of those depots and of the length flown, as it was measured."""
        cost: float | None = self.to_dict()["cost"]
        return cost

    @property
    def depots_lower_bound(self) -> int | None:
        """A number of depots that the certificate proves every cover to need."""
        bound: int | None = self.to_dict().get("depots_lower_bound")
        return bound

    @property
    def cost_lower_bound(self) -> Decimal | None:
        """A cost that the certificate proves no cover to be below, rounded down."""
        return decimal(self.to_dict().get("cost_lower_bound"))

    @property
    def cost_gap(self) -> float | None:
        """How far the plan's cost is above that, as a share of it. Only for `"cost"`."""
        gap: float | None = self.to_dict().get("cost_gap")
        return gap

    @property
    def patrol_time(self) -> float | None:
        """When the last drone lands, if the plan has a schedule and that holds."""
        time: float | None = self.to_dict().get("patrol_time")
        return time

    @property
    def covered_length(self) -> float | None:
        """The length of line that the plan covers, if the question is the most line."""
        length: float | None = self.to_dict().get("covered_length")
        return length

    @property
    def differences(self) -> tuple[str, ...]:
        """Each way in which the plan was made with other settings than it was checked with."""
        return tuple(own["text"] for own in self.to_dict().get("differences", []))

    def to_dict(self) -> dict[str, Any]:
        """What `verify --format json` prints."""
        content: dict[str, Any] = json.loads(self._json)
        return content

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self._table.rstrip("\n")


def verdict_of(text: str, table: str) -> Verdict:
    content = json.loads(text) | {"_json": text, "_table": table}
    for key in ("lower_bound", "longest_lower_bound"):
        content[key] = decimal(content[key])
    if scope := content["bound_scope"]:
        scope["bound"] = Decimal(scope["bound"])
        scope["max_depots_cost"] = decimal(scope.get("max_depots_cost"))
        content["bound_scope"] = BoundScope(**scope)
    content["faults"] = tuple(Fault(**fault) for fault in content["faults"])
    content["unchecked"] = tuple(content["unchecked"])
    return Verdict(**{known.name: content[known.name] for known in fields(Verdict)})
