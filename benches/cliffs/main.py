"""A seeded search for instances that are slow, that fail, or whose cost grows faster than they do.

It draws a recipe for each solver and rule in turn, and solves it at one size and at ten times that
size. Now and then it changes the recipe that grew most, to climb. It needs Linux and GNU time, and
exits with 1 if the command ever fails.
"""

import argparse
import json
import random
import statistics
import sys
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from job import Job, NoJob, Run, job, least_range
from recipe import RULES, Recipe

# Ten times the size should cost at most this many times the time and the memory.
GROWTH = 13

# Less time and memory than this are taken to be this much, since the command's start hides them.
LEAST_SECONDS = 0.03
LEAST_MEGABYTES = 10

# The exit codes of the command.
PLAN, NO_COVER, REFUSED, UNDECIDED = range(4)


@dataclass(frozen=True)
class Trial:
    recipe: Recipe
    job: Job
    small: Run
    large: Run

    def growth(self) -> float:
        return self.large.seconds / max(self.small.seconds, LEAST_SECONDS)

    def growth_in_memory(self) -> float:
        return self.large.megabytes / max(self.small.megabytes, LEAST_MEGABYTES)

    def findings(self) -> list[str]:
        large = self.large
        has_failed = any(
            run.code not in (PLAN, NO_COVER, REFUSED, UNDECIDED) or "internal" in run.message
            for run in (self.small, large)
        )
        is_heuristic = self.recipe.rule in ("network", "many", "partial")
        found = {
            "failed": has_failed,
            "stopped": large.was_stopped,
            "steep": max(self.growth(), self.growth_in_memory()) > GROWTH,
            "gap": "not reached" in large.message and not (is_heuristic or large.was_stopped),
        }
        return [name for name, is_found in found.items() if is_found]


def tried(program: Path, recipe: Recipe, limit: float) -> Trial:
    size = RULES[recipe.rule][2]
    least = max(least_range(program, recipe, count) for count in (size, 10 * size))
    # With one drone for each depot, to reach each point is far from enough.
    least *= 2 if recipe.rule == "one-drone" else 1
    reach = float(f"{least * (1 + recipe.room):.6g}")
    small, large = (job(program, recipe, count, reach) for count in (size, 10 * size))
    trial = Trial(recipe, large, small.run(program, limit), large.run(program, limit))
    if trial.large.code in (NO_COVER, REFUSED) and "failed" not in trial.findings():
        raise NoJob(trial.large.message)
    return trial


def show(trial: Trial, number: int, folder: Path) -> None:
    """Saves the larger instance, and prints the command that solves it."""
    path = folder / f"{number}.json"
    folder.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(trial.job.instance))
    cost = f"{trial.large.seconds:.2f} s, {trial.large.megabytes:.0f} MB"
    growth = f"{trial.growth():.1f} and {trial.growth_in_memory():.1f} times"
    print(f"{', '.join(trial.findings())}: {cost}, {growth}: {trial.recipe}")
    print("    barrier-cover", *trial.job.arguments(path), flush=True)


def summarise(trials: list[Trial], skipped: Counter[str], rules: list[str]) -> None:
    print("\n| Rule | Tried | Skipped | Median growth | Most | Steep | Stopped | Gap | Failed |")
    print("|---" * 9 + "|")
    for rule in rules:
        own = [trial for trial in trials if trial.recipe.rule == rule]
        growths = [trial.growth() for trial in own if not trial.large.was_stopped]
        figures = [f"{of(growths):.1f}" if growths else "" for of in (statistics.median, max)]
        found = Counter(name for trial in own for name in trial.findings())
        counts = [found[name] for name in ("steep", "stopped", "gap", "failed")]
        print("|", " | ".join(map(str, [rule, len(own), skipped[rule], *figures, *counts])), "|")


def main() -> int:
    root = Path(__file__).resolve().parents[2]
    parser = argparse.ArgumentParser(prog="benches/cliffs/main.py", description=__doc__)
    parser.add_argument("--program", type=Path, default=root / "target/release/barrier-cover")
    parser.add_argument("--seconds", type=float, default=600, help="how long to search")
    parser.add_argument("--limit", type=float, default=10, help="the seconds for one solve")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, default=root / "target/cliffs", help="for the finds")
    parser.add_argument("--rule", action="append", choices=RULES, help="the default is all")
    arguments = parser.parse_args()
    program = arguments.program.resolve()
    if not program.is_file():
        parser.error(f"there is no {program}; run cargo build --release, or give --program")
    rules = arguments.rule or list(RULES)

    rng = random.Random(arguments.seed)
    trials: list[Trial] = []
    skipped: Counter[str] = Counter()
    end = time.monotonic() + arguments.seconds
    while time.monotonic() < end:
        number = len(trials) + skipped.total()
        rule = rules[number % len(rules)]
        recipe = Recipe.drawn(rng, rule)
        parents = [t for t in trials if t.recipe.rule == rule and not t.large.was_stopped]
        if parents and rng.random() < 0.2:
            recipe = max(parents, key=Trial.growth).recipe.changed(rng)
        try:
            trials.append(tried(program, recipe, arguments.limit))
        except NoJob:
            skipped[rule] += 1
            continue
        if trials[-1].findings():
            show(trials[-1], number, arguments.keep)
    summarise(trials, skipped, rules)
    return 1 if any("failed" in trial.findings() for trial in trials) else 0


if __name__ == "__main__":
    sys.exit(main())
