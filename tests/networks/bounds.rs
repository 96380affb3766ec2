//! The lower bound on the total, against optima that are known and against plans for awkward networks.
//!
//! The solver's last check makes an error of a bound that is above its own plan.

use std::f64::consts::TAU;
use std::ops::Range;

use barrier_cover::network::{self, Network, Outcome};
use barrier_cover::{Depot, DepotTerms, Instance, Options, Problem, Rules, Stretches};
use fastrand::Rng;

use super::exhaustive::{Point, least, tours};

/// The bound alone, since any plan is within a gap of 1. `None` if there is no plan.
fn bound(lines: Vec<Vec<Point>>, range: f64, depots: Vec<Depot>) -> Option<f64> {
    let network = Network::in_plane(lines, range, depots).unwrap();
    match network::solve(&network, &Options::new().with_gap(1.0)).unwrap() {
        Outcome::Cover(plan) => Some(plan.lower_bound()),
        Outcome::NoCover(_) => None,
    }
}

/// The line from (0, 0) to (`length`, 0), in two parts.
fn straight(length: f64) -> Vec<Vec<Point>> {
    let cut = [0.37 * length, 0.0];
    vec![vec![[0.0, 0.0], cut], vec![cut, [length, 0.0]]]
}

#[track_caller]
fn assert_near(bound: Option<f64>, optimum: f64, gap: f64) {
    let share = bound.unwrap() / optimum;
    assert!((1.0 - gap..=1.0).contains(&share), "{share} of {optimum}");
}

/// No flight gets round the ring, so each one flies back over as great an angle as it covers.
#[test]
fn a_ring_of_many_ranges_is_flown_almost_twice() {
    let corner = |index: u32| {
        let angle = TAU * f64::from(index % 24) / 24.0;
        [20.0 * angle.cos(), 20.0 * angle.sin()]
    };
    let halves = [0, 12].map(|first| (first..=first + 12).map(corner).collect());
    let depots = (0..24).map(corner).map(|[x, y]| Depot::new(x, y)).collect();
    let length = 24.0 * 40.0 * (TAU / 48.0).sin();
    assert_near(bound(halves.into(), 7.0, depots), 2.0 * length, 0.025);
}

/// Each flight takes one spoke, whose far end is half the range away.
#[test]
fn spokes_that_take_the_whole_range_are_flown_there_and_back() {
    let spokes = [[5.0, 0.0], [-3.0, 4.0], [-3.0, -4.0]].map(|end| vec![[0.0, 0.0], end]);
    assert_near(bound(spokes.into(), 10.01, vec![Depot::new(0.0, 0.0)]), 30.0, 0.06);
}

/// Each depot flies one triangle with the sides 5, 6 and 5, which all but fills its range.
#[test]
fn tight_triangles_are_not_overpriced() {
    let depots = (0..5).map(|index| Depot::new(6.0 * f64::from(index) + 3.0, 4.0)).collect();
    assert_near(bound(straight(30.0), 16.001, depots), 80.0, 0.12);
}

/// The bound's share of the sweep's optimum, for each straight barrier that has a cover, in order.
fn against_the_sweep(seeds: Range<u64>) -> Vec<f64> {
    let mut shares = Vec::new();
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let range = 22.0 + 30.0 * rng.f64();
        let height = [0.0, 0.05, 0.2, 0.35][rng.usize(..4)] * range;
        let depot = |index| Depot::new(12.5 * (f64::from(index) + rng.f64()), height * rng.f64());
        let depots = Vec::from_iter((0..8).map(depot));
        let instance = Instance::new(100.0, range, depots.clone()).unwrap();
        let optimum = barrier_cover::solve(&instance, &Options::new()).unwrap();
        if let Some((plan, bound)) = optimum.plan().zip(bound(straight(100.0), range, depots)) {
            shares.push(bound / plan.total_length());
        }
    }
    shares.sort_by(f64::total_cmp);
    shares
}

#[test]
fn on_straight_lines_the_bound_is_just_below_the_sweep() {
    let shares = against_the_sweep(0..10);
    assert!(shares.len() >= 8 && shares[shares.len() / 2] > 0.95, "{shares:?}");
    assert!(shares.iter().all(|&share| share <= 1.0), "{shares:?}");
}

/// Short lines far apart, each of which is one arc. Their flights are mostly transit.
#[test]
fn scattered_lines_are_just_below_the_exhaustive_search() {
    let mut shares = Vec::new();
    for seed in 0..10 {
        let mut rng = Rng::with_seed(seed);
        let mut point = || [10.0 * rng.f64(), 10.0 * rng.f64()];
        let depots = [point(), point()];
        let arcs = [(); 7].map(|()| point()).map(|[x, y]| [[x, y], [x + 0.6, y + 0.1 * x - 0.5]]);
        let grid = least(&tours(&arcs, &depots), 18.0, arcs.len());
        let depots = depots.map(|[x, y]| Depot::new(x, y)).into();
        let bound = bound(arcs.map(Vec::from).into(), 18.0, depots);
        shares.extend(bound.filter(|_| grid.is_finite()).map(|bound| bound / grid));
    }
    let mean = shares.iter().sum::<f64>() / shares.len() as f64;
    assert!(shares.len() >= 7 && mean > 0.9 && shares.iter().all(|&own| own <= 1.0), "{shares:?}");
}

