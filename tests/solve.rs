//! The default method, on its own and against the paper's.

mod common;

use barrier_cover::{
    Error, Instance, NoCover, Options, Outcome, TOLERANCE, solve, solve_with_progress,
};
use common::*;
use fastrand::Rng;

fn best(instance: &Instance) -> barrier_cover::Plan {
    solved(instance, &Options::new()).expect("a cover")
}

fn hand_overs(instance: &Instance) -> Vec<f64> {
    best(instance).tours().iter().skip(1).map(|tour| tour.from).collect()
}

fn no_cover(instance: &Instance, options: &Options) -> NoCover {
    match solve(instance, options).unwrap() {
        Outcome::NoCover(cause) => cause,
        Outcome::Cover(plan) => panic!("{plan:?}"),
    }
}

#[test]
fn the_papers_example_by_both_methods() {
    for options in [Options::new(), on_grid(1.0)] {
        let free = solved(&paper_example(), &options).unwrap();
        assert_eq!(format!("{:.10} {}", free.total_length(), free.drones()), "358.8377711699 4");
        let three = solved(&fleet(&paper_example(), 3), &options).unwrap();
        assert_eq!(format!("{:.10}", three.total_length()), "419.1629108358");
        let cause = no_cover(&fleet(&paper_example(), 2), &options);
        assert!(matches!(cause, NoCover::TooFewDrones { allowed: 2, needed: 3, .. }), "{cause}");
    }
    assert_eq!(hand_overs(&paper_example()), [18.0, 78.0, 138.0]);
    assert_eq!(hand_overs(&fleet(&paper_example(), 3)), [68.0, 88.0]);
}

/// `SEEDS=1000000 cargo test --release --test solve never_above` runs a longer campaign.
#[test]
fn never_above_the_papers_method() {
    let seeds: u64 = std::env::var("SEEDS").map_or(40_000, |seeds| seeds.parse().unwrap());
    let mut compared = 0;
    let mut binding = 0;
    let mut better = 0;
    for seed in 0..seeds {
        let free = awkward(&mut Rng::with_seed(seed));
        let Some(unlimited) = solved(&free, &Options::new()) else {
            assert!(solved(&free, &on_grid(1.0)).is_none(), "{free:?}");
            continue;
        };
        // Few small instances have a fleet that can bind: keep all of those.
        if seed % 10 != 0 && fewest(&free) == unlimited.drones() {
            continue;
        }
        let fine = free.length() / if seed % 1000 == 0 { 3000.0 } else { 150.0 };
        for drones in fewest(&free)..=unlimited.drones() {
            let limited = fleet(&free, drones);
            let total = best(&limited).total_length();
            binding += usize::from(drones < unlimited.drones());
            for step in [3.0, 1.0, fine] {
                if let Some(grid) = solved(&limited, &on_grid(step)) {
                    let grid = grid.total_length();
                    assert!(
                        total <= grid * (1.0 + TOLERANCE),
                        "{total} > {grid}, step {step}: {limited:?}"
                    );
                    compared += 1;
                    better += usize::from(total < grid * (1.0 - 1e-6));
                }
            }
        }
    }
    println!("{compared} comparisons, {binding} binding fleets, {better} better than the grid");
    assert!(
        [(compared, 5), (binding, 80), (better, 40)].iter().all(|&(n, per)| n as u64 > seeds / per)
    );
}

