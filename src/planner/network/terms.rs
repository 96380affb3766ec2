//! What the depots' terms come to, over all open depots.

use crate::model::range::longest_allowed;
use crate::problem::{DepotTerms, Flight, Problem};

/// The most drones that a depot sends, or the largest number if it has no limit.
pub fn drones_of(problem: &Problem, depot: usize) -> usize {
    problem.depot_terms(depot).max_drones.unwrap_or(usize::MAX)
}

/// The most drones that the fleet and the depots' limits allow.
pub fn most_drones(problem: &Problem) -> usize {
    let limits = problem.open_depots().map(|depot| drones_of(problem, depot));
    limits.fold(0, usize::saturating_add).min(problem.allowed_drones())
}

/// The ranges of the open depots. If none is open, each is the problem's.
pub struct Ranges {
    pub shortest: f64,
    pub median: f64,
    pub longest: f64,
}

impl Ranges {
    pub fn of(problem: &Problem) -> Self {
        let mut all = Vec::from_iter(problem.open_depots().map(|depot| problem.range_of(depot)));
        if all.is_empty() {
            all.push(problem.range());
        }
        all.sort_by(f64::total_cmp);
        Self { shortest: all[0], median: all[(all.len() - 1) / 2], longest: all[all.len() - 1] }
    }
}

/// The problem in which no flight is longer than `most`.
pub fn capped(problem: &Problem, most: f64) -> Problem {
    if problem.depot_terms.is_empty() {
        return problem.at_range(most);
    }
    changed(problem, |depot, terms| terms.with_range(problem.range_of(depot).min(most)))
}

/// The problem with a `change` to the terms of each depot.
pub fn changed(problem: &Problem, change: impl Fn(usize, DepotTerms) -> DepotTerms) -> Problem {
    let terms = (0..problem.depots().len()).map(|depot| change(depot, problem.depot_terms(depot)));
    Problem { depot_terms: terms.collect(), ..problem.clone() }
}

/// How far a `flight` is past its depot's range and the tolerance, or else 0.
pub fn excess(problem: &Problem, flight: &Flight) -> f64 {
    (flight.length - longest_allowed(problem.range_of(flight.depot))).max(0.0)
}
