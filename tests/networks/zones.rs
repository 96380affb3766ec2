//! Networks with zones, against an exhaustive search that finds its own ways round rectangles.

use std::ops::Range;
use std::time::Instant;

use barrier_cover::{
    Depot, DepotTerms, NoCover, Objective, Options, Outcome, Problem, Rules, Solution, Stretches,
    Zone,
};
use fastrand::Rng;

use crate::exhaustive::{Point, distance, least, tours_by};

/// Its lowest and its highest corner.
type Rectangle = [Point; 2];

fn corners([[left, bottom], [right, top]]: Rectangle) -> Vec<Point> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// Whether the leg from `a` to `b` gets more than a rounding into a rectangle.
fn enters(a: Point, b: Point, [low, high]: Rectangle) -> bool {
    let mut from = 0.0_f64;
    let mut to = 1.0_f64;
    for axis in 0..2 {
        let shares = [low[axis] + 1e-9, high[axis] - 1e-9]
            .map(|side| (side - a[axis]) / (b[axis] - a[axis]));
        from = from.max(shares[0].min(shares[1]));
        to = to.min(shares[0].max(shares[1]));
    }
    from < to
}

/// The shortest way round the `zones`, by Bellman and Ford's algorithm on all their corners.
fn way(a: Point, b: Point, zones: &[Rectangle]) -> f64 {
    let leg = |a, b| {
        if zones.iter().any(|&zone| enters(a, b, zone)) { f64::INFINITY } else { distance(a, b) }
    };
    let points = Vec::from_iter(zones.iter().flat_map(|&zone| corners(zone)).chain([b]));
    let mut ways = Vec::from_iter(points.iter().map(|&point| leg(a, point)));
    for _ in &points {
        for (from, to) in
            (0..points.len()).flat_map(|from| (0..points.len()).map(move |to| (from, to)))
        {
            ways[to] = ways[to].min(ways[from] + leg(points[from], points[to]));
        }
    }
    ways[points.len() - 1]
}

fn problem(
    lines: &[[Point; 2]],
    range: f64,
    depots: &[Point],
    zones: &[Rectangle],
    rules: Rules,
) -> Problem {
    let lines = lines.iter().map(|line| line.to_vec()).collect();
    let depots = depots.iter().map(|&[x, y]| Depot::new(x, y)).collect();
    let problem = Problem::in_plane(lines, range, depots, rules.with_stretches(Stretches::Many));
    let zones = zones.iter().map(|&zone| Zone::new(corners(zone))).collect();
    problem.unwrap().with_zones(zones, 0.0).unwrap()
}

/// Checks that no route enters a zone, that each transit is the shortest, and that each flight is within range.
fn check(problem: &Problem, solution: &Solution, zones: &[Rectangle]) {
    for flight in solution.flights() {
        let route = problem.route(flight);
        let is_free = |leg: &[Point]| zones.iter().all(|&zone| !enters(leg[0], leg[1], zone));
        assert!(route.windows(2).all(is_free), "{route:?}");
        let mut at = route[0];
        let mut length = 0.0;
        for stretch in flight.stretches() {
            let line = &problem.lines()[stretch.line];
            length += way(at, line.point_at(stretch.from), zones) + stretch.length();
            at = line.point_at(stretch.to);
        }
        length += way(at, route[0], zones);
        assert!((length - flight.length()).abs() < 1e-7, "{flight:?} is {length} long");
        assert!(flight.length() <= problem.range_of(flight.depot()) * (1.0 + 1e-9));
    }
    assert!(!solution.bound_knows_zones());
}

fn solved(problem: &Problem, options: &Options) -> Solution {
    match problem.solve(options).unwrap() {
        Outcome::Cover(solution) => solution,
        Outcome::NoCover(cause) => panic!("{cause}"),
    }
}

