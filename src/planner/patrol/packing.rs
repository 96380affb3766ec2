//! The fewest aircraft that make one depot's flights within a given time. This is bin packing.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// The most flights for which every packing is tried, as far as the steps allow.
const MOST_FOR_EXACT: usize = 20;

/// The flights of one depot. Times are measured as the lengths that are flown in them.
pub struct Jobs {
    /// The longest comes first.
    pub lengths: Vec<f64>,
    /// The turnaround.
    pub pause: f64,
}

/// Who makes those flights.
pub struct Packing {
    /// The aircraft of each flight, from 0.
    pub aircraft: Vec<usize>,
    pub count: usize,
    /// When the last one lands.
    pub time: f64,
}

impl Jobs {
    /// One aircraft makes every flight.
    pub fn all_in_one(&self) -> Packing {
        self.packing(vec![0; self.lengths.len()])
    }

    /// A packing with few aircraft that ends by this `time`, which no flight is longer than. It has the fewest if
    /// there are few flights, and the search needs no more than so many `steps`.
    pub fn pack(&self, time: f64, mut steps: usize) -> Packing {
        let alone = self.all_in_one();
        if alone.time <= time {
            return alone;
        }
        // The allowance keeps rounding from raising this bound.
        let by_work = (alone.time + self.pause) / (time + self.pause) - 1e-9;
        let at_least = (by_work.ceil() as usize).max(2);
        let mut best = self.best_fit(time);
        while best.count > at_least {
            let fewer = best.count - 1;
            let even = Some(self.evenly(fewer)).filter(|even| even.time <= time);
            match even.or_else(|| self.exactly(fewer, time, &mut steps)) {
                Some(packing) => best = packing,
                None => break,
            }
            if self.lengths.len() > MOST_FOR_EXACT {
                break;
            }
        }
        best
    }

    /// Each flight goes to the busiest aircraft that still has time for it.
    fn best_fit(&self, time: f64) -> Packing {
        // When each aircraft is ready. The bits of floats that are not negative are in the floats' own order.
        let mut ready = BTreeSet::<(u64, usize)>::new();
        let place = |&length: &f64| {
            let latest = ((time - length).max(0.0).to_bits(), usize::MAX);
            let busiest = ready.range(..=latest).next_back().copied();
            let (start, aircraft) = busiest.unwrap_or((0, ready.len()));
            ready.remove(&(start, aircraft));
            ready.insert(((f64::from_bits(start) + length + self.pause).to_bits(), aircraft));
            aircraft
        };
        self.packing(self.lengths.iter().map(place).collect())
    }

    /// Each flight goes to the one of `count` aircraft that is ready first.
    fn evenly(&self, count: usize) -> Packing {
        let mut ready = BinaryHeap::from_iter((0..count).map(|aircraft| Reverse((0, aircraft))));
        let place = |&length: &f64| {
            let Reverse((start, aircraft)) = ready.pop().expect("there is an aircraft");
            let next = f64::from_bits(start) + length + self.pause;
            ready.push(Reverse((next.to_bits(), aircraft)));
            aircraft
        };
        self.packing(self.lengths.iter().map(place).collect())
    }

    /// Tries every way for `count` aircraft to end by this `time`.
    fn exactly(&self, count: usize, time: f64, steps: &mut usize) -> Option<Packing> {
        let mut aircraft = Vec::new();
        let is_found = self.lengths.len() <= MOST_FOR_EXACT
            && self.place_rest(&mut aircraft, &mut vec![0.0; count], time, steps);
        is_found.then(|| self.packing(aircraft))
    }

    /// Adds the `aircraft` of the remaining flights, given when each is `ready`. Returns whether that is possible.
    fn place_rest(
        &self,
        aircraft: &mut Vec<usize>,
        ready: &mut [f64],
        time: f64,
        steps: &mut usize,
    ) -> bool {
        let Some(&length) = self.lengths.get(aircraft.len()) else { return true };
        for own in 0..ready.len() {
            let start = ready[own];
            // Aircraft that are ready at the same time are alike.
            if start + length > time || ready[..own].contains(&start) || *steps == 0 {
                continue;
            }
            *steps -= 1;
            ready[own] = start + length + self.pause;
            aircraft.push(own);
            if self.place_rest(aircraft, ready, time, steps) {
                return true;
            }
            aircraft.pop();
            ready[own] = start;
        }
        false
    }

    fn packing(&self, aircraft: Vec<usize>) -> Packing {
        let count = aircraft.iter().max().map_or(0, |last| last + 1);
        let mut ready = vec![0.0; count];
        let mut time = 0.0_f64;
        for (&own, length) in aircraft.iter().zip(&self.lengths) {
            let landing = ready[own] + length;
            time = time.max(landing);
            ready[own] = landing + self.pause;
        }
        Packing { aircraft, count, time }
    }
}
