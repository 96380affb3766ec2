//! A verdict says only what is proved: for which question, under which rules, and about which figures.

use std::fs;

use serde_json::{Value, json};

use super::{PAPER, Run, Sandbox};

const MAST: &str = r#"{"length": 16, "range": 36, "depots": [{"x": 8, "y": 6}]}"#;
const CHECK: &str = "verify in.json --plan plan.json";

fn with_plan(instance: &str, plan: &Value) -> Sandbox {
    let sandbox = Sandbox::new(instance);
    fs::write(sandbox.path("plan.json"), plan.to_string()).unwrap();
    sandbox
}

fn solved(instance: &str, flags: &str) -> (Sandbox, Run) {
    let sandbox = Sandbox::new(instance);
    let run = sandbox.run(&format!("solve in.json -o plan.json {flags}"));
    assert_eq!(run.code, Some(0), "{run:?}");
    (sandbox, run)
}

/// The JSON verdict of a run that must exit with `code`.
#[track_caller]
fn verdict(sandbox: &Sandbox, flags: &str, code: i32) -> Value {
    let run = sandbox.run(&format!("{CHECK} --format json {flags}"));
    assert_eq!(run.code, Some(code), "{run:?}");
    serde_json::from_str(&run.stdout).unwrap()
}

fn change_plan(sandbox: &Sandbox, key: &str, value: Value) {
    let mut plan: Value = serde_json::from_str(&sandbox.read("plan.json")).unwrap();
    plan[key] = value;
    fs::write(sandbox.path("plan.json"), plan.to_string()).unwrap();
}

fn complaints(verdict: &Value) -> Vec<String> {
    let kind =
        |fault: &Value| fault["complaint"].as_str().unwrap().split(':').next().unwrap().into();
    verdict["faults"].as_array().unwrap().iter().map(kind).collect()
}

#[test]
fn the_certificate_never_chooses_the_question() {
    // Three drones fly 419.16, and four only 358.84.
    let (sandbox, _) = solved(PAPER, "--objective drones --certificate proof.json");
    let asked = |flags: &str| verdict(&sandbox, &format!("--certificate proof.json {flags}"), 0);
    let own = asked("");
    assert!(own["gap"].as_f64().unwrap() < 1e-9 && own["objective"] == "drones", "{own}");
    let scope = json!({"bound": own["lower_bound"], "objective": "drones", "range": 140.0, "max_drones": 3});
    let is_only_scoped = |verdict: &Value| {
        verdict["lower_bound"].is_null()
            && verdict["gap"].is_null()
            && verdict["bound_scope"] == scope
    };
    assert!(is_only_scoped(&asked("--objective total")));
    assert!(is_only_scoped(&asked("--objective longest")));
    for objective in [Value::Null, json!("speed"), json!(419.2)] {
        change_plan(&sandbox, "objective", objective.clone());
        let verdict = asked("");
        assert!(is_only_scoped(&verdict) && verdict["objective"] == "total", "{verdict}");
        let is_listed = verdict["unchecked"].as_array().unwrap().contains(&json!("objective"));
        assert_eq!(is_listed, !objective.is_null());
    }
    let table = sandbox.run(&format!("{CHECK} --certificate proof.json")).result();
    assert!(table.contains("There is no gap, because that bound is not about all the covers"));
    assert_eq!(asked("--objective drones")["gap"], own["gap"]);
}

#[test]
fn a_plan_that_needs_the_tolerance_has_no_gap_and_fails_an_exact_range() {
    // The one tour is 36 long. At a range just below that it takes two, of 48 in all.
    let (sandbox, _) = solved(MAST, "--range 35.99999999 --certificate proof.json");
    let whole = json!({"tours": [{"depot": 1, "from": 0, "to": 16}]});
    fs::write(sandbox.path("plan.json"), whole.to_string()).unwrap();
    let flags = "--range 35.99999999 --certificate proof.json";
    let found = verdict(&sandbox, flags, 0);
    assert!(found["gap"].is_null() && found["lower_bound"].is_string(), "{found}");
    let table = sandbox.run(&format!("{CHECK} {flags}")).result();
    assert!(
        table.contains("no cover at this range. It is 1") && !table.contains("a gap of"),
        "{table}"
    );

    assert_eq!(verdict(&sandbox, "--range 35.99999999 --exact-range", 1)["faults"][0]["tour"], 1);
    assert_eq!(verdict(&sandbox, "--exact-range", 0)["within_range"], true);
}

