//! Problems whose answers are known.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use barrier_cover::{Depot, DepotTerms, Error, Method, Options, Problem, Rules};
use fastrand::Rng;

use crate::case::{checked, options, solve};

fn straight(length: f64, range: f64, depots: &[[f64; 2]]) -> Problem {
    Problem::straight(length, range, depots.iter().map(|&[x, y]| Depot::new(x, y)).collect())
        .unwrap()
}

/// The best stretch of half-length h from a depot 3 off the line has 2h + 2√(h² + 9) = 10, so h = 1.6.
#[test]
fn one_drone_covers_the_stretch_in_front_of_its_depot() {
    let problem = straight(20.0, 10.0, &[[10.0, 3.0]]).with_max_drones(1).unwrap();
    let solution = solve(&problem).unwrap();
    assert!((checked(&problem, &solution) - 3.2).abs() < 1e-9);
    assert!((solution.flights()[0].stretches()[0].from - 8.4).abs() < 1e-4);
    assert!(solution.covered_upper_bound().unwrap() < 3.201);
    assert!((9.5..=10.0).contains(&solution.lower_bound().unwrap()), "{solution:?}");
}

/// The depot reaches from 6 to 14. At 99.9% of the range, it reaches 3.9937 to either side.
#[test]
fn a_free_fleet_leaves_only_the_fringe_of_the_reach() {
    let problem = straight(20.0, 10.0, &[[10.0, 3.0]]);
    let solution = solve(&problem).unwrap();
    assert!((7.9874..8.0).contains(&checked(&problem, &solution)));
    assert!((8.0..8.01).contains(&solution.covered_upper_bound().unwrap()));
    assert!(solution.flights().len() <= 9, "{solution:?}");
}

#[test]
fn flights_of_exactly_the_range_leave_no_sliver() {
    let problem = straight(30.0, 10.0, &[[0.0, 0.0], [10.0, 0.0]]).with_max_drones(3).unwrap();
    let solution = solve(&problem).unwrap();
    assert_eq!(checked(&problem, &solution), 15.0);
    assert_eq!(solution.uncovered().len(), 1);
}

#[test]
fn a_line_that_can_be_covered_gets_the_least_total() {
    let problem = straight(20.0, 18.0, &[[4.0, 3.0], [15.0, 2.0]]);
    let solution = solve(&problem).unwrap();
    let least = problem.solve(&Options::new()).unwrap();
    assert_eq!(solution.flights(), least.solution().unwrap().flights());
    assert_eq!(solution.covered_upper_bound(), Some(20.0));
}

/// What is covered, when it is planned as a line of its own by the sweep, is no shorter.
#[test]
fn what_is_covered_is_flown_at_the_least_total() {
    let depots = [[1.0, 1.0], [4.0, 3.0], [7.0, 0.5], [9.0, 2.0], [13.0, 1.0]];
    let problem = straight(40.0, 14.0, &depots);
    let solution = solve(&problem).unwrap();
    let covered = checked(&problem, &solution);
    let alone = straight(covered, 14.0, &depots).solve(&Options::new()).unwrap();
    let least = alone.solution().unwrap().total_length();
    assert!(solution.total_length() <= least * 1.002, "{solution:?} against {least}");
    assert!(solution.lower_bound().unwrap() <= least);
}

#[test]
fn a_stretch_may_cross_the_first_vertex_of_a_ring() {
    let square = vec![[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0], [0.0, 0.0]];
    let depots = vec![Depot::new(1.0, 1.0)];
    let covered = |is_ring: bool| {
        let rules = Rules::new().with_ring(is_ring);
        let problem = Problem::in_plane(vec![square.clone()], 6.0, depots.clone(), rules).unwrap();
        let problem = problem.with_max_drones(1).unwrap();
        checked(&problem, &solve(&problem).unwrap())
    };
    // From 1.75 along one side to 1.75 along the other, the flight is 1.25 + 3.5 + 1.25 long.
    assert!((covered(true) - 3.5).abs() < 1e-8 && covered(false) < 2.7);
}

