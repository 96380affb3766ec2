//! Anyone's answer against what is proved.

use std::panic::{AssertUnwindSafe, catch_unwind};

use barrier_cover_oracle::{self as oracle, ClaimedPlan, ClaimedTour, Enclosure, Fault, Rational};

use super::case::{Case, float};
use super::optimum::ProvedBounds;
use super::verdict::{Stop, Verdict};
use crate::exact::nearest;
use crate::{Error, Instance, Method, Options, TOLERANCE, solve};

/// A solver's answer: for each tour its depot's index and the two ends of its stretch, in any order.
/// `None` says that there is no cover.
pub type Answer = Option<Vec<(usize, f64, f64)>>;

/// Decides whether an answer is right. Every fault that it finds is shown in exact arithmetic.
///
/// A solver in floats cannot tell the range from one that is 1e-9 shorter or longer. So a tour may
/// exceed the range by that share, and an answer that is right only for the shorter range is undecided.
#[derive(Debug, Clone, PartialEq)]
pub struct Judge {
    accuracy: f64,
    step: Option<f64>,
    /// Whether only faults matter, as in shrinking. A right answer is then left undecided.
    is_hasty: bool,
}

impl Default for Judge {
    fn default() -> Self {
        Self { accuracy: TOLERANCE, step: None, is_hasty: false }
    }
}

impl Judge {
    /// Asks for the least total with hand-overs anywhere, to 1e-9.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets a total be above the least by this share of the least, as a heuristic may be.
    ///
    /// # Errors
    /// Unless `accuracy` is finite, and 1e-9 or more.
    pub fn with_accuracy(self, accuracy: f64) -> Result<Self, Error> {
        if !(TOLERANCE..f64::INFINITY).contains(&accuracy) {
            let problem = format!("is {accuracy:?}; give a share from {TOLERANCE:e} up");
            return Err(Error::invalid("accuracy", problem));
        }
        Ok(Self { accuracy, ..self })
    }

    /// Asks for the paper's model, in which depots change only at multiples of `step`.
    ///
    /// # Errors
    /// Unless `step` is from 1e-6 to 1e6.
    pub fn on_grid(self, step: f64) -> Result<Self, Error> {
        if !(1e-6..=1e6).contains(&step) {
            return Err(Error::invalid("step", format!("is {step:?}; give one from 1e-6 to 1e6")));
        }
        Ok(Self { step: Some(step), ..self })
    }

    /// The verdict on what `solver` answers to `case`.
    ///
    /// # Errors
    /// The text of a [`Stop::Fails`] starts with `wrong total`, `invalid plan`, `false "no cover"` or,
    /// if the solver panics, `crash`.
    pub fn verdict(&self, case: &Case, solver: impl FnOnce(&Instance) -> Answer) -> Verdict {
        let instance = case.instance();
        let answer = catch_unwind(AssertUnwindSafe(|| solver(&instance)));
        let Some(tours) = answer.map_err(|_| fails("crash", "the solver panics"))? else {
            return self.of_claim(case, None);
        };
        let tour = |&(depot, from, to): &(usize, f64, f64)| {
            Some(ClaimedTour::new(depot, decimal(from)?, decimal(to)?))
        };
        let tours = tours.iter().map(tour).collect::<Option<_>>();
        let tours = tours.ok_or_else(|| fails(INVALID, "a tour's end is not a finite number"))?;
        self.of_claim(case, Some(&ClaimedPlan::new(tours)))
    }

