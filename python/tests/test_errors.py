"""No cover and bad input are different exceptions, in the command's words."""

import pickle

import numpy as np
import pytest
from shapely import Point

import barrier_cover as bc

PAPER = "examples/paper.json"


@pytest.mark.parametrize(
    ("function", "keywords", "kind", "word"),
    [
        (bc.solve, {"max_drones": 2}, bc.NoCoverError, "no cover"),
        (bc.solve, {"range": 90, "reserve": "10%"}, bc.NoCoverError, "no cover"),
        (bc.fleet, {"range": 90}, bc.NoCoverError, "no cover"),
        (bc.oracle, {"max_drones": 2}, bc.NoCoverError, "no cover"),
        (bc.oracle, {"up_to": 2}, bc.UndecidedError, "undecided"),
        (bc.solve, {"step": 2}, bc.InputError, "error"),
        (bc.solve, {"objective": "longest"}, bc.InputError, "error"),
        (bc.solve, {"gap": "1e-20"}, bc.InputError, "error"),
        (bc.solve, {"range": "12km"}, bc.InputError, "error"),
        (bc.solve, {"output": PAPER}, bc.InputError, "error"),
        (bc.solve, {"output": "plan.kml"}, bc.InputError, "error"),
        (bc.fleet, {"output": "curve.kml"}, bc.InputError, "error"),
        (bc.verify, {"plan": "missing.json"}, bc.InputError, "error"),
    ],
)
def test_the_cause_and_cure_are_the_commands(function, keywords, kind, word, command):
    with pytest.raises(bc.BarrierCoverError) as caught:
        function(PAPER, **keywords)
    assert caught.type is kind
    assert f"{word}: {caught.value}\n" == command(function.__name__, PAPER, **keywords).stderr


def test_no_cover_carries_its_proof_between_processes(paper):
    with pytest.raises(bc.NoCoverError) as caught:
        bc.solve(paper, max_drones=2, certificate=True)
    error = pickle.loads(pickle.dumps(caught.value))
    assert not isinstance(error, ValueError) and str(error).startswith("3 drones are needed")
    assert bc.verify(paper, max_drones=2, certificate=error.certificate).no_cover
    assert not bc.verify(paper, max_drones=3, certificate=error.certificate)


def holding_itself():
    loop = []
    loop.append(loop)
    return loop


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rang": 1}, 'the input: unknown key "rang"; did you mean "range"?'),
        ({"length": float("nan")}, 'the input: length: "NaN" is not a number here'),
        ({"length": True}, "the input: length: is true; give a number"),
        ({"length": 1j}, 'the input: length: "1j" is not a number here'),
        ({"length": 10**5000}, "a value has no text"),
        ({"depots": np.array([[1, np.inf]])}, 'the input: depots[0].y: "inf" is not a number'),
        ({"depots": np.ones((2, 3))}, "the input: point [0] has 3 values; give two"),
        ({"depots": np.ma.masked_equal([[1, 2]], 2)}, "the input: depots[0].y: is null"),
        ({"depots": np.ones(2, dtype=[("y", float), ("x", float)])}, "without named fields"),
        ({"depots": {(1, 2)}}, "the input: a value of type set cannot be read here"),
        ({"depots": [{"name": "\ud800", "x": 1, "y": 1}]}, "a value has no text"),
        ({"length": holding_itself()}, "holds itself"),
        ({"length": None, "path": Point(1, 2)}, "give one LineString as the path"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_bad_value_is_named(change, message, paper):
    with pytest.raises(bc.InputError) as caught:
        bc.solve(paper | change)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("inputs", "keywords", "message"),
    [
        ([], {}, "the input: there is none"),
        ([[(0, 0), (1, 1)]], {}, "a value of type list cannot be read here"),
        ([None], {}, "a value of type NoneType cannot be read here"),
        ([PAPER], {"method": "best"}, '--method: "best" is unknown; give one of continuous, paper'),
        ([PAPER], {"max_drones": 2.5}, '--max-drones: "2.5" is not a whole number'),
        ([PAPER], {"reserve": 0.2}, "--reserve: give a percentage"),
        ([PAPER], {"certificate": 1}, "--certificate: is not a path"),
        ([PAPER], {"format": "csv"}, "--format: is that of a file"),
        ([PAPER], {"altitude": 60}, "--missions: needs both"),
    ],
)
def test_a_bad_argument_is_named(inputs, keywords, message):
    with pytest.raises(bc.InputError) as caught:
        bc.solve(*inputs, **keywords)
    assert message in str(caught.value)


def test_what_a_result_cannot_be_is_refused(paper):
    with pytest.raises(bc.InputError, match="needs longitudes and latitudes"):
        bc.solve(paper).to_text("geojson")
    with pytest.raises(bc.InputError, match="only a plan of solve can be a map"):
        bc.fleet(paper).write("curve.txt", format="kml")
    with pytest.raises(bc.InputError, match="is also the input"):
        bc.solve(PAPER).write(PAPER)
    with pytest.raises(bc.InputError, match="there is nothing to check"):
        bc.verify(paper)
