//! Checks anyone's plan. It shows that a plan is feasible, never that it is optimal.

mod bent;
mod claim;
mod cover;
mod fault;
mod lines;
mod measure;
mod network;
mod straight;
mod survey;
mod ties;

#[cfg(test)]
mod network_tests;
#[cfg(test)]
mod path_tests;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::Zero;

pub use claim::{ClaimedPlan, ClaimedStretch, ClaimedTour};
pub use fault::Fault;
pub use lines::Lines;
pub use network::{Network, Place, verify_network};
pub use survey::{Survey, verify_surveyed};

use crate::number::Interval;
use crate::{Enclosure, Instance, Rational};
use bent::Bent;
use measure::{Fit, Ruler};
use straight::Straight;

/// What is established about a plan without a fault: it covers the barrier, within the fleet limit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Feasible {
    /// The plan's true total length.
    pub total: Enclosure,
    /// The true length of its longest tour.
    pub longest: Enclosure,
    /// The tours, by index, that exceed the range, each by at most 1e-9 of it. If there are none, and
    /// none is too close to call, the plan is exactly within range.
    pub only_within_tolerance: Vec<usize>,
    /// The tours that are within the tolerance, and whose length cannot be told from the range.
    /// A straight barrier has none.
    pub too_close_to_call: Vec<usize>,
    /// Whether the plan's furthest end was not L, and was read as L.
    pub end_rounded: bool,
}

impl Feasible {
    /// Whether every tour is known to be within the range itself.
    pub fn is_within_range(&self) -> bool {
        self.only_within_tolerance.is_empty() && self.too_close_to_call.is_empty()
    }
}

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
    match instance.bend() {
        None => check(&Straight::new(instance), instance.max_drones(), plan),
        Some(bend) => check(&Bent::new(instance, bend), instance.max_drones(), plan),
    }
}

/// All that does not depend on the barrier's shape.
fn check(ruler: &impl Ruler, fleet: Option<usize>, plan: &ClaimedPlan) -> Result<Feasible, Fault> {
    let (tours, moved) = cover::with_exact_end(&plan.tours, ruler.barrier(), &ruler.end_slack());
    cover::check_stretches(&tours, ruler.depots(), ruler.barrier())?;
    cover::check_gaps(tours.iter().map(|tour| [&tour.from, &tour.to]), ruler.barrier())?;
    let terms = Terms { barrier: ruler.barrier(), bits: ruler.bits(), fleet, moved };
    judge(&terms, plan, tours.iter().map(|tour| ruler.measure(tour)))
}

/// What the lengths of a cover's tours are held against.
struct Terms<'a> {
    /// The length of the barrier, or of the longest line of a network.
    barrier: &'a Rational,
    bits: usize,
    fleet: Option<usize>,
    /// How far the plan's ends were moved to the true ones.
    moved: Rational,
}

/// Checks the range, the fleet and the stated figures of a cover whose tours are `measured` so.
fn judge(
    terms: &Terms,
    plan: &ClaimedPlan,
    measured: impl Iterator<Item = (Interval, Fit)>,
) -> Result<Feasible, Fault> {
    let mut lengths = Vec::with_capacity(plan.tours.len());
    let (mut only_within_tolerance, mut too_close_to_call) = (Vec::new(), Vec::new());
    let mut undecided = None;
    for (tour, (length, fit)) in measured.enumerate() {
        match fit {
            Fit::Range => {}
            Fit::Tolerance => only_within_tolerance.push(tour),
            Fit::RangeOrTolerance => too_close_to_call.push(tour),
            Fit::ToleranceOrOver => undecided = undecided.or(Some(tour)),
            Fit::Over => return Err(Fault::OverRange { tour, length: length.enclosure().into() }),
        }
        lengths.push(length);
    }

    let drones = lengths.len();
    if let Some(limit) = terms.fleet.filter(|&limit| drones > limit) {
        return Err(Fault::TooManyDrones { drones, limit });
    }
    let total = check_statements(terms, plan, &lengths)?;
    if let Some(tour) = undecided {
        return Err(Fault::Undecided { tour });
    }
    let greatest = |end: fn(&Interval) -> &BigInt| {
        let longest = lengths.iter().max_by_key(|length| end(length));
        longest.expect("a cover has a tour").enclosure()
    };
    let longest =
        Enclosure { lower: greatest(|l| &l.lower).lower, upper: greatest(|l| &l.upper).upper };
    let end_rounded = !terms.moved.is_zero();
    Ok(Feasible { total, longest, only_within_tolerance, too_close_to_call, end_rounded })
}

/// Gives the total. Lengths are added in fixed point, so no denominators pile up.
/// An end that was `moved` changes a tour by at most twice as much, which is not held against it.
fn check_statements(
    &Terms { barrier, bits, ref moved, .. }: &Terms,
    plan: &ClaimedPlan,
    lengths: &[Interval],
) -> Result<Enclosure, Fault> {
    let barrier = Interval::new(barrier, bits).upper;
    let excused: BigInt = Interval::new(moved, bits).upper * 2;
    let is_wrong = |stated: &Option<Rational>, length: &Interval| {
        stated.as_ref().is_some_and(|stated| {
            let error = Interval::new(stated, bits).sub(length);
            let least_error: BigInt = error.lower.max(-error.upper) - &excused;
            least_error * 10_u64.pow(15) > &length.upper * 10_u64.pow(6) + &barrier
        })
    };
    let mut total = Interval::new(&Rational::default(), bits);
    for (tour, (claimed, length)) in plan.tours.iter().zip(lengths).enumerate() {
        if is_wrong(&claimed.length, length) {
            return Err(Fault::WrongLength { tour, length: length.enclosure().into() });
        }
        total = total.add(length);
    }
    if is_wrong(&plan.total_length, &total) {
        return Err(Fault::WrongTotal { total: total.enclosure().into() });
    }
    match plan.drones {
        Some(stated) if stated != lengths.len() => {
            Err(Fault::WrongDrones { stated, drones: lengths.len() })
        }
        _ => Ok(total.enclosure()),
    }
}
