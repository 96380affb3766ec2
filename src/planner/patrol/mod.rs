//! Drones that fly again, and the least time.

use super::Options;
use super::inner::Solve;
use crate::model::{Error, Listener, Outcome};
use crate::problem::{Problem, Solution};

pub(super) fn solve(
    _: &Problem,
    _: &Options,
    _: Solve,
    _: Listener,
) -> Result<Outcome<Solution>, Error> {
    Err(Error::invalid("turnaround", "has no solver; leave it out"))
}