/// Counts the cases with a plan on the grid, those of them in which a zone makes it longer, and those that the
/// heuristic does not meet.
fn compare(seeds: Range<u64>) -> [usize; 3] {
    let mut counts = [0; 3];
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let range = 16.0 + 16.0 * rng.f64();
        let fleet = if rng.bool() { 8 } else { rng.usize(1..=3) };
        let mut point = || [10.0 * rng.f64(), 10.0 * rng.f64()];
        let zone = |[x, y]: Point, size: Point| {
            [[x, y], [x + 0.5 + size[0] / 3.0, y + 0.5 + size[1] / 3.0]]
        };
        let zones = [0; 3].map(|_| zone(point().map(|own| 0.8 * own), point()));
        let is_free = |[a, b]: &[Point; 2]| zones.iter().all(|&zone| !enters(*a, *b, zone));
        let mut free = std::iter::repeat_with(|| [point(), point()]).filter(is_free);
        let lines = Vec::from_iter(free.by_ref().take(2 + seed as usize % 2));
        let depots = Vec::from_iter(free.take(2).map(|ends| ends[0]));
        let halves = |&[a, b]: &[Point; 2]| {
            let middle = [0, 1].map(|axis| a[axis].midpoint(b[axis]));
            [[a, middle], [middle, b]]
        };
        let arcs = Vec::from_iter(lines.iter().flat_map(halves));
        let grid = least(&tours_by(&arcs, &depots, |a, b| way(a, b, &zones)), range, fleet);
        let straight = least(&tours_by(&arcs, &depots, distance), range, fleet);

        let problem = problem(&lines, range, &depots, &zones, Rules::new());
        let problem = problem.with_max_drones(fleet).unwrap();
        let total = match problem.solve(&Options::new()).unwrap() {
            Outcome::Cover(solution) => {
                check(&problem, &solution, &zones);
                assert!(solution.lower_bound().unwrap() <= grid, "seed {seed}");
                solution.total_length()
            }
            Outcome::NoCover(cause) => {
                assert!(!cause.is_sure() || grid.is_infinite(), "seed {seed}");
                f64::INFINITY
            }
        };
        counts[0] += usize::from(grid.is_finite());
        counts[1] += usize::from(grid.is_finite() && grid > straight + 1e-6);
        if total > grid * (1.0 + 1e-4) {
            println!("seed {seed}: {total}, and {grid} on the grid");
            counts[2] += 1;
        }
    }
    println!("{} compared, {} longer with zones, {} missed", counts[0], counts[1], counts[2]);
    counts
}

#[test]
fn tiny_networks_with_zones_meet_the_exhaustive_search() {
    let [compared, longer, missed] = compare(0..3);
    assert!(compared >= 2 && longer >= 1 && missed == 0);
}

#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn campaign() {
    assert_eq!(compare(0..200)[2], 0);
}

#[test]
fn the_check_of_a_route_can_fail() {
    let zone = [[1.0, -1.0], [2.0, 1.0]];
    assert!(enters([0.0, 0.0], [3.0, 0.0], zone) && !enters([0.0, 1.0], [3.0, 1.0], zone));
    assert!((way([0.0, 0.0], [3.0, 0.0], &[zone]) - (1.0 + 2.0 * 2f64.sqrt())).abs() < 1e-12);
}

#[test]
fn a_part_in_a_zone_is_named_or_left_out_exactly() {
    let line = [[0.0, 0.0], [10.0, 0.0]];
    let zones = [[[4.0, -1.0], [5.5, 1.0]]];
    let with = |rules: Rules| problem(&[line], 30.0, &[[2.0, 2.0]], &zones, rules);
    let named = with(Rules::new()).solve(&Options::new()).unwrap();
    assert!(matches!(named, Outcome::NoCover(NoCover::InZones { .. })));

    let covered = Options::new().with_objective(Objective::Covered);
    for (problem, options) in
        [(with(Rules::new().with_partial(true)), Options::new()), (with(Rules::new()), covered)]
    {
        let solution = solved(&problem, &options);
        check(&problem, &solution, &zones);
        let [gap] = solution.uncovered() else { panic!("{solution:?}") };
        assert!((gap.from - 4.0).abs() < 1e-9 && (gap.to - 5.5).abs() < 1e-9, "{gap:?}");
    }
}

