//! The last steps: measuring the flights on the surface itself, and checking the solution.

use crate::model::range::longest_allowed;
use crate::model::range::network::BOUND_EXCESS;
use crate::model::{Doubt, Error, Stretch, sum};
use crate::planner::zoned::route_flights;
use crate::problem::{Flight, Line, Problem, Solution};

/// A flight that has no way round the zones counts as this many times the longest range.
const LOST: f64 = 1.5;

/// Gives each of the `flights` its true length, by the shortest ways round the zones.
pub fn measure(problem: &Problem, flights: &mut [Flight]) {
    for flight in flights.iter_mut() {
        flight.detours = None;
        let stretches = flight.stretches.iter().map(Stretch::length);
        flight.length = sum(problem.transits(flight).into_iter().chain(stretches));
    }
    if let Some(airspace) = &problem.airspace {
        for lost in route_flights(problem, airspace, flights) {
            flights[lost].length = flights[lost].length.max(LOST * problem.longest_range());
        }
    }
}

/// Checks the ranges, the limits, the cover and the bounds of a solution whose flights have their true lengths.
/// The `lower_bound` is on its total.
pub fn checked(
    problem: &Problem,
    mut solution: Solution,
    lower_bound: f64,
) -> Result<Solution, Error> {
    for &Flight { depot, length, .. } in &solution.flights {
        let range = problem.range_of(depot);
        if length.is_nan() || length > longest_allowed(range) {
            return Err(Error::internal(format!("a tour is {length} long")));
        }
        if length > range {
            solution.doubt = solution.doubt.max(Doubt::Ties);
        }
    }
    if solution.flights.len() > problem.allowed_drones() || !problem.allows_depots_of(&solution) {
        return Err(Error::internal("the tours pass a limit on drones or on depots"));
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
    let cost = problem.cost_of(&solution);
    if solution.drones_lower_bound > Some(solution.flights.len())
        || solution.depots_lower_bound > Some(solution.depots_used().len())
        || solution.cost_lower_bound > Some(cost * (1.0 + BOUND_EXCESS))
    {
        return Err(Error::internal("the drones, the depots or the cost are below their bound"));
    }
    solution.cost_lower_bound = solution.cost_lower_bound.map(|bound| bound.min(cost));
    solution.flights.sort_by_key(|flight| flight.depot);
    solution.lower_bound = Some(lower_bound.min(solution.total_length()));
    solution.is_heuristic = true;
    Ok(solution)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Depot, DepotTerms, Rules, Stretches, Tour};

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

    /// Depot 0 sends two drones, whose flights are 2 and 4 long, and depot 1 sends one.
    #[test]
    fn the_last_check_holds_a_plan_to_each_term_and_bound() {
        let lines = vec![vec![[0.0, 0.0], [4.0, 0.0]]];
        let depots = vec![Depot::new(0.0, 0.0), Depot::new(4.0, 0.0)];
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines, 8.0, depots, rules).unwrap();
        let tour = |(depot, from, to)| Flight::of_tour(&Tour { depot, from, to, length: 0.0 });
        let mut flights = [(0, 0.0, 1.0), (0, 1.0, 2.0), (1, 2.0, 4.0)].map(tour);
        measure(&problem, &mut flights);
        let plan = Solution::new(flights.into());
        let free = DepotTerms::new();
        let with = |own: DepotTerms| problem.clone().with_depot_terms(vec![own, free]).unwrap();

        let tight = with(free.with_max_drones(2).with_range(4.0).with_cost(5.0));
        let tight = tight.with_max_depots(2).unwrap().with_max_drones(3).unwrap();
        let bounded = |drones, depots, cost| Solution {
            drones_lower_bound: Some(drones),
            depots_lower_bound: Some(depots),
            cost_lower_bound: Some(cost),
            ..plan.clone()
        };
        assert!(checked(&tight, bounded(3, 2, 5.0), 0.0).is_ok());
        for too_high in [bounded(4, 2, 5.0), bounded(3, 3, 5.0), bounded(3, 2, 5.1)] {
            assert!(checked(&tight, too_high, 0.0).is_err());
        }
        for broken in [
            with(free.with_max_drones(0)),
            with(free.with_max_drones(1)),
            with(free.with_range(3.9)),
            problem.clone().with_max_depots(1).unwrap(),
            problem.clone().with_max_drones(2).unwrap(),
        ] {
            assert!(checked(&broken, plan.clone(), 0.0).is_err(), "{broken:?}");
        }
    }
}
