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
    /// On a network, its stretches in the order flown. `from` and `to` are then not looked at.
    pub stretches: Vec<ClaimedStretch>,
}

/// A part of one line of a network, not yet checked. It is flown backward if `from` is above `to`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimedStretch {
    /// The line's index, from 0.
    pub line: usize,
    /// Where it starts, as a distance along that line.
    pub from: Rational,
    /// Where it ends.
    pub to: Rational,
}

impl ClaimedStretch {
    /// The stretch with these figures.
    pub fn new(line: usize, from: Rational, to: Rational) -> Self {
        Self { line, from, to }
    }
}

impl ClaimedTour {
    /// A tour that states no length.
    pub fn new(depot: usize, from: Rational, to: Rational) -> Self {
        Self { depot, from, to, length: None, stretches: Vec::new() }
    }

    /// The same on a network.
    pub fn over(depot: usize, stretches: Vec<ClaimedStretch>) -> Self {
        Self { stretches, ..Self::new(depot, Rational::default(), Rational::default()) }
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
    /// On a network, what it says that it leaves out.
    pub uncovered: Vec<ClaimedStretch>,
}

impl ClaimedPlan {
    /// A plan that states neither its total nor its number of drones.
    pub fn new(tours: Vec<ClaimedTour>) -> Self {
        Self { tours, total_length: None, drones: None, uncovered: Vec::new() }
    }
}
