//! What a result says of a patrol: who flies what and when, and how much of the line is covered.

use super::{Bracket, Report};
use crate::{Objective, Slot};

/// A flight's place in its drone's day.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Trip {
    /// The flight's index in the plan.
    pub flight: usize,
    /// The drone's number, from 1.
    pub drone: usize,
    /// Which of that drone's flights it is, from 1.
    pub place: usize,
    /// How many flights that drone makes.
    pub of: usize,
}

impl Report {
    /// The drone and the times of the flight with this index, if there is a schedule.
    pub fn slot(&self, flight: usize) -> Option<Slot> {
        self.solution.schedule().map(|slots| slots[flight])
    }

    /// The number of the drone that makes the flight with this index.
    pub fn drone_of(&self, flight: usize) -> usize {
        self.slot(flight).map_or(flight, |slot| slot.drone) + 1
    }

    /// When the flight with this index starts and ends, if there is a speed. Without a schedule, all drones
    /// take off together.
    pub fn times_of(&self, flight: usize) -> Option<[f64; 2]> {
        match self.slot(flight) {
            Some(slot) => Some([slot.start, slot.end]),
            None => Some([0.0, self.problem().time_of(self.flights()[flight].length)?]),
        }
    }

    /// When the last drone lands, by [`Self::times_of`].
    pub fn last_landing(&self) -> Option<f64> {
        let solution = &self.solution;
        solution.patrol_time().or_else(|| self.problem().time_of(solution.longest_flight()))
    }

    /// All flights, drone by drone and in the order flown.
    pub fn trips(&self) -> Vec<Trip> {
        let start = |flight: usize| self.slot(flight).map_or(0.0, |slot| slot.start);
        let mut order = Vec::from_iter(0..self.flights().len());
        order.sort_by(|&a, &b| {
            self.drone_of(a).cmp(&self.drone_of(b)).then(start(a).total_cmp(&start(b)))
        });
        let mut trips = Vec::with_capacity(order.len());
        for day in order.chunk_by(|&a, &b| self.drone_of(a) == self.drone_of(b)) {
            let drone = self.drone_of(day[0]);
            let trip = |(&flight, place)| Trip { flight, drone, place, of: day.len() };
            trips.extend(day.iter().zip(1..).map(trip));
        }
        trips
    }

    pub fn has_zones(&self) -> bool {
        !self.problem().zones().is_empty()
    }

    /// Whether a transit may bend, so that each flight must be given with its route.
    pub fn has_routes(&self) -> bool {
        self.has_zones() || self.flights().iter().any(|flight| flight.detours.is_some())
    }

    /// Whether its bounds were found without regard to its zones.
    pub fn bound_ignores_zones(&self) -> bool {
        self.has_zones() && !self.is_given() && !self.solution.bound_knows_zones()
    }

    /// Whether it has a schedule or zones, or covers only what the fleet can.
    pub fn is_patrol(&self) -> bool {
        self.solution.schedule().is_some() || self.has_zones() || self.seeks_most_line()
    }

    /// Whether the plan may leave out what its fleet cannot cover.
    pub fn seeks_most_line(&self) -> bool {
        self.question == Objective::Covered
    }

    pub fn covered_length(&self) -> f64 {
        self.problem().length() - self.uncovered_length()
    }

    /// The patrol's time, and the bound on the least one.
    pub fn time_bound(&self) -> Option<Bracket> {
        let lower = self.solution.time_lower_bound()?;
        Some(Bracket { total: self.solution.patrol_time()?, lower, asked: self.gap })
    }

    /// The bound on the most line, as the `total`, over the length that the plan covers.
    pub fn covered_bound(&self) -> Option<Bracket> {
        let upper = self.solution.covered_upper_bound()?;
        Some(Bracket { total: upper, lower: self.covered_length().min(upper), asked: self.gap })
    }
}
