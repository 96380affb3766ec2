//! Flights that go round zones. `docs/methods/zones.md` explains the method.
//!
//! The solvers need only other distances, which they get from the problem's airspace. What is left is here:
//!
//! - [`solve`]: giving a problem its airspace, and having it solved.
//! - [`routes`]: the ways of the flights that come back.
//! - [`bounds`]: bounds that hold for the zones themselves, where the plan keeps a margin.
//! - [`cause`]: the same for "no cover", and its cures.

mod bounds;
mod cause;
mod routes;
mod solve;

pub(crate) use routes::route_flights;
pub(super) use solve::{fleet, is_due, solve};
