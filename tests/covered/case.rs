//! Small random problems of one line in the plane, and a check of a solution that shares nothing with the solver.

use barrier_cover::{Depot, DepotTerms, Objective, Options, Outcome, Problem, Rules, Solution};
use fastrand::Rng;

pub type Point = [f64; 2];

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn length_of(vertices: &[Point]) -> f64 {
    vertices.windows(2).map(|edge| distance(edge[0], edge[1])).sum()
}

/// The point at the distance `t` along a line. Past its end, the line starts again.
pub fn point_at(vertices: &[Point], mut t: f64) -> Point {
    let length = length_of(vertices);
    if t > length * (1.0 + 1e-12) {
        t -= length;
    }
    for edge in vertices.windows(2) {
        let own = distance(edge[0], edge[1]);
        if t < own {
            return [0, 1].map(|axis| edge[0][axis] + (edge[1][axis] - edge[0][axis]) * t / own);
        }
        t -= own;
    }
    vertices[vertices.len() - 1]
}

pub fn options() -> Options {
    Options::new().with_objective(Objective::Covered)
}

/// The solution that covers the most, unless there is no cover.
pub fn solve(problem: &Problem) -> Option<Solution> {
    match problem.solve(&options()).unwrap() {
        Outcome::Cover(solution) => Some(solution),
        Outcome::NoCover(_) => None,
    }
}

/// Checks the ranges and the limits of a `solution` in the plane, and that what it flies and what it leaves out are
/// together just the lines. Gives the length that it covers.
pub fn checked(problem: &Problem, solution: &Solution) -> f64 {
    let mut sent = vec![0; problem.depots().len()];
    let mut covered = 0.0;
    for flight in solution.flights() {
        let depot = problem.depots()[flight.depot()];
        let mut at = [depot.x, depot.y];
        let mut length = 0.0;
        for stretch in flight.stretches() {
            let vertices = problem.lines()[stretch.line].vertices();
            length += distance(at, point_at(vertices, stretch.from)) + stretch.length();
            at = point_at(vertices, stretch.to);
            covered += stretch.length();
        }
        length += distance(at, [depot.x, depot.y]);
        assert!((length - flight.length()).abs() <= 1e-9 * length, "{flight:?} is {length} long");
        assert!(length <= problem.range_of(flight.depot()) * (1.0 + 1e-9), "{flight:?}");
        sent[flight.depot()] += 1;
    }
    let within = |count: usize, limit: Option<usize>| limit.is_none_or(|most| count <= most);
    assert!(within(solution.flights().len(), problem.max_drones()));
    assert!(within(sent.iter().filter(|&&drones| drones > 0).count(), problem.max_depots()));
    assert!(
        (0..sent.len()).all(|depot| within(sent[depot], problem.depot_terms(depot).max_drones))
    );

    let flown = solution.flights().iter().flat_map(|flight| flight.stretches());
    let all = Vec::from_iter(flown.chain(solution.uncovered()));
    for (index, line) in problem.lines().iter().enumerate() {
        let own = all.iter().filter(|stretch| stretch.line == index);
        let mut spans = Vec::from_iter(own.map(|own| [own.from.min(own.to), own.from.max(own.to)]));
        spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
        assert!(spans.windows(2).all(|pair| pair[0][1] == pair[1][0]), "{spans:?}");
        assert!(spans[0][0] == 0.0 || problem.rules().is_ring, "{spans:?}");
        assert_eq!(spans[spans.len() - 1][1], spans[0][0] + line.length());
    }
    assert!(solution.covered_upper_bound().unwrap() >= covered * (1.0 - 1e-12));
    covered
}

/// A straight line, a path or a ring, with up to four depots and some limits.
pub fn random(seed: u64) -> Problem {
    let mut rng = Rng::with_seed(seed);
    let point = |rng: &mut Rng| [20.0 * rng.f64(), 12.0 * rng.f64()];
    let range = 8.0 + 16.0 * rng.f64();
    let count = rng.usize(1..=4);
    let problem = if seed.is_multiple_of(3) {
        let depots = (0..count).map(|_| Depot::new(30.0 * rng.f64(), 5.0 * rng.f64()));
        Problem::straight(30.0, range, depots.collect())
    } else {
        let is_ring = seed % 3 == 2;
        let mut vertices = Vec::from_iter((0..rng.usize(3..=5)).map(|_| point(&mut rng)));
        if is_ring {
            vertices.push(vertices[0]);
        }
        let depots = (0..count).map(|_| point(&mut rng)).map(|[x, y]| Depot::new(x, y)).collect();
        Problem::in_plane(vec![vertices], range, depots, Rules::new().with_ring(is_ring))
    };
    with_limits(problem.unwrap(), &mut rng)
}

/// The `problem` with a random choice of limits and ranges.
pub fn with_limits(mut problem: Problem, rng: &mut Rng) -> Problem {
    let count = problem.depots().len();
    if rng.u8(..3) > 0 {
        problem = problem.with_max_drones(rng.usize(1..=4)).unwrap();
    }
    if rng.u8(..4) == 0 {
        problem = problem.with_max_depots(rng.usize(1..=2)).unwrap();
    }
    if rng.bool() {
        let range = problem.range();
        let terms = (0..count).map(|_| {
            let own = DepotTerms::new().with_range(range * (0.7 + 0.6 * rng.f64()));
            let drones = [Some(0), Some(1), Some(1), Some(1), Some(2), None][rng.usize(..6)];
            drones.map_or(own, |most| own.with_max_drones(most))
        });
        problem = problem.with_depot_terms(terms.collect()).unwrap();
    }
    problem
}
