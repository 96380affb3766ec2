"""Markdown on standard output, and the record of totals that disagree."""

from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import median

# The solver's promise: its total is at most this much, relatively, above the optimum.
TOLERANCE = 1e-9


@dataclass
class Report:
    """One run of the benchmark."""

    quick: bool
    disagreements: list[str] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        """How long a measurement is repeated. Its best time counts."""
        return 0.02 if self.quick else 0.3

    def check(self, holds: bool, claim: str) -> None:
        if not holds:
            self.disagreements.append(claim)


@dataclass(frozen=True)
class Measured:
    """A figure that changes from run to run, and how to spell it."""

    value: float
    spelt: Callable[[float], str]


Line = list[str | Measured]

# The lines of the run in hand.
_lines: list[Line] = []


def in_runs(runs: int, section: Callable[[], None]) -> None:
    """Runs a section several times, and prints each figure's median with its least and greatest."""
    outputs = []
    for _ in range(runs):
        section()
        outputs.append(_lines.copy())
        _lines.clear()
    for lines in zip(*outputs, strict=True):
        print("".join(_merged(parts) for parts in zip(*lines, strict=True)), flush=True)


def _merged(parts: tuple[str | Measured, ...]) -> str:
    if isinstance(parts[0], str):
        return parts[0]
    values, spelt = [part.value for part in parts if isinstance(part, Measured)], parts[0].spelt
    spread = f" ({spelt(min(values))} to {spelt(max(values))})" if len(parts) > 1 else ""
    return spelt(median(values)) + spread


def say(*parts: str | Measured) -> None:
    _lines.append(list(parts))


def table(title: str, method: str, *columns: str) -> None:
    say(f"\n## {title}\n\n{method}\n")
    row(*columns)
    say("|---" * len(columns) + "|")


def row(*cells: str | Measured) -> None:
    say("|", *(part for cell in cells for part in (" ", cell, " |")))


def figure(value: float) -> Measured:
    return Measured(value, _digits)


def duration(seconds: float) -> Measured:
    return Measured(seconds, _time)


def _digits(value: float) -> str:
    """Three significant digits, with no exponent from 0.0001 up."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{value:#.3g}"


def _time(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{_digits(seconds / size)} {unit}"
    return f"{_digits(seconds / 1e-6)} µs"


def excess(total: float, optimum: float) -> float:
    return (total - optimum) / optimum
