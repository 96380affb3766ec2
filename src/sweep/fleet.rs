//! A limited fleet, by a price on each drone.
//!
//! By Monge's inequality the least total is convex in the number of drones, so every
//! point of that curve is the cheapest cover at some price.

use super::line::Line;
use super::pass::cheapest;
use crate::model::{Error, Leg, Listener, TOLERANCE, out_of_reach, settle, total_length};

/// A cover and its length.
struct Cover {
    legs: Vec<Leg>,
    length: f64,
}

impl Cover {
    fn new(legs: Vec<Leg>) -> Self {
        Self { length: total_length(&legs), legs }
    }

    fn drones(&self) -> usize {
        self.legs.len()
    }

    /// By how much this cover is cheaper than `other`, at `price` a drone.
    fn saving(&self, other: &Self, price: f64) -> f64 {
        (other.length - self.length) + price * (other.drones() as f64 - self.drones() as f64)
    }
}

/// The shortest cover with at most `allowed` drones, which must be enough for a cover.
pub(crate) fn least_total(
    line: &Line,
    allowed: usize,
    listener: Listener,
) -> Result<Vec<Leg>, Error> {
    let mut legs = unsettled(line, allowed, listener)?;
    let ceiling = total_length(&legs) * (1.0 + 0.5 * TOLERANCE);
    if settle(&mut legs, line.range, |_, _| false) {
        return Ok(legs);
    }
    // Some tour is left a hair over the range. Another sequence of depots, or a drone
    // more, may avoid that at no real cost.
    let range = line.range.narrowed();
    if out_of_reach(line.cells, range).is_none() {
        let line = Line::new(line.cells, range);
        if line.fewest_drones().is_ok_and(|fewest| fewest <= allowed) {
            let within = unsettled(&line, allowed, listener)?;
            if total_length(&within) <= ceiling {
                return Ok(within);
            }
        }
    }
    Ok(legs)
}

fn unsettled(line: &Line, allowed: usize, listener: Listener) -> Result<Vec<Leg>, Error> {
    let legs = cheapest(line, 0.0, listener)?;
    if legs.len() > allowed { limited(line, Cover::new(legs), allowed, listener) } else { Ok(legs) }
}

/// Narrows two covers, with too many drones and with few enough, down to `allowed`.
fn limited(
    line: &Line,
    mut many: Cover,
    allowed: usize,
    listener: Listener,
) -> Result<Vec<Leg>, Error> {
    let mut greedy = Vec::new();
    line.greedy(|leg| greedy.push(leg))?;
    let mut few = Cover::new(greedy);
    loop {
        // At this price the two cost the same.
        let price = (few.length - many.length) / (many.drones() - few.drones()) as f64;
        let found = Cover::new(cheapest(line, price, listener)?);
        if found.drones() == allowed {
            return Ok(found.legs);
        }
        if found.saving(&few, price) <= 0.01 * TOLERANCE * many.length {
            return Ok(splice(&few.legs, &many.legs, allowed));
        }
        if found.drones() < allowed {
            few = found;
        } else {
            many = found;
        }
    }
}

/// A cover with `drones` tours that starts as `many` and ends as `few`, joined at a tour
/// of `many` that lies inside one of `few`. If both are cheapest at a price, so is it.
fn splice(few: &[Leg], many: &[Leg], drones: usize) -> Vec<Leg> {
    let extra = drones - few.len();
    let pairs = few.iter().zip(&many[extra..]);
    let index = pairs.take_while(|(outer, inner)| inner.to > outer.to).count();
    let (outer, inner) = (few[index], many[index + extra]);
    let (by_outer, by_inner) = (Leg { from: inner.from, ..outer }, Leg { to: outer.to, ..inner });
    let joint = if by_inner.length() < by_outer.length() { by_inner } else { by_outer };
    [&many[..index + extra], &[joint], &few[index + 1..]].concat()
}
