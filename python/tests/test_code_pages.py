"""Shapefiles that GDAL writes in a legacy code page give their names exactly."""

import json
from pathlib import Path

import geopandas
import pytest
from shapely import Point

# A code page as GDAL calls it, and the language bytes that GDAL takes for it.
PAGES = {
    "CP437": [1, 11, 13, 15, 17, 21, 24, 25, 27],
    "CP737": [106, 134],
    "CP775": [],
    "CP850": [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
    "CP852": [31, 34, 35, 64, 100, 135],
    "CP855": [],
    "CP857": [107, 136],
    "CP860": [36],
    "CP861": [103],
    "CP862": [],
    "CP863": [28, 108],
    "CP865": [8, 23, 102],
    "CP866": [38, 101],
    "CP869": [],
    "CP874": [80, 124],
    "CP932": [19, 123],
    "CP936": [77, 122],
    "CP949": [78, 121],
    "CP950": [79, 120],
    "CP1250": [200],
    "CP1251": [201],
    "CP1252": [3, 88, 89],
    "CP1253": [203],
    "CP1254": [202],
    "CP1255": [],
    "CP1256": [],
    "CP1257": [204],
    "CP1258": [],
    "ISO-8859-1": [87],
    "ISO-8859-2": [],
    "ISO-8859-5": [],
    "ISO-8859-7": [],
    "ISO-8859-9": [],
    "ISO-8859-15": [],
    "KOI8-R": [],
    "CP10007": [150],
}

# Names for the pages in which a letter may take two bytes, and for one that Python calls otherwise.
# In 932 and 950 the second byte of some letters is a backslash.
NAMES = {
    "CP932": ["東京タワー", "能代ｿ表"],
    "CP936": ["北站", "镕南站"],
    "CP949": ["서울역", "똠방"],
    "CP950": ["臺北車站", "成功"],
    "CP1258": ["Hà Nội", "Đà Nẵng"],
    "CP10007": ["Север", "Київ"],
}

# The title of a name in another script, where the page has one.
TITLES = {"CP866": "имя", "CP1251": "имя", "CP852": "název", "CP932": "名前", "CP936": "名称"}


def names_in(page):
    """Two names, which hold all the page's letters between them unless they are listed."""
    if page in NAMES:
        return NAMES[page]
    letters = "".join(filter(str.isalpha, bytes(range(128, 256)).decode(page, "ignore")))
    return ["".join(f"a{letter}" for letter in letters[start::2]) for start in (0, 1)]


def write(page, encoding):
    """Has GDAL write two docks, at the ends of a line that needs both."""
    line = {"type": "LineString", "coordinates": [[9, 48], [9.04, 48]]}
    Path("line.geojson").write_text(json.dumps(line))
    docks = [Point(9.005, 48), Point(9.035, 48)]
    table = {TITLES.get(page, "name"): names_in(page)}
    geopandas.GeoDataFrame(table, geometry=docks, crs=4326).to_file("a.shp", encoding=encoding)


def read(command):
    run = command("solve", "line.geojson", "a.shp", range="3.5km", format="json")
    assert run.returncode == 0, run.stderr
    return [tour["depot"] for tour in json.loads(run.stdout)["tours"]]


@pytest.mark.parametrize("page", PAGES)
def test_with_a_cpg_file(command, page):
    write(page, page)
    assert Path("a.cpg").read_text() == page
    assert read(command) == names_in(page)


@pytest.mark.parametrize(("page", "byte"), [(page, own) for page in PAGES for own in PAGES[page]])
def test_with_only_the_language_byte(command, page, byte):
    write(page, f"LDID/{byte}")
    assert not Path("a.cpg").exists()
    assert Path("a.dbf").read_bytes()[29] == byte
    assert read(command) == names_in(page)


def test_a_wrong_page_is_noticed(command):
    write("CP852", "CP852")
    Path("a.cpg").write_text("CP850")
    assert read(command) != names_in("CP852")