#[test]
fn all_faults_are_listed_up_to_a_hundred() {
    let tours = json!([
        {"depot": 1, "from": 1, "to": 5, "length": 3},
        {"depot": 7, "from": 5, "to": 9},
        {"depot": 1, "from": 10, "to": 17},
    ]);
    let sandbox = with_plan(MAST, &json!({"tours": tours, "drones": 2, "barrier_length": 15}));
    let found = verdict(&sandbox, "--range 19", 1);
    let kinds = "unknown depot, off the barrier, gap, gap, over the range, wrong length, wrong count, wrong barrier_length";
    assert_eq!(complaints(&found).join(", "), kinds);
    let tours =
        Value::from_iter(found["faults"].as_array().unwrap().iter().map(|own| own["tour"].clone()));
    assert_eq!(tours, json!([2, 3, null, null, 1, 1, null, null]));
    assert_eq!(
        found["complaint"],
        format!("the plan fails: {}", found["faults"][0]["complaint"].as_str().unwrap())
    );
    assert_eq!(sandbox.run(&format!("{CHECK} --range 19")).message(1).lines().count(), 8);

    let sandbox =
        with_plan(MAST, &json!({"tours": vec![json!({"depot": 2, "from": 0, "to": 16}); 130]}));
    let found = verdict(&sandbox, "", 1);
    assert_eq!((complaints(&found).len(), &found["fault_count"]), (100, &json!(130)));
}

#[test]
fn each_figure_is_true_false_or_unchecked() {
    let judged = |key: &str, value: Value| {
        let tours =
            json!([{"depot": 1, "from": 0, "to": 8}, {"depot": 1, "from": 8, "to": 16, "time": 6}]);
        let mut plan = json!({"tours": tours, "speed": 4, "lower_bound": 36});
        plan[key] = value;
        let run = with_plan(MAST, &plan).run(&format!("{CHECK} --format json"));
        let verdict: Value = serde_json::from_str(&run.stdout).unwrap();
        let is_unchecked = verdict["unchecked"].as_array().unwrap().contains(&json!(key));
        if is_unchecked && run.code == Some(0) {
            "unchecked".into()
        } else {
            complaints(&verdict).concat()
        }
    };
    for (key, right, wrong) in [
        ("longest_tour", 24, 23),
        ("barrier_length", 16, 17),
        ("total_time", 12, 48),
        ("lines", 1, 2),
    ] {
        assert_eq!(
            [right, wrong].map(|value| judged(key, json!(value))),
            [String::new(), format!("wrong {key}")]
        );
    }
    for (key, value, expected) in [
        ("lower_bound", json!(48), "unchecked"),
        ("lower_bound", json!(48.001), "wrong lower_bound"),
        ("lower_bound", json!("none"), "unchecked"),
        ("longest_lower_bound", json!(24), "unchecked"),
        ("longest_lower_bound", json!(25), "wrong longest_lower_bound"),
        ("gap", json!(0.25), "unchecked"),
        ("gap", json!(0.24), "wrong gap"),
        ("speed", json!(5), "wrong time"),
        ("lines", json!([{"length": 16}]), ""),
        ("lines", json!([{"length": 61}]), "wrong lines.length"),
        ("needs_tolerance", json!(false), ""),
        ("needs_tolerance", json!(true), "unchecked"),
        ("method", json!("continuous"), "unchecked"),
        ("colour", json!({"red": [1]}), "unchecked"),
    ] {
        assert_eq!(judged(key, value.clone()), expected, "{key}: {value}");
    }
}

#[test]
fn a_stated_bound_is_confirmed_only_as_far_as_a_certificate_goes() {
    let (sandbox, _) = solved(PAPER, "--certificate proof.json");
    let unchecked = |bound: f64, flags: &str| {
        change_plan(&sandbox, "lower_bound", json!(bound));
        verdict(&sandbox, flags, 0)["unchecked"].clone()
    };
    assert_eq!(unchecked(358.8, "--certificate proof.json"), json!(["method"]));
    assert_eq!(unchecked(358.8, ""), json!(["lower_bound", "method"]));
    assert_eq!(
        unchecked(358.837_771_17, "--certificate proof.json"),
        json!(["lower_bound", "method"])
    );
}

