//! The continuous model: hand-overs anywhere. Each sequence of depots, one per tour, is a convex
//! problem. `chain` decides its feasibility and bounds it from above, `certificate` from below, both
//! helped by the floats of `propose` and `multipliers`. `search` walks the sequences, and `cells` prunes.

mod answer;
mod cells;
mod certificate;
mod chain;
mod multipliers;
mod propose;
mod scene;
mod search;
mod standings;
#[cfg(test)]
mod tests;

pub use answer::{Answer, Drones, Optimum};
pub use search::Search;
