"""A scene as the command's input files."""

import json
from pathlib import Path
from typing import Any

import pyproj

from scenes import Point, Scene

# The metres in a scene's unit, on a map.
METRES = 100


class Layout:
    """Where a scene lies. A map is laid out by an azimuthal equidistant projection."""

    def __init__(self, scene: Scene) -> None:
        self.unit = METRES if scene.origin else 1
        self.projection = None
        if scene.origin:
            longitude, latitude = scene.origin
            self.projection = pyproj.Proj(proj="aeqd", lon_0=longitude, lat_0=latitude)

    def outward(self, point: Point) -> Point:
        if not self.projection:
            return point
        x, y = self.projection(METRES * (point[0] - 50), METRES * point[1], inverse=True)
        return (x, y)

    def inward(self, point: Point) -> Point:
        if not self.projection:
            return point
        x, y = self.projection(*point)
        return (x / METRES + 50, y / METRES)


def arguments(scene: Scene, layout: Layout, folder: Path) -> list[str]:
    """Writes the files, and gives the arguments that name them."""
    flags = ["--range", str(scene.range * layout.unit)]
    flags += ["--clearance", str(scene.clearance * layout.unit)] if scene.clearance else []
    flags += ["--drones-per-depot", str(scene.drones_per_depot)] if scene.drones_per_depot else []
    flags += ["--ring"] if scene.kind == "ring" else []
    main = folder / "input.json"
    if not scene.origin:
        main.write_text(json.dumps(instance(scene)))
        return [str(main), *flags]

    def outward(points: list[Point]) -> list[Point]:
        return [layout.outward(point) for point in points]

    lines = [("LineString", outward(line)) for line in scene.lines]
    main.write_text(collection([*lines, *(("Point", at) for at in outward(scene.depots))]))
    polygons = [[outward([*ring, ring[0]]) for ring in zone] for zone in scene.zones]
    zones = folder / "zones.geojson"
    zones.write_text(collection([("Polygon", rings) for rings in polygons]))
    return [str(main), "--avoid", str(zones), "--edges", "geodesic", *flags]


def instance(scene: Scene) -> dict[str, Any]:
    barrier: dict[str, Any] = {"lines": scene.lines}
    if scene.kind != "network":
        is_axis = scene.lines[0] == [(0, 0), (100, 0)]
        barrier = {"length": 100} if is_axis else {"path": scene.lines[0]}
    depots = [{"x": x, "y": y} for x, y in scene.depots]
    return {**barrier, "depots": depots, "avoid": scene.zones}


def collection(geometries: list[tuple[str, Any]]) -> str:
    features = [
        {"type": "Feature", "properties": {}, "geometry": {"type": kind, "coordinates": points}}
        for kind, points in geometries
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})