/// The far end of the second line is 5 from the depot in a straight line, and over 10 round the wall.
#[test]
fn reach_is_by_the_way_round_and_the_range_that_is_offered_has_a_cover() {
    let lines = [[[-1.0, -1.0], [1.0, -1.0]], [[0.0, 4.0], [0.0, 5.0]]];
    let zones = [[[-4.0, 1.0], [4.0, 2.0]]];
    let problem = problem(&lines, 12.0, &[[0.0, 0.0]], &zones, Rules::new());
    let Outcome::NoCover(NoCover::BeyondZones { stretches, sufficient_range, is_sure, .. }) =
        problem.solve(&Options::new()).unwrap()
    else {
        panic!("a cover")
    };
    assert!(is_sure && stretches.len() == 1 && stretches[0].line == 1);
    let range = sufficient_range.unwrap();
    assert!((20.24..25.0).contains(&range), "{range}");
    let cured = problem.with_range(range).unwrap();
    check(&cured, &solved(&cured, &Options::new()), &zones);
}

#[test]
fn a_line_that_is_walled_in_gets_no_range_as_its_cure() {
    let lines = [[[-1.0, -1.0], [1.0, -1.0]], [[0.0, 4.0], [0.0, 5.0]]];
    let wall =
        Zone::new(corners([[-2.0, 2.0], [2.0, 7.0]])).with_hole(corners([[-1.0, 3.0], [1.0, 6.0]]));
    let problem = problem(&lines, 12.0, &[[0.0, 0.0]], &[], Rules::new());
    let outcome = problem.with_zones(vec![wall], 0.0).unwrap().solve(&Options::new()).unwrap();
    assert!(matches!(
        outcome,
        Outcome::NoCover(NoCover::BeyondZones { sufficient_range: None, .. })
    ));
}

#[test]
#[ignore = "a campaign, since a search that fails takes seconds; see docs/methods/networks.md"]
fn a_depot_that_runs_out_is_offered_only_a_range_that_holds_with_the_zones() {
    let lines = [[[-1.0, -3.0], [1.0, -3.0]], [[-1.0, 3.0], [1.0, 3.0]]];
    let zones = [[[-2.0, 1.0], [2.0, 1.5]]];
    let one_drone = vec![DepotTerms::new().with_max_drones(1)];
    let problem = problem(&lines, 12.0, &[[0.0, 0.0]], &zones, Rules::new());
    let problem = problem.with_depot_terms(one_drone).unwrap();
    let Outcome::NoCover(NoCover::LimitsNotMet { cure, .. }) =
        problem.solve(&Options::new()).unwrap()
    else {
        panic!("another outcome")
    };
    let cured = problem.with_range(cure.range.unwrap()).unwrap();
    check(&cured, &solved(&cured, &Options::new()), &zones);
}

/// A comb of lines on the Earth, with round zones between its teeth.
#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn the_time_with_zones() {
    let degrees = |[x, y]: Point| [x / 96e3, 30.0 + y / 111e3];
    let mut rng = Rng::with_seed(1);
    let mut lines = vec![vec![degrees([0.0, 0.0]), degrees([40e3, 0.0])]];
    let mut zones = Vec::new();
    for tooth in 0..20 {
        let x = 2e3 * f64::from(tooth);
        lines.push(vec![degrees([x, 0.0]), degrees([x, 1e3 + 2e3 * rng.f64()])]);
        let y = 700.0 + 1500.0 * rng.f64();
        let corner = |step: i32| {
            let (sin, cos) = (f64::from(step) * std::f64::consts::TAU / 20.0).sin_cos();
            degrees([x + 1e3 + 500.0 * cos, y + 500.0 * sin])
        };
        zones.push(Zone::new((0..20).map(corner).collect()));
    }
    let depots = (0..10).map(|index| degrees([2e3 + 4e3 * f64::from(index), -500.0]));
    let depots = depots.map(|[x, y]| Depot::new(x, y)).collect();
    let free = Problem::on_earth(lines, 12e3, depots, Rules::new().with_stretches(Stretches::Many))
        .unwrap();
    let with = |clearance: f64| free.clone().with_zones(zones.clone(), clearance).unwrap();
    for (name, problem) in
        [("no zones", free.clone()), ("zones", with(0.0)), ("50 m clear", with(50.0))]
    {
        let start = Instant::now();
        let total = solved(&problem, &Options::new()).total_length();
        println!("{name}: {total:.0} m in {:.1?}", start.elapsed());
    }
}
