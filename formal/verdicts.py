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


def verify(instance: Json, plan: Json, proof: Json, *flags: str) -> tuple[int, str]:
    """The exit code, and all that is printed."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in ("instance", "plan", "certificate")]
        for path, content in zip(paths, (instance, plan, proof), strict=True):
            path.write_text(json.dumps(content))
        run = subprocess.run([PROVED, *paths, *flags], capture_output=True, text=True, check=False)
    return run.returncode, run.stdout + run.stderr


class Verdicts(unittest.TestCase):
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

    def test_other_rules_are_refused_by_name(self) -> None:
        files = ({"tours": [TOUR]}, certificate("total"))
        self.expect(verify({**INSTANCE, "ring": False, "stretches": "one"}, *files), "0", None)
        for key, rule, name in [("ring", True, "a ring"), ("stretches", "many", "many stretches")]:
            code, text = verify({**INSTANCE, key: rule}, *files)
            self.assertEqual(code, 1)
            self.assertIn(f"has no rule for {name}", text)

    def test_depots_that_differ_are_refused_by_name(self) -> None:
        plan: Json = {"tours": [TOUR]}
        proof = certificate("total")
        instances = [{**INSTANCE, key: 1} for key in ("max_depots", "length_cost")]
        for key in ("max_drones", "range", "cost"):
            instances.append({**INSTANCE, "depots": [{"x": 0, "y": 0, key: 50}]})
        cases = [(instance, plan, proof) for instance in instances]
        offers = {"cost_unit": "1", "offers": [[None, 50 * ONE, 0]]}
        cases.append((INSTANCE, plan, {**proof, "format": 3, "differing": offers}))
        for case in cases:
            code, text = verify(*case)
            self.assertEqual(code, 1)
            self.assertIn("has no rule for depots that differ", text)
        for objective in ("depots", "cost"):
            code, text = verify(INSTANCE, {**plan, "objective": objective}, proof)
            self.assertEqual(code, 1)
            self.assertIn(f"has no rule for the objective {objective}", text)
            self.assertEqual(verify(INSTANCE, plan, certificate(objective))[0], 1)


if __name__ == "__main__":
    unittest.main()
