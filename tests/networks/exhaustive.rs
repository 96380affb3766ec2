//! The heuristic and its bound against an exhaustive search, which hands over only at the ends of a few arcs.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use barrier_cover::network::{self, Network, NoCover, Outcome};
use barrier_cover::{Depot, Instance, Options};
use fastrand::Rng;

pub type Point = [f64; 2];

/// The most arcs.
const ARCS: usize = 9;

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// For each set of `arcs`, the shortest tour over it from any depot.
pub fn tours(arcs: &[[Point; 2]], depots: &[Point]) -> Vec<f64> {
    tours_by(arcs, depots, distance)
}

/// The same, where a `transit` between two points may be longer than their distance.
pub fn tours_by(
    arcs: &[[Point; 2]],
    depots: &[Point],
    transit: impl Fn(Point, Point) -> f64,
) -> Vec<f64> {
    let ways = Vec::from_iter(arcs.iter().flat_map(|&[a, b]| [[a, b], [b, a]]));
    let to_starts = |from: Point| Vec::from_iter(ways.iter().map(|way| transit(from, way[0])));
    let between = Vec::from_iter(ways.iter().map(|way| to_starts(way[1])));
    let mut best = vec![f64::INFINITY; 1 << arcs.len()];
    for &home in depots {
        let from_home = to_starts(home);
        let mut walks = vec![vec![f64::INFINITY; ways.len()]; best.len()];
        for (set, last) in
            (1..best.len()).flat_map(|set| (0..ways.len()).map(move |last| (set, last)))
        {
            let rest = set ^ 1 << (last / 2);
            let [start, end] = ways[last];
            if rest < set {
                let arrivals =
                    between.iter().zip(&walks[rest]).map(|(onward, walk)| walk + onward[last]);
                let arrival = if rest == 0 {
                    from_home[last]
                } else {
                    arrivals.fold(f64::INFINITY, f64::min)
                };
                walks[set][last] = arrival + distance(start, end);
                best[set] = best[set].min(walks[set][last] + from_home[last ^ 1]);
            }
        }
    }
    best
}

/// The least total with at most so many drones.
pub fn least(tours: &[f64], range: f64, drones: usize) -> f64 {
    let mut totals =
        Vec::from_iter((0..tours.len()).map(|set| if set == 0 { 0.0 } else { f64::INFINITY }));
    for set in (0..drones).flat_map(|_| (1..tours.len()).rev()) {
        let subsets = std::iter::successors(Some(set), |subset| {
            Some((subset - 1) & set).filter(|&next| next > 0)
        });
        let splits = subsets
            .filter(|&subset| tours[subset] <= range)
            .map(|subset| tours[subset] + totals[set ^ subset]);
        totals[set] = splits.fold(totals[set], f64::min);
    }
    totals[tours.len() - 1]
}

/// Counts the cases with a plan on the grid, those of them that the heuristic does not meet, and the others.
fn compare(seeds: std::ops::Range<u64>) -> [usize; 3] {
    let mut counts = [0; 3];
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(2..=4);
        let depots = rng.usize(1..=3);
        let range = rng.f64() * 16.0 + 12.0;
        let fleet = if rng.bool() { ARCS } else { rng.usize(1..=3) };
        let mut point = || [rng.u8(..8), rng.u8(..8)].map(f64::from);
        let lines = Vec::from_iter(
            std::iter::repeat_with(|| [point(), point()]).filter(|[a, b]| a != b).take(count),
        );
        let depots = Vec::from_iter((0..depots).map(|_| point()));
        let parts = ARCS / count;
        let at = |[a, b]: [Point; 2], step: usize| {
            [0, 1].map(|k| a[k] + (b[k] - a[k]) * step as f64 / parts as f64)
        };
        let arcs = lines
            .iter()
            .flat_map(|&line| (0..parts).map(move |step| [at(line, step), at(line, step + 1)]));
        let grid = least(&tours(&Vec::from_iter(arcs), &depots), range, fleet);

        let lines = lines.into_iter().map(Vec::from).collect();
        let depots = depots.iter().map(|&[x, y]| Depot::new(x, y)).collect();
        let network =
            Network::in_plane(lines, range, depots).unwrap().with_max_drones(fleet).unwrap();
        let total = match network::solve(&network, &Options::new()).unwrap() {
            Outcome::Cover(plan) => {
                assert!(plan.lower_bound() <= grid && plan.tours().len() <= fleet, "seed {seed}");
                plan.total_length()
            }
            Outcome::NoCover(cause) => {
                assert!(!cause.is_proved() || grid.is_infinite(), "seed {seed}");
                f64::INFINITY
            }
        };
        counts[if grid.is_finite() { 0 } else { 2 }] += 1;
        if total > grid * (1.0 + 1e-4) {
            println!("seed {seed}: {total}, and {grid} on the grid");
            counts[1] += 1;
        }
    }
    println!(
        "{} compared, {} missed, {} have no plan on the grid",
        counts[0], counts[1], counts[2]
    );
    counts
}

