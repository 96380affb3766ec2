//! The other objectives, and the fleet curve, on instances too large for the oracle.

mod common;

use barrier_cover::{
    Error, FleetPoint, Instance, NoCover, Objective, Options, Outcome, TOLERANCE, solve,
};
use common::*;
use fastrand::Rng;

fn curve(instance: &Instance, options: &Options) -> Vec<FleetPoint> {
    match barrier_cover::fleet(instance, options).unwrap() {
        Outcome::Cover(curve) => curve.points().to_vec(),
        Outcome::NoCover(_) => Vec::new(),
    }
}

#[test]
fn the_papers_example() {
    for method in [Options::new(), on_grid(1.0)] {
        let points = curve(&paper_example(), &method);
        let shown: Vec<_> =
            points.iter().map(|p| format!("{} {:.10}", p.drones, p.total_length)).collect();
        assert_eq!(shown, ["3 419.1629108358", "4 358.8377711699"]);
        assert_eq!(curve(&fleet(&paper_example(), 3), &method), points[..1]);

        let plan =
            solved(&paper_example(), &method.clone().with_objective(Objective::Drones)).unwrap();
        assert_eq!(format!("{} {:.10}", plan.drones(), plan.total_length()), "3 419.1629108358");

        // Four drones: the two inner tours meet at 78, and each outer one matches them.
        let longest = method.clone().with_objective(Objective::Longest);
        let plan = solved(&fleet(&paper_example(), 4), &longest).unwrap();
        assert!(
            plan.tours().iter().all(|tour| (tour.length - plan.longest_tour()).abs() < 1e-6),
            "{plan:?}"
        );
        assert!(matches!(solve(&paper_example(), &longest), Err(Error::Invalid { .. })));

        for objective in [Objective::Drones, Objective::Longest] {
            let outcome =
                solve(&fleet(&paper_example(), 2), &method.clone().with_objective(objective));
            assert!(matches!(
                outcome,
                Ok(Outcome::NoCover(NoCover::TooFewDrones { needed: 3, .. }))
            ));
        }
    }
}

#[test]
fn every_point_of_the_curve_is_a_solve() {
    let long = [(Family::Benchmark, 400, 1), (Family::Benchmark, 150, 2), (Family::OnLine, 30, 1)];
    let long = long.map(|(family, depots, seed)| (family.instance(depots, seed).unwrap(), 4.0));
    let small = (0..3000).map(|seed| (awkward(&mut Rng::with_seed(seed)), 1.0));
    let mut binding = 0;
    for (free, step) in long.into_iter().chain(small) {
        for options in [Options::new(), on_grid(step)] {
            let points = curve(&free, &options);
            let Some(unlimited) = solved(&free, &options) else {
                assert!(points.is_empty());
                continue;
            };
            let first = points[0];
            let last = points[points.len() - 1];
            assert!(
                (last.total_length / unlimited.total_length() - 1.0).abs() <= TOLERANCE,
                "{free:?}"
            );
            assert!(last.drones <= unlimited.drones(), "{free:?}");
            assert!(
                first.drones == 1 || solved(&fleet(&free, first.drones - 1), &options).is_none()
            );
            for (point, drones) in points.iter().zip(first.drones..) {
                let total = solved(&fleet(&free, drones), &options).unwrap().total_length();
                assert_eq!(point.drones, drones);
                assert!(
                    (point.total_length / total - 1.0).abs() <= TOLERANCE,
                    "{point:?} {free:?}"
                );
            }
            binding += points.len() - 1;
        }
    }
    assert!(binding > 100, "{binding}");
}

#[test]
fn no_shorter_range_will_do_than_the_least_longest_tour() {
    let long =
        [(Family::Benchmark, 200), (Family::Ties, 50), (Family::OnLine, 50), (Family::Barely, 20)];
    let long = long.map(|(family, depots)| family.instance(depots, 3).unwrap());
    for free in long.into_iter().chain((0..600).map(|seed| awkward(&mut Rng::with_seed(seed)))) {
        if solved(&free, &Options::new()).is_none() {
            continue;
        }
        for drones in [fewest(&free), fewest(&free) + 2, 3 * fewest(&free)] {
            let options = Options::new().with_objective(Objective::Longest);
            let longest = solved(&fleet(&free, drones), &options).unwrap().longest_tour();
            let shorter =
                Instance::new(free.length(), longest * (1.0 - TOLERANCE), free.depots().to_vec());
            assert!(
                solved(&fleet(&shorter.unwrap(), drones), &Options::new()).is_none(),
                "{drones} {free:?}"
            );
        }
    }
}

