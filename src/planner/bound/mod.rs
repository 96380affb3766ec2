//! The lower bound on the total, for the solver for paths and for certificates alike.
//!
//! It is a *potential*: a function along the barrier that no tour raises by more than the tour costs.
//! `docs/methods/certificate-search.md` explains the method. A certificate trusts nothing here, since
//! the oracle checks it. A path's `lower_bound` does.
//!
//! - [`chains`]: the bound on the number of drones, and where each hand-over can lie.
//! - [`tangent`], [`band`]: the lines that stand in for distances.
//! - [`mesh`]: the cells on which they do.
//! - [`linear`]: piecewise linear functions.
//! - [`starts`]: the cheapest start of a tour, for each depot.
//! - [`span`]: where the covers start and end.
//! - [`pass`]: the potential of one mesh.
//! - [`potential`]: the result, and how it allows for the size of the fleet.
//! - [`relaxed`]: the cover that the potential takes to be the cheapest.
//! - [`search`]: refining the mesh.
// Some parts serve only certificates.
#![cfg_attr(not(feature = "exact"), allow(dead_code, unused_imports))]

pub(crate) mod chains;

mod band;
mod linear;
mod mesh;
mod pass;
mod potential;
mod relaxed;
mod search;
mod span;
mod starts;
mod tangent;

pub(crate) use linear::{Linear, lower_envelope, simplified};
pub(crate) use mesh::{CellMesh, Cut, Heartbeat};
pub(crate) use potential::{FleetTerm, ProposedPotential};
pub(crate) use relaxed::RelaxedTour;
pub(crate) use search::{BoundRound, ForwardBound, StallCounter};
pub(crate) use span::Span;
pub(crate) use starts::add_start;
pub(crate) use tangent::Tangent;
