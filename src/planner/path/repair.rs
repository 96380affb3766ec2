//! From a relaxed cover, whose tight tours are a little too long, to the hand-overs of true ones.

use crate::model::{DepotDistance, Distances, GreedyChain, Range, Side, Way};
use crate::planner::Geometry;
use crate::planner::bound::RelaxedTour;

/// A hand-over within this share of the range of a vertex or a depot is at a kink.
const KINK: f64 = 1e-6;

pub(super) struct Repair<'a> {
    pub geometry: &'a Geometry<'a>,
    pub range: Range,
    pub side: Side,
    /// Whether a hand-over stays in place where the distance to its depot has a kink. Moving it either way
    /// can cost much. The tours before it must then be repaired backward, and those after it forward.
    pub keeps_kinks: bool,
}

impl Repair<'_> {
    /// Going this `way`, pulls each tour's end back until the tour fits.
    pub fn hand_overs(&self, tours: &[RelaxedTour], way: Way) -> Vec<f64> {
        let chain = GreedyChain::new(self.geometry, self.range, self.side);
        let mut from = way.ends(self.geometry.line.length()).0;
        let mut points = Vec::new();
        for index in 0..tours.len() {
            let tour = tours[if way == Way::Forward { index } else { tours.len() - 1 - index }];
            let far = if way == Way::Forward { tour.to.max(from) } else { tour.from.min(from) };
            let reached = DepotDistance { depot: tour.depot, r: self.geometry.r(tour.depot, from) };
            let to = chain.extend(reached, from, (from, far));
            let stays = to == from || (self.keeps_kinks && self.is_kink(tour.depot, far));
            from = if stays { far } else { to };
            points.extend([to, from]);
        }
        points
    }

    fn is_kink(&self, depot: u32, t: f64) -> bool {
        let near = KINK * self.range.q;
        !self.geometry.line.between(t - near, t + near).is_empty()
            || self.geometry.r(depot, t) <= near
    }
}
