"""Our solver, measured as a whole command: starting, reading, solving and writing."""

import json
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from cases import Case


class NoPlan(Exception):
    """The command failed, or `verify` refused its plan. The message is the command's."""


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float
    # The total or the cost, whichever the objective makes least, and its gap to the lower bound.
    value: float
    gap: float


def measure(program: Path, case: Case, runs: int) -> Measured:
    """The median time of so many `runs`. One more comes first, for the peak memory."""
    with tempfile.TemporaryDirectory() as folder:
        given, plan, peak = (Path(folder, name) for name in ["in.json", "plan.json", "peak"])
        given.write_text(json.dumps(case.instance))
        solve: list[str | Path] = [program, "solve", given, "--format=json"]
        solve.append(f"--objective={case.objective}")
        plan.write_bytes(run(["/usr/bin/time", "-f", "%M", "-o", peak, *solve]))
        run([program, "verify", given, "--plan", plan])
        result = json.loads(plan.read_text())
        megabytes = int(peak.read_text()) * 1024 / 1e6
        times = []
        for _ in range(runs):
            start = time.perf_counter()
            run(solve)
            times.append(time.perf_counter() - start)
    if case.objective == "cost":
        value, bound = result["cost"], result["cost_lower_bound"]
    else:
        value, bound = result["total_length"], result["lower_bound"]
    return Measured(statistics.median(times), megabytes, value, 1 - bound / value)


def run(command: list[str | Path]) -> bytes:
    done = subprocess.run(command, capture_output=True, check=False)
    if done.returncode != 0:
        raise NoPlan(" ".join((done.stderr or done.stdout).decode().split()))
    return done.stdout
