//! The narrower faces of [`Problem`](crate::Problem) and [`Solution`](crate::Solution) that programs
//! were written against. Each is a thin conversion, and decides nothing.

pub mod network;
pub mod paper;

mod instance;

pub use instance::{Instance, fleet, fleet_with_progress, solve, solve_with_progress};
