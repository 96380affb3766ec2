//! Where there is no cover: the other questions that have an answer for the same fleet, depots and range.

use serde_json::{Value, json};

use super::{Failure, Request};
use crate::formats::NamedProblem;
use crate::{Method, NoCover, Objective, Options, Outcome, Problem, Stretches};

/// Past these sizes nothing is tried, and so nothing is offered: "no cover" would be slow to come.
const MOST_DEPOTS: usize = 1000;
const MOST_VERTICES: usize = 200_000;
const MOST_RANGES: f64 = 1000.0;

/// The share of its usual work that the heuristic for networks gets for a trial.
const TRIAL_WORK: f64 = 0.1;

/// A flag with which there is a plan.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Alternative {
    /// Any turnaround gives a whole cover. It may need a speed to be given too.
    Turnaround {
        lacks_speed: bool,
    },
    Partial,
    Covered,
}

impl Alternative {
    /// The flag with a value that would do, for `--cause`.
    pub fn to_json(self) -> Value {
        match self {
            Self::Turnaround { lacks_speed: false } => json!({"turnaround": 0}),
            Self::Turnaround { lacks_speed: true } => json!({"turnaround": 0, "speed": 1}),
            Self::Partial => json!({"partial": true}),
            Self::Covered => json!({"objective": "covered"}),
        }
    }

    fn sentence(self) -> &'static str {
        match self {
            Self::Turnaround { lacks_speed: false } => {
                "With --turnaround a drone may fly again, and this fleet then has a cover"
            }
            Self::Turnaround { lacks_speed: true } => {
                "With --turnaround and --speed a drone may fly again, and this fleet then has a cover"
            }
            Self::Partial => "To leave that out and cover the rest, solve with --partial",
            Self::Covered => {
                "For the most line that this fleet can cover, solve with --objective covered"
            }
        }
    }
}

impl Request {
    /// The failure for a `cause`, and the alternatives that its message ends with.
    pub(super) fn no_cover(
        &self,
        named: &NamedProblem,
        cause: &NoCover,
        options: &Options,
    ) -> (Failure, Vec<Alternative>) {
        let alternatives = self.alternatives(named, cause, options);
        let ending =
            String::from_iter(alternatives.iter().map(|own| format!(". {}", own.sentence())));
        // The rest of the line may need more than the fleet and the depots have.
        let has_limits = named.problem().max_drones().is_some() || named.problem().depots_differ();
        let can_fly_rest = || !has_limits || has_partial_plan(named, options);
        let failure = match self.input.no_cover(named, cause, self.settings.grid(), can_fly_rest) {
            Failure::NoCover(message) => Failure::NoCover(message + &ending),
            Failure::Undecided(message) => Failure::Undecided(message + &ending),
            other => other,
        };
        (failure, alternatives)
    }

    fn alternatives(
        &self,
        named: &NamedProblem,
        cause: &NoCover,
        options: &Options,
    ) -> Vec<Alternative> {
        // Certificates and the other methods refuse all three.
        if self.wants_proof || options.method != Method::Continuous {
            return Vec::new();
        }
        let problem = named.problem();
        if options.objective == Objective::Longest && problem.turnaround().is_some() {
            // That is refused, whatever else is given.
            return Vec::new();
        }
        let may_cover_less = options.objective != Objective::Covered;
        let mut found = Vec::new();
        match cause {
            NoCover::TooFewDrones { .. }
            | NoCover::NotFound { .. }
            | NoCover::LimitsNotMet { .. }
            | NoCover::RunsOut { is_out_of_reach: false, .. } => {
                if has_plan_with_turnaround(problem, options) {
                    found.push(Alternative::Turnaround { lacks_speed: problem.speed().is_none() });
                }
                // If a depot is open, some line is within reach, or that would have been the cause.
                let has_drones = problem.open_depots().next().is_some();
                found.extend((may_cover_less && has_drones).then_some(Alternative::Covered));
            }
            NoCover::InZones { .. } | NoCover::BeyondZones { .. } => {
                if !problem.rules().is_partial && has_partial_plan(named, options) {
                    found.push(Alternative::Partial);
                }
                if may_cover_less && has_plan(problem, options, Objective::Covered) {
                    found.push(Alternative::Covered);
                }
            }
            _ => {}
        }
        found
    }
}

fn has_plan_with_turnaround(problem: &Problem, options: &Options) -> bool {
    // The least longest tour refuses a turnaround. The other objectives have a plan if the least total has.
    if problem.turnaround().is_some() || options.objective == Objective::Longest {
        return false;
    }
    let with_speed = problem.clone().with_speed(problem.speed().unwrap_or(1.0));
    let again = with_speed.and_then(|problem| problem.with_turnaround(0.0));
    again.is_ok_and(|again| has_plan(&again, options, Objective::Total))
}

fn has_partial_plan(named: &NamedProblem, options: &Options) -> bool {
    let rules = named.problem.rules().with_partial(true).with_stretches(Stretches::Many);
    let partial = named.problem.clone().with_rules(rules);
    !named.keeps_one_stretch
        && partial.is_ok_and(|partial| has_plan(&partial, options, Objective::Total))
}

/// Any plan will do, so the gap is as wide as can be.
fn has_plan(problem: &Problem, options: &Options, objective: Objective) -> bool {
    let vertices: usize = problem.lines().iter().map(|line| line.vertices().len()).sum();
    let is_small = problem.depots().len() <= MOST_DEPOTS
        && vertices <= MOST_VERTICES
        && problem.length() <= MOST_RANGES * problem.range();
    let mut hasty = options.clone().with_objective(objective).with_gap(1.0);
    hasty.network_work *= TRIAL_WORK;
    // A solver makes its first cover even when the time is up, so none is started then.
    is_small && !options.clock().is_over() && matches!(problem.solve(&hasty), Ok(Outcome::Cover(_)))
}
