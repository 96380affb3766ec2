"""Every horizontal system of EPSG in each of its spellings, and where PROJ puts points of it."""

import math
import random
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from pyproj import CRS, Transformer, database, network
from pyproj.enums import PJType, TransformDirection
from pyproj.exceptions import CRSError, ProjError

from common import Position

# Where the points lie in a system's area of use, as shares of its width and its height.
SHARES = [(0.5, 0.5), (0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9)]
DIALECTS = {"Esri's WKT": "WKT1_ESRI", "OGC's WKT 1": "WKT1_GDAL", "WKT 2": "WKT2_2019"}
SPELLINGS = ["code", "PROJ's string", "with +towgs84", *DIALECTS, "with a height"]
# Heights in metres, heights in feet, and depths.
HEIGHTS = [5703, 6360, 5715]

network.set_network_enabled(False)
warnings.simplefilter("ignore")
shifts: dict[str, Transformer | None] = {}


@dataclass
class Case:
    code: int
    is_projected: bool
    spelling: str
    # None if PROJ cannot write the system so.
    text: str | None
    own: list[Position]
    # The same points in WGS 84, or None where PROJ needs a grid or a ballpark shift.
    truth: list[Position | None]


def codes(are_deprecated: bool) -> list[int]:
    """The systems that EPSG has withdrawn, or the others."""
    kinds = [PJType.PROJECTED_CRS, PJType.GEOGRAPHIC_2D_CRS, PJType.GEOGRAPHIC_3D_CRS]
    found = database.query_crs_info("EPSG", kinds, allow_deprecated=True)
    return sorted({int(own.code) for own in found if own.deprecated == are_deprecated})


def to_wgs_84(system: CRS) -> Transformer | None:
    """pyproj's wheel has no grids, so none is used."""
    try:
        return Transformer.from_crs(system, 4326, always_xy=True, allow_ballpark=False)
    except ProjError:
        return None


def shift_of(degrees: CRS) -> Transformer | None:
    """The search for shifts is slow, so it is made once for each text of a datum."""
    key = degrees.to_wkt()
    if key not in shifts:
        shifts[key] = to_wgs_84(degrees)
    return shifts[key]


def places(system: CRS) -> list[Position]:
    assert system.area_of_use
    west, south, east, north = system.area_of_use.bounds
    width = east - west if east > west else east - west + 360
    return [(west + x * width, south + y * (north - south)) for x, y in SHARES]


def in_own_angles(place: Position, degrees: CRS) -> Position:
    """From degrees east of Greenwich to the system's own meridian and unit."""
    meridian = degrees.prime_meridian
    assert meridian
    east = place[0] - math.degrees(meridian.longitude * meridian.unit_conversion_factor)
    unit = math.degrees(degrees.axis_info[0].unit_conversion_factor)
    return ((east + 180) % 360 - 180) / unit, place[1] / unit


def helmert(system: CRS, place: Position) -> str | None:
    """The figures of the shift that PROJ takes at the place, as GDAL adds them to a string."""
    degrees = system.geodetic_crs
    if not degrees or not (shift := shift_of(degrees)):
        return None
    shift.transform(*in_own_angles(place, degrees))
    try:
        steps = shift.get_last_used_operation().operations or ()
    except ProjError:
        steps = shift.operations or ()
    figures = [step.towgs84 for step in steps if step.towgs84]
    return ",".join(map(str, figures[0])) if len(figures) == 1 else None


def written(system: CRS, dialect: str | None) -> str | None:
    try:
        return str(system.to_wkt(dialect) if dialect else system.to_proj4())
    except CRSError:
        return None


def spellings(code: int, system: CRS) -> Iterator[str | None]:
    """The texts, in the order of SPELLINGS."""
    yield f"EPSG:{code}"
    string = written(system, None)
    yield string
    figures = string and "+datum" not in string and helmert(system, places(system)[0])
    yield f"{string} +towgs84={figures}" if figures else None
    for dialect in DIALECTS.values():
        yield written(system, dialect)
    chance = random.Random(code)
    compound = f"EPSG:{code}+{chance.choice(HEIGHTS)}"
    form = chance.choice([None, *DIALECTS.values()])
    if len(system.axis_info) > 2:
        yield None
    else:
        yield written(CRS(compound), form) if form else compound


def convert(
    text: str, where: list[Position], is_direct: bool
) -> tuple[list[Position], list[Position | None]]:
    """The places in the system's own coordinates, and what PROJ makes of those."""
    system = CRS(text)
    system = system.sub_crs_list[0] if system.is_compound else system
    degrees = system.geodetic_crs
    assert degrees
    unbound = system.source_crs if system.is_bound else system
    projection = Transformer.from_crs(unbound, degrees, always_xy=True)
    angles = [in_own_angles(place, degrees) for place in where]
    own = [projection.transform(*at, direction=TransformDirection.INVERSE) for at in angles]
    own = [at for at in own if math.isfinite(at[0])]
    if is_direct or system.is_bound:
        way, starts = to_wgs_84(system), own
    else:
        way, starts = shift_of(degrees), [projection.transform(*at) for at in own]
    ends = [way.transform(*at) if way else (math.inf, math.inf) for at in starts]
    return own, [at if math.isfinite(at[0]) else None for at in ends]


def is_astray(case: Case, index: int, is_direct: bool) -> bool:
    """Whether PROJ took a shift outside that shift's own area, as it does when it finds none."""
    system = CRS(case.text)
    system = system.sub_crs_list[0] if system.is_compound else system
    place = case.truth[index]
    if not place or not system.geodetic_crs:
        return False
    if is_direct:
        way, start = to_wgs_84(system), case.own[index]
    else:
        way, start = shift_of(system.geodetic_crs), in_own_angles(place, system.geodetic_crs)
    assert way
    way.transform(*start)
    with suppress(ProjError):
        way = way.get_last_used_operation()
    if not way.area_of_use:
        return False
    west, south, east, north = way.area_of_use.bounds
    is_within = (place[0] - west) % 360 <= (east - west if east > west else east - west + 360)
    return not (is_within and south <= place[1] <= north)


def cases(code: int, is_direct: bool) -> Iterator[Case]:
    system = CRS.from_epsg(code)
    where = places(system)
    for spelling, text in zip(SPELLINGS, spellings(code, system), strict=True):
        try:
            own, truth = convert(text, where, is_direct) if text else ([], [])
        except (CRSError, ProjError):
            own, truth = [], []
        yield Case(code, system.is_projected, spelling, text, own, truth)
