//! The least time until the last drone lands, with a lower bound. `proofs.md` proves the bounds, under "Patrols".
//!
//! Every time here is measured as the length that is flown in it.
//!
//! - [`best`]: the best patrol so far, and its bound.
//! - [`bounds`]: the bounds that need no search.
//! - [`line`]: the search on one line.
//! - [`network`]: the search where flights take several stretches.

mod best;
mod bounds;
mod line;
mod network;

use self::best::Best;
use super::aircraft::best_flights;
use super::depots::most_aircraft;
use crate::model::range::safe_bound;
use crate::model::{Error, Listener, Outcome};
use crate::planner::inner::Solve;
use crate::planner::{Objective, Options};
use crate::problem::{Problem, Rules, Solution, Stretches};

/// On one line, the first plan is only a start, and has no smaller gap than this.
const FIRST_GAP: f64 = 1e-3;

/// If the gap on one line stays wider than this, a plan in which no drone flies twice is tried too.
const WIDE_GAP: f64 = 0.05;

/// With several stretches, the first plan has this share of a time limit.
const FIRST_SHARE: f64 = 0.3;

pub fn least(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    check(problem)?;
    let is_one_line = matches!(problem.lines(), [_]);
    if problem.turnaround().is_none() && is_one_line {
        return least_longest(problem, options, solve, listener);
    }

    let has_one_stretch = problem.rules.stretches == Stretches::One;
    let first_options = if has_one_stretch {
        options.clone().with_gap(options.gap.max(FIRST_GAP))
    } else {
        network::with_share_of_time(options, FIRST_SHARE)
    };
    let first_options = &first_options.with_objective(Objective::Total);
    let first = match problem.turnaround() {
        Some(_) => best_flights(problem, first_options, solve, listener)?,
        None => solve(problem, first_options, listener)?,
    };
    let mut best = match first {
        Outcome::Cover(first) => Best::new(problem, first),
        no_cover @ Outcome::NoCover(_) => return Ok(no_cover),
    };
    best.lower = bounds::without_search(problem, &best.solution);

    // On a straight line, a flight gains nothing from several stretches.
    let is_segment = !problem.is_on_earth()
        && problem.lines[0].vertices().len() == 2
        && problem.zones().is_empty();
    let is_whole_line = is_one_line && best.solution.uncovered.is_empty();
    let one_stretch_will_do = has_one_stretch || (is_whole_line && is_segment);
    if is_whole_line {
        let rules = if has_one_stretch { problem.rules } else { Rules::new() };
        let one_stretch = Problem { rules, ..problem.clone() };
        let lower = line::search(&one_stretch, &mut best, options.gap, listener);
        if one_stretch_will_do {
            best.lower = lower;
        }
    }
    if one_stretch_will_do && !best.is_within(WIDE_GAP) && best.lower <= problem.longest_range() {
        // That search takes no flight of exactly the range, and one may save a whole turnaround.
        let once = Problem { turnaround: None, ..problem.clone() };
        let any_plan = options.clone().with_objective(Objective::Total).with_gap(WIDE_GAP);
        if let Ok(Outcome::Cover(found)) = solve(&once, &any_plan, listener) {
            best.offer(found.flights, None);
        }
    }
    if !one_stretch_will_do {
        network::search(problem, &mut best, options, solve, listener)?;
    }
    best.finish().map(Outcome::Cover)
}

/// A time that no fleet is below, in the `problem`'s own unit of time, if it covers what the `solution` does.
#[cfg(feature = "job")]
pub fn time_of_any_fleet(problem: &Problem, solution: &Solution) -> f64 {
    problem.time_of(bounds::of_any_fleet(problem, solution)).unwrap_or(0.0)
}

fn check(problem: &Problem) -> Result<(), Error> {
    if problem.speed().is_none() {
        return Err(Error::invalid("speed", "the least time needs the drones' speed; give it"));
    }
    if most_aircraft(problem) == usize::MAX {
        let cause = "the least time needs a limit on the drones: without one, more drones fly ever \
                     shorter flights, and no patrol is the quickest; limit the fleet, or the drones \
                     of every open depot";
        return Err(Error::invalid("objective", cause));
    }
    Ok(())
}

/// Where each drone flies once, the patrol takes as long as its longest flight.
fn least_longest(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    let mut solution =
        match solve(problem, &options.clone().with_objective(Objective::Longest), listener)? {
            Outcome::Cover(solution) => solution,
            no_cover @ Outcome::NoCover(_) => return Ok(no_cover),
        };
    // With no bound of its own, that flight is the least to within the tolerance.
    let least = safe_bound(safe_bound(solution.longest_flight()));
    let lower = solution.longest_lower_bound.take().unwrap_or(least);
    let mut best = Best::new(problem, solution);
    best.lower = lower.max(bounds::without_search(problem, &best.solution));
    best.finish().map(Outcome::Cover)
}
