//! Least-length drone plans that cover a line from depots.
//!
//! A *barrier* must be flown end to end. Each drone leaves a depot, flies one stretch of the barrier and
//! returns to the same depot, within its *range*. [`Problem::solve`] finds the [`Solution`] of least total
//! length. The problem is from Erzin and Shadrina, arXiv 2502.16844, whose own algorithms are in [`paper`].
//!
//! A barrier may also bend or branch, [in the plane](Problem::in_plane) or [on the Earth](Problem::on_earth),
//! and the [`Rules`] may let a flight take several stretches. The solution then comes with a
//! [lower bound](Solution::lower_bound). The module `formats` reads, verifies and writes the command's files,
//! and finds certificates. [`Instance`] and [`network`] are narrower views of a problem, for one rule each.
//!
//! ```
//! use barrier_cover::{Depot, Options, Outcome, Problem};
//!
//! let depots = vec![
//!     Depot::new(18.0, 10.0),
//!     Depot::new(78.0, 10.0 * 35f64.sqrt()),
//!     Depot::new(138.0, 10.0),
//! ];
//! let problem = Problem::straight(156.0, 140.0, depots)?;
//!
//! let Outcome::Cover(solution) = problem.solve(&Options::new())? else {
//!     panic!("the paper's example has a cover");
//! };
//! assert_eq!(solution.flights().len(), 4);
//! assert!((solution.total_length() - 358.837_771_169_9).abs() < 1e-9);
//!
//! // Too small a fleet is an outcome, not an error.
//! let outcome = problem.with_max_drones(2)?.solve(&Options::new())?;
//! assert!(outcome.solution().is_none());
//! # Ok::<(), barrier_cover::Error>(())
//! ```

// The problem and its solvers. ARCHITECTURE.md says what each part is for.
mod model;
mod planner;
mod problem;
mod reference;
mod released;

// Proofs: finding a certificate, and having the checker check it.
#[cfg(feature = "exact")]
pub mod exact;

// Testing the solvers and the conjectures of others.
#[cfg(feature = "testkit")]
pub mod testkit;

// Files, and the command. Nothing above knows of these.
#[cfg(feature = "cli")]
pub mod cli;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "job")]
pub mod job;

pub use model::{
    Cure, Curve, Depot, Error, FleetPoint, NoCover, Outcome, Plan, Progress, Stretch, TOLERANCE,
    Tour, limits,
};
pub use planner::{Method, Objective, Options};
pub use problem::{DepotTerms, Flight, Line, Problem, Rules, Slot, Solution, Stretches, Zone};
pub use released::{
    Instance, fleet, fleet_with_progress, network, paper, solve, solve_with_progress,
};
