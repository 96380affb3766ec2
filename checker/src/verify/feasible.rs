//! What is established about a plan that holds.

use num_traits::Signed;

use crate::number::{Enclosure, Rational};

/// What is established about a plan without a fault: it covers the lines, within every limit on
/// drones and depots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Feasible {
    /// The plan's true total length.
    pub total: Enclosure,
    /// The true length of its longest tour.
    pub longest: Enclosure,
    /// The tours, by index, that exceed their depot's range, each by at most 1e-9 of it.
    pub only_within_tolerance: Vec<usize>,
    /// The tours that are within the tolerance, and whose length cannot be told from the range.
    /// A straight barrier has none.
    pub too_close_to_call: Vec<usize>,
    /// Whether the plan's furthest end on a line was not the line's end, and was read as that.
    pub end_rounded: bool,
    /// Whether there is a part that no flight covers. The plan lists all such parts as uncovered.
    pub is_partial: bool,
    /// The number of depots that send a drone.
    pub depots_used: usize,
    /// The cost of those depots, and of the length that is flown.
    pub cost: Enclosure,
    /// The number of drones. With a turnaround, there may be fewer than flights.
    pub drones: usize,
    /// The tours that exceed the tolerance, and would not with other ends that the planner's table prints alike.
    pub over_by_rounding: Vec<usize>,
    /// The most by which one of those exceeds its range.
    pub excess: Rational,
    /// The most by which a drone takes off too soon, where only that table's rounding of times excuses it.
    pub early: Rational,
}

impl Feasible {
    /// Whether every tour is known to be within the range itself.
    pub fn is_within_range(&self) -> bool {
        [&self.only_within_tolerance, &self.too_close_to_call, &self.over_by_rounding]
            .iter()
            .all(|tours| tours.is_empty())
    }

    /// Whether it keeps the range or the turnaround only with its figures taken as rounded.
    pub fn is_rounded(&self) -> bool {
        !self.over_by_rounding.is_empty() || self.early.is_positive()
    }

    /// Whether the plan is itself one of the covers that a bound is about: whole, and with no tolerance.
    pub fn is_exact_cover(&self) -> bool {
        self.is_within_range() && !self.is_rounded() && !self.is_partial
    }
}