/// A ring of 14 whose depot is at the corner across from its first vertex.
const YARD: &str = r#"{"path": [[0, 0], [4, 0], [4, 3], [0, 3], [0, 0]], "range": 14, "depots": [{"x": 4, "y": 3}]}"#;

#[test]
fn the_rules_are_the_users_and_never_the_plans() {
    let rules = json!({"stretches": "one", "ring": true});
    let lap =
        with_plan(YARD, &json!({"rules": rules, "tours": [{"depot": 1, "from": 7, "to": 21}]}));
    let found = verdict(&lap, "--ring --exact-range", 0);
    assert_eq!((&found["rules"], &found["total_length"]), (&rules, &json!(14.0)));
    assert!(verdict(&lap, "", 1)["complaint"].as_str().unwrap().ends_with("add --ring"));
    verdict(&lap, "--ring --stretches many", 0);

    let rules = json!({"stretches": "many", "ring": false});
    let stretches = json!([{"line": 1, "from": 7, "to": 14}, {"line": 1, "from": 0, "to": 7}]);
    let halves =
        with_plan(YARD, &json!({"rules": rules, "tours": [{"depot": 1, "stretches": stretches}]}));
    assert!(
        verdict(&halves, "", 1)["complaint"].as_str().unwrap().ends_with("add --stretches many")
    );
    assert_eq!(verdict(&halves, "--stretches many", 0)["rules"], rules);
    assert_eq!(verdict(&halves, "--partial", 0)["rules"], rules);
    verdict(&halves, "--partial --stretches one", 1);
}

#[test]
fn a_bound_on_a_closed_line_names_the_rules_that_restrict_it() {
    let (sandbox, run) = solved(YARD, "--certificate proof.json");
    let table = sandbox.run(&format!("{CHECK} --certificate proof.json")).result();
    for text in [&run.stderr, &table] {
        let claim = text.lines().find(|line| line.contains("certificate")).unwrap();
        assert!(claim.contains("--ring") && claim.contains("--stretches many"), "{text}");
    }
}

#[test]
fn a_ring_on_the_earth_is_checked_in_every_format() {
    let fence = json!({"type": "LineString", "coordinates": [[9, 48], [9.02, 48], [9.02, 48.01], [9, 48.013], [9, 48]]});
    let dock = json!({"type": "Point", "coordinates": [9.021, 48.011]});
    let features = [fence, dock]
        .map(|geometry| json!({"type": "Feature", "properties": {}, "geometry": geometry}));
    let sandbox =
        Sandbox::new(json!({"type": "FeatureCollection", "features": features}).to_string());
    for (format, unchecked) in [
        ("json", json!(["lower_bound", "method"])),
        ("csv", json!([])),
        ("geojson", json!(["depot.drones", "lower_bound"])),
        ("kml", json!(["depot.drones", "description"])),
    ] {
        let run = |command: &str, flags: &str| {
            sandbox.run(&format!("{command} plan.{format} --range 7km {flags}"))
        };
        assert_eq!(run("solve in.json -o", "--ring --speed 10m/s").code, Some(0));
        let verify = |flags| run("verify in.json --format json --plan", flags);
        let found: Value = serde_json::from_str(&verify("--ring --speed 10m/s").stdout).unwrap();
        assert_eq!(
            (&found["feasible"], &found["unchecked"]),
            (&json!(true), &unchecked),
            "{found}"
        );
        assert!(verify("").stderr.contains("add --ring"), "{format}");
        assert_eq!(verify("--ring --speed 11m/s").code, Some(1), "{format}");
    }
}

/// Two rails of length 4, 3 apart.
const RAILS: &str =
    r#"{"lines": [[[0, 0], [4, 0]], [[0, 3], [4, 3]]], "range": 14, "depots": [{"x": 0, "y": 0}]}"#;

#[test]
fn a_partial_plan_has_its_fringe_stated() {
    let stretch = |line| json!([{"line": line, "from": 0, "to": 4}]);
    let plan = json!({"tours": [{"depot": 1, "stretches": stretch(1)}], "uncovered": stretch(2)});
    let sandbox = with_plan(&RAILS.replace("3]", "7]"), &plan);
    let rows = "\
Verdict       feasible but PARTIAL, exactly within range
Cover         all but 4 of 8 in 2 lines
Left out      only what is out of reach, or in the fringe: it takes 99.7% of the range or more
";
    assert!(sandbox.run(&format!("{CHECK} --partial")).result().starts_with(rows));
    assert_eq!(verdict(&sandbox, "--partial", 0)["fringe"], 0.003);
    verdict(&sandbox, "--partial --range 14.05", 1);
}

