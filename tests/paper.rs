//! The paper's method against its own example, and against naive code on small instances.

mod common;

use barrier_cover::paper::{a1, a2, f_i, min_num, n_i, reach, s};
use barrier_cover::{Depot, Error, Instance, NoCover, Outcome, Plan};
use barrier_cover::{solve, solve_with_progress};
use common::{instance, on_grid, paper_example};
use fastrand::Rng;

#[track_caller]
fn assert_close(found: f64, expected: f64, instance: &Instance) {
    assert!((found - expected).abs() <= 1e-9 * expected, "{found} ≠ {expected}: {instance:?}");
}

#[track_caller]
fn too_large<T>(result: Result<T, Error>) -> String {
    match result {
        Err(Error::TooLarge { place, .. }) => place,
        other => panic!("not refused as too large: {:?}", other.err()),
    }
}

/// Half are in whole numbers, which makes ties, shared places and tours of exactly q.
fn small_instance(rng: &mut Rng) -> Instance {
    let is_whole = rng.bool();
    let length = rng.u32(2..=12);
    let range = rng.u32(6..=16);
    let count = rng.usize(1..=5);
    let mut number = |low: f64, high: f64| {
        let value = low + (high - low) * rng.f64();
        if is_whole { value.round() } else { value }
    };
    let length = f64::from(length) + number(0.0, 1.0);
    let range = f64::from(range);
    let depots: Vec<_> = (0..count)
        .map(|_| {
            let x = number(-2.0, length + 2.0);
            let y = number(-0.5 * range, 0.5 * range);
            (x, if number(0.0, 5.0) < 1.0 { 0.0 } else { y })
        })
        .collect();
    instance(length, range, &depots)
}

/// Depots about half a range apart, where the cheapest cover is often not the smallest.
fn row_of_depots(rng: &mut Rng, count: u32, range: f64) -> Instance {
    let gap = range / 2.0;
    let mut depots: Vec<_> = (0..count)
        .map(|i| (gap * (f64::from(i) + 0.2 + 0.6 * rng.f64()), 0.2 * range * rng.f64()))
        .collect();
    rng.shuffle(&mut depots);
    instance(gap * f64::from(count), range, &depots)
}

/// nᵢ and fᵢ by bisection: whole greedy chains from both ends, and the foot between them.
fn naive_segment(depot: Depot, q: f64, a: f64, b: f64) -> Option<(usize, f64)> {
    let r = |t: f64| (t - depot.x).hypot(depot.y);
    let edge = 2.0 * r(a).max(r(b));
    if edge > q || (edge > q - 1e-12 && depot.y != 0.0) {
        return None;
    }
    let fits = |s: f64, t: f64| r(s) + (t - s).abs() + r(t) <= q + 1e-13;
    let chain = |start: f64, end: f64| {
        let mut stops = vec![start];
        while let Some(&from) = stops.last().filter(|&&from| !fits(from, end)) {
            let mut good = from;
            let mut bad = end;
            for _ in 0..60 {
                let middle = (good + bad) / 2.0;
                if fits(from, middle) { good = middle } else { bad = middle }
            }
            stops.push(good);
        }
        stops
    };
    let forward = chain(a, b);
    let backward = chain(b, a);
    let drones = forward.len();
    let hand_overs = (1..drones).map(|j| r(depot.x.max(backward[drones - j]).min(forward[j])));
    Some((drones, r(a) + (b - a) + r(b) + 2.0 * hand_overs.sum::<f64>()))
}

/// The least total for each exact number of drones, with any depot for any part.
fn naive_totals(instance: &Instance, step: f64) -> Vec<f64> {
    let multiples = (0..).map(|l| f64::from(l) * step).take_while(|&t| t < instance.length());
    let points: Vec<f64> = multiples.chain([instance.length()]).collect();
    let mut totals = vec![vec![0.0]];
    for (l, &b) in points.iter().enumerate().skip(1) {
        let mut row = Vec::new();
        for (z, &a) in points[..l].iter().enumerate() {
            let segments = instance.depots().iter();
            for (n, f) in segments.filter_map(|&d| naive_segment(d, instance.range(), a, b)) {
                row.resize(row.len().max(totals[z].len() + n), f64::INFINITY);
                for (before, total) in totals[z].iter().enumerate() {
                    row[before + n] = row[before + n].min(total + f);
                }
            }
        }
        totals.push(row);
    }
    totals.pop().unwrap()
}

