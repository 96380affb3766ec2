"""A verdict gives its scope, its faults and what it left unchecked."""

import barrier_cover as bc


def test_a_bound_for_another_question_is_given_only_with_its_scope(paper):
    plan = bc.solve(paper, objective="drones", certificate=True)
    own = bc.verify(paper, plan=plan, certificate=plan.certificate)
    other = bc.verify(paper, plan=plan, certificate=plan.certificate, objective="total")
    assert (own.objective, other.objective) == ("drones", "total")
    assert other.lower_bound is None and other.gap is None
    assert other.bound_scope == bc.BoundScope(own.lower_bound, "drones", 140, 3)


def test_every_fault_and_every_unchecked_key_is_listed():
    instance = {"length": 8, "range": 18, "depots": [{"x": 4, "y": 3}]}
    tour = {"depot": 1, "from": 0, "to": 8, "length": 17, "pilot": "Ann"}
    verdict = bc.verify(instance, plan={"tours": [tour], "longest_tour": 17})
    assert [fault.tour for fault in verdict.faults] == [1, None]
    assert verdict.complaint == f"the plan fails: {verdict.faults[0].complaint}"
    assert (verdict.fault_count, verdict.unchecked, verdict.fringe) == (2, ("pilot",), None)
