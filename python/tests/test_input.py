"""Each way to give an instance means the same as its file."""

import json
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
from shapely import LineString, MultiPoint, Point

import barrier_cover as bc

PAIRS = [(18, 10), (78, 59), (138, 10)]
LINE = [(8.0, 48.0), (8.1, 48.0), (8.2, 48.05)]
DOCKS = [(8.05, 48.01), (8.15, 48.03)]
TABLE = pd.DataFrame(DOCKS, columns=["Lon", "Lat"])[["Lat", "Lon"]]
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
        [pd.Series({"y": y, "x": x}) for x, y in PAIRS],
        gpd.GeoSeries(map(Point, PAIRS), crs=32632),
        pd.DataFrame(PAIRS, columns=["x", "y"]).assign(name=np.nan).to_dict("records"),
    ],
)
def test_depots_in_every_form(depots):
    clean = {"length": 156, "range": 140, "depots": [{"x": x, "y": y} for x, y in PAIRS]}
    assert bc.solve(clean | {"depots": depots}).to_dict() == from_file(clean)


@pytest.mark.parametrize(
    "form",
    [
        np.array,
        LineString,
        tuple,
        lambda path: LineString(path).coords,
        lambda path: [Turned(y, x) for x, y in path],
    ],
)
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


@pytest.mark.parametrize(
    "depots",
    [
        DOCKS,
        np.array(DOCKS),
        MultiPoint(DOCKS),
        "docks.csv",
        [Point(dock) for dock in DOCKS],
        list(TABLE.itertuples(index=False)),
        [row for _, row in TABLE.iterrows()],
    ],
)
def test_a_geometry_is_a_map(depots):
    line = LineString(LINE)
    Path("line.geojson").write_text(json.dumps(line.__geo_interface__))
    Path("docks.csv").write_text("lon,lat\n" + "".join(f"{x},{y}\n" for x, y in DOCKS))
    expected = bc.solve("line.geojson", "docks.csv", range="20km").to_dict()
    assert bc.solve(line, depots=depots, range="20km").to_dict() == expected
    assert bc.solve(line.__geo_interface__, MultiPoint(DOCKS), range=2e4).to_dict() == expected


def test_a_tables_reference_system_is_heeded_and_its_other_columns_are_not():
    def solve(system):
        columns = {"built": [pd.Timestamp("2020-01-01")], "key": [b"x"], "note": [pd.NA]}
        table = gpd.GeoDataFrame(columns, geometry=[LineString(LINE)], crs=system)
        return bc.solve(table, depots=DOCKS, range="20km").total_length

    wkt = gpd.GeoSeries(crs=4326).crs.to_wkt()
    systems = ["EPSG:4326", wkt, "+proj=longlat +datum=WGS84", "EPSG:4326+5773"]
    assert set(map(solve, systems)) == {solve(None)}
    with pytest.warns(bc.InputWarning, match="converted from EPSG:4230"):
        assert abs(solve("EPSG:4230") - solve(None)) > 10


def test_coordinates_that_could_be_misread_are_refused():
    in_degrees = gpd.GeoSeries(map(Point, DOCKS), crs=4326)
    with pytest.raises(bc.InputError, match="pass those in degrees as maps"):
        bc.solve({"path": LINE, "range": 12000, "depots": in_degrees})
    for depots, message in [
        ([(1, 8.05, 48.01)], r"point \[0\] has 3 values"),
        (list(TABLE.itertuples()), "just the labels lon and lat"),
        (TABLE, "to_dict"),
    ]:
        with pytest.raises(bc.InputError, match=message):
            bc.solve(LineString(LINE), depots=depots, range="20km")


def test_what_is_left_out_is_a_warning():
    def line(name, vertices):
        geometry = {"type": "LineString", "coordinates": vertices}
        return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}

    lines = [line("first", LINE[:2]), line("second", LINE[1:])]
    with pytest.warns(bc.InputWarning, match="joined 2 lines end to end"):
        whole = bc.solve(*lines, depots=DOCKS, range="20km")
    assert len(whole.notes) == 1
    with pytest.warns(bc.InputWarning, match="left out 1 line that --line does not name"):
        lengths = [
            bc.solve(*lines, depots=DOCKS, range="20km", line=n).barrier_length
            for n in ("first", 2)
        ]
    assert sum(lengths) == pytest.approx(whole.barrier_length)
    both = bc.solve(*lines, depots=DOCKS, range="20km", line=["first", "second"])
    assert both.total_length == whole.total_length


def test_a_frame_gives_its_depots_their_terms_if_asked():
    columns = {"name": ["dear", "cheap", "shut"], "cost": [900, 40.5, 0]}
    places = [Point(8.0, 48.0), Point(8.0, 48.01), Point(8.0, 48.0)]
    docks = gpd.GeoDataFrame({**columns, "in_service": [True, np.nan, False]}, geometry=places)
    line = LineString([(8.0, 48.0), (8.01, 48.0)])
    with pytest.warns(bc.InputWarning, match="does not use"):
        assert bc.solve(line, docks, range="9km").cost is None
    assert bc.solve(line, docks, range="9km", depot_columns=True).cost == 900
    assert bc.solve(line, docks, range="9km", objective="cost").cost == 40.5
