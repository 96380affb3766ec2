//! What every solver shares: the validated instance, the geometry of one depot,
//! the one rule for rounding, the plan, and the reasons why there may be none.

pub mod limits;

pub(crate) mod decimal;

mod chain;
mod coverage;
mod curve;
mod depot;
mod error;
mod geometry;
mod instance;
mod outcome;
mod path;
mod plan;
mod progress;
mod range;
mod settle;
mod site;
mod solver;
mod sum;
mod surface;
#[cfg(test)]
mod tests;
mod threads;
mod tree;
mod validate;
mod voronoi;

pub use curve::{Curve, FleetPoint};
pub use depot::Depot;
pub use error::Error;
pub use instance::Instance;
pub use outcome::{NoCover, Outcome, Stretch};
pub use plan::{Plan, Tour};
pub use progress::Progress;
pub use range::TOLERANCE;

pub(crate) use chain::{Chain, Links, Way};
pub(crate) use coverage::{out_of_reach, rounded_up, stalled_at};
pub(crate) use geometry::{DepotDistance, Geometry, Spot};
pub(crate) use path::{Path, extent};
pub(crate) use plan::{SiteTour, total_length};
pub(crate) use progress::Listener;
pub(crate) use range::{Doubt, Range, SHORT_RUN, Side};
pub(crate) use settle::{Fit, settle};
pub(crate) use site::{CostTerms, Site};
pub(crate) use solver::{Fewest, Solver};
pub(crate) use sum::sum;
pub(crate) use surface::Surface;
pub(crate) use threads::both;
pub(crate) use tree::Tree;
pub(crate) use validate::{check_depots, check_fleet, check_length, check_point};
pub(crate) use voronoi::{VoronoiCell, cells};
