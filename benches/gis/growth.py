"""The time and memory to read 1,000,000 vertices, over those for 100,000, in every format."""

import statistics
import tempfile
from pathlib import Path

from common import LINE_FORMATS, command, corridor, geojson, ogr2ogr

RUNS = 3
MOST = 12


def inputs(folder: Path, count: int) -> dict[str, list[object]]:
    """With no depots the command stops once it has read the line and joined it."""
    folder.mkdir()
    vertices = corridor((8.0, 48.0), count, 1e-5)
    line = geojson(folder / "line.geojson", "LineString", [vertices])
    found: dict[str, list[object]] = {
        name: [ogr2ogr(folder / file, line, *options, "--config", "OGR_GEOJSON_MAX_OBJ_SIZE", "0")]
        for name, (file, options) in LINE_FORMATS.items()
    }
    found["projected"] = [ogr2ogr(folder / "utm.shp", folder / "a.shp", "-t_srs", "EPSG:31467")]
    points = folder / "points.csv"
    points.write_text("lon,lat\n" + "".join(f"{x},{y}\n" for x, y in vertices))
    found["CSV rows"] = ["--towers", points]
    for kind in ["xlsx", "ods"]:
        found[kind] = [
            "--towers",
            ogr2ogr(folder / f"a.{kind}", points, "-oo", "AUTODETECT_TYPE=YES"),
        ]
    return found


def measure(arguments: list[object]) -> tuple[float, float]:
    runs = [command("solve", *arguments, "--range", "9km") for _ in range(RUNS)]
    if "no points to serve as depots" not in runs[0].err:
        raise ValueError(runs[0].err)
    return statistics.median(run.seconds for run in runs), runs[0].megabytes


def main() -> bool:
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        small, large = (inputs(Path(folder, str(count)), count) for count in (10**5, 10**6))
        for name in small:
            before, (seconds, megabytes) = measure(small[name]), measure(large[name])
            time, memory = seconds / before[0], megabytes / before[1]
            worst = max(worst, time, memory)
            print(f"| {name} | {seconds:.2f} s | {time:.1f} | {megabytes:.0f} MB | {memory:.1f} |")
    return worst <= MOST
