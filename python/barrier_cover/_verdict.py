"""What `verify` found."""

import json
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any

from ._certificate import decimal


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true exactly if it `holds`, and prints as the command does."""

    feasible: bool | None
    """Whether the plan is a cover. Without a plan it is false once no cover is proved."""
    lower_bound: Decimal | None
    """A total that no cover is below, rounded down, or `None` if there is no such bound.

    It is for the covers that the objective compares. For `"drones"` those have at most as many
    drones as the plan, and for `"longest"` they have no tour longer than the plan's longest.
    """
    gap: float | None
    """How far the plan's total is above that bound, as a share of the total, rounded up."""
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
    """How far the plan's longest tour is above that, as a share of it."""
    complaint: str | None
    """Why the plan or the certificate fails, if one does."""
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
    return Verdict(**{known.name: content[known.name] for known in fields(Verdict)})
