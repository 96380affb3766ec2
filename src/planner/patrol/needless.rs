//! Joins flights where one does the work of two at no cost. Beside a depot on the line, many covers have the same
//! total, and each needless flight would cost a turnaround.

use super::aircraft::longest_range;
use crate::model::Doubt;
use crate::planner::Geometry;
use crate::planner::ring::unrolled;
use crate::problem::{Flight, Problem, Solution, Stretches};

/// The problem whose one line is flown: a ring is unrolled, and the range is the longest of any open depot.
pub fn flown(problem: &Problem) -> Problem {
    let flown = problem.at_range(longest_range(problem));
    if problem.rules.is_ring { unrolled(&flown) } else { flown }
}

/// Joins each flight of one stretch to the one before, if either's depot can fly both in no more length.
pub fn join(problem: &Problem, solution: &mut Solution) {
    if problem.rules.stretches == Stretches::Many || solution.flights.len() < 2 {
        return;
    }
    let flown = flown(problem);
    let geometry = Geometry::new(&flown);
    let mut kept: Vec<Flight> = Vec::with_capacity(solution.flights.len());
    for mut flight in std::mem::take(&mut solution.flights) {
        while let Some(both) =
            kept.last().and_then(|last| as_one(problem, &geometry, last, &flight))
        {
            if both.length > geometry.range_of(problem.range_of(both.depot)).inner() {
                solution.doubt = solution.doubt.max(Doubt::Ties);
            }
            kept.pop();
            flight = both;
        }
        kept.push(flight);
    }
    solution.flights = kept;
    let total = solution.total_length();
    let cost = problem.cost_of(solution);
    solution.lower_bound = solution.lower_bound.map(|bound| bound.min(total));
    solution.cost_lower_bound = solution.cost_lower_bound.map(|bound| bound.min(cost));
}

/// One flight in place of two that follow one another, if it is within range and no longer.
fn as_one(
    problem: &Problem,
    geometry: &Geometry,
    first: &Flight,
    second: &Flight,
) -> Option<Flight> {
    let before = first.stretches[0];
    let after = second.stretches[0];
    if before.to != after.from {
        return None;
    }
    [first.depot, second.depot].into_iter().find_map(|depot| {
        let range = geometry.range_of(problem.range_of(depot));
        let tour = geometry.tour(depot as u32, before.from, after.to);
        let apart = first.length + second.length;
        let is_no_longer = tour.length <= apart + geometry.range_of(apart).tie_break();
        let is_in_range =
            tour.length <= range.inner() || (tour.length <= range.q && range.is_tie(tour.length));
        (is_no_longer && is_in_range).then(|| Flight::of_tour(&tour))
    })
}
