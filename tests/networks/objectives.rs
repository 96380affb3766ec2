//! The fewest drones, the least longest flight and the curve of totals, on networks.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use barrier_cover::{
    Depot, DepotTerms, Error, Objective, Options, Problem, Rules, Solution, Stretches, Zone,
};
use fastrand::Rng;

use crate::exhaustive::{Point, least, tours};

fn network(lines: &[[Point; 2]], range: f64, depots: &[Point], rules: Rules) -> Problem {
    let lines = lines.iter().map(|&line| line.into()).collect();
    let depots = depots.iter().map(|&[x, y]| Depot::new(x, y)).collect();
    Problem::in_plane(lines, range, depots, rules.with_stretches(Stretches::Many)).unwrap()
}

/// Two rails of 4 that lie 3 apart, each with a depot at its start. One drone flies 14, and two fly 8 each.
const RAILS: [[Point; 2]; 2] = [[[0.0, 0.0], [4.0, 0.0]], [[0.0, 3.0], [4.0, 3.0]]];
const DEPOTS: [Point; 2] = [[0.0, 0.0], [0.0, 3.0]];

/// Two lines of 1 that lie 10 apart, each with a depot at its start. One drone flies 22, and two fly 2 each.
fn posts() -> Problem {
    let lines = [[[0.0, 0.0], [0.0, 1.0]], [[10.0, 0.0], [10.0, 1.0]]];
    network(&lines, 25.0, &[[0.0, 0.0], [10.0, 0.0]], Rules::new())
}

fn best(problem: &Problem, objective: Objective) -> Solution {
    within(problem, objective, 0.01)
}

/// With a `gap` of 1, each search ends at its first plan.
fn within(problem: &Problem, objective: Objective, gap: f64) -> Solution {
    let options = Options::new().with_objective(objective).with_gap(gap);
    let outcome = problem.solve(&options).unwrap();
    let solution = outcome.solution().unwrap_or_else(|| panic!("{outcome:?}"));
    #[cfg(feature = "formats")]
    crate::generated::assert_verified(problem, &options, solution, "objectives");
    solution.clone()
}

#[test]
fn the_fewest_drones_fly_further_than_the_least_total() {
    assert_eq!(best(&posts(), Objective::Total).drones(), 2);
    let fewest = within(&posts(), Objective::Drones, 1.0);
    assert_eq!((fewest.drones(), fewest.drones_lower_bound()), (1, Some(1)));
    assert!((fewest.total_length() - 22.0).abs() < 1e-6 && fewest.is_heuristic());

    let short = DepotTerms::new().with_range(20.0);
    let one_is_short = posts().with_depot_terms(vec![short, DepotTerms::new()]).unwrap();
    assert_eq!(within(&one_is_short, Objective::Drones, 1.0).depots_used(), [1]);
}

#[test]
fn the_least_longest_flight_is_found_with_terms_zones_and_a_part_left_out() {
    let plain = network(&RAILS, 14.0, &DEPOTS, Rules::new()).with_max_drones(2).unwrap();
    let each = DepotTerms::new().with_max_drones(1);
    let stationed = network(&RAILS, 14.0, &DEPOTS, Rules::new()).with_depot_terms(vec![each; 2]);
    let between = vec![[1.0, 1.0], [3.0, 1.0], [3.0, 2.0], [1.0, 2.0]];
    let zoned = plain.clone().with_zones(vec![Zone::new(between)], 0.0).unwrap();
    let with_far_line = [RAILS[0], RAILS[1], [[50.0, 0.0], [51.0, 0.0]]];
    let partial = network(&with_far_line, 14.0, &DEPOTS, Rules::new().with_partial(true));
    assert_eq!(best(&plain, Objective::Total).drones(), 1);
    for (problem, left_out) in
        [(plain, 0), (stationed.unwrap(), 0), (zoned, 0), (partial.with_max_drones(2).unwrap(), 1)]
    {
        let solution = best(&problem, Objective::Longest);
        assert!((solution.longest_flight() - 8.0).abs() < 1e-6, "{solution:?}");
        assert!((7.99..=8.0).contains(&solution.longest_lower_bound().unwrap()), "{solution:?}");
        assert_eq!(solution.uncovered().len(), left_out);
    }
}

#[test]
fn the_curve_has_each_fleet_and_says_what_it_is() {
    let options = Options::new().with_gap(0.9);
    let curve = |options: &Options| match posts().fleet(options).unwrap() {
        barrier_cover::Outcome::Cover(curve) => curve,
        other => panic!("{other:?}"),
    };
    let whole = curve(&options);
    let rows = whole.points().iter().map(|point| (point.drones, point.total_length.round()));
    assert_eq!(Vec::from_iter(rows), [(1, 22.0), (2, 4.0)]);
    assert!(whole.is_heuristic() && whole.drones_lower_bound() == Some(1) && !whole.was_stopped());
    assert_eq!(curve(&options.clone().with_time_limit(Duration::from_secs(3600))), whole);
    assert!(curve(&options.clone().with_interrupt(Arc::new(AtomicBool::new(true)))).was_stopped());

    let lines = [RAILS[0], [[50.0, 0.0], [51.0, 0.0]]];
    let partial = network(&lines, 14.0, &DEPOTS, Rules::new().with_partial(true));
    assert!(
        matches!(partial.fleet(&options), Err(Error::Invalid { place, .. }) if place == "rules")
    );
}

/// Counts the cases that have a plan on the grid, and those in which the drones or the longest flight are above the
/// grid's. No bound may be.
fn compare(seeds: std::ops::Range<u64>) -> [usize; 3] {
    let mut counts = [0; 3];
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let range = 12.0 + 12.0 * rng.f64();
        let mut point = || [rng.u8(..8), rng.u8(..8)].map(f64::from);
        let depots = [point(), point()];
        let lines = std::iter::repeat_with(|| [point(), point()]).filter(|[a, b]| a != b);
        let lines = Vec::from_iter(lines.take(4));
        let halves = |&[a, b]: &[Point; 2]| {
            let middle = [a[0].midpoint(b[0]), a[1].midpoint(b[1])];
            [[a, middle], [middle, b]]
        };
        let tours = tours(&Vec::from_iter(lines.iter().flat_map(halves)), &depots);
        let has_plan = |range: f64, drones: usize| least(&tours, range, drones).is_finite();
        let Some(fewest) = (1..=8).find(|&drones| has_plan(range, drones)) else { continue };
        counts[0] += 1;
        let problem = network(&lines, range, &depots, Rules::new());
        let own = best(&problem, Objective::Drones);
        assert!(own.drones_lower_bound().unwrap() <= fewest, "seed {seed}");
        counts[1] += usize::from(own.drones() > fewest);

        let fleet = fewest + 1;
        let mut lengths = tours.clone();
        lengths.sort_by(f64::total_cmp);
        let longest = lengths[lengths.partition_point(|&length| !has_plan(length, fleet))];
        let own = best(&problem.with_max_drones(fleet).unwrap(), Objective::Longest);
        assert!(own.longest_lower_bound().unwrap() <= longest, "seed {seed}");
        counts[2] += usize::from(own.longest_flight() > 1.011 * longest);
    }
    counts
}

#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn campaign() {
    let [compared, more_drones, longer] = compare(0..10);
    println!(
        "{compared} of 10 compared: {more_drones} with more drones, {longer} with a longer flight"
    );
    assert!(compared >= 7 && more_drones + longer == 0);
}
