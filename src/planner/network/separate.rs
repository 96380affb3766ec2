//! Each line planned by itself, with one stretch for each flight.
//!
//! The heuristic's own plan is used only if it is better than this one. On a long run of flights of the full
//! range it often is not, because saving one flight there takes a shift of every hand-over.

use super::clock::Clock;
use crate::model::range::safe_bound;
use crate::model::{Error, Outcome};
use crate::planner::Options;
use crate::problem::{Line, Problem, Rules, Solution};

/// With more lines than this it is not tried.
const MAX_LINES: usize = 32;

/// The planner, for a problem of one line.
pub type SolveLine = fn(&Problem, &Options) -> Result<Outcome<Solution>, Error>;

/// The flights of all lines, or `None` unless each has a cover. There is a lower bound only for a single
/// straight line, since only there can a flight gain nothing from several stretches.
pub fn solve(
    problem: &Problem,
    options: &Options,
    solve_line: SolveLine,
    clock: &Clock,
) -> Option<Solution> {
    let count = Some(problem.lines.len()).filter(|&count| count <= MAX_LINES)?;
    let mut all = Solution::new(Vec::new());
    for (index, line) in problem.lines.iter().enumerate() {
        let outcome = solve_line(&alone(problem, line)?, &options.ending_at(clock.end)).ok()?;
        let own = outcome.solution().filter(|_| count == 1 || !clock.is_over())?;
        for mut flight in own.flights.iter().cloned() {
            flight.stretches[0].line = index;
            all.flights.push(flight);
        }
        all.doubt = all.doubt.max(own.doubt);
        all.was_stopped |= own.was_stopped;
        if count == 1 && line.is_straight(problem.range()) {
            all.lower_bound = own.lower_bound.or(Some(safe_bound(own.total_length())));
        }
    }
    Some(all)
}

/// The problem of one `line` under the paper's rules. A straight one is turned onto the axis.
fn alone(problem: &Problem, line: &Line) -> Option<Problem> {
    let range = problem.range();
    let depots = problem.depots();
    let alone = if line.is_straight(range) {
        let turned = depots.iter().map(|at| line.in_frame_of_chord(line.local([at.x, at.y])));
        Problem::straight(line.length(), range, turned.collect())
    } else {
        let lines = vec![line.vertices().to_vec()];
        Problem::on(problem.surface, lines, range, depots.to_vec(), Rules::new())
    };
    Some(alone.ok()?.at_fleet(problem.max_drones()))
}
