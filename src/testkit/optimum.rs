//! What is proved about the least total: by the oracle's search where that reaches, and by a
//! certificate beyond. Our solver only proposes, so a fault in it can leave a case undecided, and can
//! never make a verdict wrong.

use barrier_cover_oracle::{self as oracle, Enclosure, Rational, Search, solve_grid};

use super::case::Case;
use super::covers::Covers;
use super::min_stretch::leaves_no_cover;
use super::small::SMALL;
use super::verdict::{Stop, Verdict};
use crate::exact::numbers::decimal;
use crate::exact::{Certified, Exact, nearest};
use crate::{Instance, Method, Options, Outcome, Plan, solve};

/// The most drones that the oracle is asked to try, unless a plan on the grid has more.
pub(super) const DRONES: usize = 8;

/// The most that it searches on a grid.
const MAX_DRONES_ON_GRID: usize = 64;

/// What is proved about the covers that are exactly within range.
#[derive(Debug, Default)]
pub(super) struct ProvedBounds {
    /// There is none.
    pub no_cover: bool,
    /// None is shorter than this.
    pub lower: Option<Rational>,
    /// One is at most this long.
    pub upper: Option<Rational>,
}

impl ProvedBounds {
    /// A bound on all covers holds for those with a least stretch too, but a plan need not have it.
    pub fn of(covers: &Covers) -> Self {
        if leaves_no_cover(covers) {
            return Self { no_cover: true, ..Self::default() };
        }
        let step = covers.model.step.map(decimal);
        let bounds = Self::of_any_stretch(&covers.instance, &covers.numbers, step.as_ref());
        Self { upper: bounds.upper.filter(|_| covers.model.min_stretch.is_none()), ..bounds }
    }

    /// For the `numbers`, of which `instance` has the floats. With a `step`, for the paper's model.
    fn of_any_stretch(
        instance: &Instance,
        numbers: &oracle::Instance,
        step: Option<&Rational>,
    ) -> Self {
        let searched = match step {
            Some(step) => {
                solve_grid(numbers, &step.to_string(), drones_on_grid(instance, step)).ok()
            }
            None if instance.depots().len() > SMALL => None,
            None => Search::new(numbers).and_then(|search| search.solve(DRONES)).ok(),
        };
        let is_complete = searched.as_ref().is_some_and(|answer| answer.complete);
        let best = searched.and_then(|answer| answer.optimum);
        let (lower, upper) = best.map(|best| (best.total.lower, best.total.upper)).unzip();
        if is_complete {
            return Self { no_cover: upper.is_none(), lower, upper };
        }
        // A lower bound on all covers also holds for those on a grid. But a plan off the grid gives no upper
        // bound for them.
        let Some((_, Certified { proved, verdict, .. })) =
            certified(instance, numbers, &Options::new())
        else {
            return Self { upper, ..Self::default() };
        };
        let ours = verdict.map(|verdict| verdict.feasible);
        // If there is no cover, any bound holds. So one counts only up to the total of a plan that we have.
        let lower = proved.total.zip(ours.as_ref());
        let lower = lower.map(|(bound, ours)| bound.min(ours.total.upper.clone()));
        let witness = ours.filter(|ours| step.is_none() && ours.is_within_range());
        let upper = upper.into_iter().chain(witness.map(|feasible| feasible.total.upper)).min();
        Self { no_cover: proved.no_cover, lower, upper }
    }
}

/// One more than the paper's method takes, so that the search may show that more cannot help. If
/// that method finds no cover, the whole fleet.
fn drones_on_grid(instance: &Instance, step: &Rational) -> usize {
    let step = nearest(step);
    let outcome = solve(instance, &Options::new().with_method(Method::Paper { step }));
    let one_more = outcome.ok().and_then(|outcome| Some(outcome.plan()?.drones() + 1));
    let fleet = instance.max_drones().filter(|&fleet| fleet <= MAX_DRONES_ON_GRID);
    one_more.or(fleet).unwrap_or(0).max(DRONES)
}

/// Our solver's answer, with what the checker accepts of its certificate.
pub(super) fn certified(
    instance: &Instance,
    numbers: &oracle::Instance,
    options: &Options,
) -> Option<(Outcome, Certified)> {
    let outcome = solve(instance, options).ok()?;
    let certified = Exact::with_numbers(instance, numbers).ok()?.certify(options, &outcome);
    Some((outcome, certified.ok()?))
}

/// The least total to 1e-9 of itself, or `None` if there is no cover. With a `step`, in the paper's
/// model.
pub fn least_total(case: &Case, step: Option<&Rational>) -> Verdict<Option<Enclosure>> {
    let is_close = |lower: &Rational, upper: &Rational| {
        (upper - lower) * Rational::from_integer(1_000_000_000.into()) <= *upper
    };
    match ProvedBounds::of_any_stretch(&case.instance(), &case.numbers(), step) {
        ProvedBounds { no_cover: true, .. } => Ok(None),
        ProvedBounds { lower: Some(lower), upper: Some(upper), .. } if is_close(&lower, &upper) => {
            Ok(Some(Enclosure { lower, upper }))
        }
        _ => Err(Stop::BeyondSearch),
    }
}

impl Case {
    /// Two exact numbers between which the least total lies, at most 1e-9 of it apart.
    ///
    /// # Errors
    /// [`Stop::DoesNotApply`] if there is no cover, and an undecided `Stop` if neither is proved.
    pub fn least_total(&self) -> Verdict<Enclosure> {
        least_total(self, None)?.ok_or(Stop::DoesNotApply)
    }

    /// A plan that a certificate proves to be the shortest, to 1e-9, or where depots differ to 1e-4. Others may
    /// be as short.
    ///
    /// # Errors
    /// As for [`Self::least_total`].
    pub fn best_plan(&self) -> Verdict<Plan> {
        match certified(&self.instance(), &self.numbers(), &Options::new())
            .filter(|(_, proof)| proof.is_reached)
        {
            Some((Outcome::Cover(plan), _)) => Ok(plan),
            Some((Outcome::NoCover(_), _)) => Err(Stop::DoesNotApply),
            None => Err(Stop::Undecided),
        }
    }
}
