//! Answers that floats could not be sure of, and the warning that goes with them.

use crate::formats::depots::has_own_ranges;
use crate::formats::{Unit, counted, listed};
use crate::model::Doubt;
use crate::planner::Geometry;
use crate::{
    DepotTerms, Error, FleetPoint, Flight, NoCover, Objective, Options, Outcome, Problem, Solution,
    TOLERANCE,
};

/// The shares by which the range is cut, until its answer is sure.
const CUTS: [f64; 3] = [2.0 * TOLERANCE, 1e-6, 1e-3];

const OUT_OF_TIME: &str = "The search was stopped before a shorter range was tried";

const HANGS: &str = "hangs on tours of just the range, where rounding decides (needs_tolerance)";

const MAY_BE_HIGHER: &str =
    "and may be above this plan's, which may be over the range by a rounding";

const NEAR_THE_RANGE: &str =
    "a tour is so near the range that it may be over it, by at most 1e-9 of it; verify tells which";

pub fn of_solution(problem: &Problem, options: &Options, solution: &Solution) -> String {
    if solution.is_heuristic() {
        return NEAR_THE_RANGE.into();
    }
    // What follows is about the total of a whole cover, and these two seek neither.
    if matches!(options.objective, Objective::Time | Objective::Covered) {
        return format!("this answer {HANGS}; verify tells whether a tour is over the range");
    }
    let is_ample =
        |flight: &Flight| flight.length < problem.range_of(flight.depot) * (1.0 - CUTS[0]);
    let has_room = solution.flights().iter().all(is_ample);
    if options.objective == Objective::Longest && has_room {
        return of_least_longest(problem, solution);
    }
    let total = solution.total_length();
    let least = match solution.cost_lower_bound() {
        Some(bound) => format!("cost is at least {}", Unit::Given.named(Unit::Given.below(bound))),
        None => format!("total is {}", at_least(problem, solution.lower_bound())),
    };
    let is_within_range = || match has_own_ranges(problem) {
        true => has_room,
        false => solution.longest_flight() <= Geometry::new(problem).working_range().inner(),
    };
    let most = if solution.doubt == Doubt::MayBeBeaten {
        "and at most this plan's, which exact arithmetic found"
    } else if is_within_range() {
        "and at most this plan's, which is within range"
    } else {
        MAY_BE_HIGHER
    };
    let shorter = safely_shorter(problem, options, total);
    let may_be_fewer = options.objective == Objective::Drones && solution.doubt == Doubt::Sensitive;
    let fewer = if may_be_fewer { " Fewer drones may do." } else { "" };
    format!("this answer {HANGS}.{fewer} The least {least}, {most}. {shorter}")
}

/// The warning where the range is ample, and only the total at the least longest tour is in doubt.
fn of_least_longest(problem: &Problem, solution: &Solution) -> String {
    let unit = Unit::of(problem.is_on_earth());
    let longest = solution.longest_flight();
    let known = match solution.longest_lower_bound() {
        Some(bound) => {
            format!("no cover's longest tour is below {}", unit.named(unit.below(bound)))
        }
        None => "the longest tour is the least to 1e-9".into(),
    };
    let least = at_least(problem, solution.lower_bound());
    let mut limits = problem.open_depots().map(|depot| problem.depot_terms(depot).max_drones);
    let stationed = limits.try_fold(0, |sum: usize, own| Some(sum.saturating_add(own?)));
    let fleet = problem.max_drones().into_iter().chain(stationed).min();
    let fleet = fleet.unwrap_or(solution.flights().len());
    let most = unit.named(fleet as f64 * longest);
    format!(
        "{known}, but the total changes steeply with it (needs_tolerance): it is for tours of up to \
         {longest}. At the very least range the total is {least}, and may be as high as {most}, with \
         every drone flying that far"
    )
}

/// `None` unless some of these points are in doubt.
pub fn of_curve(problem: &Problem, options: &Options, points: &[FleetPoint]) -> Option<String> {
    let doubted = points.iter().filter(|point| point.needs_tolerance);
    let FleetPoint { drones: first, total_length, lower_bound, .. } = *doubted.clone().next()?;
    let sizes = listed(&Vec::from_iter(doubted), "", |point| point.drones.to_string());
    let least = at_least(problem, lower_bound);
    let shorter = safely_shorter(&problem.at_fleet(Some(first)), options, total_length);
    Some(format!(
        "the total for a fleet of {sizes} {HANGS}. Take a fleet of {first}. Its least total is {least}, \
         and at most that for a shorter range. {shorter}"
    ))
}

/// A lower `bound` in words. With none, a cover is still as long as its line.
fn at_least(problem: &Problem, bound: Option<f64>) -> String {
    let unit = Unit::of(problem.is_on_earth());
    format!("at least {}", unit.named(unit.below(bound.unwrap_or(problem.length()))))
}

/// What a shorter range gives, where the true one gives `total`.
fn safely_shorter(problem: &Problem, options: &Options, total: f64) -> String {
    let unit = Unit::of(problem.is_on_earth());
    let figures = |plan: &Solution| {
        let drones = counted(plan.drones(), "drone");
        format!("{}, with {drones}", unit.named(plan.total_length()))
    };
    for cut in CUTS {
        if options.clock().is_over() {
            return OUT_OF_TIME.into();
        }
        let shorter = with_ranges_cut(problem, cut).and_then(|shorter| shorter.solve(options));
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
            Ok(Outcome::NoCover(cause)) if problem.depots_differ() && !cause.is_sure() => continue,
            Ok(Outcome::NoCover(_)) => "there is no cover".into(),
        };
        if has_own_ranges(problem) {
            return format!("With every range safely shorter, by {cut:e} of it, {answer}");
        }
        let range = shortened(problem.range(), cut);
        let metres = if problem.is_on_earth() { " m" } else { "" };
        return format!("With a range of {range}{metres}, which is safely shorter, {answer}");
    }
    "No slightly shorter range gave a sure answer either".into()
}

/// The `problem` with this share `cut` from the common range, and from each depot's own.
fn with_ranges_cut(problem: &Problem, cut: f64) -> Result<Problem, Error> {
    let shorter = problem.clone().with_range(shortened(problem.range(), cut))?;
    if !has_own_ranges(problem) {
        return Ok(shorter);
    }
    let terms = problem
        .depot_terms
        .iter()
        .map(|&own| DepotTerms { range: own.range.map(|range| shortened(range, cut)), ..own });
    shorter.with_depot_terms(terms.collect())
}

/// A `range` less this share, to eleven digits.
fn shortened(range: f64, cut: f64) -> f64 {
    let range = range * (1.0 - cut);
    format!("{range:.10e}").parse().unwrap_or(range)
}
