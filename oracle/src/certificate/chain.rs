//! The bound on the number of drones: points so far apart that no tour serves two of them.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::frame::Frame;
use super::{Chain, Flaw, Place, Way};
use crate::polyline::{distance_squared, rational_root};
use crate::{Instance, Rational};

/// The drones that every cover needs, or `None` if no number of them will do.
pub(super) fn check(frame: &Frame, chain: &Chain) -> Result<Option<usize>, Flaw> {
    // Each point needs some barrier `way` of it.
    let is_end_whole = frame.unit * BigInt::from(frame.end) == *frame.instance.length();
    let (mut before, last) = match chain.way {
        Way::Forward => (0, frame.end - i128::from(is_end_whole)),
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

/// Checks that no tour within range covers [a, b] and, `way` of it, any more of the barrier.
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
    for (depot, _) in frame.tours(a, b)?.into_iter().filter(|&(_, least)| least <= frame.range) {
        // Exact arithmetic is slow, and slower with a unit of many digits.
        let bits = frame.unit.numer().bits() + frame.unit.denom().bits();
        frame.spend(1000 * bits.div_ceil(256) as usize)?;
        if is_exactly_blocked(frame, depot, [a, b], way) != Some(true) {
            return Err(Flaw::LongerStretch { place, depot });
        }
    }
    Ok(())
}

/// The same for a tour that whole units cannot tell from the range. It counts if it is at least
/// the range and grows `way`, as it does unless the barrier then runs straight at the depot.
/// `None` unless both legs are rational, as they are in a tour of exactly the range.
fn is_exactly_blocked(frame: &Frame, depot: usize, ends: [i128; 2], way: Way) -> Option<bool> {
    let length = |units: i128| frame.unit * BigInt::from(units);
    let leg_squared = |t: &Rational| leg_squared(frame.instance, depot, t);
    let [a, b] = ends.map(length);
    let (out, back) = (rational_root(&leg_squared(&a)?)?, rational_root(&leg_squared(&b)?)?);
    let is_full = &out + (&b - &a) + &back >= length(frame.range);

    let (end, leg) = if way == Way::Forward { (b, back) } else { (a, out) };
    let next = next_vertex(frame.instance, &end, way)?;
    let runs_at_depot = !leg.is_zero() && leg_squared(&next)? == (leg - (next - end).abs()).pow(2);
    Some(is_full && !runs_at_depot)
}

/// The squared distance from a depot to the point `t`, if it is known to be rational.
fn leg_squared(instance: &Instance, index: usize, t: &Rational) -> Option<Rational> {
    let depot = &instance.depots()[index];
    let Some(bend) = instance.bend() else { return Some(depot.distance_squared(t)) };
    let y = rational_root(&depot.y_squared)?;
    let place = [depot.x.clone(), if bend.below[index] { -y } else { y }];
    Some(distance_squared(&place, &bend.line.rational_point(t)?))
}

/// How far along the barrier the next vertex `way` of `t` lies, if that is known to be rational.
fn next_vertex(instance: &Instance, t: &Rational, way: Way) -> Option<Rational> {
    let ends = [Rational::zero(), instance.length().clone()];
    let marks = instance.bend().map_or(&ends[..], |bend| &bend.line.rational_marks);
    match way {
        Way::Forward => marks.get(marks.partition_point(|mark| mark <= t)).cloned(),
        Way::Backward => marks[..marks.partition_point(|mark| mark < t)].last().cloned(),
    }
}
