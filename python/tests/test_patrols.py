import math
from pathlib import Path

import geopandas
import numpy
import pytest
from shapely import LineString, MultiPolygon, Polygon, box

import barrier_cover as bc

MAST = {"length": 8, "range": 30, "depots": [{"name": "mast", "x": 4, "y": 3}]}
WALL = [(0, 1), (3, 1), (3, 3), (0, 3)]

LINE = LineString([(9.0, 48.0), (9.04, 48.0)])
ON_MAP = {"depots": [(9.02, 48.01)], "range": "9km"}
YARD = box(9.008, 48.004, 9.012, 48.006).difference(box(9.009, 48.0045, 9.011, 48.0055))
ZONES = geopandas.GeoDataFrame(
    {"name": ["Hof & Mühle"]},
    geometry=[MultiPolygon([YARD, box(9.029, 48.004, 9.031, 48.006)])],
    crs=4326,
)


def test_a_drone_flies_again():
    keywords = {"range": 13, "max_drones": 1, "speed": 2, "turnaround": 5}
    plan = bc.solve(MAST, **keywords)
    assert (plan.drones, plan.flights, plan.patrol_time) == (1, 2, pytest.approx(17))
    times = [(tour.drone, round(tour.start), round(tour.end)) for tour in plan.tours]
    assert sorted(times) == [(1, 0, 6), (1, 11, 17)]
    assert (plan.depots[0].flights, plan.depots[0].last_landing) == (2, plan.patrol_time)
    assert plan.made_with == {"range": 13, "speed": 2, "turnaround": 5, "zones": []}
    assert bc.verify(MAST, plan={"tours": plan.tours}, **keywords)
    assert not bc.verify(MAST, plan={"tours": plan.tours}, **keywords | {"turnaround": 6})
    verdict = bc.verify(MAST, plan=plan, **keywords | {"turnaround": 4})
    assert (verdict.patrol_time, len(verdict.differences)) == (pytest.approx(17), 1)


@pytest.mark.filterwarnings("ignore::barrier_cover.AnswerWarning")
def test_the_least_time_and_its_curve():
    keywords = {"range": 13, "speed": 2, "turnaround": 5}
    plan = bc.solve(MAST, objective="time", max_drones=2, **keywords)
    assert plan.time_lower_bound <= plan.patrol_time == pytest.approx(6, rel=1e-3)
    curve = bc.fleet(MAST, max_drones=2, **keywords)
    assert (curve.objective, type(curve.points[0])) == ("time", bc.TimePoint)
    rows = [(point.drones, point.flights, round(point.patrol_time)) for point in curve.points]
    assert rows == [(1, 2, 17), (2, 2, 6)]


def test_a_small_fleet_covers_what_it_can():
    with pytest.raises(bc.NoCoverError) as raised:
        bc.solve(MAST, range=16, max_drones=1)
    assert {"objective": "covered"} in raised.value.details["alternatives"]
    with pytest.warns(bc.AnswerWarning):
        plan = bc.solve(MAST, range=16, max_drones=1, objective="covered")
    # A stretch of 2a under the depot takes 2a + 2 sqrt(a² + 9) = 16.
    assert plan.covered_upper_bound >= 55 / 8 == pytest.approx(plan.covered_length, rel=1e-3)
    assert sum(part.to - part.from_ for part in plan.uncovered) == pytest.approx(9 / 8, rel=1e-2)


@pytest.mark.parametrize(
    "given",
    [
        {"avoid": [WALL]},
        {"avoid": numpy.array([WALL])},
        {"avoid": Polygon(WALL)},
        {"avoid": [Polygon(WALL), box(20, 20, 21, 21), [(30, 30), (31, 30), (30, 31)]]},
        {"avoid": {"avoid": [WALL]}},
        {"key": [Polygon(WALL)]},
        {"key": MultiPolygon([Polygon(WALL)])},
        {"key": geopandas.GeoSeries([Polygon(WALL)])},
    ],
)
def test_zones_in_the_plane(given):
    instance = MAST | {"avoid": given.get("key")}
    plan = bc.solve(instance, avoid=given.get("avoid"))
    (tour,) = plan.tours
    assert tour.route == ((4, 3), (3, 1), (0, 0), (8, 0), (4, 3))
    assert tour.length == pytest.approx(math.sqrt(5) + math.sqrt(10) + 13)
    assert (tour.drone, tour.from_, tour.to, plan.bound_knows_zones) == (None, 0, 8, True)
    assert bc.verify(instance, avoid=given.get("avoid"), plan={"tours": [tour]})


@pytest.mark.filterwarnings("ignore::barrier_cover.InputWarning")
@pytest.mark.parametrize(
    ("name", "crs"),
    [("a.gpkg", 25832), ("a.shp", 32632), ("a.shp", 4326), ("a.geojson", 3857), ("a.kml", 4326)],
)
def test_zones_as_gdal_writes_them(name, crs):
    ZONES.to_crs(crs).to_file(name, driver="KML" if name.endswith(".kml") else None)
    plan = bc.solve(LINE, avoid=[Path(name)], clearance="20m", **ON_MAP)
    assert f"{name}: gave 2 zones with 1 hole" in plan.sources
    assert [zone["name"] for zone in plan.made_with["zones"]] == ["Hof & Mühle"] * 2
    expected = bc.solve(LINE, avoid=ZONES, clearance=20, **ON_MAP).total_length
    assert plan.total_length == pytest.approx(expected, abs=0.05)
    routes = geopandas.GeoSeries([LineString(tour.route) for tour in plan.tours], crs=4326)
    zones = ZONES.to_crs(32632).geometry[0]
    assert 19.9 < routes.to_crs(32632).distance(zones).min() < 21


def test_a_polygon_among_the_inputs_is_noted_if_it_is_crossed():
    with pytest.warns(bc.InputWarning) as caught:
        bc.solve(LINE, ZONES, **ON_MAP)
    assert any('through the polygon "Hof & Mühle"' in str(own.message) for own in caught)


@pytest.mark.filterwarnings("ignore::barrier_cover.InputWarning")
def test_export_completes_a_plan_or_refuses_it():
    typed = {"tours": [{"depot": "1", "from": 0, "to": "end"}]}
    keywords = ON_MAP | {"avoid": ZONES, "speed": "12m/s", "turnaround": "5min"}
    with pytest.warns(bc.AnswerWarning, match="no geofence"):
        plan = bc.export(LINE, plan=typed, missions="out", altitude="60m", **keywords)
    assert (plan.method, plan.objective, plan.lower_bound) == ("given", None, None)
    assert (plan.tours[0].start, len(list(Path("out").iterdir()))) == (0, 1)
    assert bc.verify(LINE, plan=plan, **keywords)
    with pytest.raises(bc.BadPlanError):
        bc.export(LINE, plan=typed, output="never.json", **keywords | {"range": "5km"})
    assert not Path("never.json").exists()
