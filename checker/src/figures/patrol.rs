//! The times of a plan and the length that it covers, to hold its figures against.

use super::{Facts, Truth};
use crate::number::{Interval, Rational, nearest};
use crate::plan::Flight;
use crate::read::Owner;
use crate::wording::rounded;

impl Facts<'_> {
    /// The plan's own speed, or else the user's.
    pub(super) fn speed(&self) -> Option<&Rational> {
        self.speeds.iter().flatten().next_back()
    }

    /// When a `tour` lands, as the length that could be flown by then.
    pub(super) fn landing(&self, tour: usize) -> Option<Interval> {
        let start = self.file.plan.flights[tour].start.as_ref()? * self.speed()?;
        Some(self.audit.lengths[tour].as_ref()?.add(&Interval::new(&start, self.audit.bits)))
    }

    pub(super) fn last_landing(&self, mut tours: impl Iterator<Item = usize>) -> Option<Interval> {
        let zero = Interval::zero(self.audit.bits);
        tours.try_fold(zero, |last, tour| Some(last.max(&self.landing(tour)?)))
    }

    /// When the last drone lands, if each flight has a start and there is a speed.
    pub fn patrol_time(&self) -> Option<f64> {
        Some(self.patrol.as_ref()?.enclosure().to_f64() / nearest(self.speed()?))
    }

    /// The length of the lines, but for the parts that no flight covers.
    pub fn covered(&self) -> Interval {
        let bits = self.audit.bits;
        let lines = self.ground.lengths().iter().map(|line| Interval::around(line, bits));
        let whole = lines.fold(Interval::zero(bits), |sum, line| sum.add(&line));
        let parts =
            self.audit.left_out.iter().map(|own| Interval::new(&(&own.to - &own.from), bits));
        parts.fold(whole, |rest, part| rest.sub(&part))
    }

    /// How far the table's rounding can put the `value` of a figure from the truth, both as lengths.
    pub(super) fn rounding(&self, owner: Owner, key: &str, value: &Rational) -> Option<Rational> {
        let table = self.audit.table;
        let play = owner
            .tour()
            .map_or_else(|| self.audit.total_play(), |tour| self.audit.play[tour].clone());
        let flights = &self.file.plan.flights;
        let of_start = |flight: &Flight| Some(table.of_moment(flight.start.as_ref()?));
        let in_time = match key {
            "barrier_length" | "lines.length" => return Some(table.of_length(value)),
            "longest_tour" | "covered_length" => return Some(table.of_length(value) + play),
            "time" | "total_time" => table.of_duration(value),
            "end" => table.of_moment(value) + of_start(&flights[owner.tour()?])?,
            "patrol_time" => {
                table.of_duration(value) + flights.iter().filter_map(of_start).max()?
            }
            _ => return None,
        };
        Some(in_time * self.speed()? + play)
    }

    /// The same for the time.
    pub(super) fn refute_time_bound(&self, bound: &Rational) -> Truth {
        let own = rounded(self.patrol_time()?);
        let is_false = self.refute_bound(&(bound * self.speed()?), self.patrol.as_ref()?);
        is_false.map(|_| Err(format!("its own tours achieve {own}")))
    }

    /// A plan that is within range refutes any bound below what it covers.
    pub(super) fn refute_covered_bound(&self, bound: &Rational) -> Truth {
        let own = self.covered();
        let is_false = self.audit.feasible.as_ref()?.is_within_range()
            && self.audit.compare(bound, &own).is_lt();
        is_false.then(|| Err(format!("its own tours cover {}", rounded(own.enclosure().to_f64()))))
    }
}
