//! An exact oracle for covering a barrier with drones, by exhaustive search. It also offers the checks
//! of plans and [certificates](certificate) that [`barrier_cover_checker`] makes.
//!
//! It shares no code with the solver and assumes none of its lemmas. A float may propose a plan or a
//! multiplier, but only integers decide. What cannot be decided is reported as [`Undecided`].

mod continuous;
mod error;
mod grid;
mod objectives;
mod precision;
mod released;
mod sites;

pub use continuous::{Answer, Drones, Optimum, Search};
pub use error::Error;
pub use grid::solve_grid;
pub use objectives::{Longest, Model};
pub use released::*;
pub use sites::Cheapest;
