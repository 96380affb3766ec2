//! Checks anyone's plan. It shows that a plan is feasible, never that it is optimal.

mod cover;
mod depots;
mod fault;
mod feasible;
pub(crate) mod fringe;
mod measure;
mod route;
mod schedule;
mod statements;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod triangles;

use std::borrow::Cow;
use std::cell::Cell;

use num_bigint::BigInt;
use num_traits::Signed;

pub use fault::Fault;
pub use feasible::Feasible;
pub use route::Turns;
pub(crate) use table::Table;

use crate::number::{Interval, Rational};
use crate::plan::{Plan, Stretch};
use crate::problem::{Problem, Ruler, Terms};
use depots::Usage;
use measure::Gauge;
use schedule::Schedule;
use triangles::Triangles;

/// Checks a plan in exact arithmetic. Flights may overlap and come in any order. What the plan lists
/// as [uncovered](Plan::uncovered) need not be flown, so the caller must look at that list. On a
/// [ring](Terms::is_ring) a stretch may end past the line's end, and goes on from the first vertex.
///
/// It gives the first [`Fault`]. It looks at each flight's depot and stretches, then at the cover, the
/// range, the zones, the schedule, the fleet, the depots' limits, and last at what the plan states about itself.
pub fn verify(problem: &Problem, plan: &Plan) -> Result<Feasible, Fault> {
    Audit::in_plane(problem, plan, Table::None).into_first_fault()
}

