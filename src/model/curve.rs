//! What each further drone is worth.

use super::Plan;
use super::range::safe_bound;

/// The least total for one size of fleet.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct FleetPoint {
    /// The most drones that may fly.
    pub drones: usize,
    /// The least total length with them.
    pub total_length: f64,
    /// On a path or a network, or if some point of the curve is in doubt, a total that no plan with them is below.
    pub lower_bound: Option<f64>,
    /// As [`Plan::needs_tolerance`].
    pub needs_tolerance: bool,
    /// With the paper's method, the shortest stretch of the plan.
    pub(crate) shortest_stretch: Option<f64>,
}

impl FleetPoint {
    /// The point for a fleet of `drones`, whose best plan is `plan`.
    pub(crate) fn of(drones: usize, plan: &Plan) -> Self {
        Self {
            drones,
            total_length: plan.total_length(),
            lower_bound: plan.lower_bound(),
            needs_tolerance: plan.needs_tolerance(),
            shortest_stretch: None,
        }
    }

    /// Gives all `points` of a curve on a straight barrier a bound if some are in doubt, and else none.
    pub(crate) fn bound_all_or_none(points: &mut [Self]) {
        let is_in_doubt = points.iter().any(|point| point.needs_tolerance);
        for point in points {
            let bound = point.lower_bound.unwrap_or(safe_bound(point.total_length));
            point.lower_bound = is_in_doubt.then_some(bound);
        }
    }
}

/// The least total for every useful size of fleet.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    pub(crate) points: Vec<FleetPoint>,
    pub(crate) drones_lower_bound: Option<usize>,
    pub(crate) was_stopped: bool,
}

impl Curve {
    /// The curve of a solver for one stretch.
    pub(crate) fn new(points: Vec<FleetPoint>) -> Self {
        Self { points, drones_lower_bound: None, was_stopped: false }
    }

    /// One point for each size, from the fewest drones that can cover to the number past
    /// which the total stops falling, or to the instance's limit. There is at least one.
    pub fn points(&self) -> &[FleetPoint] {
        &self.points
    }

    /// Whether it is from the heuristic for [many stretches](crate::Stretches::Many). Each total is then the least that
    /// was found, and fleets before the first point or after the last may have plans that were missed.
    pub fn is_heuristic(&self) -> bool {
        self.drones_lower_bound.is_some()
    }

    /// For the heuristic's curve, a number of drones that no cover is below.
    pub fn drones_lower_bound(&self) -> Option<usize> {
        self.drones_lower_bound
    }

    /// Whether a time limit or an interrupt cut the heuristic's searches short. Any other curve is whole, or an error.
    pub fn was_stopped(&self) -> bool {
        self.was_stopped
    }
}
