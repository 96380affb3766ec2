//! The numbers in a row that are no coordinates.

use super::angle::projected;

pub const FOOT: f64 = 0.3048;

/// A height, and the metres in its unit if the cell or else the title names one.
pub fn height(cell: &str, titled: Option<f64>) -> Option<(f64, Option<f64>)> {
    let cell = cell.to_lowercase();
    let with_unit = |unit, metres| Some((cell.strip_suffix(unit)?, Some(metres)));
    let (number, unit) = with_unit("m", 1.0).or(with_unit("ft", FOOT)).unwrap_or((&cell, titled));
    Some((projected(number).ok()?, unit))
}

/// A number in a sequence. `1,000` and `1.000` may be one or a thousand, and so are none.
pub fn sequence(cell: &str) -> Option<f64> {
    let parts = cell.split_once([',', '.']);
    let is_unclear = parts.is_some_and(|(whole, rest)| whole.len() <= 3 && rest.len() == 3);
    projected(cell).ok().filter(|_| !is_unclear)
}
