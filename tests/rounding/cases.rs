//! Instances whose answer is known, and which floats alone get wrong or leave open.

use barrier_cover::job::Failure;
use serde_json::{Value, json};

use crate::generate::map;
use crate::{Answer, Run};

fn assert_near(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() <= 1e-10, "{found} is not {expected}");
}

fn no_cover(result: Result<Answer, Failure>) -> String {
    match result {
        Err(Failure::NoCover(cause)) => cause,
        other => panic!("{:?}", other.map(|answer| answer.json)),
    }
}

/// One depot, whose reach with a range of 26 ends exactly at both ends of the barrier. It is given by its
/// length, and as a slanted path.
fn at_the_edge(range: &str) -> [Run; 2] {
    [
        json!({"length": 10, "range": range, "depots": [{"x": 5, "y": 12}]}),
        json!({"path": [[0, 0], [3, 4], [6, 8]], "range": range, "depots": [{"x": 12.6, "y": -3.2}]}),
    ]
    .map(Run::new)
}

#[test]
fn a_reach_that_is_longer_by_a_rounding_has_its_cover() {
    // The totals were computed in 200 digits. Each hand-over is as near the depot as the greedy chains allow.
    let [near, _] = at_the_edge("26.00000000000001");
    let [nearer, on_path] = at_the_edge("26.000000000000000000000000000001");
    let cases = [
        (&near, 85, 2209.4601286687),
        (&nearer, 176, 4575.2012829861),
        (&on_path, 176, 4575.2012829861),
    ];
    for (run, drones, total) in cases {
        let plan = run.solve().unwrap();
        assert_eq!(plan.json["drones"], drones);
        assert_near(plan.number("total_length"), total);
        assert!((0.99 * total..total).contains(&plan.number("lower_bound")));
        assert!(plan.warnings.contains("which exact arithmetic found"), "{}", plan.warnings);

        let fewer = no_cover(run.clone().with("max-drones", drones - 1).solve());
        assert!(fewer.starts_with(&format!("{drones} drones are needed")), "{fewer}");
    }
    assert_eq!(near.fleet().unwrap().json["curve"][0]["drones"], 85);
}

#[test]
fn a_fleet_that_is_too_small_anywhere_is_too_small_for_every_method() {
    let [run, _] = at_the_edge("26.000000000000000000000000000001");
    let causes = [("paper", "at least 176 drones are needed"), ("fptas", "176 drones are needed")];
    for (method, expected) in causes {
        let run = run.clone().with("method", method).with("max-drones", 175);
        for cause in [no_cover(run.solve()), no_cover(run.fleet())] {
            assert!(cause.starts_with(expected), "{cause}");
        }
    }
    let enough = run.with("method", "paper").with("max-drones", 176);
    assert!(matches!(enough.solve(), Err(Failure::Undecided(_))));
}

#[test]
fn a_reach_that_is_no_longer_has_none() {
    for run in ["26", "25.999999999999999999999999999999"].into_iter().flat_map(at_the_edge) {
        assert!(no_cover(run.solve()).starts_with("no depot reaches"));
        assert!(no_cover(run.fleet()).starts_with("no depot reaches"));
    }
    // Two reaches meet at 10/3, which no certificate can name.
    let depots = [json!({"x": "1/3", "y": 4}), json!({"x": "19/3", "y": 4})];
    let thirds = Run::new(json!({"length": 7, "range": 10, "depots": depots}));
    assert!(no_cover(thirds.solve()).starts_with("no depot reaches"));
}

/// Each tour of the only cover with so many drones is 12 + 5 + 13. The path has a vertex at each depot's foot.
fn lattice(cells: u32, range: &str) -> [Run; 2] {
    let depots = Vec::from_iter((0..cells).map(|cell| json!({"x": 5 * cell, "y": 12})));
    let path = Vec::from_iter((0..=cells).map(|cell| [5 * cell, 0]));
    [("length", json!(5 * cells)), ("path", json!(path))].map(|(key, barrier)| {
        Run::new(json!({key: barrier, "range": range, "max_drones": cells, "depots": depots}))
    })
}

#[test]
fn a_lattice_with_its_exact_fleet_is_sure() {
    for cells in [2, 9] {
        for run in lattice(cells, "30") {
            let plan = run.solve().unwrap();
            assert!(plan.is_sure() && plan.warnings.is_empty(), "{}", plan.warnings);
            assert_eq!(plan.json["total_length"], 30 * cells);
        }
    }
    let [long, _] = lattice(80, "30");
    assert!(long.solve().unwrap().is_sure());
}

