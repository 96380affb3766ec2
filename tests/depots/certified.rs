//! An answer against its certificate.

use barrier_cover::exact::Certified;
use barrier_cover::formats::{NamedProblem, write_certificate};
use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover::{NoCover, Objective, Options, Outcome, Solution};
use barrier_cover_checker::number::{Rational, nearest};

use crate::differing::answer::{
    GAP, SLACK, ensure, first_figure, guarded, is_total_sought, solved, total, try_cures, verify,
};
use crate::sample::Sample;

/// The gap of an answer whose first part is not proved: "no cover", or the fewest drones or depots.
const OPEN: f64 = 1.0;

/// The checker has accepted every certificate as it was made. One up to this size is checked again from its file.
const MOST_BYTES_REREAD: usize = 50_000;

/// How near to the best an answer is shown to be.
#[derive(Debug, Clone, Copy)]
pub struct Gaps {
    pub by_solver: f64,
    pub by_checker: f64,
    pub has_cover: bool,
    pub is_sure: bool,
}

pub fn is_reached(gap: f64) -> bool {
    gap <= GAP * (1.0 + SLACK)
}

pub fn judge(sample: &Sample) -> Verdict<Gaps> {
    let named = sample.named();
    let outcome = solved(named.problem(), sample.objective)?;
    let options = Options::new().with_objective(sample.objective);
    let certified = guarded(|| named.certify(&options, &outcome))?;
    compare(&named, sample.objective, &outcome, &certified)
}

pub fn compare(
    named: &NamedProblem,
    objective: Objective,
    outcome: &Outcome<Solution>,
    certified: &Certified,
) -> Verdict<Gaps> {
    let mut file = Vec::new();
    write_certificate(&mut file, &certified.certificate).unwrap();
    let file = Some(&file[..]).filter(|file| file.len() <= MOST_BYTES_REREAD);
    match outcome {
        Outcome::Cover(plan) => {
            verify(named, objective, Some(plan), file)?;
            of_plan(named, objective, plan, certified)
        }
        Outcome::NoCover(cause) => {
            let proved = &certified.proved;
            if proved.no_cover && file.is_some() {
                verify(named, objective, None, file)?;
            }
            if let NoCover::TooFewDrones { needed, .. } = *cause {
                let is_enough = proved.drones.is_none_or(|least| least <= needed);
                ensure(is_enough, || format!("a false cure: {cause}; yet {proved:?}"))?;
            }
            try_cures(named.problem(), cause)?;
            let gap = |is_shown| if is_shown { 0.0 } else { OPEN };
            let is_sure = cause.is_sure();
            Ok(Gaps {
                by_solver: gap(is_sure),
                by_checker: gap(proved.no_cover),
                has_cover: false,
                is_sure,
            })
        }
    }
}

fn of_plan(
    named: &NamedProblem,
    objective: Objective,
    plan: &Solution,
    certified: &Certified,
) -> Verdict<Gaps> {
    let problem = named.problem();
    let verdict = certified.verdict.as_ref().ok_or(Stop::Fails("no verdict on a plan".into()))?;
    let (proved, standing) = (&verdict.proved, &verdict.standing);
    let is_sure = !plan.needs_tolerance();
    let is_exact = verdict.feasible.is_within_range();
    let is_over = !verdict.feasible.only_within_tolerance.is_empty();
    let is_below = |figure: f64, bound: &Option<Rational>| {
        bound.as_ref().is_some_and(|bound| figure * (1.0 + SLACK) < nearest(bound))
    };
    let contradicts = proved.no_cover
        || proved.drones.is_some_and(|least| plan.flights().len() < least)
        || proved.depots.is_some_and(|least| plan.depots_used().len() < least)
        || is_below(plan.longest_flight(), &proved.longest)
        || is_below(problem.cost_of(plan), &proved.cost)
        || is_below(plan.total_length(), &standing.lower_bound);
    // A bound is about the covers within range. A plan that is over it must say so.
    ensure(!contradicts || (!is_exact && !is_sure), || format!("a contradiction: {proved:?}"))?;
    ensure(!(is_over && is_sure), || "a hidden tolerance: a tour is over its range".into())?;

    let share = |[figure, bound]: [f64; 2]| if figure > bound { 1.0 - bound / figure } else { 0.0 };
    let shown = |gap: &Option<Rational>| gap.as_ref().map_or(OPEN, nearest);
    let first = share(first_figure(problem, objective, plan)?);
    let fewest = |is_shown| if is_shown { 0.0 } else { OPEN };
    let (mut by_solver, mut by_checker) = match objective {
        Objective::Drones => (fewest(first == 0.0), fewest(standing.has_fewest_drones)),
        Objective::Depots => (fewest(first == 0.0), fewest(standing.has_fewest_depots)),
        Objective::Longest => (first, shown(&standing.longest_gap)),
        Objective::Cost => (first, shown(&standing.cost_gap)),
        _ => (0.0, 0.0),
    };
    let of_total = share(total(plan)?);
    if is_total_sought(problem, objective) {
        by_solver = by_solver.max(of_total);
        by_checker = by_checker.max(shown(&standing.gap));
    }
    Ok(Gaps { by_solver, by_checker, has_cover: true, is_sure })
}
