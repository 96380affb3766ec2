//! Which aircraft makes each flight, and the times that follow.

use rustc_hash::FxHashMap;

use crate::problem::{Flight, Problem, Slot};

/// For each flight, a number that stands for its aircraft.
#[derive(Debug, Clone)]
pub struct Roster(pub Vec<usize>);

impl Roster {
    /// Each of so many `flights` has an aircraft of its own.
    pub fn one_each(flights: usize) -> Self {
        Self((0..flights).collect())
    }

    /// When the last aircraft lands, as the length that is flown in that time.
    pub fn time(&self, flights: &[Flight], pause: f64) -> f64 {
        let mut landings = FxHashMap::<usize, f64>::default();
        for (&aircraft, flight) in self.0.iter().zip(flights) {
            let start = landings.get(&aircraft).map_or(0.0, |landing| landing + pause);
            landings.insert(aircraft, start + flight.length);
        }
        landings.into_values().fold(0.0, f64::max)
    }

    /// Each aircraft makes its flights in the order listed, each as soon as it can. The `problem` must have a speed.
    pub fn slots(&self, problem: &Problem, flights: &[Flight]) -> Vec<Slot> {
        let turnaround = problem.turnaround().unwrap_or(0.0);
        let mut last_slots = FxHashMap::<usize, Slot>::default();
        let slot = |(&aircraft, flight): (&usize, &Flight)| {
            let (drone, start) = match last_slots.get(&aircraft) {
                Some(last) => (last.drone, no_sooner_than(last.end, turnaround)),
                None => (last_slots.len(), 0.0),
            };
            let duration = problem.time_of(flight.length).expect("a patrol has a speed");
            let slot = Slot { drone, start, end: no_sooner_than(start, duration) };
            last_slots.insert(aircraft, slot);
            slot
        };
        self.0.iter().zip(flights).map(slot).collect()
    }
}

/// The time that is a `span` after `time`. Rounding never makes the span shorter.
fn no_sooner_than(time: f64, span: f64) -> f64 {
    let later = time + span;
    if later - time < span { later.next_up() } else { later }
}

/// The length that a drone flies in the time of one turnaround. The searches measure all times as such lengths.
pub fn pause(problem: &Problem) -> f64 {
    problem.turnaround().zip(problem.speed()).map_or(0.0, |(time, speed)| time * speed)
}
