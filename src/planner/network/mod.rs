//! The heuristic for flights of several stretches, with a proved lower bound. `docs/methods/networks.md`
//! explains it.

mod beyond_zones;
mod bound;
mod chains;
mod check;
mod curve;
mod detours;
mod marks;
mod mesh;
mod metric;
mod moats;
mod most;
mod needs;
mod objectives;
mod one_stretch;
mod places;
mod rank;
mod reach;
mod round_points;
mod rounds;
mod search;
mod separate;
mod shortage;
mod single;
mod sites;
mod slide;
mod solve;
mod terms;
mod total;
mod turns;

pub(super) use curve::curve;
pub(super) use most::most_covered;
pub(super) use reach::FRINGE;
#[cfg(feature = "job")]
pub(crate) use single::from_settled;
pub(super) use solve::{Barrier, solve};
