//! Drones that fly again, and the least time.

mod campaign;
mod case;
#[cfg(feature = "job")]
mod curve;
mod grid;
mod least_time;
mod turnaround;

use barrier_cover::{Depot, DepotTerms, NoCover, Objective, Options, Outcome, Problem, Solution};

/// A straight line, whose drones fly one unit of length in one of time.
fn straight(length: f64, range: f64, depots: &[[f64; 2]]) -> Problem {
    let depots = depots.iter().map(|&[x, y]| Depot::new(x, y)).collect();
    Problem::straight(length, range, depots).unwrap().with_speed(1.0).unwrap()
}

fn with_limit_at_each(problem: Problem, drones: usize) -> Problem {
    let terms = vec![DepotTerms::new().with_max_drones(drones); problem.depots().len()];
    problem.with_depot_terms(terms).unwrap()
}

fn outcome(problem: &Problem, objective: Objective) -> Outcome<Solution> {
    problem.solve(&Options::new().with_objective(objective)).unwrap()
}

/// The solution, whose schedule must hold.
#[track_caller]
fn patrol(problem: &Problem, objective: Objective) -> Solution {
    let solution = outcome(problem, objective).solution().expect("a cover").clone();
    assert_eq!(case::schedule_fault(problem, &solution), None);
    solution
}

#[track_caller]
fn cause(problem: &Problem) -> NoCover {
    match outcome(problem, Objective::Total) {
        Outcome::NoCover(cause) => cause,
        Outcome::Cover(_) => panic!("a cover"),
    }
}

#[track_caller]
fn assert_near(value: f64, expected: f64, share: f64) {
    assert!((value - expected).abs() <= share * expected, "{value} is not {expected}");
}
