//! The upper bound: a plan, checked from the problem's definition alone.

use barrier_cover_checker::number::{Interval, Real};
use num_bigint::BigInt;

use super::costs::Costs;
use super::partitions::Segment;
use super::points::{BITS, Grid, TIE};
use super::reach::Base;
use crate::precision::{unscaled, within};
use crate::{Enclosure, Optimum, Rational, Undecided};

/// Flies `partition`. It is undecided unless the plan is feasible and its total meets `bound`.
pub(super) fn fly(
    grid: &Grid,
    depots: &[Costs],
    partition: &[Segment],
    bound: &BigInt,
) -> Result<Optimum, Undecided> {
    let mut total = Real::integer(0);
    let mut sequence = Vec::new();
    let mut hand_overs = vec![Enclosure::from(Rational::default())];
    for segment in partition {
        let costs = &depots[segment.depot];
        let places = costs.propose(segment.from, segment.to, segment.drones).ok_or(Undecided)?;
        total = &total + &checked_length(&costs.base, &places)?;
        sequence.resize(sequence.len() + segment.drones, segment.depot);
        for place in &places[1..segment.drones] {
            hand_overs
                .push(unscaled(within(&(place + &costs.foot), BITS)?.enclosure(), &grid.unit));
        }
        hand_overs.push((&grid.points[segment.to] * &grid.unit).into());
    }

    let total = within(&total, BITS)?;
    let upper = (total.upper >> (total.bits - BITS)) + 1;
    if upper < *bound || upper > bound + 4 * TIE {
        return Err(Undecided);
    }
    let total = Interval { lower: bound.clone(), upper, bits: BITS }.enclosure();
    Ok(Optimum { total: unscaled(total, &grid.unit), depots: sequence, hand_overs })
}

/// The total of the tours between `places`, provided that each runs forward and is within range.
pub(super) fn checked_length(base: &Base, places: &[Real]) -> Result<Real, Undecided> {
    let mut total = Real::integer(0);
    for (from, to) in places.iter().zip(&places[1..]) {
        let tour = &(&base.distance(from) + &base.distance(to)) + &(to - from);
        if !from.at_most(to)? || !tour.at_most(&base.range)? {
            return Err(Undecided);
        }
        total = &total + &tour;
    }
    Ok(total)
}
