//! What a certificate establishes, and what that says about one plan.

use crate::number::Rational;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::verify::{Feasible, verify};

/// What a certificate establishes about the covers of an instance whose tours are within range.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// There is no such cover within the instance's fleet.
    pub no_cover: bool,
    /// Every cover has at least this many drones. `None` with `no_cover` means that no number will do.
    pub drones: Option<usize>,
    /// Every cover within the fleet has a tour longer than this.
    pub longest: Option<Rational>,
    /// No cover is shorter than this, among those that the next two fields describe.
    pub total: Option<Rational>,
    /// For the objective "drones", `total` holds for the covers with at most this many drones.
    pub total_for_drones: Option<usize>,
    /// For the objective "longest", `total` holds for the covers with no tour longer than this.
    pub total_for_range: Option<Rational>,
}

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
    /// Compares these bounds with a plan for the same problem, which [`verify`] found `feasible`.
    pub fn standing(&self, problem: &Problem, plan: &Plan, feasible: &Feasible) -> Standing {
        let drones = plan.flights.len();
        // A bound for covers that do not exist may be any number, so the plan must be one of them.
        let is_within = |range: &Rational| {
            let mut shorter = problem.clone();
            shorter.terms.range = range.clone();
            verify(&shorter, plan).is_ok_and(|feasible| feasible.is_within_range())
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
