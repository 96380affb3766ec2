//! Checks anyone's plan. It shows that a plan is feasible, never that it is optimal.

mod cover;
mod depots;
mod fault;
pub(crate) mod fringe;
mod measure;
#[cfg(test)]
pub(crate) mod tests;
mod triangles;

use std::cmp::Ordering;

use num_bigint::BigInt;

pub use fault::Fault;

use crate::number::{Enclosure, Interval, Rational};
use crate::plan::{Plan, Stretch};
use crate::problem::{Problem, Ruler, Terms};
use depots::Usage;
use measure::Gauge;
use triangles::Triangles;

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
}

impl Feasible {
    /// Whether every tour is known to be within the range itself.
    pub fn is_within_range(&self) -> bool {
        self.only_within_tolerance.is_empty() && self.too_close_to_call.is_empty()
    }

    /// Whether the plan is itself one of the covers that a bound is about: whole, and with no tolerance.
    pub fn is_exact_cover(&self) -> bool {
        self.is_within_range() && !self.is_partial
    }
}

/// Checks a plan in exact arithmetic. Flights may overlap and come in any order. What the plan lists
/// as [uncovered](Plan::uncovered) need not be flown, so the caller must look at that list. On a
/// [ring](Terms::is_ring) a stretch may end past the line's end, and goes on from the first vertex.
///
/// It gives the first [`Fault`]. It looks at each flight's depot and stretches, then at the cover, the
/// range, the fleet, the depots' limits, and last at what the plan states about itself.
pub fn verify(problem: &Problem, plan: &Plan) -> Result<Feasible, Fault> {
    Audit::in_plane(problem, plan).into_first_fault()
}

/// As [`verify`], with the caller's measurements. A comparison that they leave open stays open.
pub fn verify_measured(ruler: &dyn Ruler, terms: &Terms, plan: &Plan) -> Result<Feasible, Fault> {
    Audit::measured(ruler, terms, plan).into_first_fault()
}

/// Every fault of a plan, and as much of it as could be measured.
#[derive(Default)]
pub(crate) struct Audit {
    /// The faults in the order of the checks. [`Fault::Undecided`] is there only if no other kind is.
    pub faults: Vec<Fault>,
    /// This is there if the plan is a cover, even if it states something false.
    pub feasible: Option<Feasible>,
    /// The length of each flight that has a depot, and stretches on the lines.
    pub lengths: Vec<Option<Interval>>,
    /// The tours that need the tolerance, and those that may need it.
    pub over: Vec<usize>,
    pub close: Vec<usize>,
    /// The parts that no flight covers, in order.
    pub left_out: Vec<Stretch>,
    /// The parts that the plan lists as uncovered, in order, whether or not they are flown.
    pub listed: Vec<Stretch>,
    pub usage: Usage,
    /// The bits after the point in every length.
    pub bits: usize,
    /// How far the plan's rounded ends were moved, and the longest line, with those bits.
    moved: BigInt,
    longest_line: BigInt,
}

impl Audit {
    pub fn in_plane(problem: &Problem, plan: &Plan) -> Self {
        let triangles = problem.barrier().map(|line| Triangles::new(line, problem));
        Self::new(&Gauge::new(problem, &problem.terms, triangles), plan)
    }

    pub fn measured(ruler: &dyn Ruler, terms: &Terms, plan: &Plan) -> Self {
        Self::new(&Gauge::new(ruler, terms, None), plan)
    }

