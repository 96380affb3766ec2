//! A plan as its author states it.

use crate::Rational;

/// One drone's tour, not yet checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimedTour {
    /// The depot's index in the instance.
    pub depot: usize,
    /// Where its stretch starts, as a distance along the barrier.
    pub from: Rational,
    /// Where its stretch ends.
    pub to: Rational,
    /// The length of the whole flight, if stated.
    pub length: Option<Rational>,
}

impl ClaimedTour {
    /// A tour that states no length.
    pub fn new(depot: usize, from: Rational, to: Rational) -> Self {
        Self { depot, from, to, length: None }
    }
}

/// A plan, not yet checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimedPlan {
    /// One tour for each drone, in any order.
    pub tours: Vec<ClaimedTour>,
    /// The sum of the tours' lengths, if stated.
    pub total_length: Option<Rational>,
    /// The number of tours, if stated.
    pub drones: Option<usize>,
}

impl ClaimedPlan {
    /// A plan that states neither its total nor its number of drones.
    pub fn new(tours: Vec<ClaimedTour>) -> Self {
        Self { tours, total_length: None, drones: None }
    }
}
