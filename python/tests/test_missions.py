"""The examples' missions, as MAVSDK and pymavlink load them. No socket is opened."""

import itertools
import json
import math
from pathlib import Path
from types import SimpleNamespace

import pytest
from mavsdk import ComponentType, Configuration, Mavsdk
from mavsdk.plugins.mission_raw import MissionRaw, MissionRawError
from pymavlink import mavwp
from pymavlink.dialects.v20 import common as mavlink
from pyproj import Geod, Transformer
from shapely import LineString, Polygon

import barrier_cover

ALTITUDE, SPEED = 60, 12


@pytest.fixture(scope="module")
def importer():
    """MAVSDK offers its importer only for a vehicle, so it is handed the heartbeat of one."""
    with Mavsdk(Configuration.create_with_component_type(ComponentType.GROUND_STATION)) as sdk:
        sdk.add_any_connection("raw://")
        link = mavlink.MAVLink(None, srcSystem=1, srcComponent=1)
        beat = link.heartbeat_encode(
            mavlink.MAV_TYPE_QUADROTOR, mavlink.MAV_AUTOPILOT_PX4, 0, 0, mavlink.MAV_STATE_STANDBY
        )
        sdk.pass_received_raw_bytes(beat.pack(link))
        yield MissionRaw(sdk.first_autopilot(30))


def missions(**keywords):
    files = ("examples/corridor.kml", "examples/docks.csv")
    plan = barrier_cover.solve(*files, range="12km", missions="out", altitude=ALTITUDE, **keywords)
    assert plan.drones == 7
    return zip(sorted(Path("out").iterdir()), plan.tours, strict=True)


def check(items, tour, speed, degrees):
    """Gives the places flown to. `degrees` is the unit of the items' latitudes and longitudes."""
    if speed:
        change = items.pop(1)
        assert (change.command, change.frame) == (mavlink.MAV_CMD_DO_CHANGE_SPEED, 2)
        assert (change.param1, change.param2) == (1, speed)
    waypoints = [mavlink.MAV_CMD_NAV_WAYPOINT] * (len(items) - 2)
    commands = [mavlink.MAV_CMD_NAV_TAKEOFF, *waypoints, mavlink.MAV_CMD_NAV_LAND]
    assert [item.command for item in items] == commands
    above_home = {mavlink.MAV_FRAME_GLOBAL_RELATIVE_ALT, mavlink.MAV_FRAME_GLOBAL_RELATIVE_ALT_INT}
    assert {item.frame for item in items} <= above_home
    assert [item.z for item in items] == [ALTITUDE] * (len(items) - 1) + [0]

    places = [(item.y * degrees, item.x * degrees) for item in items]
    assert places[0] == places[-2] == places[-1]
    legs = [Geod(ellps="WGS84").inv(*a, *b)[2] for a, b in itertools.pairwise(places[:-1])]
    assert min(legs) >= 0.5 and max(legs) < 900
    assert sum(legs) == pytest.approx(tour.length, abs=0.1)
    return places


@pytest.mark.parametrize("speed", [None, SPEED])
def test_mavsdk_loads_every_plan(importer, speed):
    for path, tour in missions(speed=speed):
        loaded = importer.import_qgroundcontrol_mission(str(path))
        check(loaded.mission_items, tour, speed, 1e-7)


def test_mavsdk_can_refuse(importer):
    path, _ = next(missions())
    path.write_text(json.dumps({**json.loads(path.read_text()), "version": 99}))
    with pytest.raises(MissionRawError):
        importer.import_qgroundcontrol_mission(str(path))


@pytest.mark.parametrize("speed", [None, SPEED])
def test_pymavlink_loads_every_waypoints_file(speed):
    for path, tour in missions(speed=speed, mission_format="waypoints", firmware="ardupilot"):
        loader = mavwp.MAVWPLoader()
        home, *items = (loader.wp(index) for index in range(loader.load(str(path))))
        assert (home.command, home.frame) == (mavlink.MAV_CMD_NAV_WAYPOINT, 0)
        assert (home.x, home.y) == pytest.approx((items[0].x, items[0].y), abs=2e-9)
        check(items, tour, speed, 1)
        assert tour.time == (speed and tour.length / speed)


def test_a_waypoints_file_for_px4_sets_no_heading(importer):
    for path, tour in missions(mission_format="waypoints", firmware="px4"):
        loader = mavwp.MAVWPLoader()
        _, *items = (loader.wp(index) for index in range(loader.load(str(path))))
        assert all(math.isnan(item.param4) for item in items)
        check(items, tour, None, 1)
        _, *imported = importer.import_mission_planner_mission(str(path)).mission_items
        assert [math.isnan(item.param4) for item in imported] == [True] * len(items)


CLEARANCE = 300
ZONED = ["--avoid=airfield.geojson", f"--clearance={CLEARANCE}m"]
SCHEDULED = ["--turnaround=30min", "--drones-per-depot=1"]
PATROLS = {
    "scheduled": ["solve", "--objective=time", *SCHEDULED],
    "exported": ["export", "--plan=edited.csv", *SCHEDULED, *ZONED],
    "zoned": ["solve", *ZONED],
}


def metres_from_airfield(route):
    corners = json.loads(Path("airfield.geojson").read_text())["geometry"]["coordinates"][0]
    centred = f"+proj=aeqd +lon_0={corners[0][0]} +lat_0={corners[0][1]} +datum=WGS84"
    flat = Transformer.from_crs("EPSG:4326", centred, always_xy=True).itransform
    return LineString(flat(route)).distance(Polygon(flat(corners)))


@pytest.mark.parametrize("patrol", PATROLS)
@pytest.mark.parametrize("mission_format", ["plan", "waypoints"])
def test_the_missions_of_a_patrol_load(importer, command, monkeypatch, patrol, mission_format):
    monkeypatch.chdir("examples/patrol")
    run = command(
        *PATROLS[patrol],
        "aqueduct.geojson",
        "docks.csv",
        range="20km",
        speed=f"{SPEED}m/s",
        format="json",
        missions="out",
        altitude=ALTITUDE,
        mission_format=mission_format,
    )
    assert run.returncode == 0, run.stderr
    tours = json.loads(run.stdout)["tours"]
    tours.sort(key=lambda tour: (tour.get("drone", 0), tour.get("start", 0)))
    distances = []
    for path, tour in zip(sorted(Path("out").iterdir()), tours, strict=True):
        assert ("-trip-" in path.name) == (patrol != "zoned")
        if mission_format == "plan":
            items = importer.import_qgroundcontrol_mission(str(path)).mission_items
            degrees = 1e-7
        else:
            loader = mavwp.MAVWPLoader()
            items = [loader.wp(index) for index in range(1, loader.load(str(path)))]
            degrees = 1
        places = check(items, SimpleNamespace(**tour), SPEED, degrees)
        distances.append(metres_from_airfield(places))
    # Without the zone a flight crosses the airfield, so the check can fail.
    if patrol == "scheduled":
        assert min(distances) == 0
    else:
        assert CLEARANCE <= min(distances) < CLEARANCE + 5
