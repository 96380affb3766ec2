//! Checks a plan and a certificate for covering lines with drones, in exact arithmetic.
//!
//! This crate is all that must be trusted for a verdict in the plane. It shares no code with the
//! solvers, assumes none of their lemmas, and does no I/O. Floats serve only to print, and to refuse
//! a number of absurd size. Start at [`check`], which takes the bytes of the files.

pub mod certificate;
pub mod number;
pub mod read;
pub mod wording;

mod check;
mod figures;
mod ground;
mod plan;
mod problem;
mod pulse;
mod text;
mod verify;

pub use check::{BadInput, Inspection, Rejection, Verdict, check};
pub use ground::Ground;
pub use plan::{Flight, Plan, Stretch};
pub use problem::{Chart, Leg, Point, Spot};
pub use problem::{Depot, DepotTerms, Line, Location, Problem, Rule, Ruler, Shape, Terms};
pub use pulse::{PULSE, pulse};
pub use read::Options;
pub use text::{counted, excerpt, shell_word};
pub use verify::{Fault, Feasible, Turns, verify, verify_measured};
