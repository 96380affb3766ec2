"""Runs the proved checker on small cases whose verdicts are known.

Usage: python3 formal/verdicts.py. The certificates are written out here, so it needs no solver.
"""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROVED = Path(__file__).parent / "verify"

Json = dict[str, Any]

# One tour of 12 is the best cover, and no shorter range has any.
INSTANCE: Json = {"length": 6, "range": 50, "depots": [{"x": 0, "y": 0}]}
TOUR: Json = {"depot": 1, "from": 0, "to": 6}
# The length 1, in the unit of the certificates.
ONE = 10**12
TOO_SHORT = 12 * ONE - 1000


def certificate(objective: str, **parts: Json) -> Json:
    return {"format": 1, "kind": "certificate", "objective": objective, "unit": "1e-12", **parts}


def true_bound() -> Json:
    """No cover is shorter than 11.9999999998, as each tour costs twice its furthest point."""
    bound = 12 * ONE - 200
    pieces = [[0, 20, 20, -100, -100], [20, 6 * ONE, 3 * ONE, -100, bound]]
    return {"range": 50 * ONE, "bound": bound, "price": 0, "pieces": pieces}


def vacuous_bound() -> Json:
    """No cover within a range just under 12 is shorter than 36, as there is none."""
    end = 6 * ONE
    pieces = [[0, end, 0, -100, -100], [end, end, end, 36 * ONE, 36 * ONE]]
    return {"range": TOO_SHORT, "bound": 36 * ONE, "price": 0, "pieces": pieces}


def verify(instance: Json, plan: Json | None, proof: Json, *flags: str) -> tuple[int, str]:
    """The exit code, and all that is printed."""
    with tempfile.TemporaryDirectory() as folder:
        files = {"instance": instance, "plan": plan, "certificate": proof}
        paths = [Path(folder, name) for name, content in files.items() if content is not None]
        for path in paths:
            path.write_text(json.dumps(files[path.name]))
        run = subprocess.run([PROVED, *paths, *flags], capture_output=True, text=True, check=False)
    return run.returncode, run.stdout + run.stderr


class Case(unittest.TestCase):
    def says(self, verdict: tuple[int, str], code: int, *phrases: str) -> None:
        self.assertEqual(verdict[0], code, verdict[1])
        for phrase in phrases:
            self.assertIn(phrase, verdict[1])


