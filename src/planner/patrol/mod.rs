//! Drones that fly again, and the least time. `docs/methods/patrols.md` explains the methods.
//!
//! - [`depots`]: what the depots' terms come to.
//! - [`aircraft`]: the limits on aircraft, as a problem whose drones fly once.
//! - [`needless`]: joining flights where that costs nothing.
//! - [`share`], with [`packing`]: which aircraft takes which flight.
//! - [`roster`]: the times that follow from that.
//! - [`time`]: the least time, and its lower bound.

mod aircraft;
mod depots;
mod needless;
mod packing;
mod roster;
mod share;
mod time;

#[cfg(feature = "job")]
pub(crate) use self::{depots::most_aircraft, time::time_of_any_fleet};

use super::inner::Solve;
use super::{Method, Objective, Options};
use crate::model::range::safe_bound;
use crate::model::{Error, Listener, Outcome};
use crate::problem::{Problem, Solution};

/// Solves a problem that has a turnaround, or whose objective is the time.
pub(super) fn solve(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    check(problem, options)?;
    if options.objective == Objective::Time {
        return time::least(problem, options, solve, listener);
    }
    let outcome = aircraft::best_flights(problem, options, solve, listener)?;
    Ok(outcome.map(|mut solution| {
        let fleet = match options.objective {
            Objective::Drones => solution.depots_used().len(),
            _ => problem.allowed_drones(),
        };
        let (roster, was_stopped) =
            share::among_by(problem, &solution.flights, fleet, options.clock());
        solution.slots = roster.slots(problem, &solution.flights);
        if was_stopped && !solution.was_stopped {
            // A stopped answer states its bound. A least total that had none is the optimum.
            let least = safe_bound(solution.total_length());
            let is_least = options.objective != Objective::Covered;
            solution.lower_bound = solution.lower_bound.or(is_least.then_some(least));
            solution.was_stopped = true;
        }
        solution
    }))
}

/// Shares any `flights` among as many aircraft as the limits allow, so that the patrol is short. `None` if the
/// `problem` has no turnaround, a flight is from a closed depot, or the fleet is smaller than the number of depots.
#[cfg(feature = "job")]
pub(crate) fn schedule(problem: &Problem, flights: &[crate::Flight]) -> Option<Vec<crate::Slot>> {
    let depots = Solution::new(flights.to_vec()).depots_used();
    let is_possible = problem.turnaround().is_some()
        && depots.len() <= problem.allowed_drones()
        && depots.iter().all(|&depot| problem.depot_terms(depot).is_open());
    is_possible
        .then(|| share::among(problem, flights, problem.allowed_drones()).slots(problem, flights))
}

/// Refuses the options that cannot be served.
fn check(problem: &Problem, options: &Options) -> Result<(), Error> {
    let rule = if problem.turnaround().is_some() { "a turnaround" } else { "the least time" };
    let method = match options.method {
        Method::Continuous => None,
        Method::Paper { .. } => Some("the paper's method"),
        Method::Fptas => Some("the FPTAS"),
    };
    if let Some(method) = method {
        let cause = format!("{method} does not plan for {rule}; use the continuous method");
        return Err(Error::invalid("method", cause));
    }
    if options.objective == Objective::Longest {
        let cause = "with a turnaround a drone may make ever more and ever shorter flights, so no \
                     longest flight is the least; ask for the least time, or leave the turnaround out";
        return Err(Error::invalid("objective", cause));
    }
    options.check_gap()
}
