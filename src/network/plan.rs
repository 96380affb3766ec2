//! The answer for a network: a plan that has been checked, or why there is none.

use crate::model::sum;

/// A part of one line, by distances along it. It is flown backward if `from` is above `to`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The line's index, from 0.
    pub line: usize,
    /// Where it starts.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
}

impl Stretch {
    /// Its length.
    pub fn length(&self) -> f64 {
        (self.to - self.from).abs()
    }

    /// Its ends, the lesser first.
    pub(crate) fn span(&self) -> [f64; 2] {
        [self.from.min(self.to), self.from.max(self.to)]
    }
}

/// One drone's flight: from its depot over its stretches, straight from each to the next, and back.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Tour {
    /// The depot's index.
    pub depot: usize,
    /// In the order flown.
    pub stretches: Vec<Stretch>,
    /// The length of the whole flight.
    pub length: f64,
}

/// Tours that fly every point of every line once, each within range up to [`TOLERANCE`](crate::TOLERANCE).
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    pub(super) tours: Vec<Tour>,
    pub(super) uncovered: Vec<Stretch>,
    pub(super) lower_bound: f64,
    pub(super) needs_tolerance: bool,
    pub(super) was_stopped: bool,
}

impl Plan {
    /// The tours, in the order of their depots.
    pub fn tours(&self) -> &[Tour] {
        &self.tours
    }

    /// What the plan of a [partial](super::Network::partial) network leaves out, in order.
    pub fn uncovered(&self) -> &[Stretch] {
        &self.uncovered
    }

    /// The sum of the tours' lengths.
    pub fn total_length(&self) -> f64 {
        total(&self.tours)
    }

    /// A total that no plan which covers as much is below.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// Whether a tour is so near the range that it may be over it, within the tolerance.
    pub fn needs_tolerance(&self) -> bool {
        self.needs_tolerance
    }

    /// Whether an interrupt ended the search, or a time limit left it less than its default work.
    pub fn was_stopped(&self) -> bool {
        self.was_stopped
    }
}

pub(super) fn total(tours: &[Tour]) -> f64 {
    sum(tours.iter().map(|tour| tour.length))
}

/// The result of solving a valid network.
#[derive(Debug, Clone, PartialEq)]
pub enum Outcome {
    /// The best plan that was found.
    Cover(Plan),
    /// No plan was found. The cause says whether that [is proved](NoCover::is_proved).
    NoCover(NoCover),
}

/// Why no plan was found.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum NoCover {
    /// Parts of the lines are beyond every depot's reach, or at its edge.
    #[non_exhaustive]
    OutOfReach {
        /// Those parts.
        stretches: Vec<Stretch>,
        /// A range with which an unlimited fleet has a cover.
        sufficient_range: f64,
        /// Whether some point is surely more than half the range from every depot.
        is_proved: bool,
    },
    /// The search found no plan within the fleet.
    #[non_exhaustive]
    TooFewDrones {
        /// The size of the fleet.
        allowed: usize,
        /// No plan has fewer drones than this.
        at_least: usize,
        /// The fewest drones in a plan that was found, if there was a search.
        found: Option<usize>,
    },
}

impl NoCover {
    /// Whether no plan exists. If this is false, one may.
    pub fn is_proved(&self) -> bool {
        match *self {
            Self::OutOfReach { is_proved, .. } => is_proved,
            Self::TooFewDrones { allowed, at_least, .. } => at_least > allowed,
        }
    }
}
