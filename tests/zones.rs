//! Zones on one line, against lengths that are worked out by hand. `benches/zones` has the long campaign.

use barrier_cover::formats::NamedProblem;
use barrier_cover::limits::{MAX_ZONE_VERTICES, MAX_ZONES_NEAR_DEPOT};
use barrier_cover::{
    Depot, DepotTerms, Error, Method, NoCover, Objective, Options, Outcome, Problem, Rules,
    Solution, Zone, formats,
};

fn ring([left, bottom, right, top]: [f64; 4]) -> Vec<[f64; 2]> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn block(sides: [f64; 4]) -> Zone {
    Zone::new(ring(sides))
}

/// The barrier from 0 to 8, and one depot at (0, 8).
fn scene(range: f64, zones: Vec<Zone>, clearance: f64) -> Problem {
    let problem = Problem::straight(8.0, range, vec![Depot::new(0.0, 8.0)]).unwrap();
    problem.with_zones(zones, clearance).unwrap()
}

/// The solution, once the checker has accepted it.
#[track_caller]
fn solved(problem: &Problem, options: &Options) -> Solution {
    let outcome = problem.solve(options).unwrap();
    let solution = outcome.solution().unwrap_or_else(|| panic!("{outcome:?}"));
    let named = NamedProblem::from(problem.clone());
    let mut plan = Vec::new();
    formats::write_solution(&mut plan, formats::Format::Json, &named, options, solution).unwrap();
    let verdict = named.verify(Some(&plan), None).unwrap();
    assert!(verdict.table.is_ok(), "{:?}", verdict.table);
    assert!(solution.bound_knows_zones());
    solution.clone()
}

#[track_caller]
fn assert_total(problem: &Problem, least: f64) {
    let solution = solved(problem, &Options::new());
    let bound = solution.lower_bound().unwrap();
    let total = solution.total_length();
    assert!(bound <= least && least <= total * (1.0 + 1e-12), "{bound}, {least}, {total}");
    assert!(total - bound <= 1e-4 * total, "{bound}, {total}");
}

fn cause(problem: &Problem) -> NoCover {
    match problem.solve(&Options::new()).unwrap() {
        Outcome::NoCover(cause) => cause,
        Outcome::Cover(solution) => panic!("{solution:?}"),
    }
}

/// With no zone in the way the one flight is 8 + 8 + √128 long.
fn straight_total() -> f64 {
    16.0 + 128f64.sqrt()
}

#[test]
fn a_transit_goes_round_the_nearer_side_and_may_touch() {
    // The way home is by (6, 4), since the other side is longer.
    let problem = scene(40.0, vec![block([2.0, 1.0, 6.0, 4.0])], 0.0);
    assert_total(&problem, 16.0 + 20f64.sqrt() + 52f64.sqrt());
    let solution = solved(&problem, &Options::new());
    let route = problem.route(&solution.flights()[0]);
    assert_eq!(route, [[0.0, 8.0], [0.0, 0.0], [8.0, 0.0], [6.0, 4.0], [0.0, 8.0]]);

    // These touch the way out, the barrier, the way home and the depot.
    for sides in
        [[-3.0, 2.0, 0.0, 5.0], [1.0, -2.0, 5.0, 0.0], [4.0, 4.0, 6.0, 6.0], [0.0, 8.0, 1.0, 9.0]]
    {
        assert_total(&scene(40.0, vec![block(sides)], 0.0), straight_total());
    }
}

#[test]
fn an_end_that_is_exactly_on_a_slanted_edge_stays_there() {
    let zones =
        vec![Zone::new(vec![[9.0, -1.0], [9.0, 1.0], [7.0, 1.0]]), block([1.0, -1.0, 5.0, 0.0])];
    let problem = Problem::straight(8.0, 20.0, vec![Depot::new(0.0, 0.0)]).unwrap();
    let problem = problem.with_zones(zones, 0.0).unwrap();
    let solution = solved(&problem, &Options::new());
    let mut routes = solution.flights().iter().flat_map(|flight| problem.route(flight));
    assert!(routes.all(|[_, y]| y == 0.0));
}

#[test]
fn a_route_lists_each_corner_that_its_stretch_touches() {
    let line = vec![vec![[0.0, 0.0], [15.0, 15.0]]];
    let problem = Problem::in_plane(line, 30.0, vec![Depot::new(9.0, 4.0)], Rules::new()).unwrap();
    let problem = problem.with_zones(vec![block([0.0, 5.0, 5.0, 9.0])], 0.0).unwrap();
    let solution = solved(&problem, &Options::new());
    assert!(problem.route(&solution.flights()[0]).contains(&[5.0, 5.0]));
}

