//! From a problem to a checked solution.

use super::one_stretch::SolveLine;
use super::{separate, single, total};
use crate::model::{Error, Outcome, Progress};
use crate::planner::Options;
use crate::problem::{Problem, Solution};

/// What the heuristic is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Barrier {
    /// One line, which the solvers for one stretch can plan too.
    Line,
    /// Several lines.
    Network,
}

/// Finds a good solution, and a total that the best is not below.
pub fn solve(
    problem: &Problem,
    barrier: Barrier,
    options: &Options,
    solve_line: SolveLine,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Solution>, Error> {
    let clock = options.clock();
    if barrier == Barrier::Line {
        return single::solve(problem, options, solve_line, &clock, listener);
    }
    let line_by_line = separate::solve(problem, options, solve_line, &clock.share(0.3));
    total::least(problem, options, line_by_line, &clock, listener)
}
