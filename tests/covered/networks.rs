//! Flights of several stretches, against a search over all sets of a few arcs.

use std::collections::BTreeMap;

use barrier_cover::{Depot, Problem, Rules, Stretches};
use fastrand::Rng;

use crate::case::{Point, checked, distance, point_at, random, solve, with_limits};

/// The most arcs.
const ARCS: usize = 9;

/// For each set of `arcs`, the shortest flight over it from a `home`.
fn flights(arcs: &[[Point; 2]], home: Point) -> Vec<f64> {
    let ways = Vec::from_iter(arcs.iter().flat_map(|&[a, b]| [[a, b], [b, a]]));
    let mut walks = vec![vec![f64::INFINITY; ways.len()]; 1 << arcs.len()];
    let mut best = vec![f64::INFINITY; walks.len()];
    for set in 1..walks.len() {
        for (last, &[start, end]) in ways.iter().enumerate() {
            let rest = set ^ 1 << (last / 2);
            if rest > set {
                continue;
            }
            let arrivals =
                ways.iter().zip(&walks[rest]).map(|(way, walk)| walk + distance(way[1], start));
            let first = if rest == 0 { distance(home, start) } else { f64::INFINITY };
            walks[set][last] = arrivals.fold(first, f64::min) + distance(start, end);
            best[set] = best[set].min(walks[set][last] + distance(end, home));
        }
    }
    best
}

/// The length and the least total of each set of arcs that can be covered within the limits.
fn plans(problem: &Problem) -> Vec<(f64, f64)> {
    let parts = ARCS / problem.lines().len();
    let mut arcs = Vec::new();
    for line in problem.lines() {
        let at =
            |step: usize| point_at(line.vertices(), line.length() * step as f64 / parts as f64);
        arcs.extend((0..parts).map(|step| [at(step), at(step + 1)]));
    }
    // The least total, for the arcs that are covered, the drones and the depots.
    let mut totals = BTreeMap::from([((0, 0, 0), 0.0)]);
    for (depot, home) in problem.depots().iter().enumerate() {
        let flights = flights(&arcs, [home.x, home.y]).into_iter().enumerate();
        let flights = Vec::from_iter(flights.filter(|own| own.1 <= problem.range_of(depot)));
        let mut last = totals.clone();
        for drone in 0..problem.depot_terms(depot).max_drones.unwrap_or(ARCS) {
            let mut next = BTreeMap::new();
            for (&(covered, drones, depots), total) in &last {
                let depots = depots + usize::from(drone == 0);
                if Some(drones) == problem.max_drones()
                    || depots > problem.max_depots().unwrap_or(9)
                {
                    continue;
                }
                for (set, length) in flights.iter().filter(|own| own.0 & covered == 0) {
                    let key = (covered | set, drones + 1, depots);
                    for map in [&mut next, &mut totals] {
                        let least = map.entry(key).or_insert(f64::INFINITY);
                        *least = least.min(total + length);
                    }
                }
            }
            last = next;
        }
    }
    let length = |set: usize| -> f64 {
        let own = arcs.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1);
        own.map(|(_, &[a, b])| distance(a, b)).sum()
    };
    totals.into_iter().map(|((set, ..), total)| (length(set), total)).collect()
}

fn network(seed: u64) -> Problem {
    let mut rng = Rng::with_seed(seed);
    let point = |rng: &mut Rng| [10.0 * rng.f64(), 10.0 * rng.f64()];
    let lines = (0..rng.usize(2..=4)).map(|_| vec![point(&mut rng), point(&mut rng)]).collect();
    let depots =
        (0..rng.usize(1..=3)).map(|_| point(&mut rng)).map(|[x, y]| Depot::new(x, y)).collect();
    let rules = Rules::new().with_stretches(Stretches::Many);
    let problem = Problem::in_plane(lines, 9.0 + 12.0 * rng.f64(), depots, rules).unwrap();
    with_limits(problem, &mut rng)
}

