"""Every result is the command's, byte for byte."""

import json
import pickle
import sys
from dataclasses import astuple
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import barrier_cover as bc

PAPER = ["examples/paper.json"]
CORRIDOR = ["examples/corridor.kml", "examples/docks.csv"]
FORMATS = ["table", "json", "csv", "svg"]


@pytest.mark.parametrize(
    ("function", "inputs", "keywords"),
    [
        (bc.solve, PAPER, {}),
        (bc.solve, PAPER, {"max_drones": 3}),
        (bc.solve, PAPER, {"method": "paper", "step": Fraction(1, 2)}),
        (bc.solve, PAPER, {"objective": "drones", "range": 200, "reserve": "25%"}),
        (bc.solve, CORRIDOR, {"range": "12km"}),
        (bc.solve, CORRIDOR, {"range": 12000.5, "gap": 1e-2, "join": "2m"}),
        (bc.fleet, PAPER, {"method": "paper"}),
        (bc.fleet, CORRIDOR, {"range": "12km", "gap": 1e-2}),
        (bc.oracle, PAPER, {"up_to": 4}),
        (bc.oracle, PAPER, {"method": "paper", "step": 4, "objective": "drones"}),
    ],
)
def test_every_format_is_the_commands(function, inputs, keywords, command):
    result = function(*inputs, **keywords)
    is_map = function is bc.solve and inputs == CORRIDOR
    for format in FORMATS + ["geojson", "kml"] * is_map:
        run = command(function.__name__, *inputs, **keywords, format=format)
        assert (result.to_text(format), run.returncode) == (run.stdout, 0)
    assert str(result) + "\n" == result.to_text("table")
    assert result._repr_svg_() == result.to_text("svg")
    assert result.to_dict() == json.loads(result.to_text("json"))


@pytest.mark.parametrize(("inputs", "keywords"), [(PAPER, {}), (CORRIDOR, {"range": "12km"})])
def test_a_plans_attributes_are_its_json(inputs, keywords):
    plan = bc.solve(*inputs, **keywords)
    content = plan.to_dict()
    assert [astuple(tour) for tour in plan.tours] == [tuple(t.values()) for t in content["tours"]]
    assert all(type(tour.from_) is float for tour in plan.tours)
    for key in content.keys() - {"format", "tours"}:
        assert getattr(plan, key) == content[key], key


def test_the_papers_values(paper):
    plan, curve, optimum = bc.solve(paper), bc.fleet(paper), bc.oracle(paper, max_drones=3)
    assert (plan.total_length, plan.drones) == (pytest.approx(358.8377711699, abs=1e-9), 4)
    assert [(p.drones, round(p.total_length, 6)) for p in curve.points] == [
        (3, 419.162911),
        (4, 358.837771),
    ]
    lower, upper = astuple(optimum.enclosure)
    assert Decimal("419.1629107") < lower <= upper < Decimal("419.1629109")
    assert (optimum.complete, optimum.drones_searched) == (True, 3)
    assert repr(curve) == "<Curve: 3 to 4 drones>"


def test_a_certificate_is_the_commands_and_is_checked(paper, command):
    plan = bc.solve(paper, certificate=True)
    plan.write("plan.json")
    plan.certificate.write("proof.json")
    run = command("solve", *PAPER, certificate="theirs.json")
    assert Path("proof.json").read_text() == Path("theirs.json").read_text()
    assert run.stderr == f"note: {plan.certificate}\n"

    verdict = bc.verify(paper, plan=plan, certificate=plan.certificate)
    files = {"plan": "plan.json", "certificate": "proof.json"}
    assert verdict == bc.verify(*PAPER, **files)
    assert verdict.to_dict() == json.loads(command("verify", *PAPER, **files, format="json").stdout)
    assert str(verdict) + "\n" == command("verify", *PAPER, **files).stdout
    assert (verdict.lower_bound, verdict.gap) == (
        plan.certificate.lower_bound,
        plan.certificate.gap,
    )
    assert verdict and verdict.gap < 1e-9 and verdict.lower_bound > Decimal("358.83777")


def test_a_certificate_has_the_bounds_of_its_objective(paper):
    fewest = bc.solve(paper, objective="drones", certificate=True).certificate
    assert (fewest.drones_lower_bound, round(fewest.lower_bound)) == (3, 419)
    plan = bc.solve(paper, objective="longest", max_drones=4, certificate=True)
    assert 0 < plan.longest_tour - float(plan.certificate.longest_lower_bound) < 1e-6


def test_a_plans_tours_can_be_checked_and_a_huge_one_is_not_drawn(paper):
    assert bc.verify(paper, plan={"tours": bc.solve(paper).tours})
    depots = [(10 * index + 5, 1) for index in range(2001)]
    assert bc.solve({"length": 20010, "range": 21, "depots": depots})._repr_svg_() is None


def test_a_false_plan_or_certificate_gives_a_false_verdict(paper):
    plan = bc.solve(paper, certificate=True)
    short = bc.verify(paper, plan={"tours": plan.to_dict()["tours"][1:]})
    assert not short and short.feasible is False
    assert short.complaint == "the plan fails: gap: no tour covers the stretch from 0 to 18"

    forged = plan.certificate.to_dict()
    forged["total"]["bound"] *= 2
    verdict = bc.verify(paper, plan=plan, certificate=forged)
    assert not verdict and verdict.feasible and verdict.lower_bound is None
    assert verdict.complaint.startswith("the certificate fails: ")


def test_files_and_missions_are_the_commands(command):
    keywords = {"range": "12km", "altitude": "200ft", "firmware": "ardupilot"}
    bc.solve(*CORRIDOR, **keywords, output=Path("ours.kml"), missions="ours")
    command("solve", *CORRIDOR, **keywords, output="theirs.kml", missions="theirs")
    assert Path("ours.kml").read_bytes() == Path("theirs.kml").read_bytes()
    ours, theirs = ({p.name: p.read_bytes() for p in Path(d).iterdir()} for d in ("ours", "theirs"))
    assert ours == theirs and len(ours) > 1


def test_a_result_that_is_less_than_it_looks_warns(paper, command):
    keywords = {"method": "paper", "step": 5}
    with pytest.warns(bc.AnswerWarning, match="stops short") as caught:
        plan = bc.solve(paper, **keywords, certificate=True)
    assert caught[0].filename == __file__ and not plan.certificate.is_reached
    printed = command("solve", *PAPER, **keywords, certificate="proof.json").stderr
    assert "".join(f"warning: {text}\n" for text in plan.warnings) == printed


def test_a_plan_says_how_to_pickle_it(paper):
    with pytest.raises(TypeError, match=r"pickle its to_dict\(\)"):
        pickle.dumps(bc.solve(paper))


@pytest.mark.parametrize(
    "arguments",
    [
        ["--version"],
        ["solve", "--help"],
        ["solve", *PAPER],
        ["solve", *PAPER, "--max-drones=2"],
        ["solve", "--nonsense"],
    ],
)
def test_the_wheel_has_the_command(arguments, command):
    expected = command(*arguments)
    script = Path(sys.executable).with_name("barrier-cover")
    for program in ([script], [sys.executable, "-m", "barrier_cover"]):
        run = command(*arguments, program=program)
        assert (run.stdout, run.stderr) == (expected.stdout, expected.stderr)
        assert run.returncode == expected.returncode


def test_the_version_is_the_commands(command):
    assert command("--version").stdout == f"barrier-cover {bc.__version__}\n"
