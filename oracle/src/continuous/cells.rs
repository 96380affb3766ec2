//! Coarse lower bounds in whole numbers, to prune by. A total is L plus the legs. Knowing only the
//! cell that each hand-over is in, charge each leg the depot's least distance to that cell.

use std::collections::VecDeque;
use std::ops::Range;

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
/// The range of a closed depot, which no tour is within.
const CLOSED: i64 = -1;

/// A lower bound on a sum of legs, for each cell.
pub(super) type Bounds = [i64; CELLS];

pub(super) struct Cells {
    length: Rational,
    depots: Vec<Steps>,
}

/// The tours that one depot may have, from cell to cell.
struct Steps {
    /// Its distance to each cell, rounded down, or [`NEVER`] if no tour can visit the cell.
    legs: Bounds,
    /// For each cell, one that no tour from it gets to. These never fall.
    stops: [usize; CELLS],
}

impl Steps {
    /// By the triangle inequality a tour is at least twice as long as either leg. And if no tour from a
    /// cell can end in some later one, none can end beyond that.
    fn new(legs: Bounds, range: i64) -> Self {
        let legs = legs.map(|leg| if 2 * leg <= range { leg } else { NEVER });
        let fits = |from: usize, to: usize| {
            legs[from].max(legs[to]) != NEVER
                && legs[from] + (ends(to).0 - ends(from).1) + legs[to] <= range
        };
        let mut stop = 0;
        let stops = std::array::from_fn(|from| {
            stop = (stop.max(from + 1)..CELLS).find(|&to| !fits(from, to)).unwrap_or(CELLS);
            stop
        });
        Self { legs, stops }
    }

    /// For each cell, its leg plus the least of `bounds` and leg over its `window` of cells. Neither end
    /// of the window may move left.
    fn tours(&self, bounds: &Bounds, mut window: impl FnMut(usize) -> Range<usize>) -> Bounds {
        let mut rising = VecDeque::<(usize, i64)>::with_capacity(CELLS);
        let mut next = 0;
        std::array::from_fn(|cell| {
            let Range { start, end } = window(cell);
            let sum = |other: usize| (other, bounds[other].saturating_add(self.legs[other]));
            for (other, sum) in (std::mem::replace(&mut next, end)..end).map(sum) {
                while rising.back().is_some_and(|&(_, worse)| worse >= sum) {
                    rising.pop_back();
                }
                rising.push_back((other, sum));
            }
            while rising[0].0 < start {
                rising.pop_front();
            }
            rising[0].1.saturating_add(self.legs[cell])
        })
    }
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
        let terms = &instance.problem().terms;
        let range = |index: usize| match terms.limit_of(index) {
            Some(0) => CLOSED,
            _ => (terms.range_of(index) * &scale).ceil().to_integer().to_i64().unwrap_or(NEVER),
        };
        let steps = |(index, depot)| Steps::new(legs(depot), range(index));
        let depots = instance.depots().iter().enumerate().map(steps).collect();
        Self { length: instance.length().clone(), depots }
    }

    /// The empty prefix.
    pub fn start() -> Bounds {
        only(0)
    }

    /// Whether a `prefix` may be a whole plan.
    pub fn is_at_end(prefix: &Bounds) -> bool {
        prefix[CELLS - 1] != NEVER
    }

    /// Legs of this much or more make a total of `total` or more.
    pub fn cutoff(&self, total: &Rational) -> i64 {
        let scaled =
            total.numer() * self.length.denom() * LENGTH / (total.denom() * self.length.numer());
        (scaled + 1u8 - LENGTH).to_i64().unwrap_or(NEVER)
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
        let steps = &self.depots[depot];
        let mut first = 0;
        let mut longer = steps.tours(prefix, |to| {
            while steps.stops[first] <= to {
                first += 1;
            }
            first..to + 1
        });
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
            rests.push(self.through(&rests[tours]));
        }
        rests
    }

    /// The least legs of any plan with more than `tours` tours.
    pub fn beyond(&self, tours: usize) -> i64 {
        (0..=tours).fold(self.any_rest(), |rest, _| self.through(&rest))[0]
    }

    /// The least legs from each cell to L with any number of tours.
    pub fn any_rest(&self) -> Bounds {
        let mut rest = only(CELLS - 1);
        // With any number of tours, one that stays in its cell only adds legs.
        for from in (0..CELLS - 1).rev() {
            for Steps { legs, stops } in &self.depots {
                let onward = (from + 1..stops[from]).map(|to| rest[to].saturating_add(legs[to]));
                rest[from] =
                    rest[from].min(onward.min().unwrap_or(NEVER).saturating_add(legs[from]));
            }
        }
        rest
    }

    /// The least legs from each cell to L with one tour more than `rest` has.
    fn through(&self, rest: &Bounds) -> Bounds {
        self.depots.iter().fold([NEVER; CELLS], |least, steps| {
            let own = steps.tours(rest, |from| from..steps.stops[from]);
            std::array::from_fn(|from| least[from].min(own[from]))
        })
    }
}
