//! Measuring one tour: all that depends on the barrier's shape.

use super::ClaimedTour;
use crate::number::Interval;
use crate::{Instance, Rational};

/// A tour may exceed the range by one part in this many.
const TOLERANCE: u64 = 1_000_000_000;

/// Lengths are enclosed to about 2^−`PRECISION` of the lesser of L and the range, or half as many
/// bits where a leg is next to nothing.
const PRECISION: u64 = 160;

/// The tightest limit that a tour's length keeps.
pub(super) enum Fit {
    Range,
    Tolerance,
    Over,
}

/// A barrier with its depots and range.
pub(super) trait Ruler {
    /// The barrier's length.
    fn barrier(&self) -> &Rational;

    /// The number of depots.
    fn depots(&self) -> usize;

    /// The precision of every measured length.
    fn bits(&self) -> usize;

    /// The length and the exact fit of a tour that runs forward on the barrier from a known depot.
    fn measure(&self, tour: &ClaimedTour) -> (Interval, Fit);
}

pub(super) struct Straight<'a> {
    instance: &'a Instance,
    bits: usize,
    /// The range, and the range with its tolerance.
    limits: [(Rational, Interval); 2],
}

impl<'a> Straight<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let (range, least) = (instance.range(), instance.range().min(instance.length()));
        let leading_zeros = least.denom().bits().saturating_sub(least.numer().bits());
        // Squares have twice the leading zeros.
        let bits = (PRECISION + 2 * leading_zeros) as usize;
        let lenient = range * Rational::new((TOLERANCE + 1).into(), TOLERANCE.into());
        let limits = [range, &lenient].map(|limit| (limit.clone(), Interval::new(limit, bits)));
        Self { instance, bits, limits }
    }
}

impl Ruler for Straight<'_> {
    fn barrier(&self) -> &Rational {
        self.instance.length()
    }

    fn depots(&self) -> usize {
        self.instance.depots().len()
    }

    fn bits(&self) -> usize {
        self.bits
    }

    fn measure(&self, tour: &ClaimedTour) -> (Interval, Fit) {
        let depot = &self.instance.depots()[tour.depot];
        let [from, to, x, y_squared] = [&tour.from, &tour.to, &depot.x, &depot.y_squared]
            .map(|value| Interval::new(value, self.bits));
        let leg = |end: &Interval| {
            let along = end.sub(&x);
            along.mul(&along).add(&y_squared).sqrt()
        };
        let length = leg(&from).add(&leg(&to)).add(&to.sub(&from));
        // Intervals settle all but the knife edges, which go to algebra.
        let keeps = |(limit, rough): &(Rational, Interval)| {
            length.upper <= rough.lower
                || (length.lower <= rough.upper && depot.tour_within(&tour.from, &tour.to, limit))
        };
        let fit = match &self.limits {
            [range, _] if keeps(range) => Fit::Range,
            [_, lenient] if keeps(lenient) => Fit::Tolerance,
            _ => Fit::Over,
        };
        (length, fit)
    }
}