class StraightBarriers(Case):
    def expect(self, verdict: tuple[int, str], bound: str, gap: str | None) -> None:
        code, text = verdict
        self.assertEqual(code, 0, text)
        self.assertEqual(text.split()[-1], bound, text)
        self.assertIn("The rules are one stretch for each flight, and no ring.", text)
        gaps = [line for line in text.splitlines() if line.startswith("The gap is")]
        self.assertEqual(gaps, [f"The gap is about {gap}."] if gap else [], text)

    def test_a_gap_is_rounded_up(self) -> None:
        proof = certificate("total", total=true_bound())
        self.expect(verify(INSTANCE, {"tours": [TOUR]}, proof), "11.9999999998", "1.7e-11")
        self.expect(verify(INSTANCE, {"tours": [TOUR] * 3}, proof), "11.9999999998", "6.7e-01")

    def test_a_bound_for_a_range_with_no_cover_answers_nothing(self) -> None:
        proof = certificate("longest", total=vacuous_bound())
        for flags in ([], ["--objective", "longest"], ["--objective=longest", "--max-drones=3"]):
            verdict = verify(INSTANCE, {"tours": [TOUR] * 3}, proof, *flags)
            self.expect(verdict, "0", None)
            self.assertIn("within a range of 11.999999999 is shorter than 36.", verdict[1])

    def test_a_plan_that_needs_the_tolerance_has_no_gap(self) -> None:
        instance = {**INSTANCE, "range": 11.999999999}
        files = (instance, {"tours": [TOUR] * 3}, certificate("total", total=vacuous_bound()))
        self.expect(verify(*files), "36", None)
        self.says(verify(*files), 0, "and its tolerance of 1e-9", "is not shown to be exactly")
        code, text = verify(*files, "--exact-range")
        self.assertEqual((code, text.count("over the range")), (1, 3), text)

    def test_a_bound_for_a_smaller_fleet_answers_only_the_fewest_drones(self) -> None:
        proof = certificate("drones", total={**true_bound(), "max_drones": 1})
        self.expect(verify(INSTANCE, {"tours": [TOUR]}, proof), "0", None)
        stating = {"objective": "drones", "tours": [TOUR]}
        self.expect(verify(INSTANCE, stating, proof), "11.9999999998", "1.7e-11")
        self.expect(verify(INSTANCE, stating, proof, "--objective=total"), "0", None)
        self.expect(verify(INSTANCE, {**stating, "tours": [TOUR] * 2}, proof), "0", None)
        self.assertEqual(verify(INSTANCE, {**stating, "objective": "total"}, proof)[0], 1)

    def test_a_gap_needs_the_first_aim_of_the_question_bounded(self) -> None:
        proof = certificate("total", total=true_bound())
        two = {"objective": "drones", "tours": [TOUR] * 2}
        self.expect(verify(INSTANCE, two, proof), "11.9999999998", None)
        one = {"objective": "longest", "tours": [TOUR]}
        self.expect(verify(INSTANCE, one, proof, "--max-drones=1"), "11.9999999998", None)

        chain = {"range": TOO_SHORT, "way": "backward", "points": [6 * ONE] * 2}
        proof = certificate("longest", total=true_bound(), chain=chain)
        verdict = verify(INSTANCE, one, proof, "--max-drones=1")
        self.expect(verdict, "11.9999999998", "1.7e-11")
        self.assertIn("The gap in the longest tour is about 8.4e-11.", verdict[1])
        self.expect(verify(INSTANCE, one, proof), "0", None)

    def test_every_fault_is_listed(self) -> None:
        tours = [{**TOUR, "from": 1, "to": 2, "length": 5}, {**TOUR, "from": 3}]
        figures = {"total_length": 1, "drones": 7, "longest_tour": 4, "barrier_length": 5}
        flags = ("--range=10", "--max-drones=1")
        code, text = verify(INSTANCE, {"tours": tours, **figures}, certificate("total"), *flags)
        self.assertEqual(code, 1)
        faults = [
            "gap: no tour covers the stretch from 0 to 1",
            "gap: no tour covers the stretch from 2 to 3",
            "wrong length: tour 1 is 4 long",
            "over the range: tour 2 is 12 long",
            "too many drones: the plan has 2",
            "wrong total: the tours add up to 16",
            "wrong count: the plan has 2 tours",
            "wrong longest_tour: it is 12",
            "wrong barrier_length: it is 6",
        ]
        self.assertEqual([line.strip() for line in text.splitlines()[1:]], faults)

    def test_a_stated_bound_is_confirmed_refuted_or_unchecked(self) -> None:
        def with_bound(bound: float) -> tuple[int, str]:
            plan = {"tours": [{**TOUR, "pilot": "A"}] * 2, "lower_bound": bound, "cost": 3}
            return verify(INSTANCE, plan, certificate("total", total=true_bound()))

        self.assertIn('unchecked: "cost", "tours[].pilot".', with_bound(11)[1])
        self.assertIn('unchecked: "cost", "lower_bound", "tours[].pilot".', with_bound(13)[1])
        self.assertEqual(with_bound(25)[0], 1)

    def test_a_stated_bound_for_other_rules_or_another_question_is_unchecked(self) -> None:
        plan: Json = {"tours": [TOUR], "lower_bound": 11, "depots_used": 1}
        proof = certificate("total", total=true_bound())
        self.assertNotIn("unchecked", verify(INSTANCE, plan, proof)[1])
        self.says(verify(INSTANCE, plan, proof, "--objective=drones"), 0, 'ked: "lower_bound".')
        plan["rules"] = {"stretches": "one", "ring": True}
        self.says(verify(INSTANCE, plan, proof), 0, 'unchecked: "lower_bound", "rules".')

    def test_a_tour_that_cannot_be_measured_is_named(self) -> None:
        tours = [TOUR, {**TOUR, "depot": 2}, {**TOUR, "from": 3, "to": 2}, {**TOUR, "to": 7}]
        faults = ["that of tour 2 is not in", "tour 3 ends before it starts", "tour 4 leaves it"]
        self.says(verify(INSTANCE, {"tours": tours}, certificate("total")), 1, *faults)

    def test_a_chain_counts_drones(self) -> None:
        instance = {"length": 8, "range": 12, "depots": [{"x": 4, "y": 3}]}
        plan = {"tours": [{**TOUR, "to": 4}, {**TOUR, "from": 4, "to": 8}]}
        chain = {"range": 12 * ONE, "way": "forward", "points": [0, 4 * ONE]}
        proof = certificate("total", chain=chain)
        self.says(verify(instance, plan, proof), 0, "Every cover has at least 2 drones.")
        self.says(verify(instance, None, proof, "--max-drones=1"), 0, "There is no cover")
        self.says(verify(instance, None, proof, "--max-drones=1"), 0, "limit on the fleet is 1.")
        self.says(verify(instance, None, proof), 1, "give a plan too")
        chain["points"] = [0, 3 * ONE]
        self.says(verify(instance, plan, proof), 1, "not accepted for its chain")

    def test_a_false_total_or_unit_is_refused(self) -> None:
        plan, proof = {"tours": [TOUR]}, certificate("total", total=true_bound())
        self.says(verify(INSTANCE, plan, {**proof, "unit": "0"}), 1, "not accepted for its unit")
        proof["total"]["bound"] += 1
        self.says(verify(INSTANCE, plan, proof), 1, "not accepted for its total")

    def test_other_problems_are_refused_by_name(self) -> None:
        plan, proof = {"tours": [TOUR]}, certificate("total")
        ours = {**INSTANCE, "ring": False, "stretches": "one", "avoid": None}
        self.expect(verify(ours, plan, proof), "0", None)
        for key, value, name in [
            ("stretches", "many", "many stretches"),
            ("avoid", [], "zones"),
            ("clearance", 1, "zones"),
            ("speed", 1, "times"),
            ("turnaround", 1, "times"),
            ("lines", [], "networks"),
            ("type", "FeatureCollection", "maps"),
        ]:
            self.says(verify({**INSTANCE, key: value}, plan, proof), 1, f"has no rule for {name}")
        for objective in ("time", "covered"):
            verdict = verify(INSTANCE, {**plan, "objective": objective}, proof)
            self.says(verdict, 1, f"has no rule for the objective {objective}")
        self.says(verify({**INSTANCE, "reserve": 1}, plan, proof), 1, 'has the key "reserve"')


