//! The refusal of what only [`Problem::solve`] can serve. A [`Plan`](crate::Plan), a certificate and the
//! exhaustive searches have no schedule, no route and no part that is left out.

use super::Objective;
use crate::model::Error;
#[cfg(feature = "exact")]
use crate::problem::Problem;

/// The subject of a refusal by one of the released functions.
pub(crate) const THIS_FUNCTION: &str = "this function, unlike Problem::solve,";

/// Refuses the least time and the most line. `who` is the subject of the message, as in "a certificate".
pub(crate) fn check_objective(objective: Objective, who: &str) -> Result<(), Error> {
    let name = match objective {
        Objective::Time => "time",
        Objective::Covered => "covered",
        Objective::Total
        | Objective::Drones
        | Objective::Longest
        | Objective::Depots
        | Objective::Cost => return Ok(()),
    };
    let cause = format!(
        "{who} does not take the objective {name}; give total, drones, longest, depots or cost"
    );
    Err(Error::invalid("objective", cause))
}

/// Refuses zones and a turnaround, in the same way.
#[cfg(feature = "exact")]
pub(crate) fn check_problem(problem: &Problem, who: &str) -> Result<(), Error> {
    if !problem.zones().is_empty() {
        return Err(Error::invalid("avoid", format!("{who} knows no zones; leave them out")));
    }
    if problem.turnaround().is_some() {
        let cause = format!("{who} is about drones that fly once; leave the turnaround out");
        return Err(Error::invalid("turnaround", cause));
    }
    Ok(())
}
