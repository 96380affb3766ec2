//! The answer of a solver that gives each drone one stretch of one line.

use super::range::longest_allowed;
use super::sum::sum;
use super::{Doubt, Error};

/// One drone's flight: from its depot to `from`, along the barrier to `to`, and back.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Tour {
    /// The depot's index in [`Instance::depots`](crate::Instance::depots).
    pub depot: usize,
    /// Where the stretch starts, as a distance along the barrier.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
    /// The length of the whole flight.
    pub length: f64,
}

/// Tours that cover the whole barrier, each within range up to [`TOLERANCE`](crate::TOLERANCE).
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    pub(crate) tours: Vec<Tour>,
    pub(crate) total_length: f64,
    pub(crate) lower_bound: Option<f64>,
    /// A bound from the outer side of the range, which is stated only while there is doubt.
    pub(crate) bound_if_in_doubt: Option<f64>,
    pub(crate) longest_lower_bound: Option<f64>,
    pub(crate) doubt: Doubt,
    pub(crate) was_stopped: bool,
}

impl Plan {
    /// The tours in barrier order. Each starts where the one before it ends.
    pub fn tours(&self) -> &[Tour] {
        &self.tours
    }

    /// The number of drones: one for each tour.
    pub fn drones(&self) -> usize {
        self.tours.len()
    }

    /// The sum of the tours' lengths.
    pub fn total_length(&self) -> f64 {
        self.total_length
    }

    /// On a path or with the FPTAS, a total that no plan within the objective's constraints is below. It is
    /// within the [gap](crate::Options::with_gap) of this plan's, unless the search met a
    /// limit first. The continuous method also gives one on a straight barrier, if the plan
    /// [is in doubt](Self::needs_tolerance). Otherwise `None`: the plan is the optimum of its method.
    pub fn lower_bound(&self) -> Option<f64> {
        self.lower_bound.or(self.bound_if_in_doubt.filter(|_| self.needs_tolerance()))
    }

    /// Whether `f64` could not be sure that this is the answer for the exact range. The answer then depends
    /// on tours of exactly the range: it may be worse if the range is shorter by a rounding error, or better
    /// if it is longer by one. The plan is still a cover, within [`TOLERANCE`](crate::TOLERANCE).
    ///
    /// For [`Objective::Longest`](crate::Objective::Longest) the exact range is the least longest
    /// tour. The plan's longest tour is still that to 1e-9, and only its total is in doubt.
    pub fn needs_tolerance(&self) -> bool {
        self.doubt != Doubt::None
    }

    /// Whether the [time limit](crate::Options::with_time_limit) or an
    /// [interrupt](crate::Options::with_interrupt) ended the search. The plan is then the best that was
    /// found so far, and has a [lower bound](Self::lower_bound) on any barrier.
    pub fn was_stopped(&self) -> bool {
        self.was_stopped
    }

    /// The length of the longest tour.
    pub fn longest_tour(&self) -> f64 {
        self.tours.iter().map(|tour| tour.length).fold(0.0, f64::max)
    }

    /// A solver's last check: the tours cover a barrier of this `length`, within the `range`.
    pub(crate) fn checked(length: f64, range: f64, tours: Vec<Tour>) -> Result<Self, Error> {
        let longest = longest_allowed(range);
        let mut covered = 0.0;
        for tour in &tours {
            if !(tour.from == covered && tour.to > tour.from && tour.length <= longest) {
                return Err(Error::internal(format!("{tour:?} cannot follow {covered}")));
            }
            covered = tour.to;
        }
        if covered != length {
            return Err(Error::internal(format!("the plan ends at {covered}")));
        }
        Ok(Self::unchecked(tours))
    }

    /// These `tours`, with no bound and no doubt.
    pub(crate) fn unchecked(tours: Vec<Tour>) -> Self {
        Self {
            total_length: sum(tours.iter().map(|tour| tour.length)),
            tours,
            lower_bound: None,
            bound_if_in_doubt: None,
            longest_lower_bound: None,
            doubt: Doubt::None,
            was_stopped: false,
        }
    }

    pub(crate) fn with_doubt(self, doubt: Doubt) -> Self {
        Self { doubt, ..self }
    }

    pub(crate) fn stopped(self, was_stopped: bool) -> Self {
        Self { was_stopped, ..self }
    }

    pub(crate) fn with_bound_if_in_doubt(self, bound: f64) -> Self {
        Self { bound_if_in_doubt: Some(bound.min(self.total_length)), ..self }
    }

    pub(crate) fn with_lower_bound(self, bound: f64) -> Self {
        Self { lower_bound: Some(bound.min(self.total_length)), ..self }
    }
}
