//! Bounds on a patrol's time that need no search. They hold on any lines, and with zones.

use crate::model::range::{longest_allowed, safe_bound};
use crate::planner::patrol::depots::{longest_range, most_aircraft};
use crate::planner::patrol::roster::pause;
use crate::problem::{Problem, Solution};

/// About the most distances that are measured to find the remotest point.
const MOST_DISTANCES: usize = 2_000_000;

/// The steps by which a point may move away from the depots. Each is half of the one before.
const CLIMBS: usize = 24;

/// A time that no patrol is below, if it covers what the `solution` does.
pub fn without_search(problem: &Problem, solution: &Solution) -> f64 {
    by_work(problem, solution.lower_bound().unwrap_or(0.0)).max(of_any_fleet(problem, solution))
}

/// Some aircraft flies at least its share of the least `total`, and needs so many flights for that.
pub fn by_work(problem: &Problem, total: f64) -> f64 {
    let share = safe_bound(total / most_aircraft(problem) as f64);
    let flights = (share / longest_allowed(longest_range(problem))).ceil().max(1.0);
    safe_bound(share + (flights - 1.0) * pause(problem))
}

/// The way to the remotest point that was found on a `solution`'s stretches, and back. No fleet is quicker.
pub fn of_any_fleet(problem: &Problem, solution: &Solution) -> f64 {
    let surface = problem.surface;
    let in_space =
        |depot: usize| surface.in_space([problem.depots[depot].x, problem.depots[depot].y]);
    let depots = Vec::from_iter(problem.open_depots().map(in_space));
    let remoteness = |line: usize, t: f64| {
        let point = surface.in_space(problem.point_at(&problem.lines[line], t));
        let nearest =
            depots.iter().map(|depot| squared_chord(depot, &point)).fold(f64::INFINITY, f64::min);
        // Far from the origin, a point is known only to the last digits of its coordinates.
        let blur = 16.0 * f64::EPSILON * point.iter().map(|own| own.abs()).fold(t, f64::max);
        nearest.sqrt() - blur - surface.error()
    };

    let stretches = Vec::from_iter(solution.flights.iter().flat_map(|flight| &flight.stretches));
    let stride = (3 * stretches.len() * depots.len()).div_ceil(MOST_DISTANCES).max(1);
    let samples = stretches.into_iter().step_by(stride).flat_map(|own| {
        let [low, high] = own.span();
        [low, low.midpoint(high), high].map(|t| (remoteness(own.line, t), t, own))
    });
    let Some((mut furthest, mut at, stretch)) = samples.max_by(|a, b| a.0.total_cmp(&b.0)) else {
        return 0.0;
    };
    let [low, high] = stretch.span();
    let mut step = (high - low) / 4.0;
    for _ in 0..CLIMBS {
        for t in [(at - step).max(low), (at + step).min(high)] {
            let distance = remoteness(stretch.line, t);
            if distance > furthest {
                furthest = distance;
                at = t;
            }
        }
        step /= 2.0;
    }
    safe_bound(2.0 * furthest).max(0.0)
}

/// The square of the distance between two points in space.
pub fn squared_chord(a: &[f64; 3], b: &[f64; 3]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