/// The depot reaches the line as far as 5.
const SHORE: &str = r#"{"length": 20, "range": 10, "depots": [{"x": 0, "y": 0}]}"#;

fn stretch(from: f64, to: f64) -> Value {
    json!({"line": 1, "from": from, "to": to})
}

#[test]
fn the_key_for_one_stretch_binds_a_partial_plan_as_the_flag_does() {
    let by_key = SHORE.replace(r#""range""#, r#""stretches": "one", "range""#);
    let plan = |stretches: Value| json!({"tours": [{"depot": 1, "stretches": stretches}], "uncovered": [stretch(5.0, 20.0)]});
    let two = plan(json!([stretch(0.0, 2.0), stretch(2.0, 5.0)]));
    verdict(&with_plan(SHORE, &two), "--partial", 0);
    verdict(&with_plan(&by_key, &two), "--partial --stretches many", 0);
    for (instance, flags) in [(&*by_key, "--partial"), (SHORE, "--partial --stretches one")] {
        let sandbox = with_plan(instance, &two);
        assert_eq!(complaints(&verdict(&sandbox, flags, 1)), ["several stretches"]);
        assert!(!sandbox.run(&format!("{CHECK} {flags}")).message(1).contains("--partial"));
        let refusal = sandbox.run(&format!("solve in.json {flags}")).message(2);
        assert!(refusal.contains("only flights of several stretches"), "{refusal}");

        let one = with_plan(instance, &plan(json!([stretch(0.0, 5.0)])));
        assert_eq!(verdict(&one, flags, 0)["rules"]["stretches"], "one");
    }

    let holds = |instance: &str| {
        let named = barrier_cover::formats::read_problem(instance).unwrap();
        let named = named.with_rules(barrier_cover::Rules::new().with_partial(true)).unwrap();
        named.verify(Some(two.to_string().as_bytes()), None).unwrap().table.is_ok()
    };
    assert_eq!([SHORE, &by_key].map(holds), [true, false]);
}

#[test]
fn what_is_listed_as_uncovered_is_checked_in_either_layout() {
    let ends = json!({"depot": 1, "from": 0, "to": 5});
    for tour in [ends.clone(), json!({"depot": 1, "stretches": [stretch(0.0, 5.0)]})] {
        let listing = |from, to| {
            with_plan(SHORE, &json!({"tours": [tour], "uncovered": [stretch(from, to)]}))
        };
        assert_eq!(verdict(&listing(5.0, 20.0), "--partial", 0)["uncovered_length"], 15.0);
        let in_reach = "it leaves out line 1 at 3, which a depot reaches";
        assert_eq!(complaints(&verdict(&listing(3.0, 20.0), "--partial", 1)), [in_reach]);
        assert_eq!(complaints(&verdict(&listing(3.0, 19.0), "--partial", 1)), ["gap", in_reach]);
    }

    let sandbox = with_plan(SHORE, &json!({"tours": [ends], "uncovered": [{"from": 5, "to": 20}]}));
    verdict(&sandbox, "--partial", 0);
    assert!(verdict(&sandbox, "", 1)["complaint"].as_str().unwrap().contains("add --partial"));
    sandbox.run("solve in.json --certificate proof.json");
    let refusal = sandbox.run(&format!("{CHECK} --partial --certificate proof.json")).message(2);
    assert!(refusal.contains("a partial plan has none"), "{refusal}");

    let tours = json!([{"depot": 1, "from": 0, "to": 16}]);
    let whole = with_plan(MAST, &json!({"tours": tours, "uncovered": [stretch(0.0, 16.0)]}));
    verdict(&whole, "", 1);
    verdict(&whole, "--partial", 1);
    change_plan(&whole, "uncovered", json!(0));
    assert_eq!(verdict(&whole, "", 0)["unchecked"], json!(["uncovered"]));
}

#[test]
fn each_stretch_off_the_lines_is_a_fault_and_leaves_the_lengths_unchecked() {
    let stretches = [stretch(0.0, 17.0), stretch(0.0, 16.0), stretch(-1.0, 2.0)];
    let tours = json!([{"depot": 1, "stretches": stretches, "length": 1}]);
    let sandbox = with_plan(MAST, &json!({"tours": tours, "total_length": 1}));
    let found = verdict(&sandbox, "--stretches many", 1);
    assert_eq!(complaints(&found), ["off the lines"; 2]);
    assert_eq!(found["unchecked"], json!(["length", "total_length"]));

    change_plan(&sandbox, "tours", json!([{"depot": 1, "from": 17, "to": 0}]));
    assert_eq!(complaints(&verdict(&sandbox, "", 1)), ["backward stretch", "off the barrier"]);
}

#[test]
fn a_map_has_its_depots_checked_and_its_other_members_listed() {
    let road = json!({"type": "LineString", "coordinates": [[9, 48], [9.02, 48]]});
    let dock = json!({"type": "Point", "coordinates": [9.011, 48.002]});
    let features = [road, dock]
        .map(|geometry| json!({"type": "Feature", "properties": {}, "geometry": geometry}));
    let sandbox =
        Sandbox::new(json!({"type": "FeatureCollection", "features": features}).to_string());
    let check = |file: &str, text: String| -> Value {
        fs::write(sandbox.path(file), text).unwrap();
        let run = sandbox.run(&format!("verify in.json --range 7km --format json --plan {file}"));
        serde_json::from_str(&run.stdout).unwrap()
    };
    for file in ["plan.geojson", "plan.kml"] {
        assert_eq!(sandbox.run(&format!("solve in.json --range 7km -o {file}")).code, Some(0));
        // The depot is the last thing that is drawn.
        let text = sandbox.read(file);
        let (before, after) = text.rsplit_once("48.002").unwrap();
        let found = check(&format!("moved-{file}"), format!("{before}48.003{after}"));
        assert_eq!(complaints(&found), ["wrong place"], "{file}");
    }

    let mut plan: Value = serde_json::from_str(&sandbox.read("plan.geojson")).unwrap();
    plan["features"][0]["length"] = json!(1);
    plan["features"][0]["geometry"]["width"] = json!(1);
    plan["features"][1]["properties"]["name"] = json!("a tree");
    let unchecked =
        ["depot.drones", "depot.geometry", "feature.length", "geometry.width", "lower_bound"];
    assert_eq!(check("more.geojson", plan.to_string())["unchecked"], json!(unchecked));

    plan["features"][0]["properties"]["total_length"] = plan["total_length"].take();
    plan["total_length"] = json!(1);
    assert_eq!(complaints(&check("twice.geojson", plan.to_string())), ["wrong total_length"]);
}

#[test]
fn a_tour_of_too_many_stretches_has_its_other_faults_listed_too() {
    let stretches = json!([stretch(0.0, 2.0), stretch(2.0, 5.0), stretch(5.0, 90.0)]);
    let plan = json!({"tours": [{"depot": 1, "stretches": stretches}]});
    let listed = complaints(&verdict(&with_plan(SHORE, &plan), "--partial --stretches one", 1));
    assert!(listed[0].starts_with("several stretches"), "{listed:?}");
    assert!(listed[1].starts_with("off the lines"), "{listed:?}");
}

#[test]
fn what_a_ring_leaves_out_does_not_cross_its_first_vertex() {
    let tours = json!([{"depot": 1, "from": 6, "to": 8}]);
    let plan = json!({"tours": tours, "uncovered": [stretch(8.0, 20.0)]});
    let verdict = verdict(&with_plan(YARD, &plan), "--partial --ring", 1);
    assert!(
        verdict["complaint"].to_string().contains("on each side of the first vertex"),
        "{verdict}"
    );
}

/// Its tight tour would start at 164/11, which no decimal states.
#[test]
fn a_tie_at_a_fraction_gives_way_to_a_plan_that_is_exactly_within_range() {
    let depots = r#"[{"x": 6, "y": 5}, {"x": 13, "y": 0}, {"x": 20, "y": 3}]"#;
    let (sandbox, _) = solved(&format!(r#"{{"length": 24, "range": 20, "depots": {depots}}}"#), "");
    verdict(&sandbox, "--exact-range", 0);
}
