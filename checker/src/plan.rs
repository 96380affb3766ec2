//! A plan as its author states it.

use crate::number::Rational;
use crate::problem::Point;

/// A plan, not yet checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The flights, in any order. Files and messages call them tours.
    pub flights: Vec<Flight>,
    /// What it says that it leaves out.
    pub uncovered: Vec<Stretch>,
    /// The sum of the flights' lengths, if stated.
    pub total_length: Option<Rational>,
    /// The number of drones, if stated.
    pub drones: Option<usize>,
}

/// One drone's way from its depot, over its stretches, and home.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flight {
    /// The depot's index, or `None` if the plan gives a name that no depot has.
    pub depot: Option<usize>,
    /// The stretches in the order flown. Without a route, the drone flies straight from each to the next.
    pub stretches: Vec<Stretch>,
    /// The length of the whole flight, if stated.
    pub length: Option<Rational>,
    /// What it calls its drone. Flights that give one name are flown by one drone.
    pub drone: Option<String>,
    /// When it takes off, if stated.
    pub start: Option<Rational>,
    /// The whole polyline that it flies, from its depot and back, if stated.
    pub route: Option<Vec<Point>>,
}

/// A part of one line. It is flown backward if `from` is above `to`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch {
    /// The line's index, from 0.
    pub line: usize,
    /// Where it starts, as a distance along that line.
    pub from: Rational,
    /// Where it ends.
    pub to: Rational,
}

impl Stretch {
    /// The stretch with these figures.
    pub fn new(line: usize, from: Rational, to: Rational) -> Self {
        Self { line, from, to }
    }
}
