//! How the planner's table rounds its figures, so that they can be typed back.
//!
//! A figure counts as rounded only if it has no more digits than the table prints. Its *slack* is then half
//! of the table's last digit, however few digits it has itself.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::number::Rational;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Table {
    /// No figure counts as rounded.
    #[default]
    None,
    /// In the plane every figure has 13 significant digits.
    Digits,
    /// On the Earth lengths are in centimetres, times of day in seconds, and durations in tenths of a minute.
    Metric,
}

impl Table {
    /// The last digit of a length of this `size`.
    pub fn last_digit(self, size: &Rational) -> Rational {
        match self {
            Self::Metric => Rational::new(1.into(), 100.into()),
            Self::Digits if size.is_positive() => {
                let digits = |whole: &BigInt| whole.to_string().len() as i32;
                let ten = Rational::from_integer(10.into());
                let power = digits(size.numer()) - digits(size.denom());
                ten.pow(power - 12 - i32::from(*size < ten.pow(power)))
            }
            _ => Rational::zero(),
        }
    }

    /// The slack of a length, or of a distance along a line.
    pub fn of_length(self, length: &Rational) -> Rational {
        // This spares the work for most floats: 13 digits take at most 44 bits.
        let is_long = self == Self::Digits && !length.is_integer() && length.numer().bits() > 44;
        if is_long { Rational::zero() } else { slack(length, self.last_digit(length)) }
    }

    /// The slack of a take-off or a landing.
    pub fn of_moment(self, time: &Rational) -> Rational {
        if self == Self::Metric { slack(time, seconds(1)) } else { self.of_length(time) }
    }

    /// The slack of a duration.
    pub fn of_duration(self, time: &Rational) -> Rational {
        let coarse = (self == Self::Metric).then(|| slack(time, seconds(6)));
        coarse.unwrap_or_default().max(self.of_moment(time))
    }
}

fn seconds(count: u8) -> Rational {
    Rational::from_integer(count.into())
}

fn slack(value: &Rational, last_digit: Rational) -> Rational {
    let divisor = value.denom() * last_digit.numer();
    let is_whole = !divisor.is_zero() && (value.numer() * last_digit.denom() % divisor).is_zero();
    if is_whole { last_digit / BigInt::from(2) } else { Rational::zero() }
}
