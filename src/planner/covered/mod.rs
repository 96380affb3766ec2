//! The most line that a fleet can cover, and then the least total. `docs/methods/covered.md` explains the method,
//! and proves the bounds.
//!
//! Flights of several stretches are left to [the heuristic](super::network). For one stretch of one line:
//!
//! - [`track`]: the distances, on a ring in any lap.
//! - [`reach`]: the parts of the line that some depot reaches.
//! - [`grid`]: points on those parts, and the longest flight of each depot from each point.
//! - [`limits`], [`prices`]: the limits on drones and depots, and a price for each.
//! - [`pass`]: the best flights on a grid, and a length that none cover more than.
//! - [`slide`]: moving those flights off the grid.
//! - [`plan`], [`bounds`]: the search for the flights, and the two bounds.
//! - [`shorten`]: the least total for the parts that are covered.
//! - [`finish`]: from the flights to a checked solution.
//! - [`line`]: all of these steps in their order.

mod bounds;
mod finish;
mod grid;
mod limits;
mod line;
mod pass;
mod plan;
mod prices;
mod reach;
mod shorten;
mod slide;
mod track;

use super::inner::Solve;
use super::{Method, Options, network};
use crate::model::{Error, Listener, Outcome};
use crate::problem::{Problem, Solution, Stretches};

pub(super) fn solve(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    check_method(options.method)?;
    options.check_gap()?;
    match problem.rules.stretches {
        Stretches::One => line::solve(problem, options, solve, listener),
        Stretches::Many => network::most_covered(problem, options, solve, listener),
    }
}

fn check_method(method: Method) -> Result<(), Error> {
    let name = match method {
        Method::Continuous => return Ok(()),
        Method::Paper { .. } => "the paper's method",
        Method::Fptas => "the FPTAS",
    };
    let cause = format!(
        "{name} covers the whole barrier, and does not serve the objective covered; \
         use the continuous method"
    );
    Err(Error::invalid("method", cause))
}
