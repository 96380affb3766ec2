"""Solves one scene with the command, and holds the result against shapely."""

import json
import subprocess
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from files import Layout, arguments
from scenes import Point, Scene
from truth import Visibility, least_total

GRID = 400

# A transit may differ from the graph's by this share, unless the solver keeps a margin.
ACCURACY = 1e-6


@dataclass
class Finding:
    has_plan: bool = False
    transits: int = 0
    bent_transits: int = 0
    missions: int = 0
    # The greatest shares by which a transit exceeds the graph's, and the total the grid's.
    transit_excess: float = 0
    total_excess: float | None = None
    gap: float = 0
    faults: list[str] = field(default_factory=list)


class Trial:
    def __init__(self, scene: Scene, program: str, folder: Path) -> None:
        self.scene = scene
        self.program = program
        self.folder = folder
        self.layout = Layout(scene)
        self.inputs = arguments(scene, self.layout, folder)
        self.graph = Visibility(scene.zones, scene.clearance)
        self.lines = [shapely.LineString(line) for line in scene.lines]
        self.finding = Finding()

    def run(self, command: str, *flags: str) -> subprocess.CompletedProcess[str]:
        words = [self.program, command, *self.inputs, *flags]
        return subprocess.run(words, capture_output=True, text=True, timeout=600)

    def require(self, holds: object, fault: str) -> None:
        if not holds:
            self.finding.faults.append(fault)

    def judge(self) -> Finding:
        file = self.folder / "plan.json"
        missions = ["--missions", str(self.folder / "missions"), "--altitude", "50m"]
        # Few waypoints and a wide deviation tempt the writer to cut corners.
        missions += ["--max-waypoints", "9", "--max-deviation", "2km"]
        solved = self.run("solve", "--output", str(file), *(missions if self.scene.origin else []))
        if solved.returncode == 2 and "--max-waypoints" in solved.stderr:
            solved = self.run("solve", "--output", str(file), *missions[:4])
        grid = self.on_grid()
        if solved.returncode != 0:
            self.require(solved.returncode == 1 and grid == np.inf, f"{grid}: {solved.stderr}")
            return self.finding
        plan = json.loads(file.read_text())
        self.finding.has_plan = True
        verdict = self.run("verify", "--plan", str(file))
        self.require(verdict.returncode == 0, f"verify: {verdict.stderr}")
        for tour in plan["tours"]:
            self.check_route(tour)
        for mission in sorted(self.folder.glob("missions/*.plan")):
            self.check_mission(json.loads(mission.read_text()))
        total = plan["total_length"] / self.layout.unit
        bound = plan["lower_bound"] / self.layout.unit
        self.finding.gap = 1 - bound / total
        if np.isfinite(grid):
            self.finding.total_excess = total / grid - 1
            self.require(total <= 1.001 * grid, f"the total is {total}, and the grid's {grid}")
            # The graph's round corners are a little too small, and so is a map's projection.
            slack = 1e-4 if self.scene.clearance else 1e-6 if self.scene.origin else 1e-12
            self.require(
                bound <= grid * (1 + slack), f"the bound is {bound}, and the grid's {grid}"
            )
        return self.finding

    def on_grid(self) -> float:
        """The least total on a grid, with a ring cut at its first vertex. A network has none."""
        if self.scene.kind == "network":
            return np.inf
        line = self.lines[0]
        if self.graph.core.intersects(line):
            return np.inf
        along = np.linspace(0, line.length, GRID + 1)
        points = shapely.get_coordinates(shapely.line_interpolate_point(line, along))
        distances = self.graph.distances(np.array(self.scene.depots, dtype=float), points)
        # Where the solver keeps a margin, it may miss a cover that needs all of the range.
        share = 1 - (1e-4 if self.scene.clearance or self.scene.origin else 1e-12)
        return least_total(along, distances, share * self.scene.range, self.scene.drones_per_depot)

    def check_clear(self, points: list[Point], what: str) -> None:
        """Each leg is taken as straight in the file's own coordinates."""
        flown = shapely.LineString(points)
        for zone in self.scene.zones:
            rings = [[self.layout.outward(point) for point in ring] for ring in zone]
            enters = flown.relate_pattern(shapely.Polygon(rings[0], rings[1:]), "T********")
            self.require(not enters, f"{what} enters {zone}")
        in_scene = shapely.LineString([self.layout.inward(point) for point in points])
        self.require(not self.graph.core.intersects(in_scene), f"{what} enters the union")
        nearest = min(in_scene.distance(shapely.Polygon(z[0], z[1:])) for z in self.scene.zones)
        self.require(nearest >= self.scene.clearance, f"{what} comes within {nearest}")

    def check_route(self, tour: dict[str, Any]) -> None:
        self.check_clear(tour["route"], "a route")
        route = [self.layout.inward(point) for point in tour["route"]]
        length = shapely.LineString(route).length
        self.require(abs(length * self.layout.unit / tour["length"] - 1) < 1e-6, "a false length")

        # The route is cut where it passes the ends of the stretches, in their order.
        cuts = [0]
        for stretch in tour.get("stretches", [{"line": 1, **tour}]):
            line = self.lines[stretch["line"] - 1]
            for end in (stretch["from"] / self.layout.unit, stretch["to"] / self.layout.unit):
                is_second_lap = end > line.length * (1 + 1e-6)
                place = line.interpolate(end - line.length * is_second_lap).coords[0]
                is_there = np.linalg.norm(np.array(route) - place, axis=1) < 1e-4
                first = cuts[-1] + (len(cuts) % 2 == 0)
                cuts.append(first + int(np.argmax(is_there[first:])))
        for first, last in list(pairwise([*cuts, len(route) - 1]))[::2]:
            if first < last:
                self.check_transit(route[first : last + 1])

    def check_transit(self, points: list[Point]) -> None:
        shortest = self.graph.distance(points[0], points[-1])
        excess = shapely.LineString(points).length / shortest - 1
        self.finding.transits += 1
        self.finding.bent_transits += len(points) > 2
        self.finding.transit_excess = max(self.finding.transit_excess, excess)
        most = 1e-3 if self.scene.clearance or self.scene.origin else ACCURACY
        self.require(-ACCURACY <= excess <= most, f"a transit is off by {excess}: {points}")

    def check_mission(self, mission: dict[str, Any]) -> None:
        home = mission["mission"]["plannedHomePosition"]
        places = [item["params"][4:6] for item in mission["mission"]["items"]]
        # The last command returns straight home.
        points = [(lon, lat) for lat, lon in [home[:2], *places, home[:2]] if lat or lon]
        self.check_clear(points, "a mission")
        self.finding.missions += 1
