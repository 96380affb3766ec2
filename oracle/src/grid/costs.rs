//! What one depot's drones must pay for a segment of the grid, and where they would hand over.

use barrier_cover_checker::number::Real;
use num_bigint::BigInt;
use num_traits::Zero;

use super::points::{Grid, floor};
use super::reach::{Base, Reach};
use crate::{Depot, Rational, Undecided};

/// One depot's view of the grid. Points are known by their index.
pub(super) struct Costs {
    pub base: Base,
    pub foot: Real,
    /// `None` where no segment of this depot can start or end.
    ends: Vec<Option<End>>,
    most: usize,
}

struct End {
    place: Real,
    /// Lower bounds on r − t and r + t.
    start_cost: BigInt,
    end_cost: BigInt,
    forward: Reach,
    backward: Reach,
    /// For each later point in turn, the fewest tours that get there, while `most` do.
    tours_to: Vec<usize>,
}

impl Costs {
    pub fn new(grid: &Grid, depot: &Depot, most: usize) -> Result<Self, Undecided> {
        let foot = &depot.x / &grid.unit;
        let y_squared = &depot.y_squared / grid.unit.pow(2);
        let room = (&grid.range / BigInt::from(2)).pow(2) - &y_squared;
        // A tour through t costs at least 2r(t), and more unless the depot is on the line.
        let in_reach = |t: &Rational| {
            let order = t.pow(2).cmp(&room);
            order.is_lt() || (order.is_eq() && depot.y_squared.is_zero())
        };
        let base = Base::new(y_squared, grid.range.clone())?;

        let offsets: Vec<Rational> = grid.points.iter().map(|point| point - &foot).collect();
        let places: Vec<Real> = offsets.iter().cloned().map(Real::from).collect();
        let first = mirror(&places[0]);
        let last = &places[places.len() - 1];
        let end = |index: usize| {
            let place = places[index].clone();
            let distance = base.distance(&place);
            let forward = base.reach((&place, &distance), last, most)?;
            Ok(End {
                start_cost: floor(&(&distance - &place))?,
                end_cost: floor(&(&distance + &place))?,
                backward: base.reach((&mirror(&place), &distance), &first, most)?,
                tours_to: tours_to(&forward, &places[index + 1..], most)?,
                forward,
                place,
            })
        };
        let ends = offsets.iter().enumerate().map(|(i, t)| in_reach(t).then(|| end(i)).transpose());
        let ends = ends.collect::<Result<_, Undecided>>()?;
        Ok(Self { base, foot: foot.into(), ends, most })
    }

    /// The fewest drones that cover the segment, if `most` do.
    pub fn fewest(&self, from: usize, to: usize) -> Option<usize> {
        self.ends[to].as_ref()?;
        self.ends[from].as_ref()?.tours_to.get(to - from - 1).copied()
    }

    /// (k, a lower bound on what k drones pay for the segment), for every k that can cover it.
    /// The last k is `most` + 1, and stands for that many or more.
    pub fn bounds(&self, from: usize, to: usize) -> Vec<(usize, BigInt)> {
        let Some(a) = &self.ends[from] else { return Vec::new() };
        let Some(b) = &self.ends[to] else { return Vec::new() };
        let outer = &a.start_cost + &b.end_cost;
        let nearest = (&a.backward.after(0).nearest).max(&b.forward.after(0).nearest);
        // Hand-over j lies in the segment, within j tours of a and k − j tours of b, and costs 2r.
        let bound = |k: usize| {
            let least_distance =
                |j| nearest.max(&a.forward.after(j).nearest).max(&b.backward.after(k - j).nearest);
            (k, ((1..k).map(least_distance).sum::<BigInt>() << 1) + &outer)
        };
        let fewest = self.fewest(from, to).unwrap_or(self.most + 1);
        let beyond = (self.most + 1, nearest * (2 * self.most) + &outer);
        (fewest..=self.most).map(bound).chain([beyond]).collect()
    }

    /// The places where the terms of [`Self::bounds`] are least, with the segment's two ends.
    /// Nothing says yet that they form a plan.
    pub fn propose(&self, from: usize, to: usize, drones: usize) -> Option<Vec<Real>> {
        let a = self.ends[from].as_ref()?;
        let b = self.ends[to].as_ref()?;
        let hand_over = |j: usize| {
            let earliest = mirror(&b.backward.after(drones - j).place).max(&a.place);
            let latest = a.forward.after(j).place.min(&b.place);
            Real::integer(0).max(&earliest).min(&latest)
        };
        let inner = (1..drones).map(hand_over);
        Some([a.place.clone()].into_iter().chain(inner).chain([b.place.clone()]).collect())
    }
}

fn mirror(place: &Real) -> Real {
    &Real::integer(0) - place
}

fn tours_to(reach: &Reach, later: &[Real], most: usize) -> Result<Vec<usize>, Undecided> {
    let mut counts = Vec::new();
    let mut tours = 1;
    while counts.len() < later.len() && tours <= most {
        if later[counts.len()].at_most(&reach.after(tours).place)? {
            counts.push(tours);
        } else {
            tours += 1;
        }
    }
    Ok(counts)
}