    /// The verdict on a plan, or on the claim that there is none.
    pub(crate) fn of_claim(&self, case: &Case, plan: Option<&ClaimedPlan>) -> Verdict {
        let instance = case.instance();
        let numbers = case.numbers();
        let step = self.step.and_then(decimal);
        let total = plan.map(|plan| self.total(&numbers, plan)).transpose()?;
        let allowed = |least: &Rational| least + least * decimal(self.accuracy).unwrap_or_default();

        if self.is_hasty && self.is_as_good_as_ours(&instance, total.as_ref()) {
            return Err(Stop::Undecided);
        }
        let ProvedBounds { no_cover, lower, .. } =
            ProvedBounds::of(&instance, &numbers, step.as_ref());
        // If the exact range has no cover, a plan within the tolerance is accepted, since no plan is better.
        if no_cover
            || total.as_ref().zip(lower).is_some_and(|(t, lower)| t.upper <= allowed(&lower))
        {
            return Ok(());
        }
        let range = numbers.range() * Rational::new(999_999_999.into(), 1_000_000_000.into());
        let shorter = instance.with_range(nearest(&range)).map_err(|_| Stop::Undecided)?;
        let witness = ProvedBounds::of(&shorter, &numbers.with_range(range)?, step.as_ref()).upper;
        match (total, witness) {
            (None, Some(witness)) => Err(fails(
                r#"false "no cover""#,
                format!("there is a cover of {}", nearest(&witness)),
            )),
            (Some(total), Some(witness)) if total.lower > allowed(&witness) => {
                let total = total.to_f64();
                let witness = nearest(&witness);
                let excess = total / witness - 1.0;
                let detail = format!(
                    "the plan's total is {total}, and there is a cover of {witness} (an excess of \
                     {excess:.1e})"
                );
                Err(fails(WRONG, detail))
            }
            _ => Err(Stop::Undecided),
        }
    }

    /// A generated case as it is put to a solver: in the paper's model, scaled to suit the step.
    pub(super) fn fitted(&self, case: Case) -> Case {
        let scaled = self.step.and_then(|step| case.in_decimals(step / float(case.step)));
        scaled.unwrap_or(case)
    }

    pub(super) fn hasty(&self) -> Self {
        Self { is_hasty: true, ..self.clone() }
    }

    fn is_as_good_as_ours(&self, instance: &Instance, total: Option<&Enclosure>) -> bool {
        let method = self.step.map_or(Method::Continuous, |step| Method::Paper { step });
        solve(instance, &Options::new().with_method(method)).is_ok_and(|ours| {
            let allowed = ours.plan().map(|plan| plan.total_length() * (1.0 + self.accuracy));
            allowed.is_none_or(|allowed| total.is_some_and(|total| total.to_f64() <= allowed))
        })
    }

    pub(super) fn is_on_grid(&self) -> bool {
        self.step.is_some()
    }

    /// The total of a valid plan.
    fn total(&self, numbers: &oracle::Instance, plan: &ClaimedPlan) -> Verdict<Enclosure> {
        let feasible = oracle::verify(numbers, plan).map_err(|fault| match fault {
            Fault::Undecided { .. } => Stop::Undecided,
            Fault::WrongTotal { .. } | Fault::WrongLength { .. } => fails(WRONG, fault),
            Fault::Gap { from, to } => fails(
                INVALID,
                format!("no tour covers the stretch from {} to {}", nearest(&from), nearest(&to)),
            ),
            _ => fails(INVALID, fault),
        })?;
        match self.step.and_then(|step| off_grid(plan, step, nearest(numbers.length()))) {
            Some(point) => Err(fails(INVALID, format!("depots change off the grid, at {point}"))),
            None => Ok(feasible.total),
        }
    }
}

pub(crate) const INVALID: &str = "invalid plan";
const WRONG: &str = "wrong total";

/// A fault of this `kind`. Shrinking keeps the kind.
pub(crate) fn fails(kind: &str, detail: impl std::fmt::Display) -> Stop {
    Stop::Fails(format!("{kind}: {detail}"))
}

/// The first place where one depot takes over from another, with no grid point within the tolerance
/// of the part that both cover.
fn off_grid(plan: &ClaimedPlan, step: f64, length: f64) -> Option<f64> {
    let mut tours: Vec<_> =
        plan.tours.iter().map(|t| (nearest(&t.from), nearest(&t.to), t.depot)).collect();
    tours.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut covered = 0.0;
    let mut by = None;
    let margin = TOLERANCE * length;
    for (from, to, depot) in tours {
        if to > covered {
            if by != Some(depot) && ((from - margin) / step).ceil() * step > covered + margin {
                return Some(from);
            }
            covered = to;
            by = Some(depot);
        }
    }
    None
}

/// The shortest decimal that reads back as `value`, if that is finite.
fn decimal(value: f64) -> Option<Rational> {
    oracle::parse_number(&format!("{value:e}")).ok()
}