#[test]
fn the_earth_gives_what_the_plane_does_over_a_short_way() {
    let degree = 111_319.490_793;
    let line = vec![vec![[0.0, 0.0], [20e3 / degree, 0.0]]];
    let depots = vec![Depot::new(10e3 / degree, 3e3 / 110_574.276)];
    let problem = Problem::on_earth(line, 10e3, depots, Rules::new()).unwrap();
    let solution = solve(&problem.with_max_drones(1).unwrap()).unwrap();
    assert!((solution.flights()[0].stretches()[0].length() - 3200.0).abs() < 0.01);
}

#[test]
fn there_is_no_cover_only_if_nothing_can_be_covered() {
    assert!(solve(&straight(20.0, 10.0, &[[10.0, 5.1]])).is_none());
    let closed = vec![DepotTerms::new().with_max_drones(0)];
    assert!(
        solve(&straight(20.0, 10.0, &[[10.0, 1.0]]).with_depot_terms(closed).unwrap()).is_none()
    );
    // All that this depot reaches is in the fringe.
    let problem = straight(20.0, 10.0, &[[10.0, 4.999]]).with_max_drones(1).unwrap();
    assert!(checked(&problem, &solve(&problem).unwrap()) > 0.00199);
}

#[test]
fn the_other_methods_are_refused_by_name() {
    for (method, name) in [(Method::Paper { step: 1.0 }, "paper"), (Method::Fptas, "FPTAS")] {
        let error = straight(20.0, 10.0, &[[10.0, 3.0]]).solve(&options().with_method(method));
        let message = error.unwrap_err().to_string();
        assert!(message.contains(name) && message.contains("covered"), "{message}");
    }
}

#[test]
fn a_stop_gives_the_best_plan_so_far_with_true_bounds() {
    let problem = straight(20.0, 10.0, &[[10.0, 3.0]]).with_max_drones(1).unwrap();
    let stopped_at = |stage: &str| {
        let flag = Arc::new(AtomicBool::new(false));
        let options = options().with_interrupt(flag.clone());
        problem.solve_with_progress(&options, |progress| {
            flag.fetch_or(progress.stage == stage, Ordering::Relaxed);
        })
    };
    assert!(matches!(stopped_at("pricing"), Err(Error::Stopped)));
    let outcome = stopped_at("sliding").unwrap();
    let solution = outcome.solution().unwrap();
    assert!(solution.was_stopped() && checked(&problem, solution) > 3.1);
    assert!(solution.covered_upper_bound().unwrap() >= 3.2);
}

#[test]
#[ignore = "a campaign; see docs/methods/covered.md"]
fn a_thousand_depots() {
    for (family, spacing, offset) in
        [("sparse", 9.0, 4.0), ("dense", 2.0, 4.0), ("crowd", 0.05, 4.0)]
    {
        let mut rng = Rng::with_seed(1);
        let depot = |index| [spacing * (f64::from(index) + rng.f64()), offset * rng.f64()];
        let depots = Vec::from_iter((0..1000).map(depot));
        let length = 1000.0 * spacing;
        let free = straight(length, 10.0, &depots);
        let one_each = vec![DepotTerms::new().with_max_drones(1); 1000];
        let one_each = free.clone().with_depot_terms(one_each).unwrap();
        let fleet = (length / 8.0) as usize;
        for (limits, problem) in [
            ("none", free.clone()),
            ("fleet", free.clone().with_max_drones(fleet).unwrap()),
            ("one each", one_each.clone()),
            ("one each, fleet", one_each.with_max_drones(fleet / 2).unwrap()),
            ("depots", free.with_max_depots(fleet / 2).unwrap()),
        ] {
            let start = Instant::now();
            let solution = solve(&problem).unwrap();
            let seconds = start.elapsed().as_secs_f64();
            let covered = checked(&problem, &solution);
            let gap = 1.0 - covered / solution.covered_upper_bound().unwrap();
            let total_gap =
                1.0 - solution.lower_bound().map_or(1.0, |least| least / solution.total_length());
            let share = covered / length;
            println!(
                "{family}, {limits}: {seconds:.1} s, {share:.4} covered, gaps {gap:.4} {total_gap:.3}"
            );
        }
    }
}
