//! Holding the lengths that a plan states against the true ones.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::{Audit, Fault};
use crate::number::{Interval, Rational};
use crate::plan::Plan;

impl Audit {
    /// Checks the lengths and the count that a plan states.
    pub(super) fn check_statements(&mut self, plan: &Plan) {
        for (tour, flight) in plan.flights.iter().enumerate() {
            if let Some((stated, length)) = flight.length.as_ref().zip(self.lengths[tour].as_ref())
                && !self.agrees(stated, length, || self.table.of_length(stated) + &self.play[tour])
            {
                self.faults.push(Fault::WrongLength { tour, length: length.enclosure().into() });
            }
        }
        if let Some(stated) = &plan.total_length
            && let Some(total) = self.total()
            && !self.agrees(stated, &total, || self.table.of_length(stated) + self.total_play())
        {
            self.faults.push(Fault::WrongTotal { total: total.enclosure().into() });
        }
        let drones = self.drones;
        if let Some(stated) = plan.drones.filter(|&stated| stated != drones) {
            self.faults.push(Fault::WrongDrones { stated, drones });
        }
    }

    /// Compares a `stated` length with the true one. They count as equal if they differ by at most 1e-9
    /// of the true one, plus 1e-15 of the longest line, plus twice as much as the ends were moved.
    pub fn compare(&self, stated: &Rational, length: &Interval) -> Ordering {
        let error = Interval::new(stated, self.bits).sub(length);
        let sign = error.lower.cmp(&BigInt::ZERO);
        let least_error: BigInt = error.lower.max(-error.upper) - &self.moved * 2;
        let allowed = &length.upper * 10_u64.pow(6) + &self.longest_line;
        if least_error * 10_u64.pow(15) > allowed { sign } else { Ordering::Equal }
    }

    /// Whether a `stated` length is the true one, or is no further from it than the table's rounding `allows`.
    pub fn agrees(
        &self,
        stated: &Rational,
        length: &Interval,
        allows: impl Fn() -> Rational,
    ) -> bool {
        let order = self.compare(stated, length);
        if order.is_eq() {
            return true;
        }
        let nearer = if order.is_gt() { stated - allows() } else { stated + allows() };
        let is_rounded = self.compare(&nearer, length) != order;
        self.has_rounded_figures.set(self.has_rounded_figures.get() || is_rounded);
        is_rounded
    }

    pub fn total_play(&self) -> Rational {
        self.play.iter().sum()
    }
}
