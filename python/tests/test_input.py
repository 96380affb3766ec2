"""Each way to give an instance means the same as its file."""

import json
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from shapely import LineString, MultiPoint, Point

import barrier_cover as bc

PAIRS = [(18, 10), (78, 59), (138, 10)]
LINE = [(8.0, 48.0), (8.1, 48.0), (8.2, 48.05)]
DOCKS = [(8.05, 48.01), (8.15, 48.03)]
Turned = namedtuple("Turned", "y x")


def from_file(instance, **keywords):
    Path("instance.json").write_text(json.dumps(instance))
    return bc.solve(Path("instance.json"), **keywords).to_dict()


@pytest.mark.parametrize(
    "depots",
    [
        PAIRS,
        np.array(PAIRS),
        np.array(PAIRS, dtype=np.float32),
        np.array(PAIRS, dtype=np.longdouble),
        np.array(PAIRS, dtype=">f8").T.copy().T,
        list(np.array(PAIRS)),
        [{"x": np.int64(x), "y": Decimal(y)} for x, y in PAIRS],
        [Turned(y, x) for x, y in PAIRS],
        [Point(pair) for pair in PAIRS],
        MultiPoint(PAIRS),
    ],
)
def test_depots_in_every_form(depots):
    clean = {"length": 156, "range": 140, "depots": [{"x": x, "y": y} for x, y in PAIRS]}
    assert bc.solve(clean | {"depots": depots}).to_dict() == from_file(clean)


@pytest.mark.parametrize("form", [np.array, LineString, tuple])
def test_a_path_in_every_form(form):
    path = [(0, 0), (30.1, 0), (30.1, 40)]
    clean = {"path": path, "range": 70, "depots": [{"x": 15, "y": 5}, {"x": 25, "y": 25}]}
    assert bc.solve(clean | {"path": form(path)}).to_dict() == from_file(clean)


def test_no_number_is_rounded():
    def is_within(range):
        instance = {"length": Fraction(1, 3), "range": range, "depots": [(0, 0)]}
        plan = {"tours": [{"depot": "1", "from": 0, "to": Fraction(1, 3)}]}
        by_keyword = bc.verify(instance | {"range": 9}, plan=plan, range=range)
        assert by_keyword == bc.verify(instance, plan=plan)
        return by_keyword.within_range

    assert is_within(Fraction(2, 3))
    assert not is_within(Fraction(2, 3) - Fraction(1, 10**30))
    assert not is_within(2 / 3)
    assert is_within(Decimal("0.66666666666666666666666667"))


def test_names_stay_text():
    name = 'a "\\ \n <b> \U0001f681'
    instance = {"length": 8, "range": 18, "depots": [{"name": name, "x": 4, "y": 3}]}
    assert bc.solve(instance).tours[0].depot == name


@pytest.mark.parametrize("depots", [DOCKS, np.array(DOCKS), MultiPoint(DOCKS), "docks.csv"])
def test_a_geometry_is_a_map(depots):
    line = LineString(LINE)
    Path("line.geojson").write_text(json.dumps(line.__geo_interface__))
    Path("docks.csv").write_text("lon,lat\n" + "".join(f"{x},{y}\n" for x, y in DOCKS))
    expected = bc.solve("line.geojson", "docks.csv", range="20km").to_dict()
    assert bc.solve(line, depots=depots, range="20km").to_dict() == expected
    assert bc.solve(line.__geo_interface__, MultiPoint(DOCKS), range=2e4).to_dict() == expected


def test_a_geometrys_reference_system_is_heeded():
    def solve(system):
        frame = SimpleNamespace(__geo_interface__=LineString(LINE).__geo_interface__, crs=system)
        return bc.solve(frame, depots=DOCKS, range="20km")

    assert solve("EPSG:4326").total_length == solve(None).total_length
    with pytest.raises(
        bc.InputError, match='the crs "EPSG:4230" is projected, or on another datum'
    ):
        solve("EPSG:4230")


def test_what_is_left_out_is_a_warning():
    def line(name, vertices):
        geometry = {"type": "LineString", "coordinates": vertices}
        return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}

    lines = [line("first", LINE[:2]), line("second", LINE[1:])]
    with pytest.warns(bc.InputWarning, match="joined 2 lines end to end"):
        whole = bc.solve(*lines, depots=DOCKS, range="20km")
    assert len(whole.notes) == 1
    lengths = [
        bc.solve(*lines, depots=DOCKS, range="20km", line=n).barrier_length for n in ("first", 2)
    ]
    assert sum(lengths) == pytest.approx(whole.barrier_length)
    both = bc.solve(*lines, depots=DOCKS, range="20km", line=["first", "second"])
    assert both.total_length == whole.total_length
