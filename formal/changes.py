"""Changes to true files: corruptions of each of their parts, and other questions."""

import random
from collections.abc import Iterator
from typing import Any

from samples import OBJECTIVES, Files, Json

# A list or an object, an index, a slice or a key of it, and what to put there.
Edit = tuple[Any, Any, Any]
# Each way to corrupt one part, by its name.
Ways = Iterator[tuple[str, list[Edit]]]


def plus(holder: Json | list[Any], key: Any, amount: float) -> Edit:  # noqa: ANN401
    return holder, key, holder[key] + amount


def drop(items: list[Any], index: int) -> Edit:
    return items, slice(index, index + 1), []


class Corruptions:
    """The ways to change one thing, by anything from a unit to a tenth of the range."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.share = 10 ** rng.choice([rng.uniform(-17, -1), rng.uniform(-4, -1)])
        self.sign = rng.choice([-1, 1])

    def units(self, part: Json) -> int:
        return int(self.share * part["range"]) + 1

    def of_instance(self, instance: Json) -> Ways:
        depots, length = instance["depots"], 100 * self.share
        depot = self.rng.choice(depots)
        yield "a longer range", [plus(depot if depot.get("range") else instance, "range", length)]
        yield "a moved depot", [plus(depot, "x", self.sign * length)]
        yield "a further depot", [(depots, slice(len(depots), None), [{"x": 10, "y": 1}])]
        for holder, key, name in [
            (instance, "max_drones", "another fleet"),
            (instance, "max_depots", "another limit on depots"),
            (depot, "max_drones", "another limit at a depot"),
        ]:
            if holder.get(key) is not None:
                yield name, [plus(holder, key, self.sign if holder[key] > 1 else 1)]
        for holder, key in [(depot, "cost"), (instance, "length_cost")]:
            if holder.get(key):
                yield f"another {key}", [plus(holder, key, self.sign * self.share * holder[key])]
        if path := instance.get("path"):
            yield "a moved vertex", [plus(self.rng.choice(path), 1, self.sign * length)]
        if instance.get("ring"):
            yield "no ring", [(instance, "ring", False)]

    def of_plan(self, plan: Json) -> Ways:
        tours, length = plan["tours"], 100 * self.share
        tour = self.rng.choice(tours)
        yield "a moved hand-over", [plus(tour, self.rng.choice(["from", "to"]), self.sign * length)]
        yield "a missing tour", [drop(tours, tours.index(tour))]
        yield "another depot", [(tour, "depot", self.rng.choice(tours)["depot"])]
        yield "a wrong length", [plus(tour, "length", length)]
        yield "a wrong count", [plus(plan, self.rng.choice(["drones", "depots_used"]), self.sign)]
        figures = ["total_length", "longest_tour", "barrier_length", "cost"]
        bounds = ["lower_bound", "longest_lower_bound", "cost_lower_bound"]
        for name, keys, amount in [("figure", figures, self.sign), ("stated bound", bounds, 3)]:
            if stated := [key for key in keys if plan.get(key)]:
                yield f"a wrong {name}", [plus(plan, self.rng.choice(stated), amount * length)]

    def of_chain(self, chain: Json) -> Ways:
        points, units = chain["points"], self.units(chain)
        at = self.rng.randrange(len(points))
        yield "a moved point", [plus(points, at, self.sign * units)]
        yield "a further point", [(points, slice(at, at), [points[at] - units])]
        yield "a missing point", [drop(points, at)]
        yield from self.of_scope(chain)

    def of_scope(self, part: Json) -> Ways:
        yield "another stated range", [plus(part, "range", self.sign * self.units(part))]
        for key in ("max_drones", "max_depots"):
            if part.get(key) is not None:
                yield f"another stated {key}", [plus(part, key, self.sign)]

    def of_total(self, total: Json) -> Ways:
        cuts, units = total.get("cuts", [total]), self.units(total)
        cut = self.rng.choice(cuts)
        layers = cut.get("layers") or [cut["pieces"]]
        pieces = self.rng.choice(layers)
        at, bound = self.rng.randrange(len(pieces)), plus(total, "bound", units)
        piece, value = pieces[at], self.rng.choice([3, 4])
        yield "a higher bound", [bound]
        yield "a higher end", [bound, plus(layers[-1][-1], 4, units)]
        yield "a higher value", [plus(piece, value, units)]
        yield "a lower value", [plus(piece, value, -units)]
        yield "a moved touch", [plus(piece, 2, units if piece[2] < units else -units)]
        yield "a moved border", [plus(piece, 0, units), plus(pieces[at - 1], 1, units * (at > 0))]
        yield "a missing piece", [drop(pieces, at)]
        if cut.get("price"):
            yield "a lower price", [plus(cut, "price", -units)]
        if "start" in cut:
            yield "a missing cut", [drop(cuts, cuts.index(cut))]
            yield from self.of_start(cut["start"], units)
        yield from self.of_scope(total)

    def of_start(self, start: list[list[int]], units: int) -> Ways:
        yield "another start", [plus(self.rng.choice(start), 3, self.sign * units)]
        yield "a shorter start", [plus(start[-1], 1, -units)]

    def of_offers(self, differing: Json) -> Ways:
        offer = self.rng.choice(differing["offers"])
        yield (
            "another offered range",
            [plus(offer, 1, self.sign * (int(self.share * offer[1]) + 1))],
        )
        yield "another offered cost", [plus(offer, 2, self.sign if offer[2] else 1)]
        yield "another offered limit", [plus(offer, 0, self.sign) if offer[0] else (offer, 0, 1)]
        yield "a missing offer", [drop(differing["offers"], len(differing["offers"]) - 1)]

    def of_runs(self, part: Json, run: Json) -> Ways:
        yield "a missing run", [drop(part["runs"], part["runs"].index(run))]
        depot = self.rng.randrange(len(run["until"]))
        yield "another until", [(run["until"], depot, self.rng.choice([0, 9 * part["range"]]))]
        yield from self.of_scope(part)

    def of_usage(self, usage: list[list[int]]) -> Ways:
        if usage:
            at = self.rng.randrange(len(usage))
            yield "a higher usage", [plus(usage[at], 1, 1)]
            yield "a forgotten depot", [drop(usage, at)]

    def of_frontier(self, frontier: Json) -> Ways:
        run = self.rng.choice(frontier["runs"])
        at = self.rng.randrange(len(run["reaches"]))
        reach = run["reaches"][at]
        yield "a moved reach", [plus(reach, 0, self.sign * self.units(frontier))]
        yield "a missing reach", [drop(run["reaches"], at)]
        yield "a reach that uses more", [plus(reach, self.rng.choice([1, 2, 3]), 1)]
        if frontier.get("below_cost") is not None:
            yield "a higher below_cost", [plus(frontier, "below_cost", 1)]
        yield from self.of_usage(reach[4])
        yield from self.of_runs(frontier, run)

    def of_ledger(self, ledger: Json) -> Ways:
        run, units = self.rng.choice(ledger["runs"]), self.units(ledger)
        at = self.rng.randrange(len(run["cells"]))
        cell = run["cells"][at]
        yield "a higher ledger", [plus(ledger, "bound", units)]
        yield "a missing cell", [drop(run["cells"], at)]
        yield "a moved cell", [plus(cell, 2, units if cell[2] < units else -units)]
        yield (
            "another price",
            [plus(ledger, self.rng.choice(["drone_price", "depot_price"]), units)],
        )
        yield "another weight", [(ledger, "cost_weight", self.rng.choice(["0", "0.5", "1.001"]))]
        if labels := cell[3]:
            label = self.rng.choice(labels)
            state, piece = run["states"][label[0]], self.rng.choice(label[1])
            yield "a missing label", [drop(labels, labels.index(label))]
            yield "a higher label", [plus(piece, self.rng.choice([1, 2]), units)]
            yield "a lower label", [plus(piece, self.rng.choice([1, 2]), -units)]
            yield "a shorter label", [plus(label[1][-1], 0, -units)]
            yield "another state", [(label, 0, self.rng.randrange(len(run["states"])))]
            which = self.rng.choice([0, 1])
            yield (
                "another count",
                [(state, which, self.rng.choice([None, (state[which] or 0) + 1]))],
            )
            yield from self.of_usage(state[2])
        if run["start"][-1][1]:
            yield from self.of_start(run["start"], units)
        yield from self.of_runs(ledger, run)


def bare(plan: Json) -> Json:
    """The plan with no figure, so that it may still hold for another instance."""
    tours = [{key: tour[key] for key in ("depot", "from", "to")} for tour in plan["tours"]]
    return {"objective": plan["objective"], "tours": tours}


def corrupt(files: Files, rng: random.Random) -> str:
    """Changes one thing in one part, and names both."""
    parts = {**vars(files), **files.certificate, **files.certificate.get("differing", {})}
    parts["offers"] = parts.get("differing")
    names = ["instance", "plan", "offers", *["chain", "total", "frontier", "ledger"] * 2]
    part = rng.choice([name for name in names if parts.get(name)])
    name, edits = rng.choice(list(getattr(Corruptions(rng), f"of_{part}")(parts[part])))
    for holder, key, value in edits:
        holder[key] = value
    if part == "instance" and files.plan:
        files.plan = bare(files.plan)
    return f"{part}: {name}"


def ask_otherwise(files: Files, rng: random.Random) -> list[str]:
    """Puts the files to another question, plan or instance, and gives the flags to ask with."""
    instance = files.instance
    if files.plan:
        files.plan = bare(files.plan)
        files.plan["objective"] = rng.choice([*[files.plan["objective"]] * 3, None, *OBJECTIVES])
        files.plan["tours"] += files.plan["tours"][: rng.choice([0, 0, 1])]
    if "max_drones" in instance:
        instance["max_drones"] += rng.choice([0, 0, 1])
    instance["range"] *= rng.choice([1, 1, 1 - 1e-10])
    flags = rng.choice(
        [[], [], ["--exact-range"], *([f"--objective={name}"] for name in OBJECTIVES)]
    )
    for key in ("range", "max_drones", "max_depots", "length_cost"):
        if key in instance and rng.random() < 0.3:
            flags.append(f"--{key.replace('_', '-')}={instance.pop(key)}")
    if instance.pop("ring", False):
        flags.append("--ring")
    return flags
