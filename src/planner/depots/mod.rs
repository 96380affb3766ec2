//! The solver for one line whose depots differ in their limits, ranges or costs, or are limited in number.
//!
//! None of the paper's lemmas holds here, and a best cover may be out of order. So each search passes along the
//! barrier with a *state*: what the depots that are still in reach have been used for. `docs/methods/depots.md`
//! explains the method.
//!
//! What all parts share:
//! - [`scene`]: what each depot offers, and how far its tours get.
//! - [`cover`], [`usage`]: a cover, and what it uses.
//! - [`watch`]: which depots' limits are heeded.
//! - [`effort`]: the limit on work.
//!
//! Whether there is a cover, and how little it can use:
//! - [`frontier`]: the furthest point for each state.
//! - [`least`]: the fewest drones or depots, and the least cost.
//! - [`no_cover`]: the cause and the cure.
//!
//! The least total:
//! - [`mesh`]: the cells on which lines stand in for distances.
//! - [`accounts`]: the states, and what it is charged to go from one to another.
//! - [`pass`], with [`queues`], [`labels`] and [`table`]: the least value for each state and point.
//! - [`trace`]: the tours that have that value.
//! - [`fit`]: making those a true cover.
//! - [`prices`]: the price of a limit.
//! - [`search`]: closing the gap.
//!
//! [`objectives`] puts these together, and [`solver`] is the way in.
// Some parts serve only certificates.
#![cfg_attr(not(feature = "exact"), allow(dead_code, unused_imports))]

mod accounts;
mod cover;
mod effort;
mod fit;
mod frontier;
mod labels;
mod least;
mod mesh;
mod no_cover;
mod objectives;
mod pass;
mod prices;
mod queues;
mod scene;
mod search;
mod solver;
mod table;
mod trace;
mod usage;
mod watch;

pub(crate) use accounts::State;
pub(crate) use cover::{Limits, Resource};
pub(crate) use effort::{Effort, Halt};
pub(crate) use frontier::{Reach, Run};
pub(crate) use least::Refutation;
pub(crate) use scene::{Course, Offer, Scene};
pub(crate) use search::TotalProof;
pub(crate) use solver::{DepotSolver, Proofs};
pub(crate) use table::{Row, Start, Table};
pub(crate) use usage::Usage;
