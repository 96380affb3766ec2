//! Whether the stretches cover the barrier. Only its length matters here.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::measure::TOLERANCE;
use super::{ClaimedTour, Fault};
use crate::Rational;

/// Every decimal of this many significant digits comes back from a double as it went in.
const DOUBLE_DIGITS: usize = 15;

/// A plan may miss the end of a path by one part in this many.
const PATH_END: u64 = 1_000_000_000_000;

/// How far from the `length` of a straight barrier a plan may end: a double's rounding, if any.
pub(super) fn straight_slack(length: &Rational) -> Rational {
    if is_short_decimal(length) { Rational::zero() } else { length / BigInt::from(1_u64 << 52) }
}

/// How far from the `length` of a path a plan may end. Rounded coordinates move a length by a share
/// of their own size, the `extent`.
pub(super) fn path_slack(length: &Rational, extent: &Rational, range: &Rational) -> Rational {
    (length.max(extent) / BigInt::from(PATH_END)).min(range / BigInt::from(TOLERANCE))
}

/// The tours, and how far their furthest end was moved: to `length`, if it is within `slack` of it.
pub(super) fn with_exact_end<'a>(
    tours: &'a [ClaimedTour],
    length: &Rational,
    slack: &Rational,
) -> (Cow<'a, [ClaimedTour]>, Rational) {
    let end = tours.iter().map(|tour| &tour.to).max().unwrap_or(length);
    let moved = (end - length).abs();
    if moved.is_zero() || moved > *slack {
        return (Cow::Borrowed(tours), Rational::zero());
    }
    let mut exact = tours.to_vec();
    let near = end.min(length);
    for tour in exact.iter_mut().filter(|tour| tour.to >= *near && tour.from <= tour.to) {
        tour.to = length.clone();
        tour.from = length.min(&tour.from).clone();
    }
    (Cow::Owned(exact), moved)
}

fn is_short_decimal(value: &Rational) -> bool {
    // A denominator of twos and fives has fewer of each than it has bits.
    let scaled = value.numer() * num_traits::pow(BigInt::from(10), value.denom().bits() as usize);
    (&scaled % value.denom()).is_zero()
        && (scaled / value.denom()).to_string().trim_end_matches('0').len() <= DOUBLE_DIGITS
}

pub(super) fn check_stretches(
    tours: &[ClaimedTour],
    depots: usize,
    length: &Rational,
) -> Result<(), Fault> {
    tours.iter().enumerate().try_for_each(|(tour, ClaimedTour { depot, from, to, .. })| {
        if *depot >= depots {
            Err(Fault::UnknownDepot { tour })
        } else if from > to {
            Err(Fault::Backward { tour })
        } else if from.is_negative() || to > length {
            Err(Fault::OffBarrier { tour })
        } else {
            Ok(())
        }
    })
}

/// Each stretch has its lesser end first.
pub(super) fn check_gaps<'a>(
    stretches: impl Iterator<Item = [&'a Rational; 2]>,
    length: &'a Rational,
) -> Result<(), Fault> {
    let mut stretches: Vec<_> = stretches.map(|[from, to]| (from, to)).collect();
    stretches.sort_by_key(|&(from, _)| from);
    let mut covered = &Rational::zero();
    for (from, to) in stretches.into_iter().chain([(length, length)]) {
        if from > covered {
            return Err(Fault::Gap { from: covered.clone().into(), to: from.clone().into() });
        }
        covered = covered.max(to);
    }
    Ok(())
}
