//! The true optimum on a straight barrier, with hand-overs anywhere.
//!
//! `docs/methods/sweep.md` explains the method, and `proofs.md` proves it.
//!
//! - [`barrier`]: the depots that matter, and which of them gets furthest from each point.
//! - [`piece`]: the least cost F(b) of covering [0, b], as convex pieces.
//! - [`history`]: the tours behind the sweep.
//! - [`pass`]: one sweep from 0 to L, at a price per drone.
//! - [`halves`]: the same from both ends, on two cores.
//! - [`queue`]: the pieces ahead of the sweep, and the offer that an anchor makes.
//! - [`fits`]: one parabola for many pieces, which keeps that queue short.
//! - [`fleet`]: the price at which the sweep uses a given number of drones.
//! - [`guess`]: cheap guesses at that price.
//! - [`curve`]: the least total for every number of drones.
//! - [`sides`]: from the two sides of the range to the answer for the range itself.
//! - [`distances`]: what it takes to follow exact ties.

mod barrier;
mod cover;
mod curve;
mod distances;
mod fits;
mod fleet;
mod guess;
mod halves;
mod history;
mod pass;
mod piece;
mod queue;
mod sides;

pub(crate) use barrier::PreparedBarrier;
pub(crate) use sides::{SideCover, Sweep};