#[test]
fn a_transit_turns_at_a_corner_that_its_end_is_just_past() {
    let line = vec![vec![[0.0, 0.0], [10.0, 0.0], [5.0, 5.0]]];
    let depots = vec![Depot::new(5.0, 1.0), Depot::new(0.0, 0.0)];
    let zone = Zone::new(vec![[4.0, 0.0], [6.0, 0.0], [4.0, 2.0]]);
    let problem = Problem::in_plane(line, 12.0, depots, Rules::new()).unwrap();
    solved(&problem.with_zones(vec![zone], 0.0).unwrap(), &Options::new());

    // At a sharper corner that end is within a rounding of both edges.
    let line = vec![vec![[0.0, 0.0], [10.0, 0.0], [5.0, 5.0], [0.0, 0.0]]];
    let depots = vec![Depot::new(3.5, 1.0), Depot::new(3.0, 0.0), Depot::new(4.5, 1.0)];
    let zone = Zone::new(vec![[4.0, 0.0], [6.0, 0.0], [3.0, 2.0]]);
    let problem = Problem::in_plane(line, 12.0, depots, Rules::new().with_ring(true)).unwrap();
    solved(&problem.with_zones(vec![zone], 0.0).unwrap(), &Options::new());
}

#[test]
fn a_line_may_end_at_a_corner_far_from_the_origin() {
    let far =
        |points: &[[f64; 2]]| Vec::from_iter(points.iter().map(|[x, y]| [5e5 + x, 5.4e6 + y]));
    let line = far(&[[0.0, 0.0], [10.0, -20.0], [15.0, -5.0], [0.0, 0.0]]);
    let depots = far(&[[10.0, 0.0], [1.0, -2.0]]).into_iter().map(|[x, y]| Depot::new(x, y));
    let zones =
        [[[5.0, -10.0], [10.0, -10.0], [5.0, -15.0]], [[3.0, -6.0], [7.0, -14.0], [6.0, -2.0]]];
    let problem =
        Problem::in_plane(vec![line], 26.83, depots.collect(), Rules::new().with_ring(true));
    let problem = problem.unwrap().with_max_drones(2).unwrap();
    let problem = problem.with_zones(zones.map(|own| Zone::new(far(&own))).into(), 0.0).unwrap();
    solved(&problem, &Options::new().with_objective(Objective::Covered).with_gap(0.01));
}

#[test]
fn a_route_does_not_double_back_to_the_corner_that_ends_its_stretch() {
    let far =
        |points: &[[f64; 2]]| Vec::from_iter(points.iter().map(|[x, y]| [5e5 + x, 5.4e6 + y]));
    let depots = far(&[[1.0, 0.0], [6.0, 0.0]]).into_iter().map(|[x, y]| Depot::new(x, y));
    let line = far(&[[0.0, 0.0], [10.0, 0.0]]);
    let problem = Problem::in_plane(vec![line], 12.0, depots.collect(), Rules::new()).unwrap();
    let zone = Zone::new(far(&[[4.0, 0.0], [5.0, 2.0], [6.0, -1.0]]));
    let problem = problem.with_max_drones(3).unwrap().with_zones(vec![zone], 0.0).unwrap();
    solved(&problem, &Options::new().with_objective(Objective::Covered).with_gap(0.01));
}

#[test]
fn a_narrow_wedge_is_a_way_out_and_a_sharp_corner_is_turned() {
    let rules = Rules::new();
    let triangles = |corners: [[[f64; 2]; 3]; 2]| corners.map(|own| Zone::new(own.into())).into();
    let options = Options::new().with_objective(Objective::Covered).with_gap(0.01);
    let line = vec![vec![[0.0, 0.0], [640.0, 0.0]]];
    let problem = Problem::in_plane(line, 1024.0, vec![Depot::new(256.0, 0.0)], rules).unwrap();
    let wedge =
        [[[192.0, 0.0], [640.0, 0.0], [960.0, -128.0]], [[320.0, 0.0], [256.0, 0.0], [192.0, 2.0]]];
    solved(&problem.with_zones(triangles(wedge), 0.0).unwrap(), &options);

    let line = vec![vec![[0.0, 0.0], [2000.0, 1000.0]]];
    let problem = Problem::in_plane(line, 4472.14, vec![Depot::new(1197.0, 606.0)], rules).unwrap();
    let needle = [
        [[1000.0, 500.0], [1200.0, 600.0], [1299.0, 652.0]],
        [[1000.0, 500.0], [700.0, 600.0], [900.0, 200.0]],
    ];
    solved(&problem.with_zones(triangles(needle), 0.0).unwrap(), &options);
}

