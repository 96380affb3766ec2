//! From a problem to a checked solution.

use super::chains::Chains;
use super::one_stretch::SolveLine;
use super::{objectives, separate, single};
use crate::model::{Error, Outcome, Progress};
use crate::planner::Options;
use crate::problem::{Problem, Solution};

/// The share of the time that planning the lines one by one may take.
const FOR_LINES: f64 = 0.5;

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
    let mut search = |problem: &Problem| {
        let for_lines = clock.share(FOR_LINES);
        let line_by_line = separate::solve(problem, options, solve_line, &for_lines);
        let was_cut = for_lines.is_over();
        let outcome = objectives::best(problem, options, line_by_line, &clock, listener)?;
        Ok(outcome.map(|own| Solution { was_stopped: own.was_stopped || was_cut, ..own }))
    };
    if let Some(chains) = Chains::of(problem)
        && let Ok(outcome) = chains.parted(search(&chains.joined)?)
    {
        return Ok(outcome);
    }
    search(problem)
}
