//! Gate your own solver, and refute your own conjecture, on straight barriers. Needs the feature
//! `testkit`.
//!
//! A [`Run`] draws seeded [`Case`]s, from one depot to hundreds and of every hard kind that we know.
//! It puts a conjecture or a solver to each, shrinks the first case that fails, and counts those that
//! held, did not apply and were undecided. [`Run::with_family`] draws cases whose depots differ.
//!
//! ```
//! use barrier_cover::testkit::{Case, Failure, Run, Stop, Verdict};
//!
//! fn one_drone_is_best(case: &Case) -> Verdict {
//!     match case.best_plan()?.drones() {
//!         1 => Ok(()),
//!         drones => Err(Stop::Fails(format!("{drones} drones fly"))),
//!     }
//! }
//!
//! let Err(Failure::Refuted { case, .. }) = Run::new().test(one_drone_is_best) else { panic!() };
//! assert_eq!(case.instance().depots().len(), 1);
//! ```
//!
//! A [`Case`] is also an `Arbitrary` of the crate `arbitrary`, and with the features of their names
//! of `proptest` and `quickcheck`. `docs/manual/testkit.md` has more examples.

mod case;
mod choices;
mod compare;
mod compare_differing;
mod covers;
mod families;
mod frameworks;
mod fuzz;
mod generate;
mod judge;
mod large;
mod min_stretch;
mod numbers;
mod offer;
mod optimum;
mod run;
mod saved;
mod shrink;
mod simplest;
mod small;
mod small_differing;
mod splice;
mod subset;
mod verdict;
mod witness;
mod worst;

pub use case::Case;
pub use families::Family;
#[cfg(feature = "cli")]
pub(crate) use generate::MAX_DEPOTS;
#[cfg(feature = "cli")]
pub(crate) use judge::DIFFERING_ACCURACY;
pub use judge::{Answer, Judge};
pub use run::{Failure, Run};
#[cfg(feature = "cli")]
pub(crate) use verdict::{INVALID, fails};
pub use verdict::{Stop, Tally, Verdict};
pub use worst::Worst;

/// The parts that this project's own tests build on. They are not part of the stable interface.
#[doc(hidden)]
pub mod internals {
    pub use super::case::{Site, least_range};
    pub use super::choices::{BYTES, Choices, seeded_bytes};
    pub use super::large::{KINDS, Kind, TRIANGLES, decimal, lattice, size, typed, with_fleet};
    pub use super::numbers::{Rational, float, whole};
    pub use super::offer::Offer;
    pub use super::optimum::least_total;
}
