//! Whether a plan in floats stands for one that is exactly within range.

use barrier_cover_checker::number::Undecided;

use super::budget::Decided;
use super::greedy::Chain;
use super::rounding::{LADDER, Rounding};
use super::track::Track;
use crate::Plan;
use crate::model::range::NEGLIGIBLE_RISE;
use crate::model::sum;
use crate::planner::Geometry;

/// An exact tour has lost the plan if it ends this share of the range before the plan's tour.
const LOST: f64 = 1e-6;

/// The exact tours that follow a plan, with the same depots.
pub(super) struct Shadow {
    pub chain: Chain,
    /// Whether they are a cover. Where they lose the plan, they jump to its next hand-over.
    is_whole: bool,
}

impl Shadow {
    /// Each tour gets as far as it can, up to just past the `plan`'s own hand-over.
    pub fn of(
        plan: &Plan,
        track: &Track,
        geometry: &Geometry,
        rounding: Rounding,
    ) -> Decided<Self> {
        if plan.drones() > rounding.most_tours() {
            return Err(Undecided);
        }
        let range = geometry.working_range();
        let leeway = range.drift().min(range.negligible_price());
        let mut chain = Chain::new();
        let mut is_whole = true;
        for tour in plan.tours() {
            let from = chain.last();
            let furthest = track.furthest(tour.depot, from)?.unwrap_or_else(|| from.clone());
            let mut to = track.position(tour.to + leeway)?;
            if !to.at_most(&furthest)? {
                to = track.rounded(furthest, rounding)?;
            }
            if track.along(&to) < tour.to - LOST * range.q || to.at_most(from)? {
                is_whole = false;
                to = track.position(tour.to)?;
            }
            chain.push(tour.depot, to);
        }
        Ok(Self { is_whole: is_whole && track.is_end(chain.last()), chain })
    }

    /// Whether this is a cover with nearly the total of the `plan`.
    fn matches(&self, plan: &Plan, track: &Track, geometry: &Geometry) -> bool {
        let points = Vec::from_iter(self.chain.points.iter().map(|point| track.along(point)));
        let tours = self.chain.depots.iter().zip(points.windows(2));
        let lengths = tours.map(|(&depot, at)| geometry.tour(depot as u32, at[0], at[1]).length);
        self.is_whole && sum(lengths) <= plan.total_length() * (1.0 + NEGLIGIBLE_RISE)
    }
}

/// Whether a cover that is exactly within range differs from the `plan` by no more than rounding.
pub(super) fn is_real(plan: &Plan, track: &Track, geometry: &Geometry) -> Option<bool> {
    let matches = |rounding| {
        let shadow = Shadow::of(plan, track, geometry, rounding).ok()?;
        Some(shadow.matches(plan, track, geometry))
    };
    LADDER.into_iter().find_map(|[back, ahead]| {
        if matches(back)? { Some(true) } else { (!matches(ahead)?).then_some(false) }
    })
}
