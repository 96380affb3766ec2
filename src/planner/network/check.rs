//! The last steps: measuring the flights on the surface itself, and checking the solution.

use crate::model::range::longest_allowed;
use crate::model::range::network::BOUND_EXCESS;
use crate::model::{Doubt, Error, Stretch, sum};
use crate::problem::{Flight, Line, Problem, Solution};

/// Gives each of the `flights` its true length.
pub fn measure(problem: &Problem, flights: &mut [Flight]) {
    for flight in flights {
        let stretches = flight.stretches.iter().map(Stretch::length);
        flight.length = sum(problem.transits(flight).into_iter().chain(stretches));
    }
}

/// Checks the range, the cover and the `lower_bound` of a solution whose flights have their true lengths.
pub fn checked(
    problem: &Problem,
    mut solution: Solution,
    lower_bound: f64,
) -> Result<Solution, Error> {
    for &Flight { length, .. } in &solution.flights {
        if length.is_nan() || length > longest_allowed(problem.range()) {
            return Err(Error::internal(format!("a tour is {length} long")));
        }
        if length > problem.range() {
            solution.doubt = solution.doubt.max(Doubt::Ties);
        }
    }
    let flown = solution.flights.iter().flat_map(|flight| &flight.stretches);
    let mut all = Vec::from_iter(flown.chain(&solution.uncovered));
    all.sort_by(|a, b| a.span()[0].total_cmp(&b.span()[0]));
    let mut covered = vec![0.0; problem.lines.len()];
    for stretch in all {
        let [low, high] = stretch.span();
        if low <= covered[stretch.line] {
            covered[stretch.line] = high.max(covered[stretch.line]);
        }
    }
    if !problem.lines.iter().map(Line::length).eq(covered)
        || lower_bound > solution.total_length() * (1.0 + BOUND_EXCESS)
    {
        return Err(Error::internal("the tours leave a gap, or are below their bound"));
    }
    solution.flights.sort_by_key(|flight| flight.depot);
    solution.lower_bound = Some(lower_bound.min(solution.total_length()));
    solution.is_heuristic = true;
    Ok(solution)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Depot, Rules, Stretches, Tour};

    #[test]
    fn the_last_check_can_fail() {
        let lines = vec![vec![[0.0, 0.0], [4.0, 0.0]]];
        let depots = vec![Depot::new(0.0, 0.0), Depot::new(0.0, 3.0)];
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines, 8.0, depots, rules).unwrap();
        let holds = |depot, from, lower_bound| {
            let mut flights = vec![Flight::of_tour(&Tour { depot, from, to: 0.0, length: 0.0 })];
            measure(&problem, &mut flights);
            checked(&problem, Solution::new(flights), lower_bound).is_ok()
        };
        assert_eq!(
            [holds(0, 4.0, 8.0), holds(1, 4.0, 8.0), holds(0, 3.9, 7.0), holds(0, 4.0, 8.1)],
            [true, false, false, false]
        );
    }
}
