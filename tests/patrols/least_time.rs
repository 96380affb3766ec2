//! The least time: known values, the exhaustive search, and stopping.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use barrier_cover::{Depot, Objective, Options, Problem, Rules, Stretches};
use fastrand::Rng;

use crate::case::{Case, Site};
use crate::{assert_near, campaign, grid, patrol, straight, with_limit_at_each};

#[test]
fn known_times_are_found_and_proved() {
    let one_depot = || straight(80.0, 125.0, &[[40.0, 30.0]]);
    let two_on_the_line = || straight(100.0, 500.0, &[[0.0, 0.0], [80.0, 0.0]]);
    for (problem, expected) in [
        (one_depot().with_max_drones(2).unwrap(), 120.0),
        (one_depot().with_max_drones(1).unwrap().with_turnaround(9.0).unwrap(), 249.0),
        (with_limit_at_each(two_on_the_line(), 1).with_turnaround(3.0).unwrap(), 100.0),
    ] {
        let solution = patrol(&problem, Objective::Time);
        assert_near(solution.patrol_time().unwrap(), expected, 1e-4);
        let bound = solution.time_lower_bound().unwrap();
        assert!(expected * (1.0 - 1e-4) <= bound && bound <= expected, "{bound}");
        let least_total =
            problem.solve(&Options::new()).unwrap().solution().unwrap().total_length();
        assert!(solution.lower_bound().unwrap() <= least_total);
    }
}

#[test]
fn tiny_cases_agree_with_the_exhaustive_search() {
    let (tally, _) = campaign::run(0, 15, 16);
    assert_eq!(tally.faults, [""; 0]);
    assert!(tally.flown_again > 0 && tally.far_below_grid < tally.compared, "{tally:?}");
}

#[test]
#[ignore = "takes a minute"]
fn five_hundred_tiny_cases_agree_with_the_exhaustive_search() {
    assert_eq!(campaign::report(0, 500, 32), [""; 0]);
}

#[test]
fn the_checks_can_fail() {
    let site = Site { at: [40.0, 30.0], range: 125.0, limit: Some(1) };
    let case = Case {
        vertices: vec![[0.0, 0.0], [80.0, 0.0]],
        is_ring: false,
        sites: vec![site.clone()],
        fleet: None,
        max_depots: None,
        turnaround: Some(9.0),
    };
    assert_eq!(grid::least_time(&case, 8, 1000.0), Some(129.0));
    assert_eq!(campaign::verdict(129.1, 129.0, 129.0), None);
    assert!(campaign::verdict(129.2, 129.0, 129.0).is_some());
    assert!(campaign::verdict(129.1, 129.01, 129.0).is_some());
    let solution = patrol(&case.problem(), Objective::Time);
    assert_eq!(case.fault(&solution), None);
    assert_eq!(
        Case { turnaround: Some(9.1), ..case.clone() }.fault(&solution),
        Some("a short turnaround")
    );
    let short = Case { sites: vec![Site { range: 110.0, ..site }], ..case };
    assert_eq!(short.fault(&solution), Some("out of range"));
}

/// So many depots beside a straight line, or its mirror image.
fn corridor(seed: u64, count: usize, is_mirrored: bool) -> Problem {
    let mut rng = Rng::with_seed(seed);
    let spacing = 45.0 + 30.0 * rng.f64();
    let length = spacing * count as f64;
    let depot = |index: usize| {
        let x = spacing * (index as f64 + 0.25 + 0.5 * rng.f64());
        [if is_mirrored { length - x } else { x }, 50.0 * (rng.f64() - 0.5)]
    };
    let problem = straight(length, 140.0, &Vec::from_iter((0..count).map(depot)));
    let problem = problem.with_turnaround([0.0, 10.0, 200.0][seed as usize % 3]).unwrap();
    if seed.is_multiple_of(2) {
        return with_limit_at_each(problem, 1);
    }
    let fewest = patrol(&problem, Objective::Drones).drones();
    problem.with_max_drones(fewest + rng.usize(..4)).unwrap()
}

