//! Answers with their proofs: certificates, and the exact check of plans. Needs the feature `exact`.
//!
//! The solvers propose, and nothing counts until the [`checker`] has checked it. The types here are those
//! of the [`oracle`], which offers the checker's work beside its own searches.
//!
//! ```
//! use barrier_cover::exact::Exact;
//! use barrier_cover::{Depot, Instance, Options, solve};
//!
//! let instance = Instance::new(100.0, 90.0, vec![Depot::new(20.0, 9.5), Depot::new(75.0, -4.0)])?;
//! let (options, exact) = (Options::new(), Exact::new(&instance)?);
//! let outcome = solve(&instance, &options)?;
//! let certified = exact.certify(&options, &outcome)?;
//! assert!(certified.is_reached);
//!
//! // Whoever gets the plan and the certificate need not trust the solver.
//! let verdict = exact.verify(outcome.plan().unwrap(), &certified.certificate)?;
//! assert!(verdict.feasible.is_within_range());
//! assert!(verdict.gap().is_some_and(|gap| gap <= 1e-9));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certify;
mod confirm;
#[cfg(feature = "job")]
mod decide;
mod depots;
mod finder;
mod instance;
pub(crate) mod numbers;
#[cfg(feature = "cli")]
pub(crate) mod segments;
#[cfg(feature = "job")]
mod settle;
mod stoppable;
mod units;
mod verdict;

pub use barrier_cover_checker as checker;
pub use barrier_cover_oracle as oracle;
pub use instance::Exact;
pub use oracle::certificate::Certificate;
pub use stoppable::stoppable;
#[cfg(feature = "formats")]
pub(crate) use verdict::asked;
pub use verdict::{Certified, Refusal, Verdict};

#[cfg(feature = "testkit")]
pub(crate) use checker::number::nearest;
