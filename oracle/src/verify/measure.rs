//! Measuring one tour: all that depends on the barrier's shape.

use super::ClaimedTour;
use crate::number::Interval;
use crate::{Depot, Rational};

/// A tour may exceed the range by one part in this many.
pub(super) const TOLERANCE: u64 = 1_000_000_000;

/// Lengths are enclosed to about 2^−`PRECISION` of the lesser of L and the range, or half as many
/// bits where a leg is next to nothing.
const PRECISION: u64 = 160;

/// The tightest limit that a tour's length keeps, or the two that cannot be told apart.
pub(super) enum Fit {
    Range,
    RangeOrTolerance,
    Tolerance,
    ToleranceOrOver,
    Over,
}

/// A barrier with its depots and range.
pub(super) trait Ruler {
    /// The barrier's length, or the rational that stands for its end.
    fn barrier(&self) -> &Rational;

    /// How far from the end a plan's furthest `to` may be, and still mean it.
    fn end_slack(&self) -> Rational;

    /// The number of depots.
    fn depots(&self) -> usize;

    /// The precision of every measured length.
    fn bits(&self) -> usize;

    /// The length and the fit of a tour that runs forward on the barrier from a known depot.
    fn measure(&self, tour: &ClaimedTour) -> (Interval, Fit);
}

/// The bits after the point that lengths of this size need.
pub(super) fn bits_for(least: &Rational) -> usize {
    let leading_zeros = least.denom().bits().saturating_sub(least.numer().bits());
    // Squares have twice the leading zeros.
    (PRECISION + 2 * leading_zeros) as usize
}

/// The range, and the range with its tolerance.
pub(super) struct Limits([(Rational, Interval); 2]);

impl Limits {
    pub fn new(range: &Rational, bits: usize) -> Self {
        let lenient = range * Rational::new((TOLERANCE + 1).into(), TOLERANCE.into());
        Self([range, &lenient].map(|limit| (limit.clone(), Interval::new(limit, bits))))
    }

    /// Intervals settle all but the knife edges. Those go to `within`, which may not know either.
    pub fn fit(&self, length: &Interval, within: impl Fn(&Rational) -> Option<bool>) -> Fit {
        let keeps = |(limit, rough): &(Rational, Interval)| match length {
            _ if length.upper <= rough.lower => Some(true),
            _ if length.lower > rough.upper => Some(false),
            _ => within(limit),
        };
        let [range, lenient] = &self.0;
        let in_range = keeps(range);
        if in_range == Some(true) {
            return Fit::Range;
        }
        match keeps(lenient) {
            Some(true) if in_range.is_some() => Fit::Tolerance,
            Some(true) => Fit::RangeOrTolerance,
            Some(false) => Fit::Over,
            None => Fit::ToleranceOrOver,
        }
    }
}

/// The coordinates of a `depot`, which has only the square of its `y`.
pub(super) fn depot_place(depot: &Depot, is_below: bool, bits: usize) -> [Interval; 2] {
    let y = Interval::new(&depot.y_squared, bits).sqrt();
    [Interval::new(&depot.x, bits), if is_below { y.neg() } else { y }]
}
