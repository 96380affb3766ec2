//! Answers that floats could not be sure of, and the warning that goes with them.

use std::borrow::Cow;

use crate::exact::{Exact, oracle};
use crate::formats::{LISTED, Unit, counted, listed};
use crate::{
    Error, FleetPoint, NoCover, Objective, Options, Outcome, Problem, Solution, TOLERANCE,
};

/// The shares by which the range is cut, until its answer is sure.
const CUTS: [f64; 3] = [2.0 * TOLERANCE, 1e-6, 1e-3];

const OUT_OF_TIME: &str = "The search was stopped before a shorter range was tried";

const HANGS: &str = "hangs on tours of just the range, where rounding decides (needs_tolerance)";

const NEAR_THE_RANGE: &str =
    "a tour is so near the range that it may be over it, by at most 1e-9 of it; verify tells which";

pub fn of_solution(problem: &Problem, options: &Options, solution: &Solution) -> String {
    if solution.is_heuristic() {
        return NEAR_THE_RANGE.into();
    }
    let longest = solution.longest_flight();
    if options.objective == Objective::Longest && longest < problem.range() * (1.0 - CUTS[0]) {
        return format!(
            "the longest tour is the least to 1e-9, but the total changes steeply with it \
             (needs_tolerance): it is for tours of up to {longest}, and may be higher at the \
             very least range. With a range that is safely shorter, this fleet has no cover"
        );
    }
    format!("this answer {HANGS}. {}", safely_shorter(problem, options, solution.total_length()))
}

/// Lifts the doubt from those of the first few points whose plans are exactly within range.
pub fn confirm(
    problem: &Problem,
    numbers: &oracle::Instance,
    options: &Options,
    points: &mut [FleetPoint],
) {
    let is_sure = |point: &FleetPoint| -> Result<bool, Error> {
        let problem = problem.clone().with_max_drones(point.drones)?;
        let numbers = numbers.clone().with_max_drones(Some(point.drones));
        let exact = Exact::of(&problem, Cow::Owned(numbers))?;
        let outcome = exact.confirm_outcome(problem.solve(options)?);
        Ok(outcome.solution().is_some_and(|solution| {
            let change = (solution.total_length() / point.total_length - 1.0).abs();
            change <= 1e-3 * TOLERANCE && !solution.was_stopped() && !solution.needs_tolerance()
        }))
    };
    for point in points.iter_mut().filter(|point| point.needs_tolerance).take(LISTED) {
        point.needs_tolerance = is_sure(point) != Ok(true);
    }
}

/// `None` unless some of these points are in doubt.
pub fn of_curve(problem: &Problem, options: &Options, points: &[FleetPoint]) -> Option<String> {
    let doubted = points.iter().filter(|point| point.needs_tolerance);
    let FleetPoint { drones: first, total_length, .. } = *doubted.clone().next()?;
    let sizes = listed(&Vec::from_iter(doubted), "", |point| point.drones.to_string());
    let shorter =
        problem.clone().with_max_drones(first).map(|i| safely_shorter(&i, options, total_length));
    let shorter = shorter.unwrap_or_default();
    Some(format!("the total for a fleet of {sizes} {HANGS}. Take a fleet of {first}. {shorter}"))
}

/// What a shorter range gives, where the true one gives `total`.
fn safely_shorter(problem: &Problem, options: &Options, total: f64) -> String {
    let unit = Unit::of(problem.is_on_earth());
    let figures = |plan: &Solution| {
        let drones = counted(plan.flights().len(), "drone");
        format!("{}, with {drones}", unit.named(plan.total_length()))
    };
    for cut in CUTS {
        let range = problem.range() * (1.0 - cut);
        let range: f64 = format!("{range:.10e}").parse().unwrap_or(range);
        let shorter = problem.clone().with_range(range).and_then(|shorter| shorter.solve(options));
        let answer = match shorter {
            Ok(Outcome::Cover(plan)) if plan.was_stopped() => return OUT_OF_TIME.into(),
            Err(Error::Stopped) => return OUT_OF_TIME.into(),
            Ok(Outcome::Cover(plan)) if !plan.needs_tolerance() => {
                format!("the total is {}", figures(&plan))
            }
            // This plan is within the true range. Its own doubt changes so little that it may never go away.
            Ok(Outcome::Cover(plan)) if (plan.total_length() / total - 1.0).abs() <= CUTS[1] => {
                format!("there is a plan of {}", figures(&plan))
            }
            Ok(Outcome::NoCover(NoCover::TooFewDrones { needed, is_sure: true, .. })) => {
                format!("this fleet has no cover, and {needed} drones are needed")
            }
            Ok(Outcome::Cover(_) | Outcome::NoCover(NoCover::TooFewDrones { .. })) | Err(_) => {
                continue;
            }
            Ok(Outcome::NoCover(_)) => "there is no cover".into(),
        };
        let metres = if problem.is_on_earth() { " m" } else { "" };
        return format!("With a range of {range}{metres}, which is safely shorter, {answer}");
    }
    "No slightly shorter range gave a sure answer either".into()
}
