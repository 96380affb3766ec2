//! What each further depot is worth, as a writer is handed it.

use super::report::HEURISTIC;
use super::{Bracket, NamedProblem};
use crate::Stretches;

/// The best plan found for one limit on the number of depots.
#[derive(Debug, Clone)]
pub struct DepotPoint {
    /// The most depots that may send drones.
    pub max_depots: usize,
    pub total_length: f64,
    /// A total that no plan within that limit is below.
    pub lower_bound: f64,
    pub needs_tolerance: bool,
    /// The drones of the plan.
    pub drones: usize,
    /// The indices of the plan's depots.
    pub used: Vec<usize>,
    /// What those depots cost. It was not made least.
    pub depots_cost: f64,
}

/// The least total for each useful number of depots.
#[derive(Debug)]
pub struct DepotCurve {
    pub named: NamedProblem,
    /// The gap that was asked for.
    pub gap: f64,
    /// From the fewest depots up. There is at least one.
    pub points: Vec<DepotPoint>,
    /// No cover has fewer depots than this.
    pub depots_lower_bound: usize,
    /// Whether the time limit or an interrupt ended the curve.
    pub was_stopped: bool,
}

impl DepotCurve {
    /// The method as the files spell it. No others take a limit on the depots.
    pub fn method(&self) -> (&'static str, Option<f64>) {
        if self.is_heuristic() { HEURISTIC } else { ("continuous", None) }
    }

    pub fn is_heuristic(&self) -> bool {
        self.named.problem.rules().stretches == Stretches::Many
    }

    pub fn bounds(&self) -> impl Iterator<Item = Bracket> {
        self.points.iter().map(|point| Bracket {
            total: point.total_length,
            lower: point.lower_bound,
            asked: self.gap,
        })
    }

    /// The total of the point before the one with this `index`.
    pub fn total_before(&self, index: usize) -> Option<f64> {
        index.checked_sub(1).map(|before| self.points[before].total_length)
    }

    /// What the point with this `index` saves against the one before.
    pub fn saving(&self, index: usize) -> Option<f64> {
        Some(self.total_before(index)? - self.points[index].total_length)
    }

    /// Whether no cover has fewer depots than the first point.
    pub fn starts_at_fewest(&self) -> bool {
        self.depots_lower_bound >= self.points[0].max_depots
    }

    /// As [`Report::not_proved`](super::Report::not_proved).
    pub fn not_proved(&self) -> Vec<&'static str> {
        let depots = (!self.starts_at_fewest()).then_some("depots");
        let total = self.bounds().any(|bound| !bound.is_reached()).then_some("total");
        depots.into_iter().chain(total).collect()
    }
}
