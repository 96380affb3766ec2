"""Runs the command and GDAL, and makes the corridor that they are given."""

import json
import math
import os
import resource
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

Position = tuple[float, float]

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("PROGRAM", str(ROOT / "target/release/barrier-cover"))
MEMORY_CAP = 4_000_000_000


@dataclass
class Run:
    code: int
    out: str
    err: str
    seconds: float
    megabytes: float


def command(*arguments: object) -> Run:
    """Runs the command under the cap on memory."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        with tempfile.NamedTemporaryFile("r") as peak:
            start = time.perf_counter()
            code = subprocess.call(
                # A child of this process would count our memory as its own.
                ["/usr/bin/time", "-f", "%M", "-o", peak.name, PROGRAM, *map(str, arguments)],
                stdout=out,
                stderr=err,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP,) * 2),
            )
            seconds, kilobytes = time.perf_counter() - start, int(peak.read().split()[-1])
        out.seek(0)
        err.seek(0)
        return Run(code, out.read(), err.read(), seconds, kilobytes / 1e3)


def ogr2ogr(target: Path, source: Path, *options: str) -> Path:
    subprocess.run(["ogr2ogr", *options, target, source], check=True, capture_output=True)
    return target


def corridor(start: Position, count: int, spacing: float) -> list[Position]:
    """A winding line eastward, with a vertex every `spacing` degrees or so."""
    return [
        (
            round(start[0] + i * spacing, 8),
            round(start[1] + 0.01 * math.sin(i * spacing * 90), 8),
        )
        for i in range(count)
    ]


def geojson(path: Path, kind: str, shapes: list[list[Position]] | list[Position]) -> Path:
    features = [
        {
            "type": "Feature",
            "properties": {"name": f"n{index}"},
            "geometry": {"type": kind, "coordinates": shape},
        }
        for index, shape in enumerate(shapes)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


# For each format: the file's name, and the options with which GDAL writes it.
WKT = ["-lco", "GEOMETRY=AS_WKT"]
LINE_FORMATS = {
    "GeoJSON": ("a.geojson", []),
    "GeoJSON sequence": ("a.geojsons", []),
    "KML": ("a.kml", ["-f", "KML"]),
    "KMZ": ("a.kmz", ["-f", "LIBKML"]),
    "GPX": ("a.gpx", []),
    "CSV with WKT": ("a.csv", WKT),
    "Shapefile": ("a.shp", []),
    "zipped Shapefile": ("a.shp.zip", []),
    "GeoPackage": ("a.gpkg", []),
}


def table(target: Path, points: Path) -> Path:
    """Has GDAL write the `points` as rows of a CSV file or a workbook."""
    rows = ogr2ogr(target.with_suffix(".xy.csv"), points, "-lco", "GEOMETRY=AS_XY")
    return ogr2ogr(target, rows, "-oo", "AUTODETECT_TYPE=YES")
