"""Markdown on standard output, and the record of totals that disagree."""

from dataclasses import dataclass, field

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
        return 0.02 if self.quick else 1.0

    def check(self, holds: bool, claim: str) -> None:
        if not holds:
            self.disagreements.append(claim)


def table(title: str, method: str, *columns: str) -> None:
    print(f"\n## {title}\n\n{method}\n")
    row(*columns)
    print("|---" * len(columns) + "|", flush=True)


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def figure(value: float) -> str:
    """Three significant digits, with no exponent from 0.0001 up."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{value:#.3g}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds / 1e-6)} µs"


def excess(total: float, optimum: float) -> float:
    return (total - optimum) / optimum
