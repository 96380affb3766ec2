//! Covers, compared by their length plus a price for each drone.

use super::barrier::PreparedBarrier;
use super::halves::cheapest;
use crate::model::range::sweep::NEGLIGIBLE_SAVING;
use crate::model::{Doubt, Error, Listener};
use crate::reference::{SiteTour, settle, total_length};

/// A cover and its length.
#[derive(Clone)]
pub(super) struct PricedCover {
    pub tours: Vec<SiteTour>,
    pub length: f64,
    /// The price at which it is the cheapest. For the greedy cover, ∞ stands in.
    pub price: f64,
}

impl PricedCover {
    pub fn greedy(barrier: &PreparedBarrier) -> Result<Self, Error> {
        let mut tours = Vec::new();
        let greedy = barrier.greedy(usize::MAX, |tour| tours.push(tour));
        greedy.map_err(|_| Error::internal("a cover has no greedy chain"))?;
        Ok(Self::new(tours, f64::INFINITY))
    }

    pub fn cheapest(
        barrier: &PreparedBarrier,
        price: f64,
        listener: Listener,
    ) -> Result<Self, Error> {
        Ok(Self::new(cheapest(barrier, price, listener)?, price))
    }

    pub fn new(tours: Vec<SiteTour>, price: f64) -> Self {
        Self { length: total_length(&tours), tours, price }
    }

    pub fn drones(&self) -> usize {
        self.tours.len()
    }

    /// Whether this cover can be brought truly within range for nearly the same total.
    pub fn settles(&self, barrier: &PreparedBarrier) -> bool {
        let mut tours = self.tours.clone();
        settle(&mut tours, barrier.range, |_, _| false).doubt(&tours, self.length) == Doubt::None
    }

    /// Whether this cover is at best negligibly cheaper than `other`, when each drone costs `price`.
    pub fn is_no_cheaper(&self, other: &Self, price: f64) -> bool {
        let drones_saved = other.drones() as f64 - self.drones() as f64;
        (other.length - self.length) + price * drones_saved <= NEGLIGIBLE_SAVING * self.length
    }
}

/// The price at which two covers cost the same. If nothing is cheaper there, the curve
/// between them is straight.
pub(super) fn even_price(few: &PricedCover, many: &PricedCover) -> f64 {
    (few.length - many.length) / (many.drones() - few.drones()) as f64
}

/// A cover with `drones` tours that starts as `many` and ends as `few`. They are joined at a tour of `many`
/// that lies inside a tour of `few`. If both covers are the cheapest at some price, then so is the result.
pub(super) fn splice(few: &[SiteTour], many: &[SiteTour], drones: usize) -> Vec<SiteTour> {
    let extra = drones - few.len();
    let pairs = few.iter().zip(&many[extra..]);
    let index = pairs.take_while(|(outer, inner)| inner.to > outer.to).count();
    let outer = few[index];
    let inner = many[index + extra];
    let by_outer = SiteTour { from: inner.from, ..outer };
    let by_inner = SiteTour { to: outer.to, ..inner };
    let joint = if by_inner.length() < by_outer.length() { by_inner } else { by_outer };
    [&many[..index + extra], &[joint], &few[index + 1..]].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::Site;

    /// Tours by the depot at (`x`, 1), between the given points.
    fn tours(x: f64, points: &[f64]) -> Vec<SiteTour> {
        let site = Site { index: x as usize, x, y: 1.0 };
        points.windows(2).map(|ends| SiteTour { site, from: ends[0], to: ends[1] }).collect()
    }

    #[test]
    fn the_joint_of_a_splice_goes_to_the_cheaper_depot() {
        let shape = |tours: Vec<SiteTour>| -> Vec<_> {
            tours.iter().map(|tour| (tour.site.index, tour.from, tour.to)).collect()
        };
        let few = [0.0, 4.0, 9.0];
        let many = [0.0, 3.0, 5.0, 6.0, 9.0];
        let by_inner = splice(&tours(1.0, &few), &tours(7.0, &many), 3);
        assert_eq!(shape(by_inner), [(7, 0.0, 3.0), (7, 3.0, 5.0), (7, 5.0, 9.0)]);
        let by_outer = splice(&tours(7.0, &few), &tours(1.0, &many), 3);
        assert_eq!(shape(by_outer), [(1, 0.0, 3.0), (1, 3.0, 5.0), (7, 5.0, 9.0)]);
    }
}