/// Lines that wind, turn back, cross, overlap or run side by side, of a few ranges in all. The depots lie on them
/// or off them, and may differ. Some problems are partial, far from the origin, or on the Earth.
fn awkward(seed: u64) -> Problem {
    let mut rng = Rng::with_seed(seed);
    let mut lines = Vec::<Vec<Point>>::new();
    for _ in 0..rng.usize(2..=4) {
        let earlier = lines.last().cloned().unwrap_or_else(|| vec![[0.0, 0.0]]);
        if earlier.len() > 1 && rng.u8(..5) == 0 {
            let apart = [0.0, 1e-6, 0.01, 0.2][rng.usize(..4)];
            lines.push(earlier.iter().map(|&[x, y]| [x, y + apart]).collect());
            continue;
        }
        let [x, y] = earlier[rng.usize(..earlier.len())];
        let mut at = [x + [0.0, 0.0, 1e-4, 2.0][rng.usize(..4)], y];
        let mut heading = TAU * rng.f64();
        let turn = [0.0, 0.3, 1.0, 3.2][rng.usize(..4)];
        let step = [0.05, 0.3, 2.0][rng.usize(..3)];
        let mut vertices = vec![at];
        for _ in 0..((1.0 + 9.0 * rng.f64()) / step) as usize + 1 {
            heading += turn * (2.0 * rng.f64() - 1.0);
            at = [at[0] + step * heading.cos(), at[1] + step * heading.sin()];
            vertices.push(at);
        }
        lines.push(vertices);
    }

    let range = 5.0 + 6.0 * rng.f64();
    let off = [0.0, 0.02, 0.15, 0.25][rng.usize(..4)] * range;
    let mut depots = Vec::<Point>::new();
    for &[x, y] in lines.iter().flatten() {
        if depots.iter().all(|depot| (depot[0] - x).hypot(depot[1] - y) > 0.36 * range) {
            depots.push([x + off * (2.0 * rng.f64() - 1.0), y + off * (2.0 * rng.f64() - 1.0)]);
        }
    }

    // The origin, the coordinates in a unit, and the length of a unit.
    let frames = [
        ([0.0, 0.0], 1.0, 1.0),
        ([412_345.6, 5_678_901.2], 20.0, 20.0),
        ([179.9, 0.0], 0.01, 1113.0),
        ([20.0, -5.0], 1.0, 111_300.0),
    ];
    let frame = rng.usize(..frames.len());
    let (origin, scale, unit) = frames[frame];
    let place = |&[x, y]: &Point| {
        let x = origin[0] + scale * x;
        [if frame == 2 && x > 180.0 { x - 360.0 } else { x }, origin[1] + scale * y]
    };
    let lines = lines.iter().map(|line| line.iter().map(place).collect()).collect();
    let depots = Vec::from_iter(depots.iter().map(place).map(|[x, y]| Depot::new(x, y)));
    let count = depots.len();
    let rules = Rules::new().with_stretches(Stretches::Many).with_partial(rng.bool());
    let on_surface = if frame < 2 { Problem::in_plane } else { Problem::on_earth };
    let problem = on_surface(lines, range * unit, depots, rules).unwrap();
    if rng.bool() {
        return problem;
    }
    let terms = |_| DepotTerms::new().with_range(range * unit * (0.9 + 0.6 * rng.f64()));
    problem.with_depot_terms((0..count).map(terms).collect()).unwrap()
}

/// The bound's share of the total, for each awkward network that has a plan, in order.
fn against_plans(seeds: Range<u64>) -> Vec<f64> {
    let share = |seed| {
        println!("seed {seed}");
        let outcome = awkward(seed).solve(&Options::new()).unwrap();
        outcome.solution().map(|plan| plan.lower_bound().unwrap() / plan.total_length())
    };
    let mut shares = Vec::from_iter(seeds.filter_map(share));
    shares.sort_by(f64::total_cmp);
    shares
}

#[test]
fn awkward_networks_are_not_below_their_bound() {
    let shares = against_plans(0..6);
    assert!(shares.len() >= 4 && shares[shares.len() / 2] > 0.85, "{shares:?}");
}

#[test]
#[ignore = "a campaign; see docs/methods/network-bound.md"]
fn campaign() {
    let report = |name: &str, shares: Vec<f64>| {
        let quartiles = [0, 1, 2, 3, 4].map(|quarter| shares[(shares.len() - 1) * quarter / 4]);
        println!("{} of 200 {name} compared, with the quartiles {quartiles:.4?}", shares.len());
        assert!(quartiles[4] <= 1.0);
    };
    report("awkward networks", against_plans(0..200));
    report("straight barriers", against_the_sweep(0..200));
}