#[test]
fn the_grid_costs_at_most_a_step_for_each_change_of_depot() {
    let mut first_order = 0;
    let mut second_order = 0;
    for seed in 0..12_000 {
        let free = awkward(&mut Rng::with_seed(seed));
        let step = free.range() / 40.0;
        let shorter =
            Instance::new(free.length(), free.range() - 2.0 * step, free.depots().to_vec())
                .unwrap();
        let Some(plan) = solved(&shorter, &Options::new()) else { continue };
        let changes =
            plan.tours().windows(2).filter(|pair| pair[0].depot != pair[1].depot).count() as f64;
        let grid = solved(&fleet(&free, plan.drones()), &on_grid(step)).unwrap().total_length();
        let excess = grid - plan.total_length() * (1.0 + TOLERANCE);
        assert!(excess <= changes * step, "{free:?}");
        first_order += usize::from(excess > 0.0);

        let y = plan
            .tours()
            .iter()
            .map(|tour| free.depots()[tour.depot].y.abs())
            .fold(f64::MAX, f64::min);
        let is_roomy = plan.tours().iter().all(|tour| tour.to - tour.from > step);
        if y > 0.0 && is_roomy && plan.longest_tour() < 0.999 * shorter.range() {
            assert!(excess <= changes * step * step / (4.0 * y), "{free:?}");
            second_order += usize::from(excess > 0.0);
        }
    }
    assert!(first_order > 100 && second_order > 20, "{first_order} {second_order}");
}

#[test]
fn no_step_is_fine_enough_for_every_barrier() {
    for step in [1.0, 1e-3, 1e-9] {
        let barrier = instance(step, 1.1 * step, &[(0.0, 0.0), (step, 0.0)]);
        assert!(solved(&barrier, &Options::new()).is_some());
        assert!(solved(&barrier, &on_grid(step)).is_none());
    }
}

#[test]
fn the_fleet_for_the_longest_tour_has_a_limit() {
    let longest = Options::new().with_objective(Objective::Longest);
    assert!(solved(&fleet(&paper_example(), 1_000_000), &longest).is_some());
    for drones in [1_000_001, usize::MAX] {
        assert!(matches!(
            solve(&fleet(&paper_example(), drones), &longest),
            Err(Error::TooLarge { .. })
        ));
    }
}

#[test]
fn progress_runs_from_nothing_to_nearly_all() {
    let free = Family::Benchmark.instance(400, 1).unwrap();
    let mut reports = Vec::new();
    let longest = Options::new().with_objective(Objective::Longest);
    barrier_cover::solve_with_progress(&fleet(&free, 500), &longest, |report| reports.push(report))
        .unwrap();
    barrier_cover::fleet_with_progress(&free, &Options::new(), |report| reports.push(report))
        .unwrap();
    for stage in ["shortening", "pricing drones"] {
        let fractions: Vec<_> = reports
            .iter()
            .filter(|report| report.stage == stage)
            .map(|report| report.fraction)
            .collect();
        assert!(fractions[0] == 0.0 && fractions.is_sorted(), "{fractions:?}");
        assert!((0.75..1.0).contains(&fractions[fractions.len() - 1]), "{fractions:?}");
    }
}

#[test]
fn a_curve_past_the_limit_is_refused_with_a_fleet_that_would_do() {
    let free = Family::Benchmark.instance(60_000, 1).unwrap();
    let error = barrier_cover::fleet(&free, &Options::new()).unwrap_err().to_string();
    let points = solved(&free, &Options::new()).unwrap().drones() + 1 - fewest(&free);
    assert!(
        error.contains(&format!("has {points} points, and at this size the limit is 15")),
        "{error}"
    );
}

/// On the grid the least longest tour is 8, to 18 digits, whether the end is flown from (5, −3) at a
/// total of 15.16 or from the very edge of the reach of (1, 1e-9) at a total of 10.
#[test]
fn a_tour_to_the_edge_of_a_reach_may_be_the_longest() {
    let two = fleet(&instance(5.0, 9.0, &[(2.0, -3.0), (1.0, -1e-9), (5.0, -3.0), (1.0, -1.0)]), 2);
    let plan = solved(&two, &on_grid(1.0).with_objective(Objective::Longest)).unwrap();
    assert!((plan.longest_tour() - 8.0).abs() < 1e-12 && plan.total_length() < 10.0001, "{plan:?}");
}

#[test]
fn a_straight_part_of_the_curve_is_interpolated() {
    let free = copies_of_the_example();
    let points = curve(&free, &Options::new());
    let savings: Vec<_> =
        points.windows(2).map(|pair| pair[0].total_length - pair[1].total_length).collect();
    assert!(savings.windows(2).any(|pair| (pair[0] - pair[1]).abs() < 1e-8), "{savings:?}");
    for (point, drones) in points.iter().zip(fewest(&free)..) {
        let total = solved(&fleet(&free, drones), &Options::new()).unwrap().total_length();
        assert!(point.drones == drones && (point.total_length - total).abs() < 1e-8, "{point:?}");
    }
}