#[test]
fn a_way_runs_out_along_either_side_of_a_very_narrow_wedge() {
    let left = Zone::new(vec![[0.7, -1.1], [1.3, -0.5], [0.1, 0.7], [-0.5, 0.1]]);
    let right = Zone::new(vec![[0.7, 0.1], [1.3003, -0.4997], [1.9, 0.1], [0.7, 1.3], [0.1, 0.7]]);
    let line = vec![vec![[0.7, -2.3], [3.1, 0.1]]];
    let problem = Problem::in_plane(line, 12.73, vec![Depot::new(0.7, 0.1)], Rules::new()).unwrap();
    let solution = solved(&problem.with_zones(vec![left, right], 0.0).unwrap(), &Options::new());
    assert!((solution.total_length() - 8.8855).abs() < 1e-4);
}

#[test]
fn a_seam_is_closed_and_a_point_of_touch_is_open() {
    let seam = vec![block([-3.0, 4.0, 0.0, 5.0]), block([0.0, 4.0, 1.0, 5.0])];
    assert_total(&scene(40.0, seam, 0.0), straight_total() - 7.0 + 10f64.sqrt() + 17f64.sqrt());
    let point = vec![block([2.0, 2.0, 4.0, 4.0]), block([4.0, 4.0, 6.0, 6.0])];
    assert_total(&scene(40.0, point, 0.0), straight_total());
}

#[test]
fn a_hole_is_free_and_its_wall_is_not() {
    let moat = |hole| block([-9.0, -9.0, 19.0, 19.0]).with_hole(ring(hole));
    assert_total(&scene(40.0, vec![moat([-1.0, -1.0, 9.0, 9.0])], 0.0), straight_total());
    let cell = block([-2.0, 6.0, 2.0, 10.0]).with_hole(ring([-1.0, 7.0, 1.0, 9.0]));
    let walled_in = cause(&scene(40.0, vec![cell], 0.0));
    assert!(matches!(
        walled_in,
        NoCover::BeyondZones { sufficient_range: None, is_sure: true, .. }
    ));
}

#[test]
fn the_way_round_counts_against_the_range_and_the_cure_holds() {
    let wall = || vec![block([-6.0, 3.0, 9.0, 4.0])];
    assert!(scene(26.0, vec![], 0.0).solve(&Options::new()).unwrap().solution().is_some());
    let NoCover::BeyondZones { sufficient_range: Some(range), .. } =
        cause(&scene(26.0, wall(), 0.0))
    else {
        panic!("another cause");
    };
    solved(&scene(range, wall(), 0.0), &Options::new().with_gap(0.01));
    cause(&scene(0.99 * range, wall(), 0.0));

    let one_drone = |range| {
        scene(range, wall(), 0.0).with_depot_terms(vec![DepotTerms::new().with_max_drones(1)])
    };
    let NoCover::RunsOut { cure, .. } = cause(&one_drone(20.0).unwrap()) else {
        panic!("another cause")
    };
    solved(&one_drone(cure.range.unwrap()).unwrap(), &Options::new());
}

#[test]
fn a_part_of_the_line_in_a_zone_is_named() {
    let zones = vec![block([20.0, 0.0, 21.0, 1.0]), block([2.0, -1.0, 3.0, 1.0])];
    let NoCover::InZones { parts, is_sure, .. } = cause(&scene(40.0, zones, 0.0)) else {
        panic!("another cause");
    };
    let [(stretch, 1)] = parts[..] else { panic!("{parts:?}") };
    assert!(is_sure && (stretch.from - 2.0).abs() < 1e-9 && (stretch.to - 3.0).abs() < 1e-9);
}

#[test]
fn the_bound_holds_for_the_true_clearance() {
    // The way home is two tangents and an arc of the radius 1, round the corner (4, 4).
    let problem = scene(40.0, vec![block([4.0, 4.0, 30.0, 30.0])], 1.0);
    let arc = 2.0 * (1.0 / 32f64.sqrt()).asin();
    assert_total(&problem, 16.0 + 2.0 * 31f64.sqrt() + arc);

    // A gate is just wide enough, so the solver's margin closes it. Its bound must allow for it all the same.
    let gate = vec![block([-5.0, 3.0, -1.000_001, 4.0]), block([1.000_001, 3.0, 5.0, 4.0])];
    let problem = Problem::straight(0.5, 60.0, vec![Depot::new(0.0, 8.0)]).unwrap();
    let solution = solved(&problem.with_zones(gate, 1.0).unwrap(), &Options::new());
    assert!(solution.lower_bound().unwrap() < 16.6 && solution.total_length() > 25.0);
}

