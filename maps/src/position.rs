//! From two numbers to a place on the Earth.

use crate::shared::text::excerpt;
use crate::{InputError, Position, Result};

/// The cure for a file that GDAL can read. [`InputError::for_file`] completes it.
pub const CONVERT: &str = "convert it with GDAL: ogr2ogr -t_srs EPSG:4326 converted.gpkg FILE";

/// The cure for projected coordinates in no known system.
pub const GIVE_CRS: &str = "name its system with --crs, in the form --crs EPSG:32632";

/// Whether two numbers could be degrees, in one order or the other.
pub fn are_like_degrees([x, y]: [f64; 2]) -> bool {
    x.abs() <= 360.0 && y.abs() <= 180.0
}

/// Refuses what is not degrees. A longitude up to 360 is brought within ±180.
pub fn checked(longitude: f64, latitude: f64) -> Result<Position, String> {
    if longitude.abs() <= 360.0 && latitude.abs() <= 90.0 {
        let turn = if longitude.abs() > 180.0 { 360_f64.copysign(longitude) } else { 0.0 };
        return Ok([longitude - turn, latitude]);
    }
    Err(if longitude.abs() <= 90.0 && latitude.abs() <= 180.0 {
        format!(
            "latitude {latitude:?} is beyond ±90, so latitude and longitude look swapped; \
             exchange them, to longitude {latitude:?} and latitude {longitude:?}"
        )
    } else {
        format!("({longitude:?}, {latitude:?}) is not in degrees, and looks projected; {GIVE_CRS}")
    })
}

/// Refuses positions that a caller made, unless they are all in degrees.
pub fn check_all<'a>(mut all: impl Iterator<Item = &'a Position>) -> Result<()> {
    all.try_for_each(|&[longitude, latitude]| checked(longitude, latitude).map(drop))
        .map_err(InputError::new)
}

/// The number that `text` spells, unless it is infinite or NaN.
pub fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Reads one coordinate.
pub fn number(text: &str) -> Result<f64, String> {
    finite(text.trim()).ok_or_else(|| {
        format!("{} is not a coordinate; give decimal degrees, such as -8.25", excerpt(text))
    })
}

/// A vertex at (0, 0) stands for none if all others are over this many degrees away, and also over
/// this many times the longest edge between them.
const NO_FIX_DEGREES: f64 = 5.0;
const NO_FIX_EDGES: f64 = 10.0;

/// How a note on such vertices ends.
pub const NO_POSITION: &str = " at (0, 0), far from the rest: that stands for no position";

/// Whether a line's vertices at (0, 0) are only what a receiver or a spreadsheet writes for none.
pub fn has_no_fix(line: impl Iterator<Item = [f64; 2]> + Clone) -> bool {
    if line.clone().all(|at| at != [0.0; 2]) {
        return false;
    }
    let rest = line.filter(|&at| at != [0.0; 2]);
    let nearest = rest.clone().map(|[x, y]| x.hypot(y)).fold(f64::INFINITY, f64::min);
    let edges = rest.clone().zip(rest.skip(1)).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
    let longest = edges.fold(0.0, f64::max);
    longest > 0.0 && nearest > NO_FIX_DEGREES.max(NO_FIX_EDGES * longest)
}
