"""Times `barrier_cover.solve` on an array of depots against the Rust call on the same instance.

Run it from the root of the repository, with numpy and the package installed:
    python benches/peers/binding.py
"""

import statistics
import time

import numpy as np

import barrier_cover
from ours import Case

DEPOTS = 100_000
ROUNDS = 7


def main() -> None:
    case = Case("benchmark", DEPOTS)
    given = case.instance()
    instance = {"length": given.length, "range": given.range, "depots": np.array(given.depots)}
    ratios: dict[str, list[float]] = {"solve": [], "solve, and list the tours": []}
    for _ in range(ROUNDS):
        rust = case.solve(seconds=0)
        start = time.perf_counter()
        plan = barrier_cover.solve(instance)
        ratios["solve"].append((time.perf_counter() - start) / rust.seconds)
        tours = plan.tours
        ratios["solve, and list the tours"].append((time.perf_counter() - start) / rust.seconds)
        if (plan.total_length, len(tours)) != (rust.total, rust.drones):
            raise SystemExit(f"Python gives {plan!r}, and Rust {rust}")
    for name, all_rounds in ratios.items():
        median, spread = statistics.median(all_rounds), (min(all_rounds), max(all_rounds))
        print(f"{name}: {median:.2f} times the Rust call ({spread[0]:.2f} to {spread[1]:.2f})")


if __name__ == "__main__":
    main()
