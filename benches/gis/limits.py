"""Inputs past the limits, each of which must be refused by name under a cap of 4 GB."""

import sqlite3
import struct
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from common import command, geojson, ogr2ogr, table

MILLION = 10**6


def repeated(head: bytes, unit: bytes, millions: int, tail: bytes) -> Iterator[bytes]:
    yield head
    yield from [unit * MILLION] * millions
    yield tail


def plain(path: Path, parts: Iterator[bytes]) -> Path:
    with path.open("wb") as file:
        file.writelines(parts)
    return path


def zipped(path: Path, name: str, parts: Iterator[bytes], like: Path | None = None) -> Path:
    """An archive with this member, and the other members of the archive that it is `like`."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        if like:
            with zipfile.ZipFile(like) as model:
                for other in set(model.namelist()) - {name}:
                    archive.writestr(other, model.read(other))
        with archive.open(name, "w") as member:
            member.writelines(parts)
    return path


def shapefile(millions: int) -> Iterator[bytes]:
    words = (48 + 16 * millions * MILLION) // 2
    head = struct.pack(">7i", 9994, 0, 0, 0, 0, 0, 54 + words) + struct.pack("<2i64x", 1000, 3)
    head += struct.pack(">2i", 1, words) + struct.pack("<i32x3i", 3, 1, millions * MILLION, 0)
    return repeated(head, struct.pack("<2d", 8, 48), millions, b"")


def inputs(folder: Path) -> Iterator[list[Path]]:
    line = geojson(folder / "line.geojson", "LineString", [[(8.0, 48.0), (8.1, 48.0)]])
    docks = geojson(folder / "docks.geojson", "Point", [(8.0, 48.0)])
    kml = (
        b"<kml><Placemark><LineString><coordinates>",
        b"</coordinates></LineString></Placemark></kml>",
    )
    kmz = zipped(folder / "a.kmz", "doc.kml", repeated(kml[0], b"1,1 ", 60, kml[1]))
    yield [kmz, zipped(folder / "b.kmz", "doc.kml", iter([kml[0], b"1,1 2,2", kml[1]]))]
    yield [zipped(folder / "c.kmz", "doc.kml", repeated(kml[0], b"1,1 ", 300, kml[1]))]
    point = b'{"type":"Point","coordinates":[1,1]}'
    feature = b'{"type":"Feature","geometry":' + point + b"},"
    head = b'{"type":"FeatureCollection","features":['
    yield [plain(folder / "a.geojson", repeated(head, feature, 9, feature[:-1] + b"]}"))]
    head = b'{"coordinates":['
    yield [
        plain(folder / "b.geojson", repeated(head, b"[1,1],", 100, b'[1,1]],"type":"LineString"}'))
    ]
    yield [plain(folder / "a.geojsons", repeated(b"", point + b"\n", 9, b""))]
    yield [plain(folder / "a.csv", repeated(b"lat,lon\n", b"1,1\n", 40, b""))]
    yield [plain(folder / "b.csv", repeated(b'WKT\n"LINESTRING (', b"1 1,", 60, b'1 1)"'))]
    head, tail = b"<gpx><trk><trkseg>", b"</trkseg></trk></gpx>"
    yield [plain(folder / "a.gpx", repeated(head, b'<trkpt lat="1" lon="1"/>', 20, tail))]
    yield [plain(folder / "a.shp", shapefile(30))]
    yield [zipped(folder / "a.zip", "a.shp", shapefile(15))]

    package = ogr2ogr(folder / "a.gpkg", line, "-lco", "SPATIAL_INDEX=NO")
    blob = b"GP\0\1" + struct.pack("<iBII", 4326, 1, 2, 30 * MILLION)
    with sqlite3.connect(package) as database:
        database.execute(
            "UPDATE line SET geom = ?", [blob + struct.pack("<2d", 8, 48) * 30 * MILLION]
        )
    yield [package]

    text = b'<c t="inlineStr"><is><t>%s</t></is></c>'
    head = b"<worksheet><sheetData><row>" + text % b"lat" + text % b"lon" + b"</row>"
    rows = repeated(
        head, b"<row><c><v>1</v></c><c><v>1</v></c></row>", 9, b"</sheetData></worksheet>"
    )
    yield [
        zipped(folder / "a.xlsx", "xl/worksheets/sheet1.xml", rows, table(folder / "m.xlsx", docks))
    ]
    cell = b'<table:table-cell office:value-type="string"><text:p>%s</text:p></table:table-cell>'
    row = b'<table:table-row table:number-rows-repeated="%d">%s</table:table-row>'
    sheet = row % (1, cell % b"lat" + cell % b"lon") + row % (900 * MILLION, cell % b"1" * 2)
    content = b'<office:document><table:table table:name="a">%s</table:table></office:document>'
    yield [
        zipped(
            folder / "a.ods", "content.xml", iter([content % sheet]), table(folder / "m.ods", docks)
        )
    ]


def main() -> bool:
    holds = True
    with tempfile.TemporaryDirectory() as folder:
        for files in inputs(Path(folder)):
            run = command("solve", *files, "--range", "9km")
            holds &= run.code == 2 and "limit" in run.err
            size = files[0].stat().st_size / 1e6
            print(f"{size:.1f} MB, exit {run.code}, {run.seconds:.1f} s, {run.megabytes:.0f} MB")
            print("  " + run.err.replace(folder + "/", "").strip())
            files[0].unlink()
    return holds
