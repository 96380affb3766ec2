//! Who flies each flight, and whether each drone is back and ready before it flies again.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::fault::Fault;
use super::measure::{Gauge, TOLERANCE};
use crate::number::{Interval, Rational};
use crate::plan::Plan;

/// The tours of each drone, by their indices. A flight that names no drone has one of its own.
pub(super) fn drones(plan: &Plan) -> Vec<Vec<usize>> {
    let mut drones: Vec<Vec<usize>> = Vec::new();
    let mut named = HashMap::new();
    for (tour, flight) in plan.flights.iter().enumerate() {
        let known = flight.drone.as_ref().map(|name| *named.entry(name).or_insert(drones.len()));
        match known.and_then(|index| drones.get_mut(index)) {
            Some(tours) => tours.push(tour),
            None => drones.push(vec![tour]),
        }
    }
    drones
}

/// Holds the flights' times against their lengths.
pub(super) struct Schedule<'a> {
    pub gauge: &'a Gauge<'a>,
    pub plan: &'a Plan,
    /// The length of each flight that was measured, and how much of it may be due to rounded ends.
    pub lengths: &'a [Option<Interval>],
    pub play: &'a [Rational],
    pub faults: &'a mut Vec<Fault>,
}

impl Schedule<'_> {
    /// Checks the `tours` of one drone. It gives the most by which a take-off is early, where only the table's
    /// rounding excuses that.
    pub fn check(&mut self, tours: &[usize]) -> Rational {
        let flights = &self.plan.flights;
        let is_early =
            |tour: &&usize| flights[**tour].start.as_ref().is_some_and(Signed::is_negative);
        self.faults.extend(tours.iter().filter(is_early).map(|&tour| Fault::BeforeZero { tour }));
        let &[other, second, ..] = tours else { return Rational::zero() };
        let elsewhere = tours.iter().find(|&&tour| flights[tour].depot != flights[other].depot);
        let untimed = tours.iter().find(|&&tour| flights[tour].start.is_none());
        let terms = self.gauge.terms;
        let fault = match (elsewhere, terms.turnaround.as_ref().zip(terms.speed.as_ref()), untimed)
        {
            (Some(&tour), ..) => Fault::TwoDepots { tour, other },
            (_, None, _) => Fault::FliesAgain { tour: second, other },
            (.., Some(&tour)) => Fault::NoStart { tour },
            (_, Some((turnaround, speed)), None) => return self.in_turn(tours, turnaround, speed),
        };
        self.faults.push(fault);
        Rational::zero()
    }

    fn in_turn(&mut self, tours: &[usize], turnaround: &Rational, speed: &Rational) -> Rational {
        let timed = |&tour: &usize| Some((self.plan.flights[tour].start.as_ref()?, tour));
        let mut order = Vec::from_iter(tours.iter().filter_map(timed));
        order.sort();
        let mut most_early = Rational::zero();
        // The soonest that the drone can be ready, in any schedule that the table would print as this one.
        let mut soonest = Rational::zero();
        for (&(start, other), &(next, tour)) in order.iter().zip(&order[1..]) {
            let length = self.lengths[other].as_ref().map(|length| length.enclosure().lower);
            let landing = start + length.unwrap_or_default() / speed;
            let ready = &landing + turnaround;
            let busy = &ready - start;
            // A double holds a late time less closely.
            let tolerance = &busy / BigInt::from(TOLERANCE) + next / BigInt::from(1_u64 << 50);
            let take_off = soonest.max(start - self.gauge.table.of_moment(start));
            soonest = take_off + busy - &self.play[other] / speed - &tolerance;
            if soonest > next + self.gauge.table.of_moment(next) {
                self.faults.push(Fault::TooSoon { tour, other, landing: landing.into() });
                soonest = Rational::zero();
            } else if &ready - next > tolerance {
                most_early = most_early.max(ready - next);
            }
        }
        most_early
    }
}
