//! Evaluating an exact number as closely as a search needs it.

use barrier_cover_checker::number::{Enclosure, Interval, PRECISIONS, Rational, Real, Undecided};
use num_traits::Signed;

pub(crate) trait Precision {
    /// An interval no wider than 2^−`bits`.
    fn within(&self, bits: usize) -> Result<Interval, Undecided>;

    /// An enclosure no wider than 2^−`bits` of the number.
    fn enclose(&self, bits: usize) -> Result<Enclosure, Undecided>;
}

impl Precision for Real {
    fn within(&self, bits: usize) -> Result<Interval, Undecided> {
        let close = |i: &Interval| (&i.upper - &i.lower).bits() as usize + bits <= i.bits;
        intervals(self).find(close).ok_or(Undecided)
    }

    fn enclose(&self, bits: usize) -> Result<Enclosure, Undecided> {
        let close =
            |i: &Interval| (&i.upper - &i.lower) << bits <= i.lower.abs().min(i.upper.abs());
        match intervals(self).find(close) {
            Some(interval) => Ok(interval.enclosure()),
            None if self.sign()?.is_eq() => Ok(Rational::default().into()),
            None => Err(Undecided),
        }
    }
}

/// Ever narrower intervals that hold the number.
fn intervals(number: &Real) -> impl Iterator<Item = Interval> {
    PRECISIONS.into_iter().filter_map(|bits| number.interval(bits))
}
