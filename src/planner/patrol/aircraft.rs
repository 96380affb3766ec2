//! The limits on aircraft, as a problem whose drones fly once.
//!
//! One aircraft can make all the flights of its depot. So an open depot has any number of flights, and a fleet of n
//! aircraft opens at most n depots.

use super::needless;
use crate::model::range::safe_bound;
use crate::model::{Error, Listener, NoCover, Outcome};
use crate::planner::choose::needs_states;
use crate::planner::inner::Solve;
use crate::planner::{Objective, Options};
use crate::problem::{DepotTerms, Problem, Solution, Stretches};

/// The best flights for the objective that the aircraft can make, with no schedule yet.
pub fn best_flights(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    let counts_aircraft = options.objective == Objective::Drones;
    let objective = if counts_aircraft { Objective::Depots } else { options.objective };
    let options = &options.clone().with_objective(objective);
    let outcome = with_few_flights(&flying_once(problem), options, solve, listener)?;
    let mut solution = match outcome {
        Outcome::Cover(solution) => solution,
        Outcome::NoCover(cause) => return Ok(Outcome::NoCover(about_aircraft(problem, cause))),
    };
    needless::join(problem, &mut solution, options.clock());
    // Where depots differ every plan states a bound, also one that is the optimum.
    if problem.depots_differ() && solution.lower_bound().is_none() {
        solution.lower_bound = Some(safe_bound(solution.total_length()));
    }
    if counts_aircraft {
        solution.drones_lower_bound = solution.depots_lower_bound.take();
    }
    Ok(Outcome::Cover(solution))
}

/// The problem with the same covers, in which each drone flies once.
pub fn flying_once(problem: &Problem) -> Problem {
    let without_count = |own: &DepotTerms| DepotTerms {
        max_drones: own.max_drones.filter(|&drones| drones == 0),
        ..*own
    };
    let mut terms = Vec::from_iter(problem.depot_terms.iter().map(without_count));
    if terms.iter().all(|own| *own == DepotTerms::new()) {
        terms.clear();
    }
    let most_depots = problem.max_depots.into_iter().chain(problem.max_drones).min();
    Problem {
        depot_terms: terms.into(),
        max_drones: None,
        // Closed depots count here, since a cure may open one.
        max_depots: most_depots.filter(|&most| most < problem.depots.len()),
        turnaround: None,
        ..problem.clone()
    }
}

/// The least total from these `depots` alone, if they have one range and a cover. The solvers for equal depots then
/// apply. Those are far quicker, and of equal totals on a straight line take the one with the fewest flights.
fn from_equal_depots(
    problem: &Problem,
    depots: &[usize],
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Option<Solution>, Error> {
    let Some(range) = depots.first().map(|&depot| problem.range_of(depot)) else { return Ok(None) };
    // The ways round the zones were found for all depots.
    let keeps_ways = problem.zones().is_empty() || depots.len() == problem.depots().len();
    if !keeps_ways || depots.iter().any(|&depot| problem.range_of(depot) != range) {
        return Ok(None);
    }
    let equal = Problem {
        depots: Vec::from_iter(depots.iter().map(|&depot| problem.depots[depot])).into(),
        depot_terms: Default::default(),
        max_depots: None,
        ..problem.at_range(range)
    };
    let options = &options.clone().with_objective(Objective::Total);
    let Outcome::Cover(mut solution) = solve(&equal, options, listener)? else { return Ok(None) };
    solution.flights.iter_mut().for_each(|flight| flight.depot = depots[flight.depot]);
    Ok(Some(solution))
}

/// Solves a `problem` whose drones fly once, with no more flights than its total needs.
fn with_few_flights(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    if problem.rules.stretches == Stretches::Many || !needs_states(problem, options.objective) {
        return solve(problem, options, listener);
    }
    if options.objective == Objective::Total {
        let open = Vec::from_iter(problem.open_depots());
        let free = from_equal_depots(problem, &open, options, solve, listener)?;
        let most = problem.max_depots().unwrap_or(usize::MAX);
        if let Some(solution) = free.filter(|own| own.depots_used().len() <= most) {
            return Ok(Outcome::Cover(solution));
        }
    }
    let mut outcome = solve(problem, options, listener)?;
    if let Outcome::Cover(solution) = &mut outcome
        && problem.is_on_axis()
        && solution.uncovered.is_empty()
        && !solution.was_stopped
    {
        let swept =
            match from_equal_depots(problem, &solution.depots_used(), options, solve, listener) {
                Err(Error::Stopped) => None,
                other => other?,
            };
        let is_better = |own: &Solution| {
            own.flights.len() < solution.flights.len()
                && safe_bound(own.total_length()) <= solution.total_length()
                && !own.needs_tolerance()
        };
        if let Some(swept) = swept.filter(is_better) {
            needless::replace_flights(problem, solution, swept.flights);
        }
    }
    Ok(outcome)
}

/// Where the `cause` blames the number of depots, this blames the limit that it came from: the fleet, the
/// `problem`'s own limit on depots, or both.
fn about_aircraft(problem: &Problem, mut cause: NoCover) -> NoCover {
    if let NoCover::RunsOut { cure, .. } | NoCover::LimitsNotMet { cure, .. } = &mut cause {
        // One aircraft makes all the further flights of its depot.
        cure.more_drones.sort_unstable();
        cure.more_drones.dedup();
    }
    let fleet = problem.allowed_drones();
    let depots = problem.max_depots().unwrap_or(usize::MAX);
    let beyond_fleet = |needed: usize| (needed > fleet).then_some(needed);
    match cause {
        NoCover::TooFewDepots { needed, is_sure, .. } if needed <= depots => {
            NoCover::TooFewDrones { allowed: fleet, needed, is_sure }
        }
        NoCover::TooFewDepots { needed, is_sure, .. } => {
            NoCover::TooFewDepots { allowed: depots, needed, drones: beyond_fleet(needed), is_sure }
        }
        NoCover::DepotsNotFound { at_least, found, .. } if found.unwrap_or(at_least) <= depots => {
            NoCover::NotFound { allowed: fleet, at_least, found }
        }
        NoCover::DepotsNotFound { at_least, found, .. } => {
            let drones = found.and_then(beyond_fleet);
            NoCover::DepotsNotFound { allowed: depots, at_least, found, drones }
        }
        other => other,
    }
}