#[test]
fn tiny_networks_meet_the_exhaustive_search() {
    let [compared, missed, _] = compare(0..40);
    assert!(compared >= 25 && missed == 0);
}

#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn campaign() {
    assert_eq!(compare(0..1000)[1], 0);
    let worst = (0..100)
        .map(|seed| Straight::new(seed).excess(&HALVES, &Options::new()))
        .fold(0.0, f64::max);
    println!("a straight line in two: at worst {worst:e} above the sweep");
    assert!(worst < 1e-5);
}

#[test]
fn the_search_finds_a_known_optimum() {
    let rails = [[[0.0, 0.0], [4.0, 0.0]], [[0.0, 3.0], [4.0, 3.0]]];
    let tours = tours(&rails, &[[0.0, 0.0]]);
    assert_eq!(
        [least(&tours, 14.0, 1), least(&tours, 13.0, 1), least(&tours, 13.0, 2)],
        [14.0, f64::INFINITY, 20.0]
    );
}

/// The ends of the lines into which a [`Straight`] barrier is cut.
const WHOLE: [f64; 2] = [0.0, 100.0];
const HALVES: [f64; 3] = [0.0, 50.0, 100.0];

/// A straight barrier of length 100, whose optimum the sweep knows.
struct Straight {
    depots: Vec<Depot>,
}

impl Straight {
    const RANGE: f64 = 48.0;

    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let depot = |index| Depot::new(20.0 * (f64::from(index) + rng.f64()), 8.0 * rng.f64());
        Self { depots: (0..5).map(depot).collect() }
    }

    /// The least total if each line between these `ends` is planned by itself.
    fn line_by_line(&self, ends: &[f64]) -> f64 {
        let least = |line: &[f64]| {
            let depots = self.depots.iter().map(|at| Depot::new(at.x - line[0], at.y)).collect();
            let instance = Instance::new(line[1] - line[0], Self::RANGE, depots).unwrap();
            barrier_cover::solve(&instance, &Options::new()).unwrap().plan().unwrap().total_length()
        };
        ends.windows(2).map(least).sum()
    }

    /// The plan for the network of the lines between these `ends`.
    fn plan(&self, ends: &[f64], options: &Options) -> network::Plan {
        let lines = ends.windows(2).map(|line| vec![[line[0], 0.0], [line[1], 0.0]]).collect();
        let network = Network::in_plane(lines, Self::RANGE, self.depots.clone()).unwrap();
        match network::solve(&network, options).unwrap() {
            Outcome::Cover(plan) => plan,
            Outcome::NoCover(cause) => panic!("{cause:?}"),
        }
    }

    /// The share by which that plan is longer than the optimum, which must lie between it and its bound.
    fn excess(&self, ends: &[f64], options: &Options) -> f64 {
        let optimum = self.line_by_line(&WHOLE);
        let plan = self.plan(ends, options);
        assert!(plan.lower_bound() <= optimum * (1.0 + 1e-12), "{:?}", self.depots);
        let excess = plan.total_length() / optimum - 1.0;
        assert!(excess > -1e-9, "{:?}", self.depots);
        excess
    }
}

/// The planner also tries each line by itself, with the sweep. These barriers are ones on which that plan is
/// clearly too long, so only the heuristic's own search can find the optimum.
fn barriers_that_need_the_search() -> Vec<Straight> {
    let needs_search =
        |barrier: &Straight| barrier.line_by_line(&HALVES) > 1.001 * barrier.line_by_line(&WHOLE);
    let barriers = Vec::from_iter((0..12).map(Straight::new).filter(needs_search).take(5));
    assert_eq!(barriers.len(), 5);
    barriers
}

#[test]
fn the_search_finds_the_optimum_of_a_straight_barrier_in_two_halves() {
    for barrier in barriers_that_need_the_search() {
        let excess = barrier.excess(&HALVES, &Options::new());
        assert!(excess < 1e-5, "{excess:e} for {:?}", barrier.depots);
    }
}

