//! The numbers in a row that are no coordinates.

use super::angle::projected;
use crate::read::frame::CrsFrame;
use crate::read::words::{self, has, has_any};
use crate::{Height, HeightUnit, Reference};

pub const FOOT: f64 = 0.3048;

/// The words by which a title says what its heights are measured from.
const REFERENCES: [(&str, Reference); 3] = [
    ("agl", Reference::Ground),
    ("msl amsl asl masl", Reference::Sea),
    ("hae ellipsoid ellipsoidal", Reference::Ellipsoid),
];

/// The reference that a `title` names.
pub fn reference(title: &[String]) -> Option<Reference> {
    REFERENCES.iter().find(|known| has_any(known.0, title)).map(|known| known.1)
}

/// Whether a column with this `title` holds heights. A bare `height` may be a mast's, and `altitude` a flight's.
pub fn is_height(title: &[String]) -> bool {
    title.first().is_some_and(|word| has(words::HEIGHT, word))
        || (has_any("alt altitude height", title) && reference(title).is_some())
}

/// The height in a `cell`. The cell's own unit goes before the title's `unit`, and the title before the `frame`.
pub fn height(
    cell: &str,
    unit: Option<f64>,
    reference: Option<Reference>,
    frame: &CrsFrame,
) -> Option<Height> {
    let cell = cell.to_lowercase();
    let with_unit = |unit, metres| Some((cell.strip_suffix(unit)?, Some(metres)));
    let (number, unit) = with_unit("m", 1.0).or(with_unit("ft", FOOT)).unwrap_or((&cell, unit));
    let number = projected(number).ok()?;
    let usual = frame.height(1.0)?;
    let (metres, unit) = unit.map_or((usual.metres, usual.unit), |own| (own, HeightUnit::Stated));
    Height::new(number * metres, unit, reference.unwrap_or(usual.reference))
}

/// A number in a sequence. `1,000` and `1.000` may be one or a thousand, and so are none.
pub fn sequence(cell: &str) -> Option<f64> {
    let parts = cell.split_once([',', '.']);
    let is_unclear = parts.is_some_and(|(whole, rest)| whole.len() <= 3 && rest.len() == 3);
    projected(cell).ok().filter(|_| !is_unclear)
}