/// Checks a plan against the best of `totals`, and that a tie went to the fewest drones.
#[track_caller]
fn assert_best(plan: Option<Plan>, totals: &[f64], instance: &Instance, step: f64) {
    let least = totals.iter().copied().fold(f64::INFINITY, f64::min);
    assert_eq!(plan.is_some(), least.is_finite(), "step {step}: {instance:?}");
    let Some(plan) = plan else { return };
    assert_close(plan.total_length(), least, instance);
    let fewest = totals.iter().position(|&total| total <= least + 1e-11);
    assert_eq!(Some(plan.drones()), fewest, "step {step}: {instance:?}");
    for pair in plan.tours().windows(2).filter(|pair| pair[0].depot != pair[1].depot) {
        assert_eq!(pair[0].to % step, 0.0, "step {step}: {instance:?}");
    }
}

#[test]
fn the_example_by_fleet() {
    let solved = |n| solve(&paper_example().with_max_drones(n).unwrap(), &on_grid(1.0)).unwrap();
    for (n, total, ends) in [
        (9, 358.837_771_169_9, &[18.0, 78.0, 138.0, 156.0][..]),
        (3, 419.162_910_835_8, &[68.0, 88.0, 156.0]),
    ] {
        let plan = solved(n).plan().cloned().unwrap();
        assert!((plan.total_length() - total).abs() < 1e-9);
        assert_eq!(plan.tours().iter().map(|tour| tour.to).collect::<Vec<_>>(), ends);
    }
    assert!(matches!(solved(2), Outcome::NoCover(NoCover::TooFewDrones { needed: 3, .. })));
    assert_eq!(min_num(&paper_example()), Ok(Some(3)));
}

#[test]
fn the_example_by_depot() {
    let example = paper_example();
    let first = reach(&example, 0).unwrap().unwrap();
    assert_eq!(first.from, 0.0);
    assert_close(first.to, 18.0 + 4800f64.sqrt(), &example);
    assert_eq!(n_i(&example, 1, 68.0, 88.0), Ok(Some(1)));
    assert_eq!(n_i(&example, 1, 68.0, 88.000_001), Ok(Some(2)));
    assert_close(f_i(&example, 1, 68.0, 88.0).unwrap().unwrap(), 140.0, &example);
    assert_eq!(f_i(&example, 2, 5.0, 5.0), Ok(Some(0.0)));
}

#[test]
fn only_a_depot_on_the_line_serves_the_edge_of_its_reach() {
    let instance = instance(10.0, 10.0, &[(5.0, 0.0), (4.0, 3.0), (5.0, 6.0), (-9.0, 0.0)]);
    assert_eq!(n_i(&instance, 0, 0.0, 10.0), Ok(Some(2)));
    assert_eq!(n_i(&instance, 1, 0.0, 4.0), Ok(None));
    assert_eq!(n_i(&instance, 1, 4.0, 8.0), Ok(None));
    assert_eq!((reach(&instance, 2), reach(&instance, 3)), (Ok(None), Ok(None)));
}

#[test]
fn segments_match_naive_code() {
    let mut rng = Rng::with_seed(1);
    let mut long_chains = 0;
    for _ in 0..20_000 {
        let instance = small_instance(&mut rng);
        let s = instance.length() * rng.f64();
        let t = instance.length() * rng.f64();
        let a = s.min(t);
        let b = s.max(t);
        let naive = naive_segment(instance.depots()[0], instance.range(), a, b);
        assert_eq!(n_i(&instance, 0, a, b), Ok(naive.map(|(n, _)| n)), "{a} {b} {instance:?}");
        if let Some((n, f)) = naive {
            assert_close(f_i(&instance, 0, a, b).unwrap().unwrap(), f, &instance);
            long_chains += usize::from(n > 3);
        }
    }
    assert!(long_chains > 100, "{long_chains}");
}

