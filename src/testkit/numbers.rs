//! The exact numbers of a case, and their floats and texts.

use barrier_cover_oracle as oracle;
use num_traits::ToPrimitive;

/// The numbers of a case.
pub type Rational = num_rational::Ratio<i128>;

/// Within these two limits, the sum of two decimals is far from overflowing.
pub(super) const MAX_PLACES: u32 = 24;
const MAX_WHOLE_DIGITS: u32 = 12;

/// A whole number.
pub fn whole(value: i128) -> Rational {
    Rational::from_integer(value)
}

/// The nearest float.
pub fn float(value: Rational) -> f64 {
    value.to_f64().expect("a denominator is not 0")
}

/// The same number, as the oracle takes it.
pub(super) fn big(value: Rational) -> oracle::Rational {
    oracle::Rational::new((*value.numer()).into(), (*value.denom()).into())
}

/// The decimal that `text` states, as in `-1.25e3`, if it has at most [`MAX_PLACES`] places and is
/// below 10^[`MAX_WHOLE_DIGITS`].
pub(super) fn from_decimal(text: &str) -> Option<Rational> {
    let value = oracle::parse_number(text).ok()?;
    let numerator = value.numer().to_i128()?;
    let denominator = value.denom().to_i128()?;
    let is_modest = 10_i128.pow(MAX_PLACES) % denominator == 0
        && (numerator / denominator).unsigned_abs() < 10_u128.pow(MAX_WHOLE_DIGITS);
    is_modest.then(|| Rational::new(numerator, denominator))
}

/// A JSON value: a plain decimal if there is one, and else a fraction in quotes.
pub(super) fn json(value: Rational) -> String {
    let decimal = float(value).to_string();
    if from_decimal(&decimal) == Some(value) { decimal } else { format!("\"{value}\"") }
}
