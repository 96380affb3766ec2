//! The reference: the paper's problem on a straight barrier, and three ways to solve it.
//!
//! It knows only the paper's rules. The planner's `as_reference` is the only way in.
//!
//! - [`instance`]: the paper's L, q, n and depots.
//! - [`site`]: the geometry of one depot, and its tours.
//! - [`voronoi`], [`coverage`]: the nearest depot of each point, and whether it is within reach.
//! - [`settle`]: brings a tour that rounding leaves over the range within it.
//! - [`paper`]: the paper's own algorithms, on a grid.
//! - [`sweep`]: the true optimum, with hand-overs anywhere.
//! - [`fptas`]: an approximation of that, in a time with a proved bound.

pub(crate) mod fptas;
pub(crate) mod paper;
pub(crate) mod sweep;

mod coverage;
mod instance;
mod settle;
mod site;
#[cfg(test)]
mod tests;
mod voronoi;

pub(crate) use instance::Instance;
pub(crate) use voronoi::cells;

use coverage::out_of_reach;
use settle::{RangeFit, settle};
use site::{CostTerms, Site, SiteTour, total_length};
use voronoi::VoronoiCell;
