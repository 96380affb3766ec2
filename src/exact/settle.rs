//! Settles in exact arithmetic what the solvers' floats leave in doubt.

use super::certify::no_cover;
use super::decide::{decide, with_longer_range};
use super::instance::Exact;
use crate::planner::gate;
use crate::planner::{Geometry, needs_states};
use crate::{Method, NoCover, Objective, Options, Outcome, Plan, Solution};

impl Exact<'_> {
    /// The `outcome` of a solve with these `options`, made sure or put right as far as exact arithmetic can.
    /// A plan that stays in doubt has a lower bound.
    pub(crate) fn confirm_outcome(
        &self,
        options: &Options,
        outcome: Outcome<Solution>,
    ) -> Outcome<Solution> {
        // The exact chains would drop a schedule, and know only whole covers.
        if gate::check_objective(options.objective, "exact arithmetic").is_err() {
            return outcome;
        }
        if needs_states(self.problem, options.objective) {
            return self.confirm_ties(outcome);
        }
        let settled = match outcome {
            Outcome::Cover(solution) if solution.needs_tolerance() => {
                self.settle_plan(options, solution.to_plan())
            }
            Outcome::NoCover(cause) if !cause.is_sure() => self.settle_no_cover(options, cause),
            sure => return sure,
        };
        settled.map(|plan| Solution::of_plan(&self.with_some_bound(options, plan)))
    }

    /// The exact chains know only equal depots. So where they differ, all that is settled is whether a plan's tours
    /// of just the range are within it.
    fn confirm_ties(&self, outcome: Outcome<Solution>) -> Outcome<Solution> {
        outcome
            .map(|solution| Solution { doubt: self.confirm(solution.to_plan()).doubt, ..solution })
    }

    fn settle_plan(&self, options: &Options, plan: Plan) -> Outcome {
        let plan = self.confirm(plan);
        let is_clear_of_range = options.objective == Objective::Longest
            && plan.longest_tour() <= Geometry::new(self.problem).working_range().inner();
        let is_on_grid = matches!(options.method, Method::Paper { .. });
        let is_open = plan.needs_tolerance() && !is_clear_of_range && !is_on_grid;
        let outcome = Outcome::Cover(plan);
        is_open.then(|| self.decided(options, &outcome)).flatten().unwrap_or(outcome)
    }

    /// A certificate is tried first, since it is quicker than the exact chains.
    fn settle_no_cover(&self, options: &Options, cause: NoCover) -> Outcome {
        let proved = no_cover(self, &Geometry::new(self.problem), &cause, options.clock()).1;
        // A certificate may show only that the fleet is too small, where the cause says that none will do.
        let is_same_cause =
            matches!(cause, NoCover::TooFewDrones { .. }) || proved.drones.is_none();
        if !(proved.no_cover && is_same_cause)
            && let Some(outcome) = self.decided(options, &Outcome::NoCover(cause.clone()))
        {
            return outcome;
        }
        Outcome::NoCover(self.as_proved(cause, &proved))
    }

    /// The exact chains start at the first vertex, so they say nothing about a ring.
    fn decided(&self, options: &Options, doubted: &Outcome) -> Option<Outcome> {
        if self.problem.rules().is_ring { None } else { decide(self, options, doubted) }
    }

    /// The paper's method gives no bound of its own. One for covers that hand over anywhere holds for it too.
    fn with_some_bound(&self, options: &Options, plan: Plan) -> Plan {
        if !plan.needs_tolerance() || plan.lower_bound().is_some() {
            return plan;
        }
        let problem = match options.objective {
            Objective::Total | Objective::Depots | Objective::Cost => self.problem.clone(),
            Objective::Time | Objective::Covered => return plan,
            Objective::Drones => self.problem.at_fleet(Some(plan.drones())),
            Objective::Longest => self.problem.at_range(plan.longest_tour()),
        };
        let bound = with_longer_range(&problem, options).map(|(bound, _)| bound);
        plan.with_bound_if_in_doubt(bound.unwrap_or(problem.length()))
    }
}