def along_square(edges: range, above: int) -> list[list[int]]:
    """A piece for each of these edges, on which the potential is so far above the distance."""
    ends = [(6 * edge * ONE, 6 * (edge + 1) * ONE) for edge in edges]
    return [[a, b, (a + b) // 2, a + above, b + above] for a, b in ends]


class PathsAndRings(Case):
    """A square of side 6, with a depot in its middle. Each tour has two legs of 3 or more."""

    def setUp(self) -> None:
        path = [[0, 0], [6, 0], [6, 6], [0, 6], [0, 0]]
        self.square = {"path": path, "range": 50, "depots": [{"x": 3, "y": 3}]}
        self.legs = 6 * ONE - 1000
        self.total = {"range": 50 * ONE, "bound": 24 * ONE + self.legs}

    def test_a_path_has_a_gap(self) -> None:
        total = {**self.total, "price": 0, "pieces": along_square(range(4), self.legs)}
        plan = {"tours": [{**TOUR, "to": 24}], "barrier_length": 24}
        verdict = verify(self.square, plan, certificate("total", total=total))
        self.says(verdict, 0, "at most 32.48528137", "about 7.7e-02.", "shorter than 29.999999999")

    def test_a_ring_needs_a_cut_for_each_hand_over(self) -> None:
        def cut(first: int, last: int) -> Json:
            pieces = along_square(range(last, last + 4), self.legs)
            return {"start": along_square(range(first, last), 0), "price": 0, "pieces": pieces}

        cuts = [cut(0, 4), cut(4, 5)]
        proof = {**certificate("total", total={**self.total, "cuts": cuts}), "format": 2}
        proof["ring"] = True
        plan = {"tours": [{**TOUR, "from": 3, "to": 27}]}
        said = ["for each flight, and a ring.", "at most 30", "The gap is about 3.4e-11."]
        self.says(verify(self.square, plan, proof, "--ring"), 0, *said)
        self.says(verify({**self.square, "ring": True}, plan, proof), 0, *said)
        self.says(verify(self.square, plan, certificate("total")), 1, "tour 1 leaves it")
        self.says(
            verify(self.square, plan, certificate("total"), "--ring"), 1, "differ on the ring"
        )
        cuts.pop()
        self.says(verify(self.square, plan, proof, "--ring"), 1, "not accepted for its total")

    def test_an_irrational_end_is_moved(self) -> None:
        instance = {**self.square, "path": [[0, 0], [1, 1]]}
        plan = {"tours": [{**TOUR, "to": 1.414213562373095}]}
        self.says(verify(instance, plan, certificate("total")), 0, "moved by at most 4.9e-17.")
        plan = {"tours": [{**TOUR, "to": 1.414}]}
        self.says(verify(instance, plan, certificate("total")), 1, "from 1.414 to 1.41421356")
        far = {"path": [[1e5, 0], [1e5 + 1, 1]], "range": 1000, "depots": [{"x": 1e5, "y": 0}]}
        plan = {"tours": [{**TOUR, "to": 1.41421355}]}
        self.says(verify(far, plan, certificate("total")), 1, "rounded end: it is 1.3e-08 from")

    def test_a_root_keeps_its_sign(self) -> None:
        for y, code in [("-sqrt(9)", 0), ("-1/2*sqrt(36)", 0), (-3, 0), ("sqrt(9)", 1), (3, 1)]:
            instance = {"path": [[0, -3], [6, -3]], "range": 13, "depots": [{"x": 0, "y": y}]}
            self.says(verify(instance, {"tours": [TOUR]}, certificate("total")), code)

    def test_a_barrier_has_a_length_and_a_ring_is_closed(self) -> None:
        plan, proof = {"tours": [TOUR]}, certificate("total")
        self.says(verify({**self.square, "path": [[1, 1]] * 2}, plan, proof), 1, "has no length")
        self.says(verify({**INSTANCE, "length": -6}, plan, proof), 1, "is not above 0")
        self.says(verify(INSTANCE, plan, {**proof, "ring": True}, "--ring"), 1, "where it starts")


def differing(objective: str, offers: list[list[int]], **parts: Json) -> Json:
    own = {"cost_unit": "1", "offers": offers, **parts}
    return {**certificate(objective, differing=own), "format": 3, "unit": "1"}


def single(x: int, y: int, **terms: int) -> Json:
    """A depot with one drone."""
    return {"x": x, "y": y, "max_drones": 1, **terms}


class DepotsThatDiffer(Case):
    """The two examples of docs/methods/certificate-format.md, and variants of them."""

    def setUp(self) -> None:
        self.costly = {"length": 100, "range": 700, "depots": [single(0, 109, cost=30)]}
        self.plan: Json = {"objective": "cost", "tours": [{**TOUR, "to": 100}]}
        self.halves = {"length": 1000, "range": 1100, "depots": [single(250, 0), single(750, 0)]}
        self.tours = [{**TOUR, "to": 500}, {"depot": 2, "from": 500, "to": 1000}]

    def ledger(self, objective: str, weight: int, **scope: int) -> Json:
        bound = 339 + 30 * weight
        cell = [0, 100, 100, [[0, [[100, bound - 167, bound]]]]]
        run = {"until": [100], "start": [[0] * 5], "states": [[None, None, [[0, 1]]]]}
        ledger = {"range": 700, "cost_weight": str(weight), "drone_price": 0, "depot_price": 0}
        own = {**ledger, **scope, "bound": bound, "runs": [{**run, "cells": [cell]}]}
        return differing(objective, [[1, 700, 30]], ledger=own)

    def test_a_frontier_shows_that_the_drones_run_out(self) -> None:
        depots = [single(300, 0, range=784), single(800, 0, range=984)]
        instance = {"length": 1000, "depots": depots}
        reaches = [[0, 0, 0, 0, []], [401, 0, 0, 0, [[0, 1]]], [902, 0, 0, 0, [[1, 1]]]]
        frontier = {"range": 984, "runs": [{"until": [0, 0], "reaches": reaches}]}
        proof = differing("total", [[1, 784, 0], [1, 984, 0]], frontier=frontier)
        self.says(verify(instance, None, proof), 0, "There is no cover")
        self.says(verify(instance, None, {**proof, "format": 1}), 1, "is only in format 3")
        depots[0]["max_drones"] = 2
        self.says(verify(instance, None, proof), 1, "not accepted for its offers")
        depots[0]["max_drones"] = 1
        reaches.pop()
        self.says(verify(instance, None, proof), 1, "not accepted for its frontier")

    def test_a_frontier_counts_depots(self) -> None:
        run = {"until": [1000] * 2, "reaches": [[0, 0, 0, 0, []], [560, 0, 1, 0, [[0, 1]]]]}
        frontier = {"range": 1100, "max_depots": 1, "runs": [run]}
        proof = differing("depots", [[1, 1100, 0]] * 2, frontier=frontier)
        verdict = verify(self.halves, {"objective": "depots", "tours": self.tours}, proof)
        self.says(verdict, 0, "is the fewest depots", "Every cover uses at least 2 depots.")
        self.says(verify(self.halves, None, proof, "--max-depots=1"), 0, "There is no cover")

    def test_a_ledger_bounds_the_cost(self) -> None:
        plan, proof = (
            {**self.plan, "cost": 386.9222769, "cost_lower_bound": 369},
            self.ledger("cost", 1),
        )
        verdict = verify(self.costly, plan, proof, "--length-cost=1")
        self.says(verdict, 0, "No cover costs less than 369.", "in the cost is about 4.7e-02.")
        self.says(
            verdict, 0, "The gap is about 5.1e-02, among the covers whose depots cost no more"
        )
        self.says(verdict, 0, "whose depots cost at most 30 is shorter than 339")
        self.assertNotIn("unchecked", verdict[1])
        self.says(verify(self.costly, plan, proof, "--length-cost=2"), 1, "wrong cost: it is 743.8")
        self.says(verify(self.costly, self.plan, proof, "--length-cost=-1"), 1, "cost is negative")
        proof["differing"]["ledger"]["bound"] += 1
        self.says(verify(self.costly, self.plan, proof), 1, "not accepted for its ledger")

    def test_a_cost_at_a_rate_that_is_not_given_is_unchecked(self) -> None:
        plan = {**self.plan, "cost": 386.9222769, "length_cost": 1}
        verdict = verify(self.costly, plan, self.ledger("cost", 1))
        self.says(verdict, 0, 'unchecked: "cost", "length_cost".')

    def test_a_bound_for_fewer_depots_answers_only_the_fewest_depots(self) -> None:
        plan, proof = {**self.plan, "objective": "depots"}, self.ledger("depots", 0, max_depots=1)
        bound = "cover from at most 1 depot within a range of 700 is shorter than 339"
        self.says(verify(self.costly, plan, proof), 0, "The gap is about 5.1e-02.", f"No {bound}")
        verdict = verify(self.costly, plan, proof, "--objective=total")
        self.says(verdict, 0, f"proves only that no {bound}.", "and the bound is 0")

    def test_a_plan_keeps_to_the_limits_of_depots(self) -> None:
        plan = {"tours": [*self.tours, self.tours[1]], "depots_used": 1}
        verdict = verify(self.halves, plan, certificate("total"), "--max-depots=1")
        self.says(verdict, 1, '"2" sends 2', "the plan uses 2", "wrong depots_used: it is 2")


if __name__ == "__main__":
    unittest.main()
