//! Three ways to call the checker's one verifier.

use barrier_cover_checker::{self as checker, Fault, Feasible, Location, Rule, Ruler, Terms};

use super::instance::{Instance, Lines};
use super::plan::ClaimedPlan;
use crate::{Enclosure, Rational};

/// Checks a plan in exact arithmetic, in time linear in its tours if they are in order. On a path
/// each tour takes a binary search among the vertices too.
///
/// Tours may overlap and come in any order. A stated length may be off by 1e-9 of the true one, plus
/// 1e-15 L. Unless L is a decimal of at most 15 digits, a furthest end within 2⁻⁵² L of it means L.
/// On a path that margin is 1e-12 of L or of the largest coordinate, and at most 1e-9 of the range.
///
/// ```
/// use barrier_cover_oracle::{ClaimedPlan, ClaimedTour, Instance, parse_number, verify};
///
/// let instance = Instance::new("8", "18", [("4", "3")])?;
/// let plan = ClaimedPlan::new(vec![ClaimedTour::new(0, parse_number("0")?, parse_number("8")?)]);
/// assert!(verify(&instance, &plan)?.only_within_tolerance.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first [`Fault`]. It looks at each tour's depot and stretch, then at the cover, the range,
/// the fleet, and last at what the plan states about itself.
pub fn verify(instance: &Instance, plan: &ClaimedPlan) -> Result<Feasible, Fault> {
    checker::verify(instance.problem(), &plan.to_plan(Rule::OneStretch))
}

/// An instance whose lengths have no exact form. A verdict is as good as these measurements.
pub trait Survey {
    /// The barrier's length, on the scale that a plan's `from` and `to` use.
    fn length(&self) -> &Rational;

    /// The size of the coordinates, as a length: their rounding grows with it.
    fn extent(&self) -> &Rational;

    /// The longest allowed tour.
    fn range(&self) -> &Rational;

    /// The fleet limit.
    fn max_drones(&self) -> Option<usize>;

    /// The number of depots.
    fn depots(&self) -> usize;

    /// Encloses the distance from a depot to the point at `along`, from 0 to the length.
    fn leg(&self, depot: usize, along: &Rational) -> Enclosure;
}

/// As [`verify`] on a path, but a comparison that the enclosures leave open stays open.
///
/// # Errors
/// The first [`Fault`].
pub fn verify_surveyed(survey: &impl Survey, plan: &ClaimedPlan) -> Result<Feasible, Fault> {
    let distance = |from: Location, to: Location| match (from, to) {
        (Location::Depot(depot), Location::OnLine(_, along))
        | (Location::OnLine(_, along), Location::Depot(depot)) => survey.leg(depot, along),
        _ => unreachable!("a tour of one stretch flies straight only from and to its depot"),
    };
    let lengths = &[survey.length().clone().into()];
    let ruler =
        Measurements { lengths, extent: survey.extent(), depots: survey.depots(), distance };
    let terms = Terms::new(survey.range().clone(), survey.max_drones(), Rule::OneStretch);
    checker::verify_measured(&ruler, &terms, &plan.to_plan(terms.rule))
}

/// Lines and depots, however they are measured. [`Lines`] does so exactly.
pub trait Network {
    /// Encloses each line's length. The lower end stands for the line's end.
    fn lengths(&self) -> &[Enclosure];

    /// The size of the coordinates, as a length: their rounding grows with it.
    fn extent(&self) -> &Rational;

    /// The longest allowed tour.
    fn range(&self) -> &Rational;

    /// The fleet limit.
    fn max_drones(&self) -> Option<usize>;

    /// The number of depots.
    fn depots(&self) -> usize;

    /// Encloses the distance between two places. The two ends are equal only if that is exact.
    fn distance(&self, from: Location, to: Location) -> Enclosure;
}

/// As [`verify`] on a path, for tours with [stretches](crate::ClaimedTour::stretches). What the plan
/// lists as [uncovered](ClaimedPlan::uncovered) need not be flown, so the caller must look at that list.
///
/// # Errors
/// The first [`Fault`].
pub fn verify_network(network: &impl Network, plan: &ClaimedPlan) -> Result<Feasible, Fault> {
    let ruler = Measurements {
        lengths: network.lengths(),
        extent: network.extent(),
        depots: network.depots(),
        distance: |from: Location, to: Location| network.distance(from, to),
    };
    let terms = Terms::new(network.range().clone(), network.max_drones(), Rule::ManyStretches);
    checker::verify_measured(&ruler, &terms, &plan.to_plan(terms.rule))
}

impl Network for Lines {
    fn lengths(&self) -> &[Enclosure] {
        self.0.lengths()
    }

    fn extent(&self) -> &Rational {
        self.0.extent()
    }

    fn range(&self) -> &Rational {
        &self.0.terms.range
    }

    fn max_drones(&self) -> Option<usize> {
        self.0.terms.max_drones
    }

    fn depots(&self) -> usize {
        self.0.depot_count()
    }

    fn distance(&self, from: Location, to: Location) -> Enclosure {
        self.0.distance(from, to)
    }
}

/// A [`Survey`] or a [`Network`] as the checker's ruler.
struct Measurements<'a, D> {
    lengths: &'a [Enclosure],
    extent: &'a Rational,
    depots: usize,
    distance: D,
}

impl<D: Fn(Location, Location) -> Enclosure> Ruler for Measurements<'_, D> {
    fn lengths(&self) -> &[Enclosure] {
        self.lengths
    }

    fn extent(&self) -> &Rational {
        self.extent
    }

    fn depot_count(&self) -> usize {
        self.depots
    }

    fn distance(&self, from: Location, to: Location) -> Enclosure {
        (self.distance)(from, to)
    }
}
