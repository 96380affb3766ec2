import json
from decimal import Decimal
from pathlib import Path

import pandas
import pytest

import barrier_cover as bc

SITES = "examples/sites.json"


@pytest.mark.parametrize(
    "keywords",
    [
        {"objective": "cost", "length_cost": "1/2"},
        {"objective": "depots", "without": "quarry"},
        {"objective": "drones", "max_depots": 3, "reserve": "5%"},
    ],
)
def test_a_plan_is_the_commands_and_has_its_figures(keywords, command):
    plan = bc.solve(SITES, **keywords)
    content = json.loads(command("solve", SITES, format="json", **keywords).stdout)
    assert plan.to_dict() == content
    for key in ("cost", "cost_lower_bound", "depots_lower_bound", "drones_lower_bound"):
        assert getattr(plan, key) == content.get(key)
    assert getattr(plan, f"{keywords['objective']}_lower_bound") is not None
    assert plan.depots == tuple(bc.UsedDepot(**depot) for depot in content["depots"])
    assert (plan.depots_used, plan.not_proved) == (len(plan.depots), ())

    verdict = bc.verify(SITES, plan=plan, **keywords)
    assert verdict and verdict.depots_used == plan.depots_used
    assert verdict.cost == pytest.approx(plan.cost, rel=1e-12)


def test_a_plan_for_equal_depots_counts_them_too(paper):
    plan = bc.solve(paper)
    assert (plan.depots_used, plan.cost, plan.not_proved) == (2, None, None)
    assert plan.depots == (bc.UsedDepot("west", 2, 0), bc.UsedDepot("east", 2, 0))
    verdict = bc.verify(paper, plan=plan, drones_per_depot=1, without=["middle", "east"])
    causes = [fault.complaint.split(":")[0] for fault in verdict.faults]
    assert causes == ["over a depot's limit", "closed depot"]


@pytest.mark.parametrize("objective", ["cost", "depots"])
def test_a_certificate_bounds_the_cost_or_the_depots(objective):
    plan = bc.solve(SITES, objective=objective, certificate=True)
    verdict = bc.verify(SITES, plan=plan, certificate=plan.certificate)
    for proof in (plan.certificate, verdict):
        if objective == "cost":
            assert plan.cost * (1 - 1e-4) <= proof.cost_lower_bound <= Decimal(plan.cost)
            assert 0 <= proof.cost_gap <= 1e-4
        else:
            assert proof.depots_lower_bound == verdict.bound_scope.max_depots == plan.depots_used


@pytest.mark.parametrize("typed", [False, True])
def test_a_table_may_leave_a_term_out(typed):
    instance = json.loads(Path(SITES).read_text())
    table = pandas.DataFrame(instance["depots"])
    assert table["range"].isna().sum() == 3
    table = table.convert_dtypes() if typed else table
    rows = list(table.itertuples(index=False))
    assert bc.solve(instance | {"depots": rows}).to_dict() == bc.solve(SITES).to_dict()


def test_no_cover_has_its_cause_and_a_cure_that_works(paper):
    with pytest.raises(bc.NoCoverError, match="give --max-depots 2") as caught:
        bc.solve(paper, max_depots=1, cause="cause.json")
    details = caught.value.details
    assert details == json.loads(Path("cause.json").read_text())
    assert details["cause"] == "too_few_depots"
    assert bc.solve(paper, **details["cures"][0]).depots_used == 2


def test_each_further_depot_has_its_saving(command):
    curve = bc.fleet(SITES, by="depots")
    assert curve.to_text() == command("fleet", SITES, by="depots").stdout
    first, *rest = curve.points
    assert repr(curve) == f"<Curve: {first.depots} to {rest[-1].depots} depots>"
    assert (first.saving, first.depots) == (None, curve.depots_lower_bound)
    saved = sum(point.saving for point in rest)
    assert saved == pytest.approx(first.total_length - rest[-1].total_length)
    assert all(len(point.names) <= point.depots for point in curve.points)
    with pytest.raises(bc.InputError, match="give one of drones, depots"):
        bc.fleet(SITES, by="docks")