#[test]
fn a1_and_a2_match_naive_code() {
    let mut rng = Rng::with_seed(2);
    let mut uncovered = 0;
    let mut binding = 0;
    for round in 0..3000 {
        let instance = if round % 3 == 0 {
            row_of_depots(&mut rng, 2 + round % 10, 14.0)
        } else {
            small_instance(&mut rng)
        };
        let step = [0.5, 1.0, 1.0, 3.0][rng.usize(..4)];
        let totals = naive_totals(&instance, step);
        let free = a1(&instance, step).unwrap();
        let n_star = free.as_ref().map_or(0, Plan::drones);
        uncovered += usize::from(free.is_none());
        assert_best(free, &totals, &instance, step);
        assert_best(a2(&instance, step, usize::MAX).unwrap(), &totals, &instance, step);
        for n in n_star.saturating_sub(4)..n_star {
            let plan = a2(&instance, step, n).unwrap();
            binding += usize::from(plan.is_some());
            assert_best(plan, &totals[..=n], &instance, step);
        }
        if let Some(on_grid) = totals.iter().position(|total| total.is_finite()) {
            assert!(min_num(&instance).unwrap().unwrap() <= on_grid, "{instance:?}");
        }
    }
    assert!(uncovered > 100 && binding > 100, "{uncovered} {binding}");
}

#[test]
fn ends_barely_in_reach_get_a_plan() {
    for y in [1e-9, 0.5, 3.0, 40.0, 900.0] {
        for margin in [1e-3, 1e-9, 1e-12, 1e-13, 2e-14] {
            let instance = instance(8.0, 2.0 * 4f64.hypot(y) * (1.0 + margin), &[(4.0, y)]);
            let plan = a1(&instance, 0.1).unwrap().unwrap();
            assert!(plan.drones() <= n_i(&instance, 0, 0.0, 8.0).unwrap().unwrap());
        }
    }
}

#[test]
fn bad_arguments_are_errors() {
    let example = paper_example();
    let message = |i, a, b| f_i(&example, i, a, b).unwrap_err().to_string();
    assert!(message(3, 0.0, 1.0).starts_with("i: "));
    assert!(message(0, f64::NAN, 1.0).starts_with("a: "));
    assert!(message(0, -1.0, 1.0).starts_with("a: "));
    assert!(message(0, 2.0, 1.0).starts_with("b: "));
    assert!(message(0, 2.0, 157.0).starts_with("b: "));
    assert!(reach(&example, 3).is_err());
    for step in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(a1(&example, step), Err(Error::Invalid { .. })));
    }
}

#[test]
fn too_much_work_is_refused() {
    assert_eq!(too_large(a1(&paper_example(), 1e-10)), "step");
    assert_eq!(too_large(a1(&paper_example(), 1e-5)), "step");

    // So far off that each tour gains almost nothing.
    let far = instance(1.0, 2.0 * 0.5f64.hypot(3e6) + 2.5e-8, &[(0.5, 3e6)]);
    assert_eq!(too_large(a1(&far, 1.0)), "range");
    assert_eq!(too_large(min_num(&far)), "range");

    let long = row_of_depots(&mut Rng::with_seed(3), 20_000, 40.0);
    assert_eq!(too_large(a2(&long, 1.0, usize::MAX)), "max_drones");

    // A bad step is an error even where no step would give a cover.
    assert_eq!(too_large(solve(&instance(9.0, 1.0, &[(0.0, 5.0)]), &on_grid(1e-12))), "step");
}

#[test]
fn progress_rises_within_each_stage() {
    let mut reports = Vec::new();
    let instance = paper_example().with_max_drones(3).unwrap();
    solve_with_progress(&instance, &on_grid(0.1), |report| reports.push(report)).unwrap();
    assert!((6..30).contains(&reports.len()), "{reports:?}");
    assert!(reports.iter().any(|report| report.stage == "A2" && report.fraction > 0.6));
    let mut within_stage = reports.windows(2).filter(|pair| pair[0].stage == pair[1].stage);
    assert!(within_stage.all(|pair| pair[0].fraction < pair[1].fraction));
}

#[test]
fn s_of_each_point_is_what_a1_gives_for_the_barrier_up_to_there() {
    let depots = vec![Depot::new(18.0, 10.0), Depot::new(78.0, 45.0), Depot::new(138.0, 10.0)];
    let up_to = |length| Instance::new(length, 120.0, depots.clone()).unwrap();
    let table = s(&up_to(205.0), 4.0).unwrap();
    assert_eq!((table[0], table.last()), ((0.0, Some(0.0)), Some(&(205.0, None))));
    let mut covered = 0;
    for &(l, total) in &table[1..] {
        let plan = a1(&up_to(l), 4.0).unwrap();
        assert_eq!(plan.is_some(), total.is_some(), "{l}");
        if let Some((plan, total)) = plan.zip(total) {
            assert!((plan.total_length() / total - 1.0).abs() < 1e-9, "{l}");
            covered += 1;
        }
    }
    assert_eq!(covered, 49);
}
