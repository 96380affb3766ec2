//! What can be checked of an answer with no search: its plan, its own bounds, and its cures.

use std::panic::{AssertUnwindSafe, catch_unwind};

use barrier_cover::formats::{self, Format, NamedProblem};
use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover::{Cure, Error, NoCover, Objective, Options, Outcome, Problem, Solution};
use barrier_cover_checker::Rejection;

/// The solver's default gap.
pub const GAP: f64 = 1e-4;

/// Two figures that should be equal may differ by this share, for rounding.
pub const SLACK: f64 = 1e-9;

/// Fails unless the condition holds. The words before a colon are the kind of fault, which shrinking keeps.
pub fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(Stop::Fails(fault())) }
}

/// Every problem here is valid, so a panic is a fault, and so is an error other than a limit on the search.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Verdict<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(result)) => Ok(result),
        Ok(Err(Error::Undecided { .. })) => Err(Stop::Undecided),
        Ok(Err(error)) => Err(Stop::Fails(format!("an error: {error}"))),
        Err(_) => Err(Stop::Fails("a panic".into())),
    }
}

pub fn solved(problem: &Problem, objective: Objective) -> Verdict<Outcome<Solution>> {
    guarded(|| problem.solve(&Options::new().with_objective(objective)))
}

/// What the `objective` makes least first, and the solver's bound on that.
pub fn first_figure(problem: &Problem, objective: Objective, plan: &Solution) -> Verdict<[f64; 2]> {
    let count = |count: usize| count as f64;
    let (figure, bound) = match objective {
        Objective::Drones => (count(plan.flights().len()), plan.drones_lower_bound().map(count)),
        Objective::Depots => {
            (count(plan.depots_used().len()), plan.depots_lower_bound().map(count))
        }
        Objective::Longest => (plan.longest_flight(), plan.longest_lower_bound()),
        Objective::Cost => (problem.cost_of(plan), plan.cost_lower_bound()),
        _ => (plan.total_length(), plan.lower_bound()),
    };
    Ok([figure, own_bound(figure, bound)?])
}

/// The total, and the solver's bound on that.
pub fn total(plan: &Solution) -> Verdict<[f64; 2]> {
    Ok([plan.total_length(), own_bound(plan.total_length(), plan.lower_bound())?])
}

fn own_bound(figure: f64, bound: Option<f64>) -> Verdict<f64> {
    let sound = bound.filter(|&bound| bound <= figure * (1.0 + SLACK));
    sound.ok_or_else(|| Stop::Fails(format!("a bad bound: {bound:?}, for the plan's {figure}")))
}

/// Whether the total has a gap to reach. It has none where it is a part of the cost.
pub fn is_total_sought(problem: &Problem, objective: Objective) -> bool {
    objective != Objective::Cost || problem.length_cost() == 0.0
}

/// Has the checker verify a `plan` as `solve` writes it, a `certificate`, or both.
pub fn verify(
    named: &NamedProblem,
    objective: Objective,
    plan: Option<&Solution>,
    certificate: Option<&[u8]>,
) -> Verdict {
    let options = Options::new().with_objective(objective);
    let file = plan.map(|plan| {
        let mut file = Vec::new();
        formats::write_solution(&mut file, Format::Json, named, &options, plan).unwrap();
        file
    });
    let verdict = named.verify(file.as_deref(), certificate);
    match verdict.map_err(|error| Stop::Fails(format!("a malformed file: {error}")))?.table {
        Ok(_) => Ok(()),
        Err(Rejection::Undecided(_)) => Err(Stop::Undecided),
        Err(rejection) => Err(Stop::Fails(rejection.to_string())),
    }
}

/// Tries each cure that the `cause` names, and counts them. The checker must accept a plan for each.
pub fn try_cures(problem: &Problem, cause: &NoCover) -> Verdict<usize> {
    let cured = guarded(|| cured(problem.clone(), cause))?;
    for problem in &cured {
        let outcome = solved(problem, Objective::Total)?;
        ensure(outcome.solution().is_some(), || format!("a false cure: {cause}"))?;
        verify(&problem.clone().into(), Objective::Total, outcome.solution(), None)?;
    }
    Ok(cured.len())
}

fn cured(problem: Problem, cause: &NoCover) -> Result<Vec<Problem>, Error> {
    match *cause {
        NoCover::TooFewDrones { needed, .. } => Ok(vec![problem.with_max_drones(needed)?]),
        NoCover::TooFewDepots { needed, drones, .. } => {
            let problem = problem.with_max_depots(needed)?;
            Ok(vec![drones.into_iter().try_fold(problem, Problem::with_max_drones)?])
        }
        NoCover::RunsOut { ref cure, .. } => with_cure(&problem, cure),
        NoCover::OutOfReach { sufficient_range, .. } => {
            Ok(vec![with_ranges_from(&problem, sufficient_range)?])
        }
        _ => panic!("a cause that this test does not know: {cause:?}"),
    }
}

fn with_cure(problem: &Problem, cure: &Cure) -> Result<Vec<Problem>, Error> {
    let own = |depot: usize| {
        let mut terms = problem.depot_terms(depot);
        let more = cure.more_drones.iter().filter(|&&named| named == depot).count();
        terms.max_drones = terms.max_drones.map(|most| most + more);
        terms
    };
    let terms = (0..problem.depots().len()).map(own).collect();
    let more = (!cure.more_drones.is_empty()).then(|| problem.clone().with_depot_terms(terms));
    more.into_iter().chain(cure.range.map(|range| with_ranges_from(problem, range))).collect()
}

fn with_ranges_from(problem: &Problem, least: f64) -> Result<Problem, Error> {
    let own = |depot| problem.depot_terms(depot).with_range(problem.range_of(depot).max(least));
    problem.clone().with_depot_terms((0..problem.depots().len()).map(own).collect())
}
