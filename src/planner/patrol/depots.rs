//! What the depots' terms come to.

use crate::planner::ring::unrolled;
use crate::problem::Problem;

/// The most aircraft that a depot may have, or the largest number if it has no limit.
pub fn limit_of(problem: &Problem, depot: usize) -> usize {
    problem.depot_terms(depot).max_drones.unwrap_or(usize::MAX)
}

/// The most aircraft that all limits together allow, or the largest number if there is no such limit.
pub fn most_aircraft(problem: &Problem) -> usize {
    let mut limits = Vec::from_iter(problem.open_depots().map(|depot| limit_of(problem, depot)));
    limits.sort_unstable();
    let largest = limits.into_iter().rev().take(problem.max_depots().unwrap_or(usize::MAX));
    largest.fold(0, usize::saturating_add).min(problem.allowed_drones())
}

/// The longest range of an open depot.
pub fn longest_range(problem: &Problem) -> f64 {
    let ranges = problem.open_depots().map(|depot| problem.range_of(depot));
    ranges.reduce(f64::max).unwrap_or(problem.range())
}

/// The problem whose one line is flown: a ring is unrolled, and the range is the longest of any open depot.
pub fn flown(problem: &Problem) -> Problem {
    let flown = problem.at_range(longest_range(problem));
    if problem.rules.is_ring { unrolled(&flown) } else { flown }
}
