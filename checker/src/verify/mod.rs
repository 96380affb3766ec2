//! Checks anyone's plan. It shows that a plan is feasible, never that it is optimal.

mod cover;
mod fault;
mod measure;
#[cfg(test)]
pub(crate) mod tests;
mod triangles;

use num_bigint::BigInt;

pub use fault::Fault;

use crate::number::{Enclosure, Interval, Rational};
use crate::plan::Plan;
use crate::problem::{Problem, Ruler, Terms};
use measure::Gauge;
use triangles::Triangles;

/// What is established about a plan without a fault: it covers the lines, within the fleet limit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Feasible {
    /// The plan's true total length.
    pub total: Enclosure,
    /// The true length of its longest tour.
    pub longest: Enclosure,
    /// The tours, by index, that exceed the range, each by at most 1e-9 of it.
    pub only_within_tolerance: Vec<usize>,
    /// The tours that are within the tolerance, and whose length cannot be told from the range.
    /// A straight barrier has none.
    pub too_close_to_call: Vec<usize>,
    /// Whether the plan's furthest end on a line was not the line's end, and was read as that.
    pub end_rounded: bool,
}

impl Feasible {
    /// Whether every tour is known to be within the range itself.
    pub fn is_within_range(&self) -> bool {
        self.only_within_tolerance.is_empty() && self.too_close_to_call.is_empty()
    }
}

/// Checks a plan in exact arithmetic. Flights may overlap and come in any order. What the plan lists
/// as [uncovered](Plan::uncovered) need not be flown, so the caller must look at that list.
///
/// It gives the first [`Fault`]. It looks at each flight's depot and stretches, then at the cover, the
/// range, the fleet, and last at what the plan states about itself.
pub fn verify(problem: &Problem, plan: &Plan) -> Result<Feasible, Fault> {
    let triangles = problem.barrier().map(|line| Triangles::new(line, problem));
    check(&Gauge::new(problem, &problem.terms, triangles), plan)
}

/// As [`verify`], with the caller's measurements. A comparison that they leave open stays open.
pub fn verify_measured(ruler: &dyn Ruler, terms: &Terms, plan: &Plan) -> Result<Feasible, Fault> {
    check(&Gauge::new(ruler, terms, None), plan)
}

fn check(gauge: &Gauge, plan: &Plan) -> Result<Feasible, Fault> {
    let (plan, moved) = cover::with_exact_ends(gauge, plan);
    cover::check_stretches(gauge, &plan)?;
    cover::check_gaps(gauge, &plan)?;

    let drones = plan.flights.len();
    let mut lengths = Vec::with_capacity(drones);
    let mut only_within_tolerance = Vec::new();
    let mut too_close_to_call = Vec::new();
    let mut undecided = None;
    for (tour, flight) in plan.flights.iter().enumerate() {
        let depot = flight.depot.ok_or(Fault::UnknownDepot { tour })?;
        let (length, fit) = gauge.measure(depot, &flight.stretches);
        match fit {
            [Some(true), _] => {}
            [Some(false), Some(true)] => only_within_tolerance.push(tour),
            [None, Some(true)] => too_close_to_call.push(tour),
            [_, None] => undecided = undecided.or(Some(tour)),
            [_, Some(false)] => {
                return Err(Fault::OverRange { tour, length: length.enclosure().into() });
            }
        }
        lengths.push(length);
    }
    if let Some(limit) = gauge.terms.max_drones.filter(|&limit| drones > limit) {
        return Err(Fault::TooManyDrones { drones, limit });
    }
    let total = check_statements(gauge, &plan, &lengths, &moved)?;
    if let Some(tour) = undecided {
        return Err(Fault::Undecided { tour });
    }
    let longest = lengths.into_iter().reduce(|a, b| a.max(&b)).expect("a cover has a flight");
    let longest = longest.enclosure();
    let end_rounded = moved != BigInt::ZERO;
    Ok(Feasible { total, longest, only_within_tolerance, too_close_to_call, end_rounded })
}

/// Checks the figures that a plan states, and gives its total. A stated length may be off by 1e-9 of
/// the true one, plus 1e-15 of the longest line, plus twice as much as the ends were `moved`.
fn check_statements(
    gauge: &Gauge,
    plan: &Plan,
    lengths: &[Interval],
    moved: &BigInt,
) -> Result<Enclosure, Fault> {
    let longest_line = Interval::new(gauge.longest_line, gauge.bits).upper;
    let is_wrong = |stated: &Rational, length: &Interval| {
        let error = Interval::new(stated, gauge.bits).sub(length);
        let least_error: BigInt = error.lower.max(-error.upper) - moved * 2;
        least_error * 10_u64.pow(15) > &length.upper * 10_u64.pow(6) + &longest_line
    };
    let mut total = Interval::zero(gauge.bits);
    for (tour, (flight, length)) in plan.flights.iter().zip(lengths).enumerate() {
        if flight.length.as_ref().is_some_and(|stated| is_wrong(stated, length)) {
            return Err(Fault::WrongLength { tour, length: length.enclosure().into() });
        }
        total = total.add(length);
    }
    if plan.total_length.as_ref().is_some_and(|stated| is_wrong(stated, &total)) {
        return Err(Fault::WrongTotal { total: total.enclosure().into() });
    }
    if let Some(stated) = plan.drones.filter(|&stated| stated != lengths.len()) {
        return Err(Fault::WrongDrones { stated, drones: lengths.len() });
    }
    Ok(total.enclosure())
}
