"""One corridor in every format and in many coordinate systems, as GDAL converts it."""

import json
import math
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import LINE_FORMATS, Position, command, corridor, geojson, ogr2ogr, table

# EPSG's code, a place where the system is used, and what is special about it.
SYSTEMS = [
    (32632, (8.0, 48.0), "UTM"),
    (2154, (2.0, 47.0), "France, Lambert"),
    (27700, (-1.5, 52.5), "Britain, OSGB36"),
    (31467, (9.0, 50.0), "Germany, DHDN, northing first"),
    (2180, (19.0, 52.0), "Poland, northing first"),
    (3035, (10.0, 52.0), "Europe, equal area, northing first"),
    (28992, (5.3, 52.1), "Netherlands, stereographic"),
    (2056, (7.5, 46.9), "Switzerland, oblique Mercator"),
    (5514, (15.0, 50.0), "Czechia, Krovak"),
    (4230, (-3.7, 40.4), "ED50, degrees"),
    (2263, (-73.6, 40.8), "New York, US feet"),
    (2222, (-110.0, 33.0), "Arizona, feet"),
    (5070, (-97.0, 39.0), "United States, Albers"),
    (26714, (-99.0, 32.0), "NAD27"),
    (31983, (-46.0, -22.0), "Brazil"),
    (22185, (-60.0, -34.0), "Argentina, northing first"),
    (32734, (19.0, -33.5), "South Africa"),
    (21781, (7.5, 46.9), "Switzerland, CH1903"),
    (21037, (37.0, -1.0), "Kenya, Arc 1960"),
    (6677, (139.7, 35.9), "Japan, northing first"),
    (3826, (120.8, 23.6), "Taiwan"),
    (4547, (114.0, 30.5), "China, northing first"),
    (3375, (102.0, 3.5), "Malaysia, oblique Mercator"),
    (7855, (146.0, -37.0), "Australia"),
    (2193, (175.0, -39.0), "New Zealand, northing first"),
    (3031, (166.0, -77.5), "Antarctica, polar"),
    (3857, (77.0, 28.0), "Web Mercator"),
]
# The formats that can hold any system.
FREE = ["GeoJSON", "CSV with WKT", "Shapefile", "zipped Shapefile", "GeoPackage"]
TABLES = ["csv", "xlsx", "ods"]


def solve(*inputs: object) -> tuple[float, list[Position], float]:
    """The total, the depots, and the error that a note states for the datum."""
    run = command("solve", *inputs, "--range", "9km", "--gap", "1e-7", "--format", "geojson")
    if run.code:
        raise ValueError(run.err)
    plan = json.loads(run.out)
    shapes = [feature["geometry"] for feature in plan["features"]]
    depots = [shape["coordinates"] for shape in shapes if shape["type"] == "Point"]
    stated = re.search(r"errs by about ([\d.]+) m", run.err)
    return plan["total_length"], depots, float(stated[1]) if stated else 1.0


def metres(a: Position, b: Position) -> float:
    return 111_320 * math.hypot((a[0] - b[0]) * math.cos(math.radians(a[1])), a[1] - b[1])


def conversions(line: Path, docks: Path, code: int) -> Iterator[tuple[str, list[object]]]:
    """Each format's name, and the arguments that read the corridor in it."""
    to, flag = ["-t_srs", f"EPSG:{code}"], ["--crs", f"EPSG:{code}"]
    for name, (file, options) in LINE_FORMATS.items():
        if code == 4326 or name in FREE:
            files = [ogr2ogr(s.with_name(s.stem + file), s, *options, *to) for s in (line, docks)]
            yield name, [*files, *(flag if "CSV" in name else [])]
    for kind in TABLES:
        rows = table(docks.with_name(f"{kind}.{kind}"), docks.with_name("docksa.gpkg"))
        yield kind, [line.with_name("linea.gpkg"), rows, *flag]


def main() -> bool:
    failures, count = 0, 0
    for code, start, remark in [(4326, (8.0, 48.0), "WGS 84"), *SYSTEMS]:
        with tempfile.TemporaryDirectory() as folder:
            vertices = corridor(start, 200, 0.0006)
            places = [(x, round(y + 0.004, 8)) for x, y in vertices[20::40]]
            line = geojson(Path(folder, "line.geojson"), "LineString", [vertices])
            docks = geojson(Path(folder, "docks.geojson"), "Point", places)
            control, worst_total, worst_place, allowed = solve(line, docks)[0], 0.0, 0.0, 1.0
            for name, arguments in conversions(line, docks, code):
                count += 1
                try:
                    total, depots, allowed = solve(*arguments)
                except ValueError as error:
                    failures += 1
                    print(f"  REFUSED as {name}: {error}")
                    continue
                change = abs(total / control - 1)
                off = max(metres(a, b) for a, b in zip(places, depots, strict=True))
                if change > 1e-4 or off > allowed:
                    failures += 1
                    print(f"  WRONG as {name}: total {change:.1e}, {off:.2f} m of {allowed} m")
                worst_total, worst_place = max(worst_total, change), max(worst_place, off)
        print(f"EPSG:{code} ({remark}): {worst_total:.0e}, {worst_place:.3f} m of {allowed} m")
    print(f"{count} conversions, {failures} failures")
    return not failures
