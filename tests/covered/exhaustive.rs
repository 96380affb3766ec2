//! One line against a search over the stretches between the points of an even grid.

use std::collections::BTreeMap;
use std::ops::Range;

use barrier_cover::Problem;

use crate::case::{checked, distance, point_at, random, solve};

/// The drones that are `sent`, after one more from a `depot`, if the limits allow that. Where no limit counts
/// them, a depot is listed with one drone at most.
fn with_one_more(problem: &Problem, mut sent: [usize; 4], depot: usize) -> Option<[usize; 4]> {
    let limit = problem.depot_terms(depot).max_drones;
    let is_counted = limit.is_some() || problem.max_drones().is_some();
    sent[depot] = if is_counted { sent[depot] + 1 } else { 1 };
    let within = |count: usize, limit: Option<usize>| limit.is_none_or(|most| count <= most);
    let is_allowed = within(sent[depot], limit)
        && within(sent.iter().sum(), problem.max_drones())
        && within(sent.iter().filter(|&&drones| drones > 0).count(), problem.max_depots());
    is_allowed.then_some(sent)
}

/// The most that plans on a grid of so many `cells` cover, with this `share` of each range.
/// It tries only the longest stretch from each point, which
/// loses nothing.
fn most_covered(problem: &Problem, cells: usize, share: f64) -> f64 {
    let width = problem.length() / cells as f64;
    let at = |point: usize| point_at(problem.lines()[0].vertices(), point as f64 * width);
    let points = Vec::from_iter((0..=2 * cells).map(at));
    let furthest = |depot: usize, from: usize| {
        let home = problem.depots()[depot];
        let way = |point: usize| distance([home.x, home.y], points[point]);
        let fits = |&to: &usize| {
            way(from) + (to - from) as f64 * width + way(to) <= share * problem.range_of(depot)
        };
        (from + 1..=2 * cells).take_while(fits).last().unwrap_or(from)
    };
    let ends = |depot| Vec::from_iter((0..2 * cells).map(|from| furthest(depot, from)));
    let ends = Vec::from_iter((0..problem.depots().len()).map(ends));
    let starts = if problem.rules().is_ring { cells } else { 1 };
    let in_lap = |start: usize| {
        let mut most = vec![BTreeMap::<[usize; 4], usize>::new(); cells + 1];
        most[0].insert([0; 4], 0);
        for from in 0..cells {
            for (sent, covered) in std::mem::take(&mut most[from]) {
                let mut record = |to: usize, sent, covered: usize| {
                    let best = most[to].entry(sent).or_default();
                    *best = covered.max(*best);
                };
                record(from + 1, sent, covered);
                for (depot, ends) in ends.iter().enumerate() {
                    let to = (ends[start + from] - start).min(cells);
                    if let Some(sent) = with_one_more(problem, sent, depot).filter(|_| to > from) {
                        record(to, sent, covered + to - from);
                    }
                }
            }
        }
        most[cells].values().copied().max().unwrap_or(0)
    };
    (0..starts).step_by(cells / 50).map(in_lap).max().unwrap_or(0) as f64 * width
}

#[derive(Debug, Default)]
struct Tally {
    no_cover: usize,
    whole: usize,
    partial: usize,
    /// The plans that cover 0.1% less than the grid's, because it enters the fringe, or for any other reason.
    short_by_fringe: usize,
    missed: usize,
    /// The greatest share by which a plan covers less than the grid's.
    shortfall: f64,
    /// The shares by which partial plans are from their bounds, on the length and on the total.
    gaps: Vec<[f64; 2]>,
}

fn compare(seeds: Range<u64>, cells: usize) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        let problem = random(seed);
        let on_grid = most_covered(&problem, cells, 1.0);
        let Some(solution) = solve(&problem) else {
            assert_eq!(on_grid, 0.0, "seed {seed}");
            tally.no_cover += 1;
            continue;
        };
        let covered = checked(&problem, &solution);
        let bound = solution.covered_upper_bound().unwrap();
        assert!(bound >= on_grid * (1.0 - 1e-12), "seed {seed}: {bound} is below {on_grid}");
        if covered < 0.999 * on_grid {
            let is_fringe = covered >= most_covered(&problem, cells, 0.999);
            println!("seed {seed}: {covered}, and {on_grid} on the grid: {problem:?} {solution:?}");
            *(if is_fringe { &mut tally.short_by_fringe } else { &mut tally.missed }) += 1;
        }
        tally.shortfall = tally.shortfall.max(1.0 - covered / on_grid);
        if solution.uncovered().is_empty() {
            tally.whole += 1;
        } else {
            tally.partial += 1;
            let least_total = solution.lower_bound().unwrap();
            tally.gaps.push([1.0 - covered / bound, 1.0 - least_total / solution.total_length()]);
        }
    }
    tally
}

#[test]
fn small_problems_meet_the_exhaustive_search() {
    let tally = compare(0..24, 200);
    assert!(tally.partial >= 15 && tally.missed + tally.short_by_fringe == 0, "{tally:?}");
}

#[test]
#[ignore = "a campaign; see docs/methods/covered.md"]
fn campaign() {
    let mut tally = compare(0..600, 1500);
    let mut gaps = std::mem::take(&mut tally.gaps);
    println!("{tally:?}");
    for (index, name) in ["length", "total"].into_iter().enumerate() {
        gaps.sort_by(|a, b| a[index].total_cmp(&b[index]));
        let at = |percent: usize| gaps[(gaps.len() - 1) * percent / 100][index];
        println!("gap on the {name}: median {:e}, 90% {:e}, worst {:e}", at(50), at(90), at(100));
    }
    assert_eq!(tally.missed, 0);
}
