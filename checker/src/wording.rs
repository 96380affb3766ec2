//! Numbers as they are printed. Bounds are rounded down, and gaps up.

use crate::number::{Enclosure, Rational, nearest};

/// `value` to 13 digits, without trailing zeros.
pub fn rounded(value: f64) -> String {
    let value: f64 = format!("{value:.12e}").parse().unwrap_or(value);
    let is_plain = value == 0.0 || (1e-6..1e15).contains(&value.abs());
    if is_plain { value.to_string() } else { format!("{value:e}") }
}

/// A plain decimal of about 15 digits that is not above `bound`.
pub fn rounded_down(bound: &Rational) -> String {
    let whole_digits = nearest(bound).abs().log10().floor() + 1.0;
    let places = (15.0 - whole_digits).clamp(1.0, 400.0) as usize;
    let (lower, _) = Enclosure::from(bound.clone()).decimals(places);
    lower.trim_end_matches('0').trim_end_matches('.').into()
}

/// A float that is not below `gap`.
pub fn rounded_up(gap: &Rational) -> f64 {
    let near = nearest(gap);
    if Rational::from_float(near).is_some_and(|near| near >= *gap) { near } else { near.next_up() }
}
