"""The problem as a mixed-integer second-order cone program, for SCIP.

Each depot has a few slots for tours, in the order of the depots, which the order-preserving
property allows. Neighbouring slots share a hand-over, bounded by the depots' reaches. The caller
takes the number of slots from our own plan, which favours SCIP.

This is the fastest of what was tried on the benchmark family at m = 10. Against it:

- the same with square roots for cones, or with SCIP's separators on: 1.2 to 1.4 times the time;
- the same with SCIP's default settings: 5 times;
- slots with perspective cones for the waivers: 3 times;
- a flow through the slots, with a hand-over and perspective cones on each arc: 4 times;
- 2m tours, each assigned to a depot: unfinished after 13 times.
"""

import math
import time
from dataclasses import dataclass
from typing import Any

from pyscipopt import SCIP_PARAMEMPHASIS, SCIP_PARAMSETTING, Model, quicksum

from ours import Instance

GAP = 1e-6


@dataclass(frozen=True)
class Answer:
    """SCIP's best total (infinite if it found no plan) and its lower bound."""

    seconds: float
    finished: bool
    total: float
    bound: float


def solve(instance: Instance, slots: int, time_limit: float) -> Answer:
    """Solves with at most `slots` tours from each depot. Building the model is not timed."""
    model = build(instance, slots)
    model.hideOutput()
    model.setEmphasis(SCIP_PARAMEMPHASIS.EASYCIP)
    model.setSeparating(SCIP_PARAMSETTING.OFF)
    model.setParams({"nlp/disable": True, "propagating/obbt/freq": -1})
    model.setParams({"limits/gap": GAP, "limits/time": time_limit})
    start = time.perf_counter()
    model.optimize()
    seconds = time.perf_counter() - start
    if model.getStatus() == "userinterrupt":
        raise KeyboardInterrupt
    total = model.getPrimalbound() if model.getNSols() else math.inf
    return Answer(seconds, model.getStatus() != "timelimit", total, model.getDualbound())


def build(instance: Instance, slots: int) -> Any:  # noqa: ANN401 (pyscipopt is untyped here)
    """Slot k flies from hand-over k to hand-over k + 1. An unused slot flies nothing."""
    model, q = Model(), instance.range
    bounds = _hand_over_bounds(instance, slots)
    points = [model.addVar(lb=low, ub=high) for low, high in bounds]
    used, charges = [], []
    for depot, (x, y) in enumerate(instance.depots):
        first = depot * slots
        # The ways to this depot's hand-overs. Two of its slots that meet share one cone.
        ways, longest = {}, {}
        for k in range(first, first + slots + 1):
            longest[k] = max(math.hypot(end - x, y) for end in bounds[k])
            ways[k] = model.addVar(lb=abs(y), ub=longest[k])
            if y:
                offset = model.addVar(lb=None)
                model.addCons(offset == points[k] - x)
                model.addCons(offset**2 + y * y <= ways[k] ** 2)
            else:
                model.addCons(points[k] - x <= ways[k])
                model.addCons(x - points[k] <= ways[k])
        for k in range(first, first + slots):
            used.append(model.addVar(vtype="B"))
            if k > first:
                model.addCons(used[k] <= used[k - 1])
            stretch, legs = points[k + 1] - points[k], model.addVar(ub=q)
            waiver = (longest[k] + longest[k + 1]) * (1 - used[k])
            model.addCons(legs >= ways[k] + ways[k + 1] - waiver)
            model.addCons(legs + stretch <= q * used[k])
            model.addCons(stretch >= 0)
            # Cuts that tighten the relaxation.
            model.addCons(stretch <= (q / 2 - 2 * y * y / q) * used[k])
            model.addCons(legs >= 2 * abs(y) * used[k])
            model.addCons(legs >= stretch)
            charges.append(legs)
    if instance.max_drones is not None:
        model.addCons(quicksum(used) <= instance.max_drones)
    model.setObjective(instance.length + quicksum(charges))
    return model


def _hand_over_bounds(instance: Instance, slots: int) -> list[tuple[float, float]]:
    """A hand-over is no further than the slots before it reach, nor short of those after it."""
    length, lows, highs = instance.length, [], []
    for x, y in instance.depots:
        reach = math.sqrt(instance.range**2 / 4 - y * y)
        lows += [max(x - reach, 0)] * slots
        highs += [min(x + reach, length)] * slots
    inner = [(min(lows[k:]), max(highs[:k])) for k in range(1, len(lows))]
    return [(0, 0), *inner, (length, length)]
