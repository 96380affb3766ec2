//! The bound on the number of drones: points so far apart that no tour serves two of them.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::claim::{Chain, Way};
use super::flaw::{Flaw, Place};
use super::frame::Frame;
use crate::number::{Rational, rational_root};

/// The drones that every cover needs, or `None` if no number of them will do.
pub(super) fn check(frame: &Frame, chain: &Chain) -> Result<Option<usize>, Flaw> {
    // Each point must have some of the barrier on the chain's side of it.
    let (mut before, last) = match chain.way {
        Way::Forward => (0, frame.last_before_end()),
        Way::Backward => (1, frame.end),
    };
    for (index, &point) in chain.points.iter().enumerate() {
        if !(before..=last).contains(&point) {
            return Err(Flaw::OffBarrier { place: Place::Point(index) });
        }
        before = point;
    }
    for (index, pair) in chain.points.windows(2).enumerate() {
        let further = index + usize::from(chain.way == Way::Forward);
        check_blocked(frame, [pair[0], pair[1]], chain.way, Place::Point(further))?;
    }
    let is_endless = chain.points.windows(2).any(|pair| pair[0] == pair[1]);
    Ok((!is_endless).then_some(chain.points.len()))
}

/// Checks that no tour within range covers [a, b] and goes on past it in the direction `way`.
///
/// By the triangle inequality such a tour is no shorter than its depot's tour over [a, b].
pub(super) fn check_blocked(
    frame: &Frame,
    [a, b]: [i128; 2],
    way: Way,
    place: Place,
) -> Result<(), Flaw> {
    if a > b {
        return Err(Flaw::OffBarrier { place });
    }
    if b - a > frame.range {
        return Ok(());
    }
    let is_within = |&(depot, least): &(usize, i128)| least <= frame.range_of(depot);
    for (depot, _) in frame.tours(a, b)?.into_iter().filter(is_within) {
        // Exact arithmetic is slow, and slower with a unit of many digits.
        let bits = frame.unit.numer().bits() + frame.unit.denom().bits();
        frame.spend(1000 * bits.div_ceil(256) as usize)?;
        if is_exactly_blocked(frame, depot, [a, b], way) != Some(true) {
            return Err(Flaw::LongerStretch { place, depot });
        }
    }
    Ok(())
}

/// The same for a tour that whole units cannot tell from the range. It is blocked if it uses all
/// of the range, and going on would lengthen it. That is so unless the barrier runs straight at the
/// depot from there. `None` unless both legs are rational, as they are in a tour of exactly the range.
fn is_exactly_blocked(frame: &Frame, depot: usize, ends: [i128; 2], way: Way) -> Option<bool> {
    let length = |units: i128| frame.unit * BigInt::from(units);
    let leg_squared = |t: &Rational| frame.line.leg_squared(&frame.problem.depots()[depot], t);
    let [a, b] = ends.map(length);
    let out = rational_root(&leg_squared(&a)?)?;
    let back = rational_root(&leg_squared(&b)?)?;
    let is_full = &out + (&b - &a) + &back >= length(frame.range_of(depot));

    let (end, leg) = if way == Way::Forward { (b, back) } else { (a, out) };
    let marks = &frame.line.rational_marks;
    let next = match way {
        Way::Forward => marks.get(marks.partition_point(|mark| *mark <= end))?,
        Way::Backward => marks[..marks.partition_point(|mark| *mark < end)].last()?,
    };
    let runs_at_depot = !leg.is_zero() && leg_squared(next)? == (leg - (next - end).abs()).pow(2);
    Some(is_full && !runs_at_depot)
}
