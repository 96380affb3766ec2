//! How a solver for a wider problem has a narrower one solved.

use super::Options;
use crate::model::{Error, Listener, Outcome};
use crate::problem::{Problem, Solution};

/// [`Problem::solve`], with the listener that says when to stop.
pub(super) type Solve = fn(&Problem, &Options, Listener) -> Result<Outcome<Solution>, Error>;
