"""The proof of an answer."""

import json
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from . import _native
from ._types import FilePath


@dataclass(frozen=True)
class Certificate:
    """A proof that has passed the exact check. Anyone can repeat that check with `verify`."""

    statement: str
    """What it proves, in a sentence."""
    is_reached: bool
    """Whether it proves the whole answer, to 1e-9 on a straight barrier and to `gap` on a path."""
    lower_bound: Decimal | None
    """A total that no cover is below, rounded down, or `None` if there is no such bound.

    It is for the covers that the objective compares. For `"drones"` those have at most as many
    drones as the plan, and for `"longest"` they have no tour longer than the plan's longest.
    """
    gap: float | None
    """How far the plan's total is above that bound, as a share of the total, rounded up.

    It is `None` unless the plan is itself one of those covers, with no tolerance.
    """
    drones_lower_bound: int | None
    """A number of drones that every cover needs."""
    longest_lower_bound: Decimal | None
    """A length that some tour of every cover exceeds, rounded down."""
    _text: str = field(repr=False)
    depots_lower_bound: int | None = None
    """A number of depots that every cover needs."""
    cost_lower_bound: Decimal | None = None
    """A cost that no cover is below, rounded down."""
    cost_gap: float | None = None
    """How far the plan's cost is above that bound, as a share of the cost, rounded up."""

    def to_dict(self) -> dict[str, Any]:
        """The content of its JSON file."""
        content: dict[str, Any] = json.loads(self._text)
        return content

    def write(self, path: FilePath) -> None:
        """Writes its JSON file."""
        _native.write_text(path, self._text)

    def _as_input(self) -> dict[str, Any]:
        return self.to_dict()

    def __str__(self) -> str:
        return self.statement


def certificate_of(proof: _native.Proof) -> Certificate:
    summary = json.loads(proof.summary())
    return Certificate(
        proof.statement,
        proof.is_reached,
        decimal(summary["lower_bound"]),
        summary["gap"],
        summary["drones_lower_bound"],
        decimal(summary["longest_lower_bound"]),
        proof.text(),
        summary.get("depots_lower_bound"),
        decimal(summary.get("cost_lower_bound")),
        summary.get("cost_gap"),
    )


def decimal(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)