#[test]
fn a_lattice_with_a_rounding_less_range_needs_another_drone() {
    for run in lattice(4, "29.99999999999999999999999") {
        assert!(no_cover(run.solve()).starts_with("5 drones are needed"));
        assert!(no_cover(run.fleet()).starts_with("5 drones are needed"));
        let fewest = run.with("max-drones", 9).with("objective", "drones").solve().unwrap();
        assert_eq!(fewest.json["drones"], 5);
    }
}

#[test]
fn depots_on_a_bent_path_hand_over_at_the_very_edge_of_their_reaches() {
    let depots = [[0, 0], [6, 0], [6, 5]].map(|[x, y]| json!({"x": x, "y": y}));
    let path = json!({"path": [[0, 0], [6, 0], [6, 5]], "range": 6, "depots": depots});
    let plan = Run::new(path).solve().unwrap();
    assert!(plan.is_sure(), "{}", plan.warnings);
    assert_eq!((&plan.json["total_length"], &plan.json["tours"][0]["to"]), (&json!(22), &json!(3)));
}

/// With the outer depots on the line, each just reaches the middle. Off it, the inner one has to fly there.
fn lifted(y: &str) -> Value {
    let depots = [json!({"x": 0, "y": y}), json!({"x": 10, "y": 8}), json!({"x": 20, "y": y})];
    json!({"length": 20, "range": 20, "depots": depots})
}

#[test]
fn a_depot_just_off_the_line_is_not_taken_to_be_on_it() {
    // The inner depot then covers 8.2 to 11.8 for 20, and each outer one flies 16.4.
    let on_line = Run::new(lifted("0")).solve().unwrap();
    assert!(on_line.is_sure() && on_line.json["lower_bound"].is_null());
    assert_eq!(on_line.json["total_length"], 40);
    for y in ["1e-9", "1e-19", "1e-21", "1e-60"] {
        let plan = Run::new(lifted(y)).solve().unwrap();
        assert_near(plan.number("total_length"), 52.8);
        assert!(plan.is_sure() || plan.number("lower_bound") <= 52.8);

        let curve = Run::new(lifted(y)).fleet().unwrap();
        assert_eq!(curve.json["curve"][0]["drones"], 3, "{y}");
    }
}

#[test]
fn the_total_at_the_least_longest_tour_is_in_doubt_just_off_the_line() {
    // On the line one drone will do. Off it, a second shortens the longest tour, by flying almost as far.
    let run = |y: f64| {
        let instance = json!({"length": 9, "range": 50, "depots": [{"x": -1, "y": y}]});
        Run::new(instance).with("objective", "longest").with("max-drones", 2).solve().unwrap()
    };
    assert!(run(0.0).is_sure());
    let lifted = run(1e-20);
    assert!(!lifted.is_sure() && lifted.number("lower_bound") <= 20.0);
    assert!(lifted.warnings.contains("may be as high as 40"), "{}", lifted.warnings);
}

#[test]
fn the_least_longest_tour_on_a_map_can_run_straight_at_its_depot() {
    let degrees = |metres: f64| [25.0 + metres / 111_319.490_793_273_57, 0.0];
    for metres in (1..=12).map(|step| 37.3 * f64::from(step)) {
        let line = map(&[degrees(0.0), degrees(metres)], &[degrees(1.2 * metres)]);
        let run = Run::new(line).with("range", 3.0 * metres).with("objective", "longest");
        let plan = run.with("max-drones", 1).solve().unwrap();
        assert!((plan.number("longest_tour") - 2.4 * metres).abs() < 1e-6);
    }
}

#[test]
fn the_total_with_the_least_longest_tour_on_a_map_is_found() {
    // The depots are at 50 m and 400 m of 350 m. The best tours are 100 m, 350 m and 350 m.
    let degrees = |metres: f64| [25.0 + metres / 111_319.490_793_273_57, 0.0];
    let line = map(&[degrees(0.0), degrees(350.0)], &[degrees(50.0), degrees(400.0)]);
    let run = Run::new(line).with("range", 500).with("objective", "longest").with("max-drones", 4);
    let plan = run.solve().unwrap();
    assert!((plan.number("longest_tour") - 350.0).abs() < 1e-6);
    assert!((plan.number("total_length") - 800.0).abs() < 0.08, "{}", plan.json);
}

#[test]
fn a_short_range_on_a_map_takes_no_tie_that_verify_would_leave_open() {
    let degrees = |metres: f64| [metres / 111_319.490_793_273_57, 0.0];
    let run = |depots: &[f64]| {
        let depots = Vec::from_iter(depots.iter().copied().map(degrees));
        Run::new(map(&[degrees(0.0), degrees(12.0)], &depots)).with("range", 12)
    };
    assert!(matches!(run(&[6.0]).solve(), Err(Failure::Undecided(_))));
    let plan = run(&[2.0, 6.0, 10.0]).solve().unwrap();
    assert!(plan.number("longest_tour") < 12.0);
}
