//! Evaluating an exact number as closely as a search needs it, whatever the instance's scale.

use barrier_cover_checker::number::{Enclosure, Interval, PRECISIONS, Rational, Real, Undecided};
use num_bigint::BigInt;
use num_traits::Signed;

/// A power of two within a factor 2 of `length`. Measured in it, a fixed point suits every size.
pub(crate) fn unit_for(length: &Rational) -> Rational {
    let power = |whole: &BigInt| BigInt::from(1) << whole.bits();
    Rational::new(power(length.numer()), power(length.denom()))
}

/// What is measured in `unit`s, in the instance's own.
pub(crate) fn unscaled(Enclosure { lower, upper }: Enclosure, unit: &Rational) -> Enclosure {
    Enclosure { lower: lower * unit, upper: upper * unit }
}

/// An interval no wider than 2^−`bits`.
pub(crate) fn within(number: &Real, bits: usize) -> Result<Interval, Undecided> {
    let close = |i: &Interval| (&i.upper - &i.lower).bits() as usize + bits <= i.bits;
    intervals(number).find(close).ok_or(Undecided)
}

/// An enclosure no wider than 2^−`bits` of the number.
pub(crate) fn enclose(number: &Real, bits: usize) -> Result<Enclosure, Undecided> {
    let close = |i: &Interval| (&i.upper - &i.lower) << bits <= i.lower.abs().min(i.upper.abs());
    match intervals(number).find(close) {
        Some(interval) => Ok(interval.enclosure()),
        None if number.sign()?.is_eq() => Ok(Rational::default().into()),
        None => Err(Undecided),
    }
}

/// Ever narrower intervals that hold the number.
fn intervals(number: &Real) -> impl Iterator<Item = Interval> {
    PRECISIONS.into_iter().filter_map(|bits| number.interval(bits))
}
