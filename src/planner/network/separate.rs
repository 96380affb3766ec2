//! Each line of a network planned by itself, with one stretch for each flight.
//!
//! The heuristic's own plan is used only if it is better than this one. On a long run of flights of the full
//! range it often is not, because saving one flight there takes a shift of every hand-over.

use super::clock::Clock;
use super::one_stretch::{OneStretch, SolveLine};
use crate::planner::Options;
use crate::problem::{Problem, Solution};

/// With more lines than this it is not tried.
const MAX_LINES: usize = 32;

/// The flights of all lines, or `None` unless each has a cover.
pub fn solve(
    problem: &Problem,
    options: &Options,
    solve_line: SolveLine,
    clock: &Clock,
) -> Option<Solution> {
    let count = Some(problem.lines.len()).filter(|&count| count <= MAX_LINES)?;
    let options = &options.ending_at(clock.end);
    let mut all = Solution::new(Vec::new());
    for index in 0..count {
        let own = OneStretch { problem, index, options, solve_line }.quickly()?;
        if clock.is_over() {
            return None;
        }
        all.flights.extend(own.flights);
        all.doubt = all.doubt.max(own.doubt);
        all.was_stopped |= own.was_stopped;
    }
    Some(all)
}
