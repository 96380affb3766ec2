//! An exact oracle for covering a barrier with drones: exhaustive search, and the checking of
//! plans and [certificates](certificate).
//!
//! It shares no code with the solver and assumes none of its lemmas. A float may propose a plan or a
//! multiplier, but only integers decide. What cannot be decided is reported as [`Undecided`].

pub mod certificate;

mod continuous;
mod error;
mod grid;
mod instance;
mod number;
mod objectives;
mod polyline;
mod verify;

pub use continuous::{Answer, Drones, Optimum, Search};
pub use error::{Error, Undecided};
pub use grid::solve_grid;
pub use instance::{Depot, Instance};
pub use number::{Enclosure, NumberError, Rational, parse_number, parse_square};
pub use objectives::{Longest, Model};
pub use verify::*;
