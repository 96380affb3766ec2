//! An answer against the best cover that a search finds.
//!
//! The checker shows that a plan is a cover. The search must then find none that is below the solver's
//! bounds, or better than its plan by more than the gap.

use barrier_cover::formats::NamedProblem;
use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover::{NoCover, Objective, Outcome, Problem, Solution, TOLERANCE};

use super::answer::{GAP, SLACK, ensure, first_figure, is_total_sought, total, try_cures, verify};
use super::reference::{Found, Reference, Scope};

/// A search that is not complete agrees with a plan if it comes within this share of it.
const NEAR: f64 = 1e-3;

/// The share by which the float of a tour may be above its length.
const ROUNDING: f64 = 1e-12;

/// How a search confirms an answer, from the most to the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreed {
    /// The search is complete, and finds the same.
    Exactly,
    /// It finds the same, and does not prove that nothing is better.
    AsFarAsSearched,
    /// The answer is right for ranges within 1e-9 of the true ones, and the solver says that it is not sure.
    WithinTolerance,
    /// The search is not complete, and finds nothing as good as the plan, which the checker accepts.
    Unbeaten,
}

pub fn compare(
    named: &NamedProblem,
    objective: Objective,
    outcome: &Outcome<Solution>,
    reference: &dyn Reference,
) -> Verdict<Agreed> {
    let problem = named.problem();
    let scope = Scope {
        max_drones: problem.max_drones(),
        max_depots: problem.max_depots(),
        longest: None,
        cut: 0.0,
    };
    let comparison = Comparison { problem, objective, reference };
    let is_sure = match outcome {
        Outcome::Cover(plan) => {
            verify(named, objective, Some(plan), None)?;
            !plan.needs_tolerance()
        }
        Outcome::NoCover(cause) => {
            try_cures(problem, cause)?;
            cause.is_sure()
        }
    };
    let within = |scope| match outcome {
        Outcome::Cover(plan) => comparison.of_plan(plan, scope),
        Outcome::NoCover(cause) => comparison.of_no_cover(cause, scope),
    };
    match within(scope) {
        Err(Stop::Fails(fault)) if !is_sure && !fault.starts_with("a false bound") => {
            within(Scope { cut: TOLERANCE, ..scope }).map(|_| Agreed::WithinTolerance)
        }
        verdict => verdict,
    }
}

struct Comparison<'a> {
    problem: &'a Problem,
    objective: Objective,
    reference: &'a dyn Reference,
}

impl Comparison<'_> {
    fn of_plan(&self, plan: &Solution, scope: Scope) -> Verdict<Agreed> {
        let found = self.reference.search(scope, self.objective)?;
        let first = first_figure(self.problem, self.objective, plan)?;
        let has_gap = match self.objective {
            Objective::Drones | Objective::Depots => false,
            Objective::Cost => self.problem.length_cost() > 0.0,
            _ => true,
        };
        let least = found.best.map(|best| best.figure);
        let gap = if has_gap { GAP } else { 0.0 };
        let agreed = of_figure(plan, first, gap, least, found.is_complete)?;
        Ok(agreed.max(self.of_total(plan, scope, found)?))
    }

    /// The total, among the covers that are as good as the `plan` in what comes first.
    fn of_total(&self, plan: &Solution, scope: Scope, found: Found) -> Verdict<Agreed> {
        let shortest = |scope| self.reference.search(scope, Objective::Total);
        let used = plan.depots_used();
        let found = match self.objective {
            Objective::Drones => {
                shortest(Scope { max_drones: Some(plan.flights().len()), ..scope })?
            }
            Objective::Depots => shortest(Scope { max_depots: Some(used.len()), ..scope })?,
            Objective::Longest => {
                let longest = Some(plan.longest_flight() * (1.0 - ROUNDING));
                shortest(Scope { longest, ..scope })?
            }
            Objective::Cost => {
                let price: f64 =
                    used.iter().map(|&depot| self.problem.depot_terms(depot).cost).sum();
                let best = found.best.filter(|best| best.price <= price * (1.0 + ROUNDING));
                Found { best, ..found }
            }
            _ => return Ok(Agreed::Exactly),
        };
        let is_sought = is_total_sought(self.problem, self.objective);
        let gap = if is_sought { GAP } else { 1.0 };
        let least = found.best.map(|best| best.total);
        if is_sought && self.objective != Objective::Longest {
            return of_figure(plan, total(plan)?, gap, least, found.is_complete);
        }
        // Here the search was of fewer covers than the plan is among, so the plan may well be shorter.
        of_figure(plan, total(plan)?, gap, least, false).map(|_| Agreed::Exactly)
    }

    fn of_no_cover(&self, cause: &NoCover, scope: Scope) -> Verdict<Agreed> {
        let has_none = |scope: Scope, fault: &str| {
            let found = self.reference.search(scope, Objective::Total)?;
            ensure(found.best.is_none(), || {
                format!("{fault}: {cause}; yet {scope:?} has {found:?}")
            })?;
            Ok(if found.is_complete { Agreed::Exactly } else { Agreed::AsFarAsSearched })
        };
        let agreed = has_none(scope, "a false \"no cover\"")?;
        // What the cause rules out besides. Its being sure is only about the problem as it was given.
        let scope = Scope { cut: TOLERANCE, ..scope };
        let wider = match *cause {
            NoCover::TooFewDrones { needed, .. } => Scope { max_drones: Some(needed - 1), ..scope },
            NoCover::TooFewDepots { drones: Some(_), .. } => Scope { max_depots: None, ..scope },
            NoCover::TooFewDepots { needed, .. } => Scope { max_depots: Some(needed - 1), ..scope },
            _ => Scope { max_drones: None, max_depots: None, ..scope },
        };
        has_none(wider, "a false cause").map(|_| agreed)
    }
}

/// Holds a `figure` of the plan, and the solver's `bound` on it, against the `least` that was found.
fn of_figure(
    plan: &Solution,
    [figure, bound]: [f64; 2],
    gap: f64,
    least: Option<f64>,
    is_complete: bool,
) -> Verdict<Agreed> {
    let least = least.unwrap_or(f64::INFINITY);
    let above = least * (1.0 + SLACK);
    ensure(bound <= above, || format!("a false bound: {bound}, and a cover has {least}"))?;
    ensure(figure * (1.0 - gap) <= above, || {
        format!("a poor plan: {figure}, and a cover has {least}")
    })?;
    if !is_complete {
        let is_near = least <= figure * (1.0 + NEAR);
        return Ok(if is_near { Agreed::AsFarAsSearched } else { Agreed::Unbeaten });
    }
    if least <= figure * (1.0 + SLACK) {
        return Ok(Agreed::Exactly);
    }
    let fault = || format!("a hidden tolerance: the plan has {figure}, and the least is {least}");
    ensure(plan.needs_tolerance(), fault).map(|()| Agreed::WithinTolerance)
}
