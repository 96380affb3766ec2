//! Many stretches on a single line, where floats leave the plan of one stretch in doubt.

use crate::formats::NamedProblem;
use crate::planner::network;
use crate::{Options, Outcome, Rules, Solution, Stretches};

/// An outcome in place of a `doubted` one, from what exact arithmetic finds with one stretch. So many stretches
/// have a plan wherever the default has one.
pub fn settled(
    named: &NamedProblem,
    options: &Options,
    doubted: &Outcome<Solution>,
) -> Option<Outcome<Solution>> {
    let problem = named.problem();
    // On a bend, a plan of many stretches may be far better than the exact plan of one.
    let may_gain = doubted.solution().is_none() || named.is_by_length;
    if problem.rules().stretches != Stretches::Many || !may_gain || problem.depots_differ() {
        return None;
    }
    // These fail for several lines, on the Earth, and with zones or a turnaround.
    let one = named.clone().with_rules(Rules::new()).ok()?;
    let exact = one.exact().ok()?;
    let in_floats = one.problem().solve(options).ok().filter(|outcome| !outcome.is_sure())?;
    let outcome = exact.confirm_outcome(options, in_floats.clone());
    if outcome == in_floats {
        return None;
    }
    network::from_settled(problem, options, outcome).ok()
}
