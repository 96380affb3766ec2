//! The released names for instances, plans and checks. Each is the checker's own, or a thin
//! conversion onto it. Nothing is verified here.

pub mod certificate;
mod instance;
mod plan;
#[cfg(test)]
mod tests;
mod verify;

pub use barrier_cover_checker::number::{
    Enclosure, NumberError, Rational, Undecided, parse_number,
};
pub use barrier_cover_checker::{
    Depot, Fault, Feasible, Location as Place, Stretch as ClaimedStretch,
};
pub use instance::{Instance, Lines, parse_square};
pub use plan::{ClaimedPlan, ClaimedTour};
pub use verify::{Network, Survey, verify, verify_network, verify_surveyed};