#[test]
fn each_objective_and_rule_keeps_out_in_the_plane_and_on_the_earth() {
    let square = [ring([0.0, 0.0, 8.0, 8.0]), vec![[0.0, 0.0]]].concat();
    let depots = [[4.0, 4.0], [13.0, 4.0], [-3.0, -2.0]];
    let zones = [
        [1.0, 1.0, 3.0, 2.0],
        [9.0, 1.0, 10.0, 9.0],
        [5.0, 5.0, 7.0, 7.0],
        [-2.0, -3.0, -1.0, 3.0],
    ];
    for is_on_earth in [false, true] {
        // The map lies across the antimeridian.
        let place = |[x, y]: [f64; 2]| {
            if is_on_earth { [179.9 + x / 50.0, 60.0 + y / 100.0] } else { [x, y] }
        };
        let make = if is_on_earth { Problem::on_earth } else { Problem::in_plane };
        let range = if is_on_earth { 31e3 } else { 28.0 };
        let line = vec![square.iter().copied().map(place).collect()];
        let depots = depots.map(place).map(|[x, y]| Depot::new(x, y)).to_vec();
        let plain = make(line, range, depots, Rules::new()).unwrap().with_max_drones(3).unwrap();
        let zones = zones.map(|sides| Zone::new(ring(sides).into_iter().map(place).collect()));
        let problem = plain.clone().with_zones(zones.into(), 0.0).unwrap();

        let options = Options::new().with_gap(1e-3);
        let best = solved(&problem, &options).total_length();
        let without = plain.solve(&options).unwrap().solution().unwrap().total_length();
        assert!(best > 1.001 * without, "{best}, {without}");
        for objective in [Objective::Drones, Objective::Longest, Objective::Depots] {
            let other = solved(&problem, &options.clone().with_objective(objective));
            assert!(other.total_length() >= 0.999 * best);
        }
        let ring = problem.clone().with_rules(Rules::new().with_ring(true)).unwrap();
        assert!(solved(&ring, &options).lower_bound().unwrap() <= best);
        let Outcome::Cover(curve) = problem.fleet(&options).unwrap() else { panic!("no curve") };
        let last = curve.points().last().unwrap();
        assert!(last.lower_bound.unwrap() <= best && last.total_length <= 1.001 * best);
    }
}

#[test]
fn a_flawed_zone_is_refused_by_its_index() {
    let square = || block([0.0, 0.0, 4.0, 4.0]);
    let flawed = [
        (
            Zone::new(vec![[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]]),
            "crosses itself near (2, 2)",
        ),
        (
            Zone::new(vec![[0.0, 0.0], [2.0, 2.0], [5.0, 5.0], [5.0, 0.0], [2.0, 2.0], [0.0, 4.0]]),
            "crosses itself",
        ),
        (Zone::new(vec![[0.0, 0.0], [1.0, 1.0], [2.0, 2.0]]), "runs back over itself"),
        (Zone::new(vec![[0.0, 0.0], [1.0, 1.0]]), "fewer than three corners"),
        (Zone::new(vec![]), "fewer than three corners"),
        (Zone::new(vec![[0.0, 0.0], [1.0, 1.0], [f64::NAN, 2.0]]), "finite"),
        (square().with_hole(ring([5.0, 5.0, 6.0, 6.0])), "a hole that is not inside it"),
        (square().with_hole(ring([3.0, 3.0, 6.0, 6.0])), "crosses itself"),
    ];
    for (zone, complaint) in flawed {
        let error =
            scene(40.0, vec![], 0.0).with_zones(vec![square(), zone], 0.0).unwrap_err().to_string();
        assert!(error.contains("avoid[1]") && error.contains(complaint), "{error}");
    }
    let touching_hole = square().with_hole(vec![[0.0, 2.0], [1.0, 1.0], [1.0, 3.0]]);
    assert!(scene(40.0, vec![], 0.0).with_zones(vec![touching_hole], 0.0).is_ok());
}

#[test]
fn what_cannot_be_served_is_refused() {
    let plain = scene(40.0, vec![], 0.0);
    let huge = Zone::new(vec![[0.0, 0.0]; MAX_ZONE_VERTICES + 1]);
    assert!(matches!(plain.clone().with_zones(vec![huge], 0.0), Err(Error::TooLarge { .. })));
    assert!(matches!(plain.with_zones(vec![], -1.0), Err(Error::Invalid { .. })));
    let small = || block([2.0, 1.0, 3.0, 2.0]);
    let crowd = scene(40.0, vec![small(); MAX_ZONES_NEAR_DEPOT + 1], 0.0);
    assert!(matches!(crowd.solve(&Options::new()), Err(Error::TooLarge { .. })));
    for method in [Method::Paper { step: 1.0 }, Method::Fptas] {
        let error = scene(40.0, vec![small()], 0.0).solve(&Options::new().with_method(method));
        assert!(error.unwrap_err().to_string().contains("zones"));
    }
}
