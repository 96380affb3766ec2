"""Our solver, measured in its own process by benches/measure."""

import json
import subprocess
import tempfile
from dataclasses import dataclass, replace
from functools import cache
from typing import Any


@dataclass(frozen=True)
class Instance:
    """A straight barrier. Depots are (x, y), sorted by x."""

    length: float
    range: float
    depots: list[tuple[float, float]]
    max_drones: int | None


@dataclass(frozen=True)
class Solve:
    """One solve: its best time, its plan (total None: no cover) and its process's memory."""

    seconds: float
    total: float | None
    drones: int
    depot_changes: int
    most_per_depot: int
    peak_bytes: int
    baseline_bytes: int

    @property
    def cost(self) -> float:
        """The total, infinite where there is no cover."""
        return float("inf") if self.total is None else self.total


@dataclass(frozen=True)
class Case:
    """An instance by its recipe. The fleet is free, binding (midway), smallest or a number."""

    family: str
    depots: int
    fleet: str | int = "free"
    seed: int = 1

    @property
    def name(self) -> str:
        return self.family if self.fleet == "free" else f"{self.family}, {self.fleet} fleet"

    def max_drones(self) -> int | None:
        if isinstance(self.fleet, int):
            return self.fleet
        if self.fleet == "free":
            return None
        smallest, free = _fleets(replace(self, fleet="free"))
        return {"smallest": smallest, "binding": (smallest + free) // 2}[self.fleet]

    def fewest_on_grid(self, step: float) -> int:
        return int(replace(self, fleet="free").measure("fewest", str(step))["drones"])

    def instance(self) -> Instance:
        file = self.measure("instance")
        depots = sorted((depot["x"], depot["y"]) for depot in file["depots"])
        return Instance(file["length"], file["range"], depots, file.get("max_drones"))

    def solve(self, seconds: float, step: float | None = None) -> Solve:
        """Solves, again and again for `seconds`; with a step, by the paper's method."""
        job = ["solve"] if step is None else ["solve", str(step)]
        return Solve(**self.measure(*job, seconds=seconds))

    def floor(self, seconds: float) -> tuple[float, float]:
        """The seconds that reading the instance takes, and writing its plan."""
        with tempfile.TemporaryDirectory() as directory:
            times = self.measure("floor", directory, seconds=seconds)
        return times["reading"], times["writing"]

    def measure(self, *job: str, seconds: float = 0) -> dict[str, Any]:
        command = [harness(), self.family, str(self.depots), str(self.seed), f"--seconds={seconds}"]
        if (drones := self.max_drones()) is not None:
            command.append(f"--max-drones={drones}")
        result: dict[str, Any] = json.loads(subprocess.check_output([*command, *job]))
        return result


@cache
def _fleets(case: Case) -> tuple[int, int]:
    return case.measure("fewest")["drones"], case.solve(0).drones


@cache
def harness() -> str:
    """Builds benches/measure, and returns its path."""
    build = ["cargo", "build", "--release", "--bench", "measure"]
    output = subprocess.check_output([*build, "--message-format=json-render-diagnostics"])
    built = [message for message in map(json.loads, output.splitlines()) if "executable" in message]
    return next(str(one["executable"]) for one in built if one["target"]["name"] == "measure")
