//! Which drone makes each flight, and which of its flights that is.

use super::flight::Flight;

/// A flight's place in its drone's day. Without a schedule, each flight has a drone of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Trip {
    /// The drone's number.
    pub drone: usize,
    /// Which of that drone's flights it is, from 1.
    pub place: usize,
    /// How many flights that drone makes.
    pub of: usize,
}

/// The trip of each of the `flights`.
pub fn trips(flights: &[Flight]) -> Vec<Trip> {
    let drone = |index: usize| flights[index].slot.map_or(index + 1, |slot| slot.drone);
    let start = |index: usize| flights[index].slot.map_or(0.0, |slot| slot.start);
    let mut order = Vec::from_iter(0..flights.len());
    order.sort_by(|&a, &b| drone(a).cmp(&drone(b)).then(start(a).total_cmp(&start(b))));
    let mut trips = vec![Trip { drone: 0, place: 0, of: 0 }; flights.len()];
    for day in order.chunk_by(|&a, &b| drone(a) == drone(b)) {
        for (&index, place) in day.iter().zip(1..) {
            trips[index] = Trip { drone: drone(index), place, of: day.len() };
        }
    }
    trips
}
