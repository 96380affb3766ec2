//! Least-length drone plans that cover a line from depots.
//!
//! A *barrier* must be flown end to end. Each drone leaves a depot, flies one
//! stretch of the barrier and returns to the same depot, within its *range*.
//! [`solve`] finds the plan of least total length. The problem is from Erzin and
//! Shadrina, arXiv 2502.16844, whose own algorithms are in [`paper`]. A barrier may also
//! bend, [in the plane](Instance::on_path) or [on the Earth](Instance::on_earth); its plan
//! then comes with a [lower bound](Plan::lower_bound). In the plane, the module `exact` proves an
//! answer with a certificate. The module `formats` reads and writes the command's files. Several
//! lines are planned by the heuristic in [`network`].
//!
//! ```
//! use barrier_cover::{Depot, Instance, Options, Outcome, solve};
//!
//! let depots = vec![
//!     Depot::new(18.0, 10.0),
//!     Depot::new(78.0, 10.0 * 35f64.sqrt()),
//!     Depot::new(138.0, 10.0),
//! ];
//! let instance = Instance::new(156.0, 140.0, depots)?;
//!
//! let Outcome::Cover(plan) = solve(&instance, &Options::new())? else {
//!     panic!("the paper's example has a cover");
//! };
//! assert_eq!(plan.drones(), 4);
//! assert!((plan.total_length() - 358.837_771_169_9).abs() < 1e-9);
//!
//! // Too small a fleet is an outcome, not an error.
//! let outcome = solve(&instance.with_max_drones(2)?, &Options::new())?;
//! assert!(outcome.plan().is_none());
//! # Ok::<(), barrier_cover::Error>(())
//! ```

// The problem and its solvers. Each imports only those before it.
mod model;
mod problem;
mod reference;

mod planner;

mod released;

// Proofs: finding a certificate, and having the oracle check it.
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
    Curve, Depot, Error, FleetPoint, NoCover, Outcome, Plan, Progress, Stretch, TOLERANCE, Tour,
    limits,
};
pub use planner::{Method, Objective, Options};
pub use problem::{Flight, Line, Problem, Rules, Solution, Stretches};
pub use released::{
    Instance, fleet, fleet_with_progress, network, paper, solve, solve_with_progress,
};
