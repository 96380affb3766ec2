//! From a [`Problem`](crate::Problem) to its [`Solution`](crate::Solution).
//!
//! - [`choose`]: the one function that chooses a solver, and the one way into the reference.
//! - [`solve`]: each objective, stated once for all solvers. [`longest`] has the least longest tour.
//! - [`too_many`]: refuses at once what needs more tours than the limit.
//! - [`cure`]: what would cure "no cover".
//! - [`path`]: the solver for one bent line.
//! - [`ring`]: the solver for a closed line, whose flights may cross its first vertex.
//! - [`curve`]: the least total for each fleet, for those two.
//! - [`bound`]: the lower bound for both, and for certificates.
//! - [`depots`]: the solver for one line whose depots differ.
//! - [`geometry`], [`shade`], [`tree`]: the distances that they work with.
//! - [`network`]: the heuristic for flights of several stretches.
//! - [`zoned`], [`patrol`], [`covered`]: zones, drones that fly again, and the most line. Each of these has
//!   narrower problems solved, through [`inner`].

pub(crate) mod bound;
pub(crate) mod depots;
pub(crate) mod gate;
pub(crate) mod network;
pub(crate) mod ring;

mod choose;
mod covered;
mod cure;
mod curve;
mod geometry;
mod inner;
mod inside;
mod longest;
mod options;
mod path;
pub(crate) mod patrol;
mod shade;
mod solve;
mod too_many;
mod tree;
pub(crate) mod zoned;

pub use options::{Method, Objective, Options};

#[cfg(feature = "exact")]
pub(crate) use choose::needs_states;
pub(crate) use choose::straight_for_paper;
pub(crate) use geometry::Geometry;
#[cfg(feature = "exact")]
pub(crate) use solve::solve;
#[cfg(feature = "job")]
pub(crate) use tree::KdTree;