#[test]
fn never_above_the_papers_method_on_long_barriers() {
    use Family::*;
    for (family, depots) in [(Benchmark, 25), (Dense, 400), (Ties, 12), (OnLine, 20), (Barely, 8)] {
        for seed in 0..3 {
            let free = family.instance(depots, seed).unwrap();
            let mut previous = f64::INFINITY;
            for drones in fewest(&free)..=best(&free).drones() {
                let total = best(&fleet(&free, drones)).total_length();
                assert!(total < previous, "{family:?} {seed} {drones}");
                previous = total;
                if let Some(grid) = solved(&fleet(&free, drones), &on_grid(1.0)) {
                    assert!(
                        total <= grid.total_length() * (1.0 + TOLERANCE),
                        "{family:?} {seed} {drones}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_unit_of_length_does_not_matter() {
    for seed in 0..20 {
        let free = Family::Benchmark.instance(60, seed).unwrap();
        let drones = (fewest(&free) + best(&free).drones()) / 2;
        for factor in [1e-45, 1e-6, 1e6, 1e45] {
            for limit in [usize::MAX, drones] {
                let expected = best(&fleet(&free, limit));
                let plan = best(&fleet(&scaled(&free, factor), limit));
                assert_eq!(plan.drones(), expected.drones());
                let ratio = plan.total_length() / (factor * expected.total_length());
                assert!((ratio - 1.0).abs() < 1e-11, "seed {seed}, factor {factor}: {ratio}");
            }
        }
    }
}

#[test]
fn the_edge_of_reach_is_served_only_from_the_line() {
    // The end 8 is exactly 5 = q/2 from (4, 3).
    let cause = no_cover(&instance(8.0, 10.0, &[(4.0, 3.0)]), &Options::new());
    let NoCover::OutOfReach { stretches, sufficient_range, .. } = &cause else { panic!("{cause}") };
    let ends: Vec<_> = stretches.iter().map(|stretch| (stretch.from, stretch.to)).collect();
    assert_eq!((ends, *sufficient_range), (vec![(0.0, 0.0), (8.0, 8.0)], 10.01));
    assert_eq!(hand_overs(&instance(20.0, 10.0, &[(5.0, 0.0), (15.0, 0.0)])), [5.0, 10.0, 15.0]);
    assert_eq!(best(&instance(0.4, 0.2, &[(0.1, 0.0), (0.3, 0.0)])).drones(), 4);
}

#[test]
fn the_suggested_range_does_and_the_stretches_are_the_unreached_ones() {
    let mut seen = 0;
    for seed in 0..3000 {
        let short = awkward(&mut Rng::with_seed(seed));
        let Outcome::NoCover(cause) = solve(&short, &Options::new()).unwrap() else { continue };
        let NoCover::OutOfReach { stretches, sufficient_range, .. } = cause else {
            panic!("{cause}")
        };
        let depots: Vec<_> = short.depots().iter().map(|depot| (depot.x, depot.y)).collect();
        best(&instance(short.length(), sufficient_range, &depots));
        assert!(sufficient_range < 1.0011 * least_range(short.length(), &depots));
        for t in (0..=100).map(|i| short.length() * (f64::from(i) / 100.0)) {
            let trip = depots.iter().map(|d| 2.0 * (t - d.0).hypot(d.1)).fold(f64::MAX, f64::min);
            let is_listed = stretches.iter().any(|stretch| stretch.from <= t && t <= stretch.to);
            let is_edge = (trip - short.range()).abs() < 1e-9;
            assert!(is_edge || is_listed == (trip > short.range()), "{t}: {short:?}");
        }
        seen += 1;
    }
    assert!(seen > 300, "{seen}");
}

#[test]
fn a_tie_goes_to_fewer_drones() {
    assert_eq!(best(&instance(10.0, 30.0, &[(5.0, 0.0)])).drones(), 1);
    assert_eq!(best(&instance(10.0, 30.0, &[(0.0, 0.0), (3.0, 0.0), (10.0, 0.0)])).drones(), 1);
}

#[test]
fn tight_tours_end_up_within_the_range_itself() {
    for family in [Family::Benchmark, Family::Barely] {
        let free = family.instance(40, 1).unwrap();
        let plan = best(&fleet(&free, fewest(&free)));
        assert!(plan.tours().iter().filter(|tour| tour.length > 140.0 - 1e-9).count() > 3);
        assert!(plan.tours().iter().all(|tour| tour.length < 140.0), "{plan:?}");
    }
}

#[test]
fn a_range_that_dwarfs_the_barrier_costs_no_digits() {
    let plan = best(&instance(156.0, 1e40, &[(18.0, 10.0), (138.0, 10.0)]));
    let expected = 156.0 + 18f64.hypot(10.0) + 138f64.hypot(10.0);
    assert!((plan.total_length() - expected).abs() < 1e-12, "{plan:?}");
}

#[test]
fn only_the_grid_can_be_to_blame() {
    // The two reaches overlap on (4.4, 4.6) alone.
    let narrow = instance(9.0, 9.2, &[(0.0, 0.0), (9.0, 0.0)]);
    assert_eq!(best(&narrow).drones(), 2);
    assert!(matches!(no_cover(&narrow, &on_grid(1.0)), NoCover::Grid { needed_on_grid: None, .. }));
    let cause = no_cover(&fleet(&narrow, 1), &on_grid(1.0));
    assert!(matches!(cause, NoCover::GridAndFleet { needed: 2, .. }), "{cause}");
}

#[test]
fn an_endless_fleet_is_refused() {
    // No tour covers more than 2e-8, so the barrier needs 2e7 of them.
    let depots: Vec<_> = (0..=400).map(|i| (1e-3 * f64::from(i), 50.0 - 1e-8)).collect();
    let error = solve(&instance(0.4, 100.0, &depots), &Options::new()).unwrap_err();
    assert!(matches!(error, Error::TooLarge { .. }), "{error}");
}

#[test]
fn a_long_run_of_exactly_tight_tours_does_not_drift() {
    let plan = best(&Family::OnLine.instance(30_000, 1).unwrap());
    assert!(plan.tours().iter().enumerate().all(|(i, tour)| tour.from == 70.0 * i as f64));
}

#[test]
fn a_free_drone_is_spent_to_stay_within_the_range_itself() {
    // One tour would be 2e-19 too long.
    let plan = best(&instance(10.0, 20.0, &[(5.0, 1e-9)]));
    assert_eq!(plan.drones(), 2);
}

/// The sweep is lopsided, so a piece that it loses shows up as a difference of directions.
#[test]
fn a_mirrored_barrier_costs_the_same() {
    use Family::*;
    let long = [(Benchmark, 300), (Dense, 1500), (Ties, 50), (OnLine, 50), (Barely, 30)];
    let long = long.map(|(family, depots)| family.instance(depots, 7).unwrap());
    for free in long.into_iter().chain((0..3000).map(|seed| awkward(&mut Rng::with_seed(seed)))) {
        let Some(unlimited) = solved(&free, &Options::new()) else { continue };
        let depots: Vec<_> = free.depots().iter().map(|d| (free.length() - d.x, d.y)).collect();
        let mirrored = instance(free.length(), free.range(), &depots);
        let least = fewest(&free);
        for drones in [least, (least + unlimited.drones()) / 2, usize::MAX] {
            let total = |way: &Instance, factor: f64| {
                let way = Instance::new(way.length(), way.range() * factor, way.depots().to_vec());
                solved(&fleet(&way.unwrap(), drones), &Options::new())
                    .map_or(f64::MAX, |plan| plan.total_length())
            };
            for (one, other) in [(&free, &mirrored), (&mirrored, &free)] {
                // On a knife edge the optimum jumps within the range's own tolerance.
                let longer = total(one, 1.0 + 1e-12);
                let this = total(other, 1.0);
                assert!(longer <= this * (1.0 + TOLERANCE), "{longer} {this} {drones}: {free:?}");
            }
        }
    }
}

#[test]
fn a_limited_fleet_takes_few_passes_and_each_reports_its_progress() {
    let free = Family::Benchmark.instance(3000, 2).unwrap();
    let midway = fleet(&free, (fewest(&free) + best(&free).drones()) / 2);
    let mut reports = Vec::new();
    solve_with_progress(&midway, &Options::new(), |report| reports.push(report)).unwrap();
    let passes = reports.iter().filter(|r| (r.stage, r.fraction) == ("sweeping", 0.0)).count();
    assert!(
        (3..=5).contains(&passes) && reports.len() > 5 * passes,
        "{passes} passes: {reports:?}"
    );
}

/// From 400 depots on, a sweep is done in two halves, and a fleet's price is first guessed.
#[test]
fn long_barriers_meet_their_certificates_for_any_fleet() {
    use barrier_cover::exact::Exact;
    for (family, depots) in
        [(Family::Benchmark, 700), (Family::Ties, 420), (Family::OnLine, 900), (Family::Dense, 500)]
    {
        let free = family.instance(depots, 3).unwrap();
        let least = fewest(&free);
        let most = best(&free).drones();
        for drones in [(least + 1).min(most), (least + most) / 2, most] {
            let instance = fleet(&free, drones);
            let options = Options::new();
            let outcome = solve(&instance, &options).unwrap();
            let certified = Exact::new(&instance).unwrap().certify(&options, &outcome).unwrap();
            assert!(
                certified.is_reached,
                "{family:?} with {drones} drones: {:?}",
                certified.verdict.map(|v| v.gap())
            );
        }
    }
}

/// From 4,000 drones on, the first price comes from a sample. The least total is convex in the fleet.
#[test]
fn a_sampled_price_gives_a_convex_curve() {
    let free = Family::Benchmark.instance(4000, 1).unwrap();
    let midway = (fewest(&free) + best(&free).drones()) / 2;
    let totals =
        Vec::from_iter((0..4).map(|more| best(&fleet(&free, midway + more)).total_length()));
    let savings = Vec::from_iter(totals.windows(2).map(|pair| pair[0] - pair[1]));
    assert!(
        savings.windows(2).all(|pair| pair[0] >= pair[1] && pair[1] > 0.9 * pair[0]),
        "{savings:?}"
    );
}

/// No price gives a count inside a straight part of the curve: only the splice can.
#[test]
fn a_straight_part_of_the_curve_is_spliced() {
    let free = copies_of_the_example();
    let counts = fewest(&free)..=best(&free).drones();
    let plans: Vec<_> = counts.clone().map(|drones| best(&fleet(&free, drones))).collect();
    assert!(plans.iter().map(|plan| plan.drones()).eq(counts));
    let bends = plans
        .windows(3)
        .map(|p| p[0].total_length() - 2.0 * p[1].total_length() + p[2].total_length());
    let bends: Vec<f64> = bends.collect();
    assert!(bends.iter().all(|&bend| bend > -1e-8), "{bends:?}");
    assert!(bends.iter().any(|&bend| bend < 1e-8), "{bends:?}");
}

/// These depots are 0.014 apart, so five spacings are just half the range, and many covers have tight tours.
#[test]
fn a_row_of_depots_on_the_line_with_room_to_spare_needs_no_tie() {
    let depots = Vec::from_iter((0..=401).map(|index| (f64::from(14 * index) / 1000.0, 0.0)));
    let plan = best(&instance(5.614, 0.14, &depots));
    assert!((plan.total_length() - 11.228).abs() < 1e-12 && plan.drones() == 81, "{plan:?}");
    assert!(!plan.needs_tolerance());
}

/// Every cover of such a row has the same total, so the one with the fewest drones is the answer.
#[test]
fn a_row_of_depots_on_the_line_takes_no_needless_drone() {
    for count in [124, 399, 1000] {
        let depots = Vec::from_iter((0..count).map(|index| (70.0 * f64::from(index) + 35.0, 0.0)));
        let plan = best(&instance(70.0 * f64::from(count), 140.0, &depots));
        assert_eq!(plan.drones(), count as usize);
    }
}
