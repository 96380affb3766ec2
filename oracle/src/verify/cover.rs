//! Whether the stretches cover the barrier. Only its length matters here.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{ClaimedTour, Fault};
use crate::Rational;

/// Every decimal of this many significant digits comes back from a double as it went in.
const DOUBLE_DIGITS: usize = 15;

/// The tours, copied only if their furthest end is a double's stand-in for `length` and is replaced.
pub(super) fn with_exact_end<'a>(
    tours: &'a [ClaimedTour],
    length: &Rational,
) -> Cow<'a, [ClaimedTour]> {
    let mut exact = Cow::Borrowed(tours);
    if let Some(end) = tours.iter().map(|tour| &tour.to).max()
        && end != length
        && (end - length).abs() * BigInt::from(1_u64 << 52) <= *length
        && !is_short_decimal(length)
    {
        for tour in exact.to_mut().iter_mut().filter(|tour| tour.to == *end) {
            tour.to = length.clone();
        }
    }
    exact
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

pub(super) fn check_gaps(tours: &[ClaimedTour], length: &Rational) -> Result<(), Fault> {
    let mut stretches: Vec<_> = tours.iter().map(|tour| (&tour.from, &tour.to)).collect();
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
