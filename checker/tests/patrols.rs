//! Schedules, routes, zones and typed figures: bad plans in, and the exact complaint out.

use barrier_cover_checker::certificate::Objective;
use barrier_cover_checker::{Options, check};
use serde_json::{Value, json};

fn run_with(options: &Options, instance: &Value, plan: &Value, proof: Option<&str>) -> String {
    let [instance, plan] = [instance, plan].map(Value::to_string);
    match check(instance.as_bytes(), Some(plan.as_bytes()), proof.map(str::as_bytes), options) {
        Ok(verdict) => verdict.table.unwrap_or_else(|rejection| rejection.to_string()),
        Err(error) => format!("bad input: {error}"),
    }
}

fn run(instance: &Value, plan: &Value) -> String {
    run_with(&Options::default(), instance, plan, None)
}

/// `value` with `new` at this `pointer`. Its last step may be a new key.
fn with(value: &Value, pointer: &str, new: Value) -> Value {
    let mut value = value.clone();
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    match (value.pointer_mut(parent).unwrap(), key.parse::<usize>()) {
        (list, Ok(index)) => list[index] = new,
        (object, _) => object[key] = new,
    }
    value
}

#[track_caller]
fn assert_holds(verdict: &str) {
    assert!(verdict.starts_with("Verdict       feasible, exactly within range\n"), "{verdict}");
}

#[track_caller]
fn assert_fails(verdict: &str, complaint: &str) {
    assert_eq!(verdict.strip_prefix("the plan fails: "), Some(complaint), "{verdict}");
}

/// One drone flies two tours of 5 + 4 + 3, each in a time of 6.
fn shift() -> [Value; 2] {
    let depots =
        json!([{"name": "a", "x": 4, "y": 3, "max_drones": 1}, {"name": "b", "x": 4, "y": -3}]);
    let instance = json!({"length": 8, "range": 12, "speed": 2, "turnaround": 10, "max_drones": 2, "depots": depots});
    let plan = json!({"drones": 1, "flights": 2, "patrol_time": 22, "tours": [
        {"depot": "a", "from": 0, "to": 4, "drone": 1, "start": 16, "end": 22},
        {"depot": "a", "from": 4, "to": "end", "drone": "1", "start": 0, "end": "0:00:06"}]});
    [instance, plan]
}

#[test]
fn a_drone_may_fly_again_once_it_is_ready() {
    let [instance, plan] = shift();
    let verdict = run(&with(&instance, "/max_drones", json!(1)), &plan);
    assert_holds(&verdict);
    let rows = "Flights       2, and each drone keeps to its depot and to the turnaround of 10\nPatrol time   22\n";
    assert!(
        verdict.contains(rows) && verdict.contains("Drones        1 (at most 1)\n"),
        "{verdict}"
    );
    assert!(!verdict.contains("Not checked"), "{verdict}");
}