/// Counts the plans that leave something out, and those that cover 0.1% less than the arcs do.
fn compare(seeds: impl Iterator<Item = u64>) -> [usize; 2] {
    let mut partial = 0;
    let mut missed = 0;
    for seed in seeds {
        let problem = network(seed);
        let plans = plans(&problem);
        let most = plans.iter().map(|plan| plan.0).fold(0.0, f64::max);
        let Some(solution) = solve(&problem) else {
            assert_eq!(most, 0.0, "seed {seed}");
            continue;
        };
        let covered = checked(&problem, &solution);
        assert!(solution.is_heuristic());
        assert!(solution.covered_upper_bound().unwrap() >= most * (1.0 - 1e-12), "seed {seed}");
        let mut as_much = plans.iter().filter(|plan| plan.0 >= covered * (1.0 - 1e-12));
        assert!(as_much.all(|plan| plan.1 >= solution.lower_bound().unwrap()), "seed {seed}");
        partial += usize::from(!solution.uncovered().is_empty());
        if covered < 0.999 * most {
            println!("seed {seed}: {covered}, and {most} with the arcs");
            missed += 1;
        }
    }
    [partial, missed]
}

#[test]
fn tiny_networks_meet_the_exhaustive_search() {
    // A larger fleet takes seconds to cover all that is within reach.
    let has_small_fleet = |&seed: &u64| network(seed).max_drones() == Some(1);
    let [partial, missed] = compare((0..).filter(has_small_fleet).take(3));
    assert!(partial >= 2 && missed == 0, "{partial} {missed}");
}

/// One flight takes both rails, 4 + 1 + 4 + 1 long.
#[test]
fn one_drone_takes_the_near_parts_of_two_rails() {
    let rails = vec![vec![[0.0, 0.0], [20.0, 0.0]], vec![[0.0, 1.0], [20.0, 1.0]]];
    let rules = Rules::new().with_stretches(Stretches::Many);
    let problem = Problem::in_plane(rails, 10.0, vec![Depot::new(0.0, 0.0)], rules).unwrap();
    let problem = problem.with_max_drones(1).unwrap();
    assert!(checked(&problem, &solve(&problem).unwrap()) > 7.999);
}

#[test]
fn many_stretches_on_one_line_cover_at_least_what_one_does() {
    for problem in [0, 2].map(|seed| random(seed).with_max_drones(1).unwrap()) {
        let one = checked(&problem, &solve(&problem).unwrap());
        let problem = problem.with_rules(Rules::new().with_stretches(Stretches::Many)).unwrap();
        assert!(checked(&problem, &solve(&problem).unwrap()) >= one * (1.0 - 1e-8));
    }
}

/// A path that is cut into lines at its vertices has all the plans of one stretch, so the search should find as much.
#[test]
#[ignore = "a campaign; see docs/methods/covered.md"]
fn cut_paths() {
    let mut shortfalls = Vec::new();
    for problem in (0..80).map(|seed| random(3 * seed + 1)).filter(|own| own.max_drones().is_some())
    {
        let Some(one) = solve(&problem) else { continue };
        let edges = problem.lines()[0].vertices().windows(2).map(<[Point]>::to_vec).collect();
        let rules = Rules::new().with_stretches(Stretches::Many);
        let cut = Problem::in_plane(edges, problem.range(), problem.depots().to_vec(), rules);
        let terms = (0..problem.depots().len()).map(|depot| problem.depot_terms(depot));
        let mut cut = cut.unwrap().with_depot_terms(terms.collect()).unwrap();
        if let Some(fleet) = problem.max_drones() {
            cut = cut.with_max_drones(fleet).unwrap();
        }
        if let Some(depots) = problem.max_depots() {
            cut = cut.with_max_depots(depots).unwrap();
        }
        let many = solve(&cut).map_or(0.0, |many| checked(&cut, &many));
        shortfalls.push(1.0 - many / checked(&problem, &one));
    }
    shortfalls.sort_by(|a, b| b.total_cmp(a));
    println!("of {} cut paths, the worst fall short by {:?}", shortfalls.len(), &shortfalls[..8]);
    assert!(shortfalls[0] < 0.02);
}

#[test]
#[ignore = "a campaign; see docs/methods/covered.md"]
fn campaign() {
    let [partial, missed] = compare((0..100).filter(|&seed| network(seed).max_drones().is_some()));
    println!("{partial} plans leave something out, and {missed} cover less than the arcs");
    assert_eq!(missed, 0);
}
