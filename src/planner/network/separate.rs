//! Each line of a network planned by itself, with one stretch for each flight.
//!
//! The heuristic's own plan is used only if it is better than this one. On a long run of flights of the full
//! range it often is not, because saving one flight there takes a shift of every hand-over.

use super::one_stretch::{OneStretch, SolveLine};
use super::terms;
use crate::model::Clock;
use crate::planner::{Objective, Options, inside};
use crate::problem::{DepotTerms, Problem, Solution};

/// With more lines than this it is not tried.
const MAX_LINES: usize = 32;

/// The flights of all lines, or `None` unless each has a cover. They keep to each depot's limit, but may pass
/// the fleet and the limit on depots.
pub fn solve(
    problem: &Problem,
    options: &Options,
    solve_line: SolveLine,
    clock: &Clock,
) -> Option<Solution> {
    let count = Some(problem.lines.len()).filter(|&count| count <= MAX_LINES)?;
    if !inside::parts(problem).is_empty() {
        return None;
    }
    // A line's share of the fleet is not known, and the least longest flight would take all of it.
    let is_longest = options.objective == Objective::Longest;
    let objective = if is_longest { Objective::Total } else { options.objective };
    let options = &options.ending_at(clock.end).with_objective(objective);
    let mut all = Solution::new(Vec::new());
    for index in 0..count {
        clock.check().ok()?;
        let problem = &left_by(problem, &all);
        let own = OneStretch { problem, index, options, solve_line }.quickly()?;
        all.flights.extend(own.flights);
        all.doubt = all.doubt.max(own.doubt);
        all.was_stopped |= own.was_stopped;
    }
    Some(all)
}

/// The problem after a `solution` for some lines has taken its drones, and has paid for its depots.
fn left_by(problem: &Problem, solution: &Solution) -> Problem {
    if problem.depot_terms.is_empty() {
        return problem.clone();
    }
    let mut sent = vec![0; problem.depots().len()];
    solution.flights.iter().for_each(|flight| sent[flight.depot] += 1);
    terms::changed(problem, |depot, own| DepotTerms {
        max_drones: own.max_drones.map(|most| most - sent[depot]),
        cost: if sent[depot] > 0 { 0.0 } else { own.cost },
        ..own
    })
}
