"""One run of the command, with what it took."""

import json
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROGRAM = Path(__file__).resolve().parents[2] / "target/release/barrier-cover"

# The exit code of a search that ran out of time before it had a plan.
UNDECIDED = 3


@dataclass
class Run:
    plan: dict[str, Any]
    seconds: float
    cpu: float
    megabytes: float

    @property
    def total(self) -> float:
        return float(self.plan["total_length"])


def solve(
    instance: dict[str, Any], flags: str = "", program: Path = PROGRAM, may_run_out: bool = False
) -> Run:
    """The plan has been accepted by `verify`. It is empty if the search may run out, and does."""
    with tempfile.TemporaryDirectory() as folder:
        given, plan, usage = (Path(folder, name) for name in ["in.json", "plan.json", "usage"])
        given.write_text(json.dumps(instance))
        timed: list[str | Path] = ["/usr/bin/time", "--quiet", "-f", "%U %M", "-o", usage, program]
        start = time.perf_counter()
        ended = subprocess.run(
            [*timed, "solve", given, "-o", plan, *flags.split()], check=False, capture_output=True
        )
        seconds = time.perf_counter() - start
        cpu, kilobytes = map(float, usage.read_text().split())
        if may_run_out and ended.returncode == UNDECIDED:
            return Run({}, seconds, cpu, kilobytes / 1e3)
        ended.check_returncode()
        subprocess.run([PROGRAM, "verify", given, "--plan", plan], check=True, capture_output=True)
        return Run(json.loads(plan.read_text()), seconds, cpu, kilobytes / 1e3)
