//! The ways in which two numbers fail to be a position.

use crate::{Position, position};

/// The cause and the cure, to follow a title or a value.
pub const PROJECTED: &str = "looks projected, or is otherwise not in degrees; convert to \
    longitude and latitude on WGS 84 (in QGIS: Export, Save Features As, CRS EPSG:4326)";

/// The place on the Earth, or which coordinate is out of range, with the cause and the cure.
pub fn checked([x, y]: Position) -> Result<Position, (usize, &'static str)> {
    position::checked(x, y).map_err(|_| match (x.abs(), y.abs()) {
        (..=90.0, ..=180.0) => {
            (1, "is no latitude, which ends at 90: longitude and latitude look swapped; swap them")
        }
        (..=180.0, _) => (1, "is no latitude from -90 to 90; check its decimal point"),
        (_, ..=90.0) => (0, "is no longitude from -180 to 180; check its decimal point"),
        _ => (0, PROJECTED),
    })
}
