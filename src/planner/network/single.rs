//! Many stretches on a single line. The best plan of one stretch comes first, and the search can only improve
//! on it.

use super::check::checked;
use super::mesh::EdgeMesh;
use super::objectives::{self, with_longest_bound};
use super::one_stretch::{OneStretch, SolveLine};
use super::terms::Ranges;
use super::{needs, total};
use crate::model::limits::MAX_NETWORK_IN_RANGES;
use crate::model::range::longest_allowed;
use crate::model::{Clock, Doubt, Error, NoCover, Outcome, Progress};
use crate::planner::{Objective, Options, inside};
use crate::problem::{Flight, Problem, Solution};

pub fn solve(
    problem: &Problem,
    options: &Options,
    solve_line: SolveLine,
    clock: &Clock,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Solution>, Error> {
    // A line that enters a zone comes here only for a partial plan.
    if !inside::parts(problem).is_empty() {
        check_partial(problem)?;
        return objectives::best(problem, options, None, clock, listener);
    }
    let until_the_end = &options.ending_at(clock.end);
    let one_stretch = OneStretch { problem, index: 0, options: until_the_end, solve_line }.best();
    from_one_stretch(problem, options, one_stretch, clock, listener)
}

/// As [`solve`], from an `outcome` for one stretch that exact arithmetic has settled.
#[cfg(feature = "job")]
pub fn from_settled(
    problem: &Problem,
    options: &Options,
    outcome: Outcome<Solution>,
) -> Result<Outcome<Solution>, Error> {
    let outcome = outcome.map(super::one_stretch::with_bound);
    from_one_stretch(problem, options, Ok(outcome), &options.clock(), &mut |_| {})
}

fn from_one_stretch(
    problem: &Problem,
    options: &Options,
    one_stretch: Result<Outcome<Solution>, Error>,
    clock: &Clock,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Solution>, Error> {
    let one_stretch =
        one_stretch.map(|outcome| outcome.map(|own| with_own_doubt(problem, options, own)));
    // What is proved for zones with a margin does not hold for the zones themselves.
    let is_straight =
        problem.lines[0].is_straight(Ranges::of(problem).shortest) && !problem.has_margin();
    let fits_mesh = EdgeMesh::fits(problem);
    let known = match one_stretch {
        // On a straight line a flight gains nothing from several stretches, so the bound holds for those too.
        Ok(Outcome::Cover(mut solution)) if is_straight => {
            if options.objective == Objective::Drones && solution.drones_lower_bound.is_none() {
                let is_fewest = is_segment(problem) && solution.doubt != Doubt::Sensitive;
                let fewest =
                    if is_fewest { solution.flights.len() } else { drones_by_length(problem) };
                solution.drones_lower_bound = Some(fewest);
            }
            let lower_bound = solution.lower_bound.unwrap_or_else(|| total::of_any(problem, clock));
            return checked(problem, solution, lower_bound).map(Outcome::Cover);
        }
        Ok(Outcome::Cover(solution)) => {
            let solution = without_bounds(solution);
            if !fits_mesh {
                let total = total::of_any(problem, clock);
                let solution = with_plain_bounds(problem, options, solution, total);
                let solution = checked(problem, solution, total)?;
                return Ok(Outcome::Cover(with_longest_bound(problem, options, solution)));
            }
            Some(solution)
        }
        Ok(Outcome::NoCover(
            NoCover::OutOfReach { .. }
            | NoCover::BeyondZones { .. }
            | NoCover::RunsOut { is_out_of_reach: true, .. },
        )) if problem.rules.is_partial => {
            check_partial(problem)?;
            None
        }
        // On a bend, flights of several stretches may need fewer drones.
        Ok(Outcome::NoCover(NoCover::TooFewDrones { .. })) if fits_mesh && !is_segment(problem) => {
            None
        }
        // The search names all that is out of reach, and not only the first stretch.
        Ok(Outcome::NoCover(NoCover::RunsOut { is_out_of_reach: true, .. })) if fits_mesh => None,
        // They may also need fewer drones of a depot, and fewer depots.
        Ok(Outcome::NoCover(NoCover::RunsOut { .. } | NoCover::TooFewDepots { .. }))
            if fits_mesh && !is_segment(problem) =>
        {
            None
        }
        Ok(Outcome::NoCover(cause)) => {
            let cause = under_many(problem, cause)?;
            if cause.is_sure() || !fits_mesh {
                return Ok(Outcome::NoCover(cause));
            }
            None
        }
        Err(error) if !fits_mesh => return Err(error),
        Err(_) => None,
    };
    objectives::best(problem, options, known, clock, listener)
}

/// A `solution` of one stretch on a bend, less its bounds, which do not hold for many stretches.
fn without_bounds(solution: Solution) -> Solution {
    let Solution { flights, doubt, was_stopped, .. } = solution;
    Solution { doubt, was_stopped, ..Solution::new(flights) }
}

/// Gives a `solution` the bound on its objective that follows from one on the `total`, with no mesh.
fn with_plain_bounds(
    problem: &Problem,
    options: &Options,
    mut solution: Solution,
    total: f64,
) -> Solution {
    match options.objective {
        Objective::Drones => {
            solution.drones_lower_bound = Some(drones_by_length(problem));
        }
        Objective::Depots => solution.depots_lower_bound = Some(1),
        Objective::Cost => {
            let cost = needs::cheapest_depot(problem) + problem.length_cost() * total;
            solution.cost_lower_bound = Some(cost);
        }
        _ => {}
    }
    solution
}

/// The drones that the line's length alone needs.
fn drones_by_length(problem: &Problem) -> usize {
    (problem.length() / longest_allowed(Ranges::of(problem).longest)).ceil() as usize
}

/// A plan of many stretches is in doubt only if a flight may be over the range. With one stretch, the least
/// longest flight may be in doubt far below it.
fn with_own_doubt(problem: &Problem, options: &Options, solution: Solution) -> Solution {
    let is_clear =
        |flight: &Flight| longest_allowed(flight.length) < problem.range_of(flight.depot);
    if options.objective == Objective::Longest && solution.flights.iter().all(is_clear) {
        return Solution { doubt: Doubt::None, ..solution };
    }
    solution
}

/// What the `cause` of a solver for one stretch says about flights of many.
fn under_many(problem: &Problem, cause: NoCover) -> Result<NoCover, Error> {
    match cause {
        // If any fleet has a cover of many stretches, a drone for each stretch is a cover too.
        NoCover::OutOfReach { stretches, sufficient_range, is_sure, .. } => {
            let depots_differ = problem.depots_differ();
            Ok(NoCover::NotReached { stretches, sufficient_range, depots_differ, is_sure })
        }
        // Where depots differ, the drones that it names suffice, but may not be the fewest.
        NoCover::TooFewDrones { .. } if is_segment(problem) && problem.depots_differ() => Ok(cause),
        NoCover::TooFewDrones { allowed, needed, is_sure, .. } => {
            let at_least =
                if is_segment(problem) && is_sure { needed } else { drones_by_length(problem) };
            let found = (at_least <= allowed).then_some(needed);
            Ok(NoCover::NotFound { allowed, at_least, found })
        }
        NoCover::RunsOut { is_out_of_reach: true, .. } | NoCover::BeyondZones { .. } => Ok(cause),
        NoCover::RunsOut { .. } | NoCover::TooFewDepots { .. } if is_segment(problem) => Ok(cause),
        NoCover::RunsOut { .. } | NoCover::TooFewDepots { .. } => {
            let problem = format!(
                "no plan was found, and none is ruled out: a line of over {MAX_NETWORK_IN_RANGES} ranges \
                 is planned with one stretch for each flight, and with that rule {cause}"
            );
            Err(Error::Undecided { problem })
        }
        other => Err(Error::internal(format!("the solver for one stretch says that {other}"))),
    }
}

/// Whether the line is exactly straight, and no margin round a zone weakens what is proved for it.
fn is_segment(problem: &Problem) -> bool {
    !problem.is_on_earth() && problem.lines[0].vertices().len() == 2 && !problem.has_margin()
}

/// Only the search can leave a part out, so the line must not be too long for it.
fn check_partial(problem: &Problem) -> Result<(), Error> {
    if EdgeMesh::fits(problem) {
        return Ok(());
    }
    let cause = format!(
        "part of the line is out of reach. It is {:.3e} ranges long, and the limit for a partial plan \
         is {MAX_NETWORK_IN_RANGES}; check the range's unit, or split the line",
        problem.length() / Ranges::of(problem).median
    );
    Err(Error::too_large("range", cause))
}