/// As [`verify`], with the caller's measurements. A comparison that they leave open stays open.
pub fn verify_measured(ruler: &dyn Ruler, terms: &Terms, plan: &Plan) -> Result<Feasible, Fault> {
    Audit::measured(ruler, terms, plan, Table::None).into_first_fault()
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
    /// The tours that only the table's rounding excuses, and the most by which one is over.
    pub over_by_rounding: Vec<usize>,
    excess: Rational,
    /// The plan with its rounded ends moved, if it has any.
    pub with_exact_ends: Option<Plan>,
    /// Where each flight turns.
    pub turns: Vec<Turns>,
    /// By how much each flight's length may differ from that of a flight that the table prints alike.
    pub play: Vec<Rational>,
    pub table: Table,
    /// Whether a stated length or time was right only to the table's rounding.
    pub has_rounded_figures: Cell<bool>,
    pub drones: usize,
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
    pub fn in_plane(problem: &Problem, plan: &Plan, table: Table) -> Self {
        let triangles = problem.only_line().map(|line| Triangles::new(line, problem));
        Self::new(Gauge::new(problem, &problem.terms, triangles), plan, table)
    }

    pub fn measured(ruler: &dyn Ruler, terms: &Terms, plan: &Plan, table: Table) -> Self {
        Self::new(Gauge::new(ruler, terms, None), plan, table)
    }

    fn new(mut gauge: Gauge, stated: &Plan, table: Table) -> Self {
        gauge.table = table;
        let gauge = &gauge;
        let (plan, moved) = cover::with_exact_ends(gauge, stated);
        let bits = gauge.bits;
        let longest_line = Interval::new(gauge.longest_line, bits).upper;
        let mut audit = Self { bits, moved, longest_line, table, ..Self::default() };
        let mut depots = audit.check_stretches(gauge, &plan);
        let gaps = cover::gap_faults(gauge, &plan);
        if !gaps.is_empty() || !plan.uncovered.is_empty() {
            audit.left_out = cover::left_out(gauge, &plan);
        }
        audit.listed = cover::listed(gauge, &plan);
        audit.faults.extend(gaps);
        audit.check_routes(gauge, &plan, &mut depots);
        audit.find_play(gauge, [stated, &plan], &depots);
        let undecided = audit.check_range(gauge, &plan, &depots);
        let tours_by_drone = schedule::drones(&plan);
        let Self { lengths, play, faults, .. } = &mut audit;
        let mut schedule = Schedule { gauge, plan: &plan, lengths, play, faults };
        let early = tours_by_drone.iter().map(|tours| schedule.check(tours)).max();
        let drones = tours_by_drone.len();
        audit.drones = drones;
        if let Some(limit) = gauge.terms.max_drones.filter(|&limit| drones > limit) {
            audit.faults.push(Fault::TooManyDrones { drones, limit });
        }
        audit.usage = Usage::of(&plan, &tours_by_drone, gauge.ruler.depot_count());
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
                end_rounded: matches!(plan, Cow::Owned(_)),
                drones,
                over_by_rounding: audit.over_by_rounding.clone(),
                excess: audit.excess.clone(),
                early: early.unwrap_or_default(),
                is_partial: !audit.left_out.is_empty(),
            });
        }
        audit.check_statements(&plan);
        if audit.faults.is_empty() {
            audit.faults.extend(undecided.into_iter().map(|tour| Fault::Undecided { tour }));
        }
        if let Cow::Owned(plan) = plan {
            audit.with_exact_ends = Some(plan);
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

    /// Follows the routes, and tests the zones. A flight with a wrong route loses its place among the `depots`.
    fn check_routes(&mut self, gauge: &Gauge, plan: &Plan, depots: &mut [Option<usize>]) {
        let has_zones = !gauge.terms.zones.is_empty();
        assert!(gauge.ruler.chart().is_some() || !has_zones, "only a chart knows where zones are");
        self.turns = vec![Turns::new(); plan.flights.len()];
        for (tour, flight) in plan.flights.iter().enumerate() {
            let chart = gauge.ruler.chart().filter(|_| has_zones || flight.route.is_some());
            let Some((chart, depot)) = chart.zip(depots[tour]) else { continue };
            let lengths = gauge.ruler.lengths();
            match route::follow(chart, lengths, (tour, flight, depot), &mut self.faults) {
                Ok(turns) => self.turns[tour] = turns,
                Err(fault) => {
                    self.faults.push(fault);
                    depots[tour] = None;
                }
            }
        }
    }

    /// To move an end changes the stretch by as much, and the transit by no more.
    fn find_play(&mut self, gauge: &Gauge, [stated, exact]: [&Plan; 2], depots: &[Option<usize>]) {
        let of_stretch = |(stated, exact): (&Stretch, &Stretch)| {
            let moved = || (&stated.from - &exact.from).abs() + (&stated.to - &exact.to).abs();
            let shifts = gauge.slack(exact).into_iter().chain((stated != exact).then(moved));
            shifts.filter(Signed::is_positive).map(|shift| shift * BigInt::from(2))
        };
        for ((stated, exact), depot) in stated.flights.iter().zip(&exact.flights).zip(depots) {
            let pairs = stated.stretches.iter().zip(&exact.stretches);
            let may_be_rounded = depot.is_some() && gauge.table != Table::None;
            self.play.push(pairs.filter(|_| may_be_rounded).flat_map(of_stretch).sum());
        }
    }

    /// Measures the flights, and gives the tours that may or may not exceed the tolerance.
    fn check_range(&mut self, gauge: &Gauge, plan: &Plan, depots: &[Option<usize>]) -> Vec<usize> {
        let mut undecided = Vec::new();
        for (tour, (flight, &depot)) in plan.flights.iter().zip(depots).enumerate() {
            let turns = &self.turns[tour];
            let measured = depot.map(|depot| gauge.measure(depot, &flight.stretches, turns));
            let would_fit = |&depot: &usize| {
                let shortest =
                    Vec::from_iter(flight.stretches.iter().map(|own| gauge.shortest(own)));
                shortest != flight.stretches
                    && gauge.measure(depot, &shortest, turns).1[1] == Some(true)
            };
            match &measured {
                None | Some((_, [Some(true), _])) => {}
                Some((_, [Some(false), Some(true)])) => self.over.push(tour),
                Some((_, [None, Some(true)])) => self.close.push(tour),
                Some((_, [_, None])) => undecided.push(tour),
                Some((length, [_, Some(false)])) => match depot.filter(would_fit) {
                    Some(depot) => {
                        let excess = length.enclosure().upper - gauge.terms.range_of(depot);
                        self.excess = excess.max(self.excess.clone());
                        self.over_by_rounding.push(tour);
                    }
                    None => self
                        .faults
                        .push(Fault::OverRange { tour, length: length.enclosure().into() }),
                },
            }
            self.lengths.push(measured.map(|(length, _)| length));
        }
        undecided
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