/// The search goes one way along the line, so it meets a mirror image as another problem with the same answer.
/// Returns the gaps, in rising order.
fn mirror_images_agree(seeds: std::ops::Range<u64>, depots: usize) -> Vec<f64> {
    let mut gaps = Vec::new();
    for seed in seeds {
        let both = [false, true]
            .map(|is_mirrored| patrol(&corridor(seed, depots, is_mirrored), Objective::Time));
        let bounds = both.each_ref().map(|own| own.time_lower_bound().unwrap());
        let times = both.map(|own| own.patrol_time().unwrap());
        assert!(bounds[0] <= times[1] && bounds[1] <= times[0], "{seed}: {bounds:?}, {times:?}");
        assert_near(times[0], times[1], 0.02);
        gaps.push(1.0 - bounds[0] / times[0]);
    }
    gaps.sort_by(f64::total_cmp);
    gaps
}

#[test]
fn no_bound_is_above_the_time_of_the_mirror_image() {
    mirror_images_agree(0..4, 12);
}

#[test]
#[ignore = "takes some seconds"]
fn nor_is_it_in_a_long_campaign() {
    let gaps = mirror_images_agree(0..120, 20);
    let [median, most, worst] = [50, 90, 100].map(|percent| gaps[(gaps.len() - 1) * percent / 100]);
    println!("gaps: median {median:.1e}, 90% within {most:.1e}, worst {worst:.1e}");
}

#[test]
fn each_run_is_the_same_and_an_interrupt_leaves_a_patrol_with_a_true_bound() {
    let problem = corridor(0, 30, false);
    let whole = patrol(&problem, Objective::Time);
    assert_eq!(patrol(&problem, Objective::Time), whole);

    let flag = Arc::new(AtomicBool::new(false));
    let options = Options::new().with_objective(Objective::Time).with_interrupt(flag.clone());
    let outcome = problem.solve_with_progress(&options, |progress| {
        flag.fetch_or(progress.stage == "scheduling", Ordering::Relaxed);
    });
    let stopped = outcome.unwrap().solution().unwrap().clone();
    assert!(stopped.was_stopped() && !whole.was_stopped());
    assert!(stopped.patrol_time() > whole.patrol_time());
    assert!(stopped.time_lower_bound() <= whole.patrol_time());
}

#[test]
fn a_network_is_shared_out_between_its_depots() {
    // The nearer depot would fly both rails for the least total, and each flying one takes 2 · 26 + 20.
    let rails = vec![vec![[-10.0, 0.0], [10.0, 0.0]], vec![[-10.0, 2.0], [10.0, 2.0]]];
    let depots = vec![Depot::new(0.0, -23.0), Depot::new(0.0, 26.0)];
    let rules = Rules::new().with_stretches(Stretches::Many);
    let once = Problem::in_plane(rails, 100.0, depots, rules).unwrap().with_speed(1.0).unwrap();
    let problem = with_limit_at_each(once, 1).with_turnaround(5.0).unwrap();
    let options = Options::new().with_objective(Objective::Time).with_gap(0.05);
    let solution = problem.solve(&options).unwrap().solution().unwrap().clone();
    assert_eq!(crate::case::schedule_fault(&problem, &solution), None);
    assert_eq!(solution.drones(), 2);
    assert!(solution.patrol_time().unwrap() <= 72.0 * 1.05, "{solution:?}");
    let bound = solution.time_lower_bound().unwrap();
    assert!((50.0..=72.0).contains(&bound), "{bound}");

    let no_time = problem.solve(&options.with_time_limit(Duration::ZERO)).unwrap();
    assert!(no_time.solution().unwrap().was_stopped() && !solution.was_stopped());
}

#[test]
fn one_flight_of_exactly_the_range_saves_a_turnaround() {
    let terms = [200.0, 180.0].map(|range| barrier_cover::DepotTerms::new().with_range(range));
    let problem =
        straight(100.0, 200.0, &[[80.0, 0.0], [63.0, 0.0]]).with_depot_terms(terms.into());
    let problem = problem.unwrap().with_max_drones(1).unwrap().with_turnaround(2500.0).unwrap();
    assert_near(patrol(&problem, Objective::Time).patrol_time().unwrap(), 200.0, 1e-9);
}
