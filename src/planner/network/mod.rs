//! The heuristic for flights of several stretches, with a proved lower bound. `docs/methods/networks.md`
//! explains it.

mod bound;
mod clock;
mod marks;
mod mesh;
mod metric;
mod moats;
mod reach;
mod rounds;
mod search;
mod separate;
mod slide;
mod solve;

pub(super) use solve::solve;
