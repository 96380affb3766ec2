//! What the search for a bound on the total finds.

use super::chains::Bands;
use super::linear::Linear;

/// How a potential allows for the size of the fleet.
#[derive(Debug, Clone)]
pub(crate) enum FleetTerm {
    /// It holds for any number of drones.
    Free,
    /// Each drone costs this much, and the price of the whole fleet is taken off at the end.
    Priced { price: f64, drones: usize },
    /// Each drone has a potential of its own, on the band where its tour can end.
    Banded(Bands),
}

/// A potential, not yet checked.
#[derive(Debug, Clone)]
pub(crate) struct ProposedPotential {
    pub fleet: FleetTerm,
    /// The pieces that covers start from, each with the point where its tangents touch.
    pub start: Vec<(Linear, f64)>,
    /// The pieces, each with the point where its tangents touch: a list for each band, or one list.
    pub layers: Vec<Vec<(Linear, f64)>>,
    /// The bound that it shows, up to rounding.
    pub bound: f64,
}