/// The test above can fail: here the search is interrupted before its first step.
#[test]
fn without_the_search_that_optimum_is_missed() {
    let options = Options::new().with_interrupt(Arc::new(AtomicBool::new(true)));
    for barrier in barriers_that_need_the_search() {
        let excess = barrier.excess(&HALVES, &options);
        assert!(excess > 1e-5, "{excess:e} for {:?}", barrier.depots);
    }
}

/// This tests only the choice of the solver. The heuristic's own bound is far lower.
#[test]
fn a_single_straight_line_gets_the_plan_and_the_bound_of_the_sweep() {
    for barrier in (0..50).map(Straight::new) {
        assert!(barrier.excess(&WHOLE, &Options::new()) < 1e-9, "{:?}", barrier.depots);
        let plan = barrier.plan(&WHOLE, &Options::new());
        assert!(plan.lower_bound() > plan.total_length() * (1.0 - 2e-9), "{:?}", barrier.depots);
    }
}

#[test]
fn no_cover_is_said_only_where_it_is_proved() {
    let cause = |range, fleet| {
        let lines = vec![vec![[3.0, 4.0], [3.0, 0.0]], vec![[-3.0, 4.0], [-3.0, 0.0]]];
        let network = Network::in_plane(lines, range, vec![Depot::new(0.0, 0.0)]).unwrap();
        match network::solve(&network.with_max_drones(fleet).unwrap(), &Options::new()).unwrap() {
            Outcome::NoCover(cause) => Some(cause),
            Outcome::Cover(_) => None,
        }
    };
    let Some(NoCover::OutOfReach { is_proved: true, sufficient_range, stretches, .. }) =
        cause(9.9, 99)
    else {
        panic!()
    };
    assert!(
        stretches.len() == 2 && sufficient_range < 10.2 && cause(sufficient_range, 99).is_none()
    );
    assert!(matches!(cause(10.0, 99), Some(NoCover::OutOfReach { is_proved: false, .. })));
    assert!(cause(12.0, 1).unwrap().is_proved() && cause(12.0, 2).is_none());
    assert!(cause(19.9, 1).unwrap().is_proved() && cause(20.0, 1).is_none());

    // A flight takes two of these short lines at a range of 19.5, and one at 17.
    let cause = |range, fleet| {
        let lines =
            [[5.0, 0.0], [-3.0, 4.0], [-3.0, -4.0]].map(|[x, y]| vec![[x, y], [x, y + 0.01]]);
        let network = Network::in_plane(lines.into(), range, vec![Depot::new(0.0, 0.0)]).unwrap();
        network::solve(&network.with_max_drones(fleet).unwrap(), &Options::new()).unwrap()
    };
    assert!(
        matches!(cause(19.5, 1), Outcome::NoCover(cause @ NoCover::TooFewDrones { found: Some(2), .. }) if !cause.is_proved())
    );
    assert!(matches!(cause(17.0, 2), Outcome::NoCover(NoCover::TooFewDrones { at_least: 3, .. })));
}

#[test]
fn a_line_near_the_edge_of_the_reach_takes_no_needless_flights() {
    let depots = vec![Depot::new(0.5, 4.8)];
    let optimum =
        barrier_cover::solve(&Instance::new(1.0, 10.0, depots.clone()).unwrap(), &Options::new())
            .unwrap();
    // So many lines that the reference is not asked. Each stops a rounding short of the next, so they are not joined.
    let end = |line: u8| f64::from(line) / 40.0;
    let lines =
        (0..40).map(|line| vec![[end(line), 0.0], [end(line + 1).next_down(), 0.0]]).collect();
    let outcome =
        network::solve(&Network::in_plane(lines, 10.0, depots).unwrap(), &Options::new()).unwrap();
    let Outcome::Cover(plan) = outcome else { panic!() };
    assert!(plan.total_length() < 1.01 * optimum.plan().unwrap().total_length());
}

#[test]
fn a_tie_with_the_range_holds_far_from_the_origin() {
    let lines = [[[0.0, 0.0], [4.0, 0.0]], [[0.0, 3.0], [4.0, 3.0]]]
        .map(|line| line.map(|[x, y]| [x + 1e5, y]).into());
    let network = Network::in_plane(lines.into(), 14.0, vec![Depot::new(1e5, 0.0)]).unwrap();
    assert!(
        matches!(network::solve(&network, &Options::new()), Ok(Outcome::Cover(plan)) if plan.total_length() == 14.0)
    );
}