#[test]
fn each_fault_of_a_schedule_gets_its_own_complaint() {
    let [instance, stated] = shift();
    let bare = json!({"tours": [
        {"depot": "a", "from": 0, "to": 4, "drone": 1, "start": 16},
        {"depot": "a", "from": 4, "to": 8, "drone": 1, "start": 0}]});
    let lands = r#"drone "1" lands from tour 2 (depot "a") at 6"#;
    for (pointer, new, complaint) in [
        ("/tours/0/start", json!(15.999999), format!(r#"short turnaround: tour 1 (depot "a") starts at 15.999999, and {lands} and needs 10"#)),
        ("/tours/0/start", json!(5), format!(r#"in two places: tour 1 (depot "a") starts at 5, and {lands}"#)),
        ("/tours/1/start", json!(-1), r#"too soon: tour 2 (depot "a") starts at -1, and the patrol at 0"#.into()),
        ("/tours/1/depot", json!("b"), r#"two depots: drone "1" flies tour 1 (depot "a") and tour 2 (depot "b"); a drone stays with its depot"#.into()),
        ("/tours/1/start", json!("dawn"), r#"no start: drone "1" flies more than once, and tour 2 (depot "a") has no start; give each of its tours one, or let export find the times"#.into()),
        ("/tours/1/drone", json!(2), r#"over a depot's limit: depot "a" sends 2 drones, and may send 1"#.into()),
    ] {
        assert_fails(&run(&instance, &with(&bare, pointer, new)), &complaint);
    }
    let day = |busy, last| json!([{"name": "a", "drones": 1, "cost": 0, "flights": 2, "busy_time": busy, "last_landing": last}]);
    assert_holds(&run(&instance, &with(&stated, "/depots", day(22, 22))));
    for (pointer, new, complaint) in [
        ("/tours/0/end", json!(21.9), r#"wrong end: tour 1 (depot "a") states 21.9, and it is 22"#),
        ("/patrol_time", json!(12), "wrong patrol_time: the plan states 12, and it is 22"),
        ("/flights", json!(1), "wrong flights: the plan states 1, and it is 2"),
        ("/drones", json!(2), "wrong count: the plan states 2 drones, and its tours need 1"),
        (
            "/drones_lower_bound",
            json!(2),
            "wrong drones_lower_bound: the plan states 2, and its own tours achieve 1",
        ),
        (
            "/time_lower_bound",
            json!(22.1),
            "wrong time_lower_bound: the plan states 22.1, and its own tours achieve 22",
        ),
        (
            "/depots",
            day(22, 6),
            r#"wrong depots: the plan states a list, and depot "a" has another last_landing"#,
        ),
    ] {
        assert_fails(&run(&instance, &with(&stated, pointer, new)), complaint);
    }
    let verdict = run(&instance, &with(&stated, "/depots", day(12, 22)));
    assert!(verdict.contains("Not checked   \"depots\"\n"), "{verdict}");
    let verdict = run(&instance, &with(&stated, "/time_lower_bound", json!(22)));
    assert!(verdict.contains("Not checked   \"time_lower_bound\"\n"), "{verdict}");
    assert_fails(
        &run(&with(&instance, "/turnaround", Value::Null), &stated),
        r#"second flight: drone "1" flies tour 1 (depot "a") and tour 2 (depot "a"); if it may fly again, add --turnaround"#,
    );
}

#[test]
fn no_certificate_speaks_for_a_patrol_or_answers_its_questions() {
    let proof = r#"{"format": 1, "kind": "certificate", "objective": "total", "unit": "1e-3",
        "chain": {"range": 12000, "way": "forward", "points": [0, 4000]}}"#;
    let plain = json!({"length": 8, "range": 12, "speed": 2, "depots": [{"x": 4, "y": 3}]});
    let plan =
        json!({"tours": [{"depot": 1, "from": 0, "to": 4}, {"depot": 1, "from": 4, "to": 8}]});
    let run =
        |instance: &Value, plan: &Value| run_with(&Options::default(), instance, plan, Some(proof));
    assert!(run(&plain, &plan).contains("The certificate proves"));
    for (pointer, new) in
        [("/turnaround", json!(0)), ("/avoid", json!([[[20, 20], [21, 20], [20, 21]]]))]
    {
        let refusal =
            "bad input: there is none for an instance with zones or a turnaround; leave it out";
        assert_eq!(run(&with(&plain, pointer, new), &plan), refusal);
    }
    for question in ["time", "covered"] {
        let cure = "leave it out, or ask another question with --objective";
        let refusal = format!("bad input: none answers the question {question:?}; {cure}");
        assert_eq!(run(&plain, &with(&plan, "/objective", json!(question))), refusal);
    }
}

#[test]
fn a_plan_for_the_most_line_may_leave_out_what_it_lists() {
    let instance = json!({"length": 8, "range": 12, "max_drones": 1, "depots": [{"x": 4, "y": 3}]});
    let plan = json!({"objective": "covered", "covered_length": 4, "covered_upper_bound": 4,
        "tours": [{"depot": 1, "from": 0, "to": 4}], "uncovered": [{"line": 1, "from": 4, "to": "end"}]});
    let verdict = run(&instance, &plan);
    let head = "Verdict       feasible but PARTIAL, exactly within range\nCover         all but 4 of 0 to 8\n\
        Left out      50% of the whole, which may be within reach: the question is the most line\n";
    assert!(
        verdict.starts_with(head) && verdict.contains("Not checked   \"covered_upper_bound\"\n"),
        "{verdict}"
    );
    for (pointer, new, complaint) in [
        ("/covered_length", json!(5), "wrong covered_length: the plan states 5, and it is 4"),
        (
            "/covered_upper_bound",
            json!(3.9),
            "wrong covered_upper_bound: the plan states 3.9, and its own tours cover 4",
        ),
        ("/uncovered/0/from", json!(5), "gap: no tour covers the stretch from 4 to 5"),
    ] {
        let plan = with(&with(&plan, "/covered_upper_bound", Value::Null), pointer, new);
        assert_fails(&run(&instance, &plan), complaint);
    }
    let mut options = Options::default();
    options.objective = Some(Objective::Total);
    assert_fails(
        &run_with(&options, &instance, &plan, None),
        "it is partial, and leaves stretches uncovered; if that is meant, add --partial or --objective covered\n  \
         also: it leaves out line 1 at 4, which a depot reaches",
    );
}

/// The way out turns at a corner of the zone, after 5, and is 10 long. The way back is 8 long.
fn detour() -> [Value; 2] {
    let zone = json!([[3, -4], [-2, -4], [-2, -3], [2, -3]]);
    let instance = json!({"length": 6, "range": 26, "avoid": [zone], "depots": [{"name": "a", "x": 0, "y": -8}]});
    let route = json!([[0, -8], [3, -4], [0, 0], [6, 0], [0, -8]]);
    [instance, json!({"tours": [{"depot": "a", "from": 0, "to": 6, "length": 26, "route": route}]})]
}

#[test]
fn the_length_that_counts_is_the_routes() {
    let [instance, plan] = detour();
    let verdict = run(&instance, &plan);
    assert_holds(&verdict);
    assert!(verdict.contains("Zones         no tour enters zone 1\n"), "{verdict}");
    assert_fails(
        &run(&with(&instance, "/range", json!(25)), &plan),
        r#"over the range: tour 1 (depot "a") is 26 long, and the range is 25"#,
    );
    assert_fails(
        &run(&instance, &with(&plan, "/tours/0/length", json!(24))),
        r#"wrong length: tour 1 (depot "a") states 24, and is 26 long"#,
    );
    // It may list more points on the line, and floats for the ends of its stretch.
    let route =
        json!([[0, -8], [3, -4], [1e-15, -1e-15], [2, 0], [2, 0], [6.000000000000001, 0], [0, -8]]);
    assert_holds(&run(&instance, &with(&plan, "/tours/0/route", route)));
}

#[test]
fn each_fault_of_a_route_gets_its_own_complaint() {
    let [instance, plan] = detour();
    let instance = with(&instance, "/range", json!(99));
    let plan = with(&plan, "/tours/0/length", Value::Null);
    let elsewhere =
        r#"wrong route: that of tour 1 (depot "a") does not start and end at its depot"#;
    let astray = r#"wrong route: that of tour 1 (depot "a") does not follow line 1 from 0 to 6; correct it, or leave it out and let export find one"#;
    let enters = r#"in a zone: tour 1 (depot "a") enters zone 1 on a"#;
    for (pointer, new, complaint) in [
        ("/0", json!([0, -7.999]), elsewhere),
        ("/4", json!([0, -7.999]), elsewhere),
        ("", json!([]), elsewhere),
        ("/3", json!([5.999, 0]), astray),
        ("", json!([[0, -8], [3, -4], [0, 0], [3, 0.001], [6, 0], [0, -8]]), astray),
        ("", json!([[0, -8], [6, 0], [0, 0], [3, -4], [0, -8]]), astray),
        ("/1", json!([2.9999999999999, -4]), &format!("{enters} transit")),
        (
            "",
            Value::Null,
            &format!("{enters} straight transit; give it a route, or let export find one"),
        ),
    ] {
        assert_fails(
            &run(&instance, &with(&plan, &format!("/tours/0/route{pointer}"), new)),
            complaint,
        );
    }
    let across = with(&instance, "/avoid", json!([[[4, -0.1], [5, 1], [3, 1]]]));
    assert_fails(
        &run(&across, &plan),
        r#"in a zone: tour 1 (depot "a") enters zone 1 on the line itself"#,
    );
}

#[test]
fn a_rounding_of_a_corner_is_that_corner() {
    let [instance, plan] = detour();
    let instance = with(&with(&instance, "/range", json!(99)), "/avoid/0/0", json!(["8/3", -4]));
    let plan = with(&plan, "/tours/0/length", Value::Null);
    let turning_at = |x: &str| run(&instance, &with(&plan, "/tours/0/route/1", json!([x, -4])));
    assert_holds(&turning_at("2.666666666666666"));
    assert!(turning_at("2.66666666666").contains("enters zone 1"));
}

/// Whether the line from (0, 0) to (10, 0), flown from a depot at its start, keeps clear of these zones.
fn is_clear(zones: Value, clearance: &str) -> bool {
    let instance = json!({"length": 10, "range": 20, "avoid": zones, "clearance": clearance, "depots": [{"x": 0, "y": 0}]});
    let verdict = run(&instance, &json!({"tours": [{"depot": 1, "from": 0, "to": 10}]}));
    assert!(
        verdict.starts_with("Verdict") || verdict.starts_with("the plan fails: in a zone"),
        "{verdict}"
    );
    verdict.starts_with("Verdict")
}

#[test]
fn a_flight_may_touch_a_zone_and_may_not_enter_the_union() {
    let above = json!([[2, 0], [6, 0], [4, 3]]);
    let frame = json!([[-9, -9], [19, -9], [19, 9], [-9, 9]]);
    for (zones, expected) in [
        (json!([above]), true),
        (json!([above, [[6, 0], [8, 0], [7, -3]]]), true),
        (json!([above, [["5.99999999999999999999", 0], [8, 0], [7, -3]]]), false),
        (json!([[[4, 0], [5, 3], [3, 3]], [[4, 0], [5, -3], [3, -3]]]), true),
        (json!([[[4, "-1e-40"], [5, 3], [3, 3]]]), false),
        (json!([[[10, 0], [12, 1], [12, -1]]]), true),
        (json!([[[2, 0], [4, 1], [6, 0], [4, -1]]]), false),
        (json!([frame]), false),
        (json!([[frame, [[0, 0], [10, 0], [5, 1]]]]), true),
        (json!([[frame, [[0, 0], [9, 0], [5, 1]]]]), false),
    ] {
        assert_eq!(is_clear(zones.clone(), "0"), expected, "{zones}");
    }
}

#[test]
fn the_clearance_is_exact() {
    // The nearest point is a corner beside the line, a corner beyond its end, and an edge beyond its end.
    for zone in [
        json!([[4, 5], [5, 9], [3, 9]]),
        json!([[13, 4], [20, 9], [20, 4]]),
        json!([[15, -9], [15, 9], [20, 0]]),
    ] {
        assert!(is_clear(json!([zone]), "5"), "{zone}");
        assert!(!is_clear(json!([zone]), "5.000000000000000000000001"), "{zone}");
    }
    assert!(!is_clear(json!([[[-90, -90], [90, -90], [0, 90]]]), "1"));
}

/// On a grid of whole numbers, a leg along the x axis is in the union of boxes where both cells beside it are.
#[test]
fn boxes_agree_with_their_cells_under_any_shear() {
    let mut random = fastrand::Rng::with_seed(23);
    let mut counts = [0; 2];
    for _ in 0..400 {
        let [a, b, c] = [random.i32(1..9), random.i32(-9..9), random.i32(-9..9)];
        let place = |x: i32, y: i32| {
            json!([format!("{}/7", a * x + b * y), format!("{}/7", c * x + (b * c + 99) * y)])
        };
        let mut edge = |from: i32| {
            let low = random.i32(from..from + 5);
            [low, low + random.i32(1..3)]
        };
        let boxes = Vec::from_iter((0..4).map(|_| [edge(-1), edge(-3)]));
        let holds = |x: i32, y: i32| {
            boxes.iter().any(|[xs, ys]| (xs[0]..xs[1]).contains(&x) && (ys[0]..ys[1]).contains(&y))
        };
        let enters = (0..3).any(|x| holds(x, 0) && holds(x, -1));
        let corners = |&[[x, u], [y, v]]: &[[i32; 2]; 2]| {
            json!([place(x, y), place(u, y), place(u, v), place(x, v)])
        };
        let zones = Vec::from_iter(boxes.iter().map(corners));
        let instance = json!({"path": [place(0, 0), place(3, 0)], "range": 99, "avoid": zones, "depots": [{"x": 0, "y": 0}]});
        let verdict = run(&instance, &json!({"tours": [{"depot": 1, "from": 0, "to": "end"}]}));
        assert!(
            verdict.starts_with(if enters { "the plan fails: in a zone" } else { "Verdict" }),
            "{instance}: {verdict}"
        );
        counts[usize::from(enters)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn a_bad_zone_or_term_is_refused_with_its_place() {
    let [instance, plan] = detour();
    let crosses = "avoid[0]: crosses itself; put its corners in order, or split it";
    for (pointer, new, refusal) in [
        ("/avoid/0", json!([[20, 0], [22, 2], [22, 0], [20, 2]]), crosses),
        ("/avoid/0", json!([[20, 0], [21, 1], [22, 2], [22, 0], [21, 1], [20, 2]]), crosses),
        ("/avoid/0", json!([[20, 0], [21, 1], [22, 2], [22, 0], [20, 2]]), crosses),
        ("/avoid/0", json!([[20, 0], [24, 0], [22, 0], [22, 2]]), crosses),
        (
            "/avoid/0",
            json!([[20, 0], [21, 1], [22, 2]]),
            "avoid[0]: has no area; give corners that are not all in one line",
        ),
        (
            "/avoid/0",
            json!([[20, 0], [21, 1]]),
            "avoid[0]: has fewer than three corners; give at least three",
        ),
        (
            "/avoid",
            json!([[20, 0], [21, 1], [0, 3]]),
            "avoid[0]: is no polygon; give a list of polygons, such as [[[0, 0], [4, 0], [4, 3]]]",
        ),
        (
            "/avoid/0/1",
            json!([1, 2, 3]),
            "avoid[0][1]: has a third value; give only x and y, with no height",
        ),
        ("/clearance", json!(-1), r#"clearance: "-1" is too small; give 0 or more"#),
        ("/speed", json!(0), r#"speed: "0" is too small; give a number above 0"#),
        ("/turnaround", json!(5), "turnaround: needs the drones' speed; give that too"),
    ] {
        let verdict = run(&with(&instance, pointer, new), &plan);
        assert!(verdict.starts_with("bad input: ") && verdict.ends_with(refusal), "{verdict}");
    }
    let touching = json!([[20, 0], [24, 0], [24, 4], [22, 0], [20, 4]]);
    assert_holds(&run(&with(&instance, "/avoid/0", touching), &plan));
}

#[test]
fn what_only_zones_can_put_out_of_reach_is_unchecked() {
    let wall = json!([[4, -50], [6, -50], [6, 50], [4, 50]]);
    let instance =
        json!({"length": 10, "range": 30, "avoid": [wall], "depots": [{"x": 0, "y": 0}]});
    let mut options = Options::default();
    options.allows_partial = true;
    let up_to = |end: f64| {
        let plan = json!({"tours": [{"depot": 1, "from": 0, "to": end}], "uncovered": [{"from": end, "to": 10}]});
        run_with(&options, &instance, &plan, None)
    };
    let verdict = up_to(4.0);
    let row = "Left out      some of it is near a depot, and whether the zones put it out of reach is not checked\n";
    assert!(
        verdict.contains(row) && verdict.contains("Not checked   \"uncovered\"\n"),
        "{verdict}"
    );
    assert_fails(&up_to(3.0), "it leaves out line 1 at 3, which a depot reaches");

    // A solver's margin may ground a depot that touches a zone.
    let instance = json!({"length": 10, "range": 30, "avoid": [[[10, 1], [11, 2], [9, 2]]],
        "depots": [{"x": -14, "y": 0}, {"x": 10, "y": 1}]});
    let plan =
        json!({"tours": [{"depot": 1, "from": 0, "to": 1}], "uncovered": [{"from": 1, "to": 10}]});
    assert!(run_with(&options, &instance, &plan, None).contains(row));
}

#[test]
fn thirteen_digits_are_taken_as_rounded_and_fourteen_are_not() {
    // The last digit of an end is 1e-7, and the tolerance is 2e-9.
    let depots = json!([{"x": 500_000, "y": 0, "range": 2e6}, {"x": 999_999, "y": 0}]);
    let instance = json!({"length": "999999.5", "range": "1.99999996", "depots": depots});
    let plan = |at: &str| json!({"tours": [{"depot": 1, "from": 0, "to": at}, {"depot": 2, "from": at, "to": "end"}]});
    let verdict = run(&instance, &plan("999998.5"));
    let rows = "Verdict       feasible, only with its figures taken as rounded\nCover         all of 0 to 999999.5\n\
        Range         tour 2 (depot \"2\") is over its depot's range by up to 4.02e-8, which the rounding of its ends in the table explains\n";
    assert!(verdict.starts_with(rows), "{verdict}");
    for at in ["999998.4999999", "999998.50000001"] {
        assert!(
            run(&instance, &plan(at)).starts_with("the plan fails: over the range: tour 2"),
            "{at}"
        );
    }
    let mut options = Options::default();
    options.needs_exact_range = true;
    assert_fails(
        &run_with(&options, &instance, &plan("999998.5"), None),
        r#"tour 2 (depot "2") is over the range of 1.99999996, and --exact-range allows no tolerance"#,
    );

    let third = json!({"length": "1/3", "range": 9, "depots": [{"x": 0, "y": 0}]});
    let ending = |at: &str| run(&third, &json!({"tours": [{"depot": 1, "from": 0, "to": at}]}));
    assert!(ending("0.3333333333333").contains("taking the plan's rounded end for it"));
    assert!(ending("0.333333333333").starts_with("the plan fails: gap"));
}
