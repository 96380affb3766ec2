//! A real number known to lie between two rationals.

use std::fmt;
use std::ops::Add;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Rational;

/// `lower` ≤ the number ≤ `upper`. It prints as `[lower, upper]`, rounded outward to the format's
/// precision (12 places by default).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    /// Never above the number.
    pub lower: Rational,
    /// Never below the number.
    pub upper: Rational,
}

impl Enclosure {
    /// Whether `value` lies within, ends included.
    pub fn contains(&self, value: &Rational) -> bool {
        &self.lower <= value && value <= &self.upper
    }

    /// `upper` − `lower`.
    pub fn width(&self) -> Rational {
        &self.upper - &self.lower
    }

    /// The double nearest the middle.
    pub fn to_f64(&self) -> f64 {
        nearest(&((&self.lower + &self.upper) / BigInt::from(2)))
    }

    /// Both ends as decimals with `places` digits after the point, rounded outward.
    pub fn decimals(&self, places: usize) -> (String, String) {
        let unit = num_traits::pow(BigInt::from(10), places);
        let write = |scaled: Rational| {
            let digits = format!("{:0>1$}", scaled.numer().magnitude().to_string(), places + 1);
            let (whole, fraction) = digits.split_at(digits.len() - places);
            let sign = if scaled.is_negative() { "-" } else { "" };
            let point = if places > 0 { "." } else { "" };
            format!("{sign}{whole}{point}{fraction}")
        };
        (write((&self.lower * &unit).floor()), write((&self.upper * &unit).ceil()))
    }

    /// `value` as a decimal, if one of at most `most_places` places is exactly that.
    pub(crate) fn exact_decimal(value: &Rational, most_places: usize) -> Option<String> {
        // A denominator of twos and fives has fewer of each than it has bits.
        let places = most_places.min(value.denom().bits() as usize);
        let (lower, upper) = Self::from(value.clone()).decimals(places);
        (lower == upper).then(|| lower.trim_end_matches('0').trim_end_matches('.').into())
    }
}

/// The double nearest to `value`.
pub fn nearest(value: &Rational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

impl From<Rational> for Enclosure {
    fn from(value: Rational) -> Self {
        Self { lower: value.clone(), upper: value }
    }
}

impl Add for &Enclosure {
    type Output = Enclosure;

    fn add(self, other: Self) -> Enclosure {
        Enclosure { lower: &self.lower + &other.lower, upper: &self.upper + &other.upper }
    }
}

impl fmt::Display for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (lower, upper) = self.decimals(f.precision().unwrap_or(12));
        write!(f, "[{lower}, {upper}]")
    }
}
