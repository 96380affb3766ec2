//! Coarse lower bounds in whole numbers, to prune by. A total is L plus the legs. Knowing only the
//! cell that each hand-over is in, charge each leg the depot's least distance to that cell.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::{Depot, Instance, Rational};

/// L, in the units used here.
const LENGTH: i64 = 1 << 32;
/// Distances are cut off at this, which keeps them lower bounds and sums of them in range.
const FAR: i64 = 1 << 54;
const PARTS: usize = 128;
/// The equal parts of the barrier, between the point 0 and the point L.
const CELLS: usize = PARTS + 2;
/// The bound where there is no plan.
pub(super) const NEVER: i64 = i64::MAX;

/// A lower bound on a sum of legs, for each cell.
pub(super) type Bounds = [i64; CELLS];

pub(super) struct Cells {
    length: Rational,
    range: i64,
    /// Each depot's distance to each cell, rounded down.
    legs: Vec<Bounds>,
}

fn ends(cell: usize) -> (i64, i64) {
    let point = |index: usize| index.min(PARTS) as i64 * (LENGTH / PARTS as i64);
    (point(cell.saturating_sub(1)), point(cell))
}

/// No legs yet, in this cell alone.
fn only(cell: usize) -> Bounds {
    std::array::from_fn(|other| if other == cell { 0 } else { NEVER })
}

impl Cells {
    pub fn new(instance: &Instance) -> Self {
        let scale = Rational::from(BigInt::from(LENGTH)) / instance.length();
        let legs = |depot: &Depot| {
            let x = (&depot.x * &scale).floor().to_integer().clamp((-FAR).into(), FAR.into());
            let x = x.to_i64().unwrap_or_default();
            let y_squared =
                (&depot.y_squared * scale.pow(2)).to_integer().min(BigInt::from(FAR).pow(2));
            let y_squared = y_squared.to_u128().unwrap_or_default();
            std::array::from_fn(|cell| {
                let (left, right) = ends(cell);
                let offset = (left - (x + 1)).max(x - right).max(0) as u128;
                (offset * offset + y_squared).isqrt() as i64
            })
        };
        Self {
            length: instance.length().clone(),
            range: (instance.range() * &scale).ceil().to_integer().to_i64().unwrap_or(NEVER),
            legs: instance.depots().iter().map(legs).collect(),
        }
    }

    /// The empty prefix.
    pub fn start() -> Bounds {
        only(0)
    }

    /// Legs of this much or more make a total of `total` or more.
    pub fn cutoff(&self, total: &Rational) -> i64 {
        let scaled =
            total.numer() * self.length.denom() * LENGTH / (total.denom() * self.length.numer());
        (scaled + 1u8 - LENGTH).to_i64().unwrap_or(NEVER)
    }

    /// The cells at which the depot's tour from `from` may end, each with the tour's legs. By the
    /// triangle inequality a tour is at least twice as long as either leg.
    fn tours(&self, depot: usize, from: usize) -> impl Iterator<Item = (usize, i64)> {
        let legs = &self.legs[depot];
        let (out, left) = (legs[from], ends(from).1);
        let stop = if 2 * out <= self.range { CELLS } else { from };
        (from..stop)
            .map(move |to| (to, out + (ends(to).0 - left).max(0)))
            .take_while(|&(_, flown)| flown <= self.range)
            .filter(move |&(to, flown)| flown.max(legs[to]) + legs[to] <= self.range)
            .map(move |(to, _)| (to, out + legs[to]))
    }

    /// The prefix with one more tour, and the least legs of a whole plan that goes on as `rest` says.
    /// Cells that cannot lead below `cutoff` are dropped.
    pub fn extend(
        &self,
        prefix: &Bounds,
        depot: usize,
        rest: &Bounds,
        cutoff: i64,
    ) -> (Bounds, i64) {
        let mut longer = [NEVER; CELLS];
        for from in (0..CELLS).filter(|&from| prefix[from] != NEVER) {
            for (to, legs) in self.tours(depot, from) {
                longer[to] = longer[to].min(prefix[from] + legs);
            }
        }
        let mut least = NEVER;
        for (bound, rest) in longer.iter_mut().zip(rest) {
            match bound.saturating_add(*rest) {
                whole if whole < cutoff => least = least.min(whole),
                _ => *bound = NEVER,
            }
        }
        (longer, least)
    }

    /// The least legs from each cell to L with exactly 0, 1, … `most` tours.
    pub fn rests(&self, most: usize) -> Vec<Bounds> {
        let mut rests = vec![only(CELLS - 1)];
        for tours in 0..most {
            rests.push(std::array::from_fn(|from| self.through(from, &rests[tours])));
        }
        rests
    }

    /// The least legs of any plan with more than `tours` tours.
    pub fn beyond(&self, tours: usize) -> i64 {
        let mut rest = only(CELLS - 1);
        // With any number of tours, one that stays in its cell only adds legs.
        for from in (0..CELLS - 1).rev() {
            rest[from] = self.through(from, &rest);
        }
        for _ in 0..=tours {
            rest = std::array::from_fn(|from| self.through(from, &rest));
        }
        rest[0]
    }

    fn through(&self, from: usize, rest: &Bounds) -> i64 {
        let tours = (0..self.legs.len()).flat_map(|depot| self.tours(depot, from));
        tours.map(|(to, legs)| rest[to].saturating_add(legs)).min().unwrap_or(NEVER)
    }
}
