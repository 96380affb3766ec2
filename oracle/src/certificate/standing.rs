//! What the bounds of a certificate say about one plan.

use super::Proved;
use crate::{ClaimedPlan, Feasible, Instance, Rational, verify};

/// How near a feasible plan is to the best. A gap is the share of the plan's own figure by which the
/// best may be lower. It is negative only if the plan draws on the tolerance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// The bound on the total, if the plan is among the covers that it is for.
    pub lower_bound: Option<Rational>,
    /// The gap between the plan's total and that bound.
    pub gap: Option<Rational>,
    /// The gap between the plan's longest tour and the bound on that.
    pub longest_gap: Option<Rational>,
    /// Whether no cover has fewer drones.
    pub has_fewest_drones: bool,
}

impl Proved {
    /// Compares these bounds with a plan for the same instance, which [`verify`] found `feasible`.
    pub fn standing(
        &self,
        instance: &Instance,
        plan: &ClaimedPlan,
        feasible: &Feasible,
    ) -> Standing {
        let drones = plan.tours.len();
        // A bound for covers that do not exist may be any number, so the plan must be one of them.
        let is_within = |range: &Rational| {
            let shorter = instance.clone().with_range(range.clone());
            shorter.is_ok_and(|shorter| verify(&shorter, plan).is_ok_and(|f| f.is_within_range()))
        };
        let applies = self.total_for_drones.is_none_or(|most| drones <= most)
            && self.total_for_range.as_ref().is_none_or(is_within);
        let lower_bound = self.total.clone().filter(|_| applies);
        let gap = |found: &Rational, bound: &Rational| (found - bound) / found;
        Standing {
            gap: lower_bound.as_ref().map(|bound| gap(&feasible.total.upper, bound)),
            lower_bound,
            longest_gap: self.longest.as_ref().map(|bound| gap(&feasible.longest.upper, bound)),
            has_fewest_drones: drones <= self.drones.unwrap_or(1),
        }
    }
}
