//! The continuous model: hand-overs anywhere. Each sequence of depots, one per tour, is a convex
//! problem. `sequence` decides its feasibility and bounds it from above, `dual` from below, both
//! helped by the floats of `propose` and `multipliers`. `search` walks the sequences that
//! `usage` allows, and `cells` prunes.

mod answer;
mod cells;
#[cfg(test)]
mod differing_tests;
mod dual;
mod incumbent;
mod multipliers;
mod propose;
mod scene;
mod search;
mod sequence;
#[cfg(test)]
mod tests;
mod usage;

pub use answer::{Answer, Drones, Optimum};
pub use search::Search;
