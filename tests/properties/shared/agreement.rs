//! The solver against the oracle: feasibility, total and drone count.

use barrier_cover::testkit::internals::{Choices, Rational, float};
use barrier_cover::testkit::{Case, Stop, Verdict};
use barrier_cover::{NoCover, Outcome, Plan, TOLERANCE, Tour};
use barrier_cover_oracle::Rational as Exact;

use super::exact::{DRONES, fewest, has_cover, optimum};
use super::solver::{MODELS, Model, outcome};
use super::verdict::{ensure, refuted};

/// How far the `f64` of a few tours may be from their exact length, as a share of it.
pub const ROUNDING: f64 = 1e-13;

/// How the oracle confirmed an answer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Agreed {
    AtTheRange,
    /// The answer is better than the exact range allows, and the tolerance accounts for it. The
    /// solver must have said that it is not sure.
    WithinTolerance,
    /// Fewer drones cost the same, but only with a tour within 1e-12 of the range.
    WithASpareDrone,
    /// The plan is the best of up to [`DRONES`] drones, and the oracle cannot rule out more.
    /// That is the rule where a depot on the line has more drones for nothing.
    AmongSmallFleets,
}

/// What the solver says, in a form that a test can falsify.
#[derive(Debug, Clone)]
pub enum Claim {
    Cover { tours: Vec<Tour>, total: f64 },
    NoCover(NoCover),
}

impl From<Outcome> for Claim {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Cover(plan) => {
                Self::Cover { tours: plan.tours().to_vec(), total: plan.total_length() }
            }
            Outcome::NoCover(reason) => Self::NoCover(reason),
        }
    }
}

/// The property: either method agrees with its oracle.
pub fn solver_agrees(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let model = choices.pick(&MODELS);
    compare(&choices.case(), model).map(drop)
}

pub fn compare(case: &Case, model: Model) -> Verdict<Agreed> {
    let outcome = outcome(case, model)?;
    let is_flagged = outcome.plan().is_none_or(Plan::needs_tolerance);
    owned_up(case, judge(case, model, &outcome.into())?, is_flagged)
}

/// Refutes an answer that only the tolerance allows, unless it `is_flagged` as not sure.
pub fn owned_up(case: &Case, agreed: Agreed, is_flagged: bool) -> Verdict<Agreed> {
    let is_hidden = agreed == Agreed::WithinTolerance && !is_flagged;
    ensure!(!is_hidden, case, "the tolerance bought this answer, and the solver does not say so");
    Ok(agreed)
}

pub fn judge(case: &Case, model: Model, claim: &Claim) -> Verdict<Agreed> {
    let verdict = match claim {
        Claim::Cover { tours, total } => is_a_best_cover(case, model, tours, *total),
        Claim::NoCover(reason) => has_no_cover(case, model, reason),
    };
    verdict.map_err(|stop| match stop {
        Stop::Fails(fault) => Stop::Fails(format!("{model:?}: {claim:?}\n{fault}")),
        other => other,
    })
}

pub fn widened(case: &Case) -> Case {
    case.with_range(case.range * (Rational::new(1, 1_000_000_000) + 1))
}

pub fn is_a_best_cover(case: &Case, model: Model, tours: &[Tour], total: f64) -> Verdict<Agreed> {
    is_a_cover(case, model, tours, total)?;
    match is_the_best(case, model, tours.len(), total) {
        Err(Stop::BeyondSearch) if tours.len() <= DRONES => {
            is_the_best(&case.with_fleet(Some(DRONES)), model, tours.len(), total)?;
            Ok(Agreed::AmongSmallFleets)
        }
        verdict => verdict,
    }
}

pub fn is_a_cover(case: &Case, model: Model, tours: &[Tour], total: f64) -> Verdict {
    let wide = widened(case).numbers();
    let exact = |t: f64| Exact::from_float(t).ok_or_else(|| refuted(case, "not a number"));
    let mut covered = 0.0;
    let mut sum = 0.0;
    for tour in tours {
        ensure!(tour.from == covered && tour.to > covered, case, "a gap or overlap at {covered}");
        let from = exact(tour.from)?;
        let to = exact(tour.to)?;
        let is_within = wide.within_range(tour.depot, &from, &to)?;
        ensure!(is_within, case, "{tour:?} is over the range");
        sum += wide.tour_length(tour.depot, &from, &to)?.to_f64();
        covered = tour.to;
    }
    ensure!(covered == float(case.length), case, "the plan ends at {covered}");
    ensure!((sum - total).abs() <= ROUNDING * sum, case, "the tours add up to {sum}");
    ensure!(tours.len() <= case.max_drones.unwrap_or(usize::MAX), case, "too many drones");
    for pair in
        tours.windows(2).filter(|pair| model == Model::Grid && pair[0].depot != pair[1].depot)
    {
        let steps = pair[0].to / float(case.step);
        let is_on_grid = (steps - steps.round()).abs() <= ROUNDING * steps;
        ensure!(is_on_grid, case, "depots change off the grid, at {}", pair[0].to);
    }
    Ok(())
}

