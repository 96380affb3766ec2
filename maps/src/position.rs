//! From two numbers to a place on the Earth.

use crate::shared::text::excerpt;
use crate::{InputError, Position};

/// The cure for coordinates in the reference system `source`.
pub fn how_to_convert(source: &str) -> String {
    format!(
        "convert the file to WGS 84: export it from QGIS as EPSG:4326, or run \
         ogr2ogr -s_srs {source} -t_srs EPSG:4326 out.geojson FILE"
    )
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
        let cure = how_to_convert("EPSG:<its code>");
        format!("({longitude:?}, {latitude:?}) is not in degrees, and looks projected; {cure}")
    })
}

/// Refuses positions that a caller made, unless they are all in degrees.
pub fn check_all<'a>(mut all: impl Iterator<Item = &'a Position>) -> Result<(), InputError> {
    all.try_for_each(|&[longitude, latitude]| checked(longitude, latitude).map(drop))
        .map_err(InputError::new)
}

/// Reads a position from the texts of its numbers.
pub fn parse(longitude: &str, latitude: &str) -> Result<Position, String> {
    checked(number(longitude)?, number(latitude)?)
}

fn number(text: &str) -> Result<f64, String> {
    let value = text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| {
        format!("{} is not a coordinate; give decimal degrees, such as -8.25", excerpt(text))
    })
}
