//! What a certificate establishes, and what that says about one plan.

use std::collections::BTreeSet;

use num_traits::Zero;

use super::claim::Objective;
use crate::number::Rational;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::verify::{Feasible, verify};

/// What a certificate establishes about the covers of an instance whose tours are within range, and
/// whose depots keep to their limits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// There is no such cover within the instance's fleet.
    pub no_cover: bool,
    /// Every cover within the limit on depots has at least this many drones. `None` with `no_cover` means that no number will do.
    pub drones: Option<usize>,
    /// Every cover within the fleet has a tour longer than this.
    pub longest: Option<Rational>,
    /// No cover is shorter than this, among those that the fields `total_for_…` describe.
    pub total: Option<Rational>,
    /// For the objective "drones", `total` holds for the covers with at most this many drones.
    pub total_for_drones: Option<usize>,
    /// For the objective "longest", `total` holds for the covers with no tour longer than this.
    pub total_for_range: Option<Rational>,
    /// Every cover within the fleet uses at least this many depots.
    pub depots: Option<usize>,
    /// No cover costs less than this.
    pub cost: Option<Rational>,
    /// For the objective "depots", `total` holds for the covers that use at most this many depots.
    pub total_for_depots: Option<usize>,
    /// For the objective "cost", a bound on the total that falls as the depots' cost rises.
    pub weighted: Option<Weighted>,
}

/// Every cover has total + `weight` × its depots' cost ≥ `bound`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Weighted {
    /// The length that a cost of 1 is worth. It is above 0.
    pub weight: Rational,
    /// The bound.
    pub bound: Rational,
}

/// How near a feasible plan is to the best for one question. A gap is the share of the plan's own figure
/// by which the best may be lower. A plan has one only if it is [an exact cover](Feasible::is_exact_cover),
/// so it is never negative.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// What is made least.
    pub question: Objective,
    /// The bound on the total, if it holds for every cover that the question compares. For "cost" those
    /// are the covers whose depots cost no more than the plan's.
    pub lower_bound: Option<Rational>,
    /// The gap between the plan's total and that bound. For "drones" and "depots" the plan must have the
    /// fewest, and for "longest" and "cost" it must have a gap for that figure.
    pub gap: Option<Rational>,
    /// For "longest", the gap between the plan's longest tour and the bound on that.
    pub longest_gap: Option<Rational>,
    /// Whether no cover has fewer drones.
    pub has_fewest_drones: bool,
    /// Whether no cover uses fewer depots.
    pub has_fewest_depots: bool,
    /// For "cost", the gap between the plan's cost and the bound on that.
    pub cost_gap: Option<Rational>,
    /// What the plan's depots cost.
    pub depots_cost: Rational,
    /// Whether the question has an answer. "Longest" needs a limit on the fleet, or on every depot.
    pub is_posed: bool,
}

impl Proved {
    /// Compares these bounds with a plan for the same problem, which [`verify`] found `feasible`. The
    /// `question` must be the user's or the plan's. A certificate that chose it could prove any gap.
    pub fn standing(
        &self,
        question: Objective,
        problem: &Problem,
        plan: &Plan,
        feasible: &Feasible,
    ) -> Standing {
        let terms = &problem.terms;
        let drones = plan.flights.len();
        let depots = BTreeSet::from_iter(plan.flights.iter().filter_map(|flight| flight.depot));
        let depots_cost: Rational = depots.iter().map(|&depot| terms.cost_of(depot)).sum();
        let is_exact = feasible.is_exact_cover();
        let is_posed = question != Objective::Longest || problem.has_finite_fleet();
        let is_within = |range: &Rational| {
            let mut shorter = problem.clone();
            shorter.terms.range = range.clone();
            shorter.terms.depots.clear();
            verify(&shorter, plan).is_ok_and(|feasible| feasible.is_within_range())
        };
        // The best cover has no more drones or depots, or no longer a tour, than any other that is exact.
        let narrowed = (self.total_for_drones, self.total_for_depots, &self.total_for_range);
        let holds_for_best = match (question, narrowed) {
            (_, (None, None, None)) => true,
            (Objective::Drones, (Some(most), None, None)) => is_exact && drones <= most,
            (Objective::Depots, (None, Some(most), None)) => is_exact && depots.len() <= most,
            (Objective::Longest, (None, None, Some(range))) => is_exact && is_within(range),
            _ => false,
        };
        let weighted = self.weighted.as_ref().filter(|_| question == Objective::Cost);
        let for_cost =
            weighted.map(|own| (&own.bound - &own.weight * &depots_cost).max(Rational::zero()));
        let lower_bound = self.total.clone().filter(|_| is_posed && holds_for_best).max(for_cost);
        let gap = |found: &Rational, bound: Option<&Rational>| {
            bound.filter(|_| is_posed && is_exact).map(|bound| (found - bound) / found)
        };
        let longest = self.longest.as_ref().filter(|_| question == Objective::Longest);
        let longest_gap = gap(&feasible.longest.upper, longest);
        let cost = &feasible.cost.upper;
        let cost_gap = match question {
            Objective::Cost if cost.is_zero() => is_exact.then(Rational::zero),
            Objective::Cost => gap(cost, self.cost.as_ref()),
            _ => None,
        };
        let has_fewest_drones = drones <= self.drones.unwrap_or(1);
        let has_fewest_depots = depots.len() <= self.depots.unwrap_or(1);
        let is_compared = match question {
            Objective::Total => true,
            Objective::Drones => has_fewest_drones,
            Objective::Longest => longest_gap.is_some(),
            Objective::Depots => has_fewest_depots,
            Objective::Cost => cost_gap.is_some(),
            Objective::Time | Objective::Covered => false,
        };
        let gap = gap(&feasible.total.upper, lower_bound.as_ref().filter(|_| is_compared));
        Standing {
            question,
            lower_bound,
            gap,
            longest_gap,
            has_fewest_drones,
            has_fewest_depots,
            cost_gap,
            depots_cost,
            is_posed,
        }
    }
}