pub fn is_the_best(case: &Case, model: Model, drones: usize, total: f64) -> Verdict<Agreed> {
    match is_the_least(case, model, total)? {
        Agreed::AtTheRange => has_no_needless_drone(case, model, drones, total),
        agreed => Ok(agreed),
    }
}

pub fn is_the_least(case: &Case, model: Model, total: f64) -> Verdict<Agreed> {
    let exact = |value: f64| Exact::from_float(value).expect("a total that was measured");
    let best = optimum(case, model)?;
    if let Some(best) = &best {
        let allowed = exact(total / (1.0 + TOLERANCE));
        ensure!(allowed <= best.upper, case, "the total is above the optimum {best}");
        if allowed > best.lower {
            return Err(Stop::Undecided);
        }
    }
    let rounded_up = exact(total * (1.0 + ROUNDING));
    if best.is_some_and(|best| best.lower <= exact(total * (1.0 + TOLERANCE))) {
        return Ok(Agreed::AtTheRange);
    }
    let wide = optimum(&widened(case), model)?;
    let is_possible = wide.as_ref().is_some_and(|wide| wide.lower <= rounded_up);
    ensure!(is_possible, case, "the total is below the optimum for the tolerance, {wide:?}");
    Ok(Agreed::WithinTolerance)
}

/// A tie goes to fewer drones, unless they would need the very last of the range.
fn has_no_needless_drone(case: &Case, model: Model, drones: usize, total: f64) -> Verdict<Agreed> {
    let total = Exact::from_float(total.next_up()).expect("a total that was measured");
    let as_cheap = |case: &Case| -> Verdict<_> {
        let fewer = optimum(&case.with_fleet(Some(drones - 1)), model)?;
        Ok(fewer.filter(|fewer| fewer.upper <= total))
    };
    if drones == 1 || as_cheap(case)?.is_none() {
        return Ok(Agreed::AtTheRange);
    }
    match as_cheap(&case.with_range(case.range * (Rational::new(-1, 1_000_000_000_000) + 1)))? {
        Some(fewer) => Err(refuted(case, format!("fewer drones are as cheap: {fewer}"))),
        None => Ok(Agreed::WithASpareDrone),
    }
}

fn has_no_cover(case: &Case, model: Model, reason: &NoCover) -> Verdict<Agreed> {
    ensure!(!has_cover(case, model)?, case, "there is a cover");
    let no_fleet_will_do = |model| {
        let will_do = has_cover(&case.with_fleet(None), model)?;
        ensure!(!will_do, case, "a larger fleet has a cover in the model {model:?}");
        Ok(Agreed::AtTheRange)
    };
    match *reason {
        NoCover::OutOfReach { .. } => no_fleet_will_do(Model::Continuous),
        NoCover::TooFewDrones { needed, .. } => is_the_fewest(case, model, needed),
        NoCover::GridAndFleet { needed, .. } => no_fleet_will_do(Model::Grid)
            .and_then(|_| is_the_fewest(case, Model::Continuous, needed)),
        NoCover::Grid { needed_on_grid, .. } => {
            let off_grid = has_cover(&widened(case), Model::Continuous)?;
            ensure!(off_grid, case, "the grid is not alone to blame");
            match needed_on_grid {
                Some(needed) => is_the_fewest(case, Model::Grid, needed),
                None => no_fleet_will_do(Model::Grid),
            }
        }
        _ => Err(refuted(case, "a reason that this test does not know")),
    }
}

pub fn is_the_fewest(case: &Case, model: Model, needed: usize) -> Verdict<Agreed> {
    if let Some(fewest) = fewest(case, model, needed)? {
        ensure!(fewest == needed, case, "{fewest} drones are enough");
        return Ok(Agreed::AtTheRange);
    }
    ensure!(fewest(&widened(case), model, needed)?.is_some(), case, "{needed} drones are too few");
    Ok(Agreed::WithinTolerance)
}
