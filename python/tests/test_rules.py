import pytest

import barrier_cover as bc

FENCE = "examples/fence.json"


def test_a_cut_ring_names_its_rules_and_the_flags_that_lift_them():
    with pytest.warns(bc.InputWarning, match="--ring may do better"):
        plan = bc.solve(FENCE)
    assert (plan.rules, plan.drones) == ({"stretches": "one", "ring": False}, 2)
    lifted = "which --ring lifts.*which --stretches many lifts"
    with pytest.warns(bc.InputWarning), pytest.raises(bc.NoCoverError, match=lifted):
        bc.solve(FENCE, max_drones=1)


def test_a_flight_crosses_the_first_vertex_of_a_ring():
    plan = bc.solve(FENCE, ring=True)
    (tour,) = plan.tours
    assert (plan.rules, plan.longest_lower_bound) == ({"stretches": "one", "ring": True}, None)
    assert tour.to == tour.from_ + 34 and tour.length == pytest.approx(34, rel=1e-4)
    assert bc.verify(FENCE, plan=plan, ring=True)
    assert not bc.verify(FENCE, plan={"tours": [tour]})
    assert bc.fleet(FENCE, ring=True).rules == plan.rules


@pytest.mark.filterwarnings("ignore::barrier_cover.AnswerWarning")
def test_the_least_longest_tour_of_a_ring_has_a_bound():
    plan = bc.solve(FENCE, ring=True, objective="longest", max_drones=2)
    assert plan.longest_tour * (1 - 1e-3) <= plan.longest_lower_bound <= 30


@pytest.mark.filterwarnings("ignore::barrier_cover.AnswerWarning")
def test_many_stretches_are_not_for_the_oracle():
    plan = bc.solve(FENCE, stretches="many")
    assert (plan.rules, plan.drones) == ({"stretches": "many", "ring": False}, 1)
    assert bc.verify(FENCE, plan=plan, stretches="many")
    curve = bc.fleet(FENCE, stretches="many")
    assert (curve.method, curve.drones_lower_bound, curve.points[0].drones) == ("heuristic", 1, 1)
    with pytest.raises(bc.InputError, match="--stretches many: only solve, fleet, verify"):
        bc.oracle("examples/paper.json", stretches="many")


def test_verify_takes_its_question_and_may_insist_on_the_exact_range(paper):
    plan = bc.solve(paper, max_drones=4, certificate=True)
    given = {"plan": plan, "certificate": plan.certificate, "max_drones": 4}
    assert bc.verify(paper, **given).gap is not None
    assert bc.verify(paper, **given, objective="longest").gap is None

    instance = {"length": 8, "range": "17.99999999999", "depots": [(4, 3)]}
    whole = {"tours": [{"depot": "1", "from": 0, "to": 8}]}
    assert bc.verify(instance, plan=whole, exact_range=False)
    assert not bc.verify(instance, plan=whole, exact_range=True)
