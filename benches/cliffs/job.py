"""Turns a recipe into the command's input and flags, and measures one run of it."""

import json
import math
import os
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from recipe import Point, Recipe

# On a map, a unit of a recipe is this many metres.
METRES = 50


class NoJob(Exception):
    """The recipe has no cover at this size, or the command refused it."""


@dataclass(frozen=True)
class Run:
    code: int
    # Processor time, so that neither a second core nor a busy machine counts.
    seconds: float
    megabytes: float
    was_stopped: bool
    result: Any
    message: str


@dataclass(frozen=True)
class Job:
    instance: Any
    flags: list[str]
    command: str = "solve"

    def arguments(self, path: Path) -> list[str]:
        return [self.command, str(path), *self.flags]

    def run(self, program: Path, limit: float) -> Run:
        with tempfile.TemporaryDirectory() as folder:
            given, out, err = (Path(folder, name) for name in ["in.json", "out", "err"])
            given.write_text(json.dumps(self.instance))
            command = [program, *self.arguments(given), "--format=json", f"--time-limit={limit}s"]
            # GNU time starts the command, since a child of Python has Python's peak memory.
            timed = ["/usr/bin/time", "-q", "-f", "%M", "-o", "peak", *map(str, command)]
            began = time.perf_counter()
            with out.open("w") as stdout, err.open("w") as stderr:
                child = subprocess.Popen(timed, stdout=stdout, stderr=stderr, cwd=folder)
                _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
            return Run(
                code=child.returncode,
                seconds=usage.ru_utime + usage.ru_stime,
                megabytes=int(Path(folder, "peak").read_text()) * 1024 / 1e6,
                was_stopped=time.perf_counter() - began >= 0.9 * limit,
                result=json.loads(out.read_text() or "null"),
                message=" ".join(err.read_text().split()),
            )


def on_map(point: Point) -> Point:
    return (8 + point[0] * METRES / 76_000, 47 + point[1] * METRES / 111_000)


def barrier(recipe: Recipe, size: int) -> dict[str, Any]:
    """The lines and the depots, with no rule."""
    lines = recipe.lines(size)
    depots = recipe.depots(size)
    if recipe.rule == "map":
        shapes: list[Any] = [{"type": "Point", "coordinates": on_map(at)} for at in depots]
        shapes.append({"type": "LineString", "coordinates": [on_map(at) for at in lines[0]]})
        features = [{"type": "Feature", "properties": {}, "geometry": s} for s in shapes]
        return {"type": "FeatureCollection", "features": features}
    instance: dict[str, Any] = {"depots": [{"x": x, "y": y} for x, y in depots]}
    if recipe.rule == "network":
        return instance | {"lines": lines}
    if recipe.shape == "straight":
        return instance | {"length": lines[0][-1][0]}
    return instance | {"path": lines[0]}


def least_range(program: Path, recipe: Recipe, size: int) -> float:
    """The range that the command offers when a short one fails."""
    short = recipe.spacing / 20 * (METRES if recipe.rule == "map" else 1)
    failed = Job(barrier(recipe, size), [f"--range={short}"]).run(program, 10)
    cure = re.search(r"range of ([\d.]+)", failed.message)
    if not cure:
        raise NoJob(failed.message)
    return float(cure[1])


def with_rule(recipe: Recipe, size: int, reach: float) -> Job:
    """The job for a free fleet and the least total, where `reach` is the range."""
    instance = barrier(recipe, size)
    flags = [f"--range={reach}", *(["--ring"] if recipe.shape == "ring" else [])]
    if recipe.rule == "own-terms":
        for index, depot in enumerate(instance["depots"]):
            depot["range"] = reach * (1 + index % 3 / 4)
            depot["cost"] = 30 * (index % 4)
    if recipe.rule == "zones":
        instance["avoid"] = recipe.zones(size)
    flags += {
        "paper": ["--method=paper", f"--step={reach / 100:.2g}"],
        "fptas": ["--method=fptas", "--gap=0.1"],
        "one-drone": ["--drones-per-depot=1"],
        "turnaround": ["--speed=1", "--turnaround=50"],
        "many": ["--stretches=many"],
    }.get(recipe.rule, [])
    return Job(instance, flags)


def job(program: Path, recipe: Recipe, size: int, reach: float) -> Job:
    if recipe.rule == "partial":
        return Job(barrier(recipe, size), [f"--range={reach / (1.2 + recipe.room)}", "--partial"])
    free = with_rule(recipe, size, reach)
    if recipe.rule == "fleet":
        return Job(free.instance, free.flags, "fleet")
    flags = [*free.flags, f"--objective={recipe.objective}"]
    if recipe.spare is not None:
        quick = [] if recipe.rule in ("fptas", "paper") else ["--gap=1"]
        fewest = Job(free.instance, [*free.flags, *quick, "--objective=drones"]).run(program, 5)
        if fewest.code != 0:
            raise NoJob(fewest.message)
        share = (1 + recipe.spare) * (0.6 if recipe.rule == "covered" else 1)
        flags.append(f"--max-drones={math.ceil(share * fewest.result['drones'])}")
    if recipe.rule == "certificate":
        flags.append("--certificate=proof.json")
    return Job(free.instance, flags)
