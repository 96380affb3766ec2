//! Shortens the flights of a patrol without making it later. The search lets every shift get as far as it can,
//! though most aircraft have time to spare.

use super::relay::{Leg, landings};
use super::shift::{Shifts, Task};
use crate::model::{Distances, Side};

/// The most passes over the flights.
const PASSES: usize = 4;

/// The number of times that the search for a hand-over halves its step.
const HALVINGS: usize = 12;

/// Moves each hand-over to where its two flights are shortest together, and drops a flight that its neighbour can
/// take over. No aircraft then lands after this `time`.
pub fn shorten(shifts: &Shifts, legs: &mut Vec<Leg>, time: f64) {
    let mut tidier = Tidier { shifts, time, landings: landings(shifts, legs) };
    for _ in 0..PASSES {
        let mut kept: Vec<Leg> = Vec::with_capacity(legs.len());
        for &leg in legs.iter() {
            let Some(last) = kept.pop() else {
                kept.push(leg);
                continue;
            };
            kept.extend(tidier.improved(last, leg));
        }
        *legs = kept;
    }
}

struct Tidier<'a> {
    shifts: &'a Shifts<'a>,
    time: f64,
    landings: Vec<f64>,
}

impl Tidier<'_> {
    /// What is flown in place of two flights that follow one another.
    fn improved(&mut self, first: Leg, second: Leg) -> impl Iterator<Item = Leg> + use<> {
        let is_one_aircraft = first.aircraft == second.aircraft;
        let stretched = |leg: Leg, from: f64, goal: f64| {
            let range = self.shifts.scene.offer(leg.depot).range.q;
            let spare = self.time - self.landings[leg.aircraft as usize];
            // One aircraft only gains if its two flights become shorter together.
            let most = if is_one_aircraft { range } else { range.min(self.length(leg) + spare) };
            self.shifts.flight(Task { depot: leg.depot, from, goal, side: Side::Inner }, most)
        };
        let latest = stretched(first, first.from, second.to).max(first.to);
        let earliest = stretched(second, second.to, first.from).min(first.to);

        let parted_at = |at: f64| [Leg { to: at, ..first }, Leg { from: at, ..second }];
        let total = |at: &f64| parted_at(*at).map(|leg| self.length(leg)).iter().sum::<f64>();
        let between = self.shortest_between(first, second, [earliest, latest]);
        // Of equal totals the first wins, and an end may save a flight.
        let ends = [earliest, latest].into_iter().filter(|&at| at == first.from || at == second.to);
        let choices = ends
            .map(|at| (total(&at) - self.shifts.scene.hair, at))
            .chain([(total(&between), between)]);
        let (_, at) = choices.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a choice");

        let legs = parted_at(at);
        for (old, new) in [first, second].into_iter().zip(legs) {
            let pause = if new.from < new.to { 0.0 } else { self.shifts.pause };
            self.landings[old.aircraft as usize] += self.length(new) - self.length(old) - pause;
        }
        legs.into_iter().filter(|leg| leg.from < leg.to)
    }

    /// A hand-over within these bounds whose two ways to the depots are no longer than they are now.
    fn shortest_between(&self, first: Leg, second: Leg, [earliest, latest]: [f64; 2]) -> f64 {
        let geometry = self.shifts.scene.course.geometry;
        let ways = |at: f64| geometry.r(first.depot, at) + geometry.r(second.depot, at);
        let mut best = first.to;
        let mut least = ways(best);
        let mut step = latest - earliest;
        for _ in 0..HALVINGS {
            for at in [(best - step).max(earliest), (best + step).min(latest)] {
                if at != best && ways(at) < least - self.shifts.scene.hair {
                    best = at;
                    least = ways(at);
                }
            }
            step /= 2.0;
        }
        best
    }

    /// The length of a flight. One of no stretch is not flown.
    fn length(&self, leg: Leg) -> f64 {
        if leg.from < leg.to { self.shifts.one_flight(leg.depot, leg.from, leg.to) } else { 0.0 }
    }
}
