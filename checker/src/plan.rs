//! A plan as its author states it.

use crate::number::Rational;

/// A plan, not yet checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// One flight for each drone, in any order. Files and messages call them tours.
    pub flights: Vec<Flight>,
    /// What it says that it leaves out.
    pub uncovered: Vec<Stretch>,
    /// The sum of the flights' lengths, if stated.
    pub total_length: Option<Rational>,
    /// The number of flights, if stated.
    pub drones: Option<usize>,
}

/// One drone's way from its depot, over its stretches, and home.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flight {
    /// The depot's index, or `None` if the plan gives a name that no depot has.
    pub depot: Option<usize>,
    /// The stretches in the order flown. The drone flies straight from each to the next.
    pub stretches: Vec<Stretch>,
    /// The length of the whole flight, if stated.
    pub length: Option<Rational>,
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