    fn new(gauge: &Gauge, plan: &Plan) -> Self {
        let (plan, moved) = cover::with_exact_ends(gauge, plan);
        let bits = gauge.bits;
        let longest_line = Interval::new(gauge.longest_line, bits).upper;
        let mut audit = Self { bits, moved, longest_line, ..Self::default() };
        let depots = audit.check_stretches(gauge, &plan);
        let gaps = cover::gap_faults(gauge, &plan);
        if !gaps.is_empty() || !plan.uncovered.is_empty() {
            audit.left_out = cover::left_out(gauge, &plan);
        }
        audit.listed = cover::listed(gauge, &plan);
        audit.faults.extend(gaps);
        let undecided = audit.check_range(gauge, &plan, depots);
        let drones = plan.flights.len();
        if let Some(limit) = gauge.terms.max_drones.filter(|&limit| drones > limit) {
            audit.faults.push(Fault::TooManyDrones { drones, limit });
        }
        audit.usage = Usage::of(&plan, gauge.ruler.depot_count());
        audit.faults.extend(audit.usage.faults(gauge.terms));
        if audit.faults.is_empty() && undecided.is_empty() {
            let total = audit.total().expect("each flight is measured").enclosure();
            audit.feasible = Some(Feasible {
                depots_used: audit.usage.0.len(),
                cost: audit.usage.cost(gauge.terms, &total),
                total,
                longest: audit.longest().expect("a cover has a flight").enclosure(),
                only_within_tolerance: audit.over.clone(),
                too_close_to_call: audit.close.clone(),
                end_rounded: audit.moved != BigInt::ZERO,
                is_partial: !audit.left_out.is_empty(),
            });
        }
        audit.check_statements(&plan);
        if audit.faults.is_empty() {
            audit.faults.extend(undecided.into_iter().map(|tour| Fault::Undecided { tour }));
        }
        audit
    }

    fn into_first_fault(self) -> Result<Feasible, Fault> {
        let first = self.faults.into_iter().next();
        first.map_or_else(|| Ok(self.feasible.expect("a plan with no fault is a cover")), Err)
    }

    /// Checks the depots and the stretches, and gives the depot of each flight that can be measured.
    fn check_stretches(&mut self, gauge: &Gauge, plan: &Plan) -> Vec<Option<usize>> {
        let mut depots = Vec::with_capacity(plan.flights.len());
        for (tour, flight) in plan.flights.iter().enumerate() {
            let depot = flight.depot.filter(|&depot| depot < gauge.ruler.depot_count());
            self.faults.extend(depot.is_none().then_some(Fault::UnknownDepot { tour }));
            let faults = cover::stretch_faults(gauge, tour, &flight.stretches);
            depots.push(depot.filter(|_| faults.is_empty()));
            self.faults.extend(faults);
        }
        for (stretch, own) in plan.uncovered.iter().enumerate() {
            if cover::is_off(gauge, own, false) {
                self.faults.push(Fault::OffLine { tour: None, stretch });
            }
        }
        depots
    }

    /// Measures the flights, and gives the tours that may or may not exceed the tolerance.
    fn check_range(
        &mut self,
        gauge: &Gauge,
        plan: &Plan,
        depots: Vec<Option<usize>>,
    ) -> Vec<usize> {
        let mut undecided = Vec::new();
        for (tour, (flight, depot)) in plan.flights.iter().zip(depots).enumerate() {
            let measured = depot.map(|depot| gauge.measure(depot, &flight.stretches));
            match &measured {
                None | Some((_, [Some(true), _])) => {}
                Some((_, [Some(false), Some(true)])) => self.over.push(tour),
                Some((_, [None, Some(true)])) => self.close.push(tour),
                Some((_, [_, None])) => undecided.push(tour),
                Some((length, [_, Some(false)])) => {
                    self.faults.push(Fault::OverRange { tour, length: length.enclosure().into() });
                }
            }
            self.lengths.push(measured.map(|(length, _)| length));
        }
        undecided
    }

    /// Checks the lengths and the count that a plan states.
    fn check_statements(&mut self, plan: &Plan) {
        for (tour, flight) in plan.flights.iter().enumerate() {
            if let Some((stated, length)) = flight.length.as_ref().zip(self.lengths[tour].as_ref())
                && self.compare(stated, length).is_ne()
            {
                self.faults.push(Fault::WrongLength { tour, length: length.enclosure().into() });
            }
        }
        if let Some(stated) = &plan.total_length
            && let Some(total) = self.total().filter(|total| self.compare(stated, total).is_ne())
        {
            self.faults.push(Fault::WrongTotal { total: total.enclosure().into() });
        }
        let drones = plan.flights.len();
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

    /// The sum of the flights' lengths, if all were measured.
    pub fn total(&self) -> Option<Interval> {
        let zero = Interval::zero(self.bits);
        self.lengths.iter().try_fold(zero, |sum, length| Some(sum.add(length.as_ref()?)))
    }

    /// The longest of them.
    pub fn longest(&self) -> Option<Interval> {
        let zero = Interval::zero(self.bits);
        self.lengths.iter().try_fold(zero, |most, length| Some(most.max(length.as_ref()?)))
    }
}
