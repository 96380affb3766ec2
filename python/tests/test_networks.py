import math
from pathlib import Path

import pytest
from shapely import LineString, MultiLineString

import barrier_cover as bc

RAILS = [[(0, 0), (8, 0)], [(0, 1), (8, 1)]]


@pytest.mark.parametrize("lines", [RAILS, MultiLineString(RAILS), list(map(LineString, RAILS))])
def test_a_network_is_solved_and_verified(lines):
    instance = {"lines": lines, "range": 20, "depots": [(0, 0)]}
    plan = bc.solve(instance, seed=3)
    assert (plan.total_length, plan.method, plan.uncovered) == (18, "heuristic", ())
    assert plan.gap < 1e-6 and plan.lines == (bc.Line(None, 8),) * 2
    (tour,) = plan.tours
    assert math.isnan(tour.from_) and sorted(own.line for own in tour.stretches) == [1, 2]
    assert bc.verify(instance, plan=plan) and bc.verify(instance, plan={"tours": [tour]})
    half = {"tours": [{"depot": "1", "stretches": [bc.Stretch(1, 0, 8)]}]}
    assert "no tour covers line 2" in bc.verify(instance, plan=half).complaint


def test_a_partial_plan_says_what_it_leaves_out():
    instance = {"length": 100, "range": 20, "depots": [(0, 0)]}
    with pytest.warns(bc.AnswerWarning):
        plan = bc.solve(instance, partial=True)
    (rest,) = plan.uncovered
    assert 9.98 < rest.from_ <= 10 and rest.to == 100 and "uncovered" in repr(plan)
    assert bc.verify(instance, plan=plan, partial=True).uncovered_length == 100 - rest.from_


@pytest.mark.filterwarnings("ignore::barrier_cover.InputWarning")
def test_a_heuristic_plan_warns():
    examples = Path(__file__).parents[2] / "examples"
    with pytest.warns(bc.AnswerWarning, match="from a heuristic"):
        plan = bc.solve(examples / "network.geojson", range="12km", speed="10m/s")
    assert plan.lines[0].name == "Trunk" and plan.tours[0].time == plan.tours[0].length / 10
