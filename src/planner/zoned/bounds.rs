//! Bounds that hold for the zones themselves.
//!
//! With a clearance or on the Earth, a plan keeps out of polygons that are a little too large, and the bounds that come
//! with it are about those. So the problem is also solved with polygons that are a little too small. Every true plan is a
//! plan there, and that solution's bounds are the ones that are given.

use crate::model::range::safe_bound;
use crate::model::{Curve, Error, Listener, Outcome, Stretch};
use crate::planner::inner::Solve;
use crate::planner::{Objective, Options};
use crate::problem::{DepotTerms, Problem, Solution};

/// The least longest flight is found to well within this share.
const LONGEST_ACCURACY: f64 = 1e-8;

/// The outcome for the least polygons, and the problem that has those.
pub(super) type Relaxed = Result<(Outcome<Solution>, Problem), Error>;

/// A `solution` whose bound on the line covered allows for the slivers that its solver took to be inside the zones.
pub(super) fn with_pads(mut solution: Solution, problem: &Problem) -> Solution {
    if let Some((bound, airspace)) = solution.covered_upper_bound.zip(problem.airspace.as_ref()) {
        let tracks = (0..problem.lines.len()).map(|line| airspace.track(&problem.lines, line));
        // This is twice their length, so that rounding cannot eat it.
        let slivers: f64 = tracks.map(|own| 4.0 * own.pad() * own.inside.len() as f64).sum();
        solution.covered_upper_bound = Some((bound + slivers).min(problem.length()));
    }
    solution
}

/// Replaces the bounds of a `solution`, given the outcome for the `least` polygons and the problem that has those.
pub(super) fn replace(
    solution: &mut Solution,
    problem: &Problem,
    options: &Options,
    least: Relaxed,
    solve: Solve,
    listener: Listener,
) {
    let left_out: f64 = solution.uncovered.iter().map(Stretch::length).sum();
    let flown = safe_bound(problem.length() - left_out);
    solution.was_stopped |= matches!(least, Err(Error::Stopped));
    let Ok((Outcome::Cover(relaxed), least)) = least else {
        return keep_plain_bounds(solution, problem, options.objective, flown);
    };
    solution.was_stopped |= relaxed.was_stopped;
    let cost = problem.cost_of(solution);
    let time = solution.patrol_time().unwrap_or(0.0);
    let longest = solution.longest_flight();

    // The bound on the total is about the plans that do as well by the objective's own figure as the relaxed one.
    let is_like_for_like = match options.objective {
        Objective::Total => true,
        Objective::Drones => {
            let bound =
                relaxed.drones_lower_bound.unwrap_or(relaxed.drones()).min(solution.drones());
            let is_stated = solution.drones_lower_bound.is_some() || bound < solution.drones();
            solution.drones_lower_bound = is_stated.then_some(bound);
            relaxed.drones() >= solution.drones()
        }
        Objective::Depots => {
            let used = solution.depots_used().len();
            solution.depots_lower_bound = Some(relaxed.depots_lower_bound.unwrap_or(1).min(used));
            relaxed.depots_used().len() >= used
        }
        Objective::Cost => {
            solution.cost_lower_bound = Some(relaxed.cost_lower_bound.unwrap_or(0.0).min(cost));
            let of_depots =
                |own: &Solution| Problem { length_cost: 0.0, ..problem.clone() }.cost_of(own);
            of_depots(&relaxed) >= of_depots(solution)
        }
        Objective::Longest => {
            let exact = relaxed.longest_flight() * (1.0 - LONGEST_ACCURACY);
            solution.longest_lower_bound =
                Some(relaxed.longest_lower_bound.unwrap_or(exact).min(longest));
            relaxed.longest_flight() >= longest
        }
        Objective::Time => {
            solution.time_lower_bound = Some(relaxed.time_lower_bound.unwrap_or(0.0).min(time));
            relaxed.patrol_time() >= Some(time)
        }
        Objective::Covered => {
            let bound = relaxed.covered_upper_bound.unwrap_or(problem.length());
            solution.covered_upper_bound = Some(bound.max(problem.length() - left_out));
            relaxed.uncovered.iter().map(Stretch::length).sum::<f64>() >= left_out
        }
    };
    let bound = match is_like_for_like {
        true => relaxed.lower_bound(),
        false if left_out > 0.0 => None,
        false => least_total(&least, options, solution, solve, listener),
    };
    solution.lower_bound = Some(bound.unwrap_or(flown).min(solution.total_length()));
}

/// A bound on the total of the covers that do as well as a `solution` by the objective, and of some others.
fn least_total(
    least: &Problem,
    options: &Options,
    solution: &Solution,
    solve: Solve,
    listener: Listener,
) -> Option<f64> {
    let longest = solution.longest_flight();
    let within = |own: &DepotTerms| DepotTerms { range: own.range.map(|q| q.min(longest)), ..*own };
    let limited = match options.objective {
        Objective::Drones => least.at_fleet(Some(solution.drones())),
        Objective::Depots => {
            Problem { max_depots: Some(solution.depots_used().len()), ..least.clone() }
        }
        Objective::Longest => {
            let depot_terms = least.depot_terms.iter().map(within).collect();
            Problem { depot_terms, ..least.at_range(longest.min(least.range)) }
        }
        _ => least.clone(),
    };
    let options = options.clone().with_objective(Objective::Total);
    solve(&limited, &options, listener).ok()?.solution()?.lower_bound()
}

/// Leaves a `solution` only the bounds that need no search. It has `flown` this much of the line.
fn keep_plain_bounds(solution: &mut Solution, problem: &Problem, objective: Objective, flown: f64) {
    solution.bound_knows_zones = false;
    solution.lower_bound = Some(flown);
    match objective {
        Objective::Total => {}
        Objective::Drones => solution.drones_lower_bound = Some(1),
        Objective::Depots => solution.depots_lower_bound = Some(1),
        Objective::Cost => solution.cost_lower_bound = Some(problem.length_cost() * flown),
        Objective::Longest => solution.longest_lower_bound = Some(0.0),
        Objective::Time => solution.time_lower_bound = Some(0.0),
        Objective::Covered => solution.covered_upper_bound = Some(problem.length()),
    }
}

/// Replaces the bounds of a `curve` by those of the curve for the `least` polygons.
pub(super) fn replace_in_curve(curve: &mut Curve, problem: &Problem, least: Outcome<Curve>) {
    let relaxed = match least {
        Outcome::Cover(curve) => curve.points,
        Outcome::NoCover(_) => Vec::new(),
    };
    for point in &mut curve.points {
        // A curve ends where more drones gain nothing, so its last bound holds for all larger fleets.
        let like = relaxed.iter().find(|own| own.drones >= point.drones).or(relaxed.last());
        let bound = like.and_then(|own| own.lower_bound).unwrap_or(safe_bound(problem.length()));
        point.lower_bound = Some(bound.min(point.total_length));
    }
}
