//! The types that every solver shares: tours and plans, the reasons why there may be none, and the allowances
//! for rounding. Nothing here measures a barrier.

pub mod limits;

pub(crate) mod decimal;
pub(crate) mod range;
pub(crate) mod root;

mod clock;
mod curve;
mod depot;
mod error;
mod greedy;
mod outcome;
mod plan;
mod progress;
mod solver;
mod stretch;
mod sum;
#[cfg(test)]
mod tests;
mod threads;
mod wording;

pub use curve::{Curve, FleetPoint};
pub use depot::Depot;
pub use error::Error;
pub use outcome::{Cure, NoCover, Outcome};
pub use plan::{Plan, Tour};
pub use progress::Progress;
pub use range::TOLERANCE;
pub use stretch::Stretch;

pub(crate) use clock::{Clock, Deadline, Pace};
pub(crate) use error::{check_length, check_number};
pub(crate) use greedy::{
    DepotDistance, Distances, GreedyChain, GreedyTours, Way, fewest_with_ties,
};
pub(crate) use progress::Listener;
pub(crate) use range::{Doubt, PathError, Range, Rounding, SHORT_RUN, Side};
pub(crate) use solver::{Fewest, LeastRange, Solver};
pub(crate) use sum::{running_sums, sum};
pub(crate) use threads::both;
