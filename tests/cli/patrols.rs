//! Turnarounds, zones and their objectives in the plane: the flags, the keys, the offers and the refusals.

use std::fs;

use barrier_cover::exact::Exact;
use barrier_cover::formats::{read_instance, read_problem};
use barrier_cover::testkit::{self, Judge};
use barrier_cover::{Objective, Options, network};
use serde_json::{Value, json};

use crate::{PAPER, Sandbox, solve};

/// One flight of 18 covers it. The `WALL` is in the way of its first leg.
const MAST: &str = r#"{"length": 8, "range": 30, "depots": [{"name": "mast", "x": 4, "y": 3}]}"#;
const WALL: &str = "[[[0, 1], [3, 1], [3, 3], [0, 3]]]";

/// The depot needs two flights.
const TWICE: &str = r#"{"length": 8, "range": 13, "depots": [{"name": "mast", "x": 4, "y": 3}]}"#;

fn with_keys(instance: &str, keys: &str) -> String {
    instance.replacen('{', &format!("{{{keys}, "), 1)
}

fn plan(run: crate::Run) -> Value {
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn zones_come_from_a_key_a_list_an_object_or_geojson() {
    let expected = plan(solve(with_keys(MAST, &format!(r#""avoid": {WALL}"#)), "--format json"));
    let round_the_corner = 5_f64.sqrt() + 10_f64.sqrt() + 8.0 + 5.0;
    assert!((expected["total_length"].as_f64().unwrap() - round_the_corner).abs() < 1e-9);
    let files = [
        WALL.to_owned(),
        format!("\u{FEFF}{{\"avoid\": {WALL}}}\r\n"),
        format!(r#"{{"type": "Polygon", "coordinates": {WALL}}}"#),
    ];
    for file in files {
        let run = Sandbox::new(MAST).run_with_stdin("solve in.json --avoid - --format json", &file);
        assert_eq!(plan(run)["tours"], expected["tours"], "{file}");
    }
}

#[test]
fn geojson_in_the_plane_is_taken_as_it_is() {
    // As degrees, (0, 0) would stand for no position, and the others would be refused.
    let sliver = r#"{"type": "Polygon", "coordinates": [[[0, 0], [-900, 5000], [-901, 5000], [-901, 4999]]]}"#;
    let listed = "[[[0, 0], [-900, 5000], [-901, 5000], [-901, 4999], [0, 0]]]";
    let [first, second] = [sliver, listed].map(|file| {
        plan(Sandbox::new(MAST).run_with_stdin("solve in.json --avoid - --format json", file))
    });
    assert_eq!(first, second);
}

#[test]
fn a_flag_overrides_a_key_and_adds_to_the_zones() {
    let keys = format!(r#""speed": 2, "turnaround": 5, "clearance": 0.5, "avoid": {WALL}"#);
    let sandbox = Sandbox::new(with_keys(MAST, &keys));
    fs::write(sandbox.path("more.json"), "[[[9, 9], [9, 10], [10, 9]]]").unwrap();
    let settings = |flags: &str| {
        let made =
            plan(sandbox.run(&format!("solve in.json --format json {flags}")))["made_with"].take();
        json!([
            made["speed"],
            made["turnaround"],
            made["clearance"],
            made["zones"].as_array().unwrap().len()
        ])
    };
    assert_eq!(settings("--avoid in.json"), json!([2.0, 5.0, 0.5, 1]));
    let flags = "--speed 1000 --turnaround 1/4 --clearance 0.25 --avoid more.json";
    assert_eq!(settings(flags), json!([1000.0, 0.25, 0.25, 2]));

    fs::write(
        sandbox.path("more.json"),
        "[[[9, 9], [9, 10], [10, 9]], [[0, 5], [1, 6], [1, 5], [0, 6]]]",
    )
    .unwrap();
    assert!(
        sandbox
            .run("solve in.json --avoid more.json")
            .message(2)
            .contains("more.json: polygon 2: ")
    );
}

#[test]
fn what_makes_no_sense_in_the_plane_is_refused_by_its_flag_or_key() {
    let zoned = with_keys(MAST, &format!(r#""avoid": {WALL}"#));
    let cases = [
        (MAST, "--speed 12m/s", "--speed 12m/s: in.json has no unit"),
        (MAST, "--speed 1 --turnaround 5min", "--turnaround 5min: in.json has no unit"),
        (&zoned, "--clearance 1m", "--clearance 1m: in.json has no unit"),
        (MAST, "--turnaround 5", "--turnaround: needs the drones' speed"),
        (MAST, "--objective time --max-drones 1", "--speed: the least time needs"),
        (MAST, "--objective time --speed 1", "with --max-drones or --drones-per-depot"),
        (MAST, "--clearance 1", "--clearance: is a distance from zones"),
        (&with_keys(MAST, r#""clearance": 1"#), "", "in.json: clearance: is a distance from zones"),
        (
            &with_keys(MAST, r#""turnaround": 1"#),
            "",
            "in.json: turnaround: needs the drones' speed",
        ),
    ];
    for (instance, flags, words) in cases {
        let message = solve(instance, flags).message(2);
        assert!(message.contains(words), "{words:?} is not in: {message}");
    }
    for (file, words) in [("[]", "has no polygon"), ("<kml/>", "is an instance in a plane")] {
        let run = Sandbox::new(MAST).run_with_stdin("solve in.json --avoid -", file);
        assert!(run.message(2).contains(words), "{file}");
    }
}

#[test]
fn a_small_fleet_is_told_of_a_turnaround_only_if_that_gives_a_cover() {
    let offers = |instance: &str, flags: &str| {
        let sandbox = Sandbox::new(instance);
        let message = sandbox.run(&format!("solve in.json --cause why.json {flags}")).message(1);
        let why: Value = serde_json::from_str(&sandbox.read("why.json")).unwrap();
        for offer in why["alternatives"].as_array().unwrap() {
            let mut offered = String::new();
            for (flag, value) in offer.as_object().unwrap() {
                assert!(message.contains(&format!("--{flag}")), "{message}");
                offered += &format!(" --{flag} {}", value.to_string().trim_matches('"'));
            }
            plan(sandbox.run(&format!("solve in.json --format json {flags} {offered}")));
        }
        why["alternatives"].clone()
    };
    let covered = json!({"objective": "covered"});
    assert_eq!(offers(TWICE, "--max-drones 1"), json!([{"turnaround": 0, "speed": 1}, covered]));
    assert_eq!(
        offers(TWICE, "--drones-per-depot 1 --speed 2"),
        json!([{"turnaround": 0}, covered])
    );
    // A drone stays with its depot, and the paper's example needs two of them.
    assert_eq!(offers(PAPER, "--max-drones 1"), json!([covered]));
    assert_eq!(offers(TWICE, "--max-drones 1 --method paper"), json!([]));

    let message = solve(PAPER, "--max-drones 1 --speed 1 --turnaround 9").message(1);
    assert!(message.contains("2 aircraft are needed, and the fleet has 1"), "{message}");
}

#[test]
fn commands_that_know_no_patrols_refuse_them_by_name() {
    let sandbox = Sandbox::new(MAST);
    fs::write(sandbox.path("wall.json"), WALL).unwrap();
    let rules = [("--avoid wall.json", "--avoid"), ("--speed 1 --turnaround 5", "--turnaround")];
    let objectives =
        [("--objective time", "objective time"), ("--objective covered", "objective covered")];
    let refuses = |command: &str, (flags, name): (&str, &str)| {
        let message = sandbox.run(&command.replace("FLAGS", flags)).message(2);
        assert!(message.contains(name), "{command}: {name:?} is not in: {message}");
    };
    for command in ["solve in.json FLAGS --certificate proof.json", "oracle in.json FLAGS"] {
        rules.into_iter().chain(objectives).for_each(|case| refuses(command, case));
    }
    rules.into_iter().for_each(|case| refuses("tables in.json FLAGS", case));
    objectives.into_iter().for_each(|case| refuses("check FLAGS -- no-such-solver", case));
    assert!(!sandbox.path("proof.json").exists());

    for (keys, name) in [
        (&*format!(r#""avoid": {WALL}"#), "avoid"),
        (r#""speed": 1, "turnaround": 5"#, "turnaround"),
    ] {
        let instance = with_keys(MAST, keys);
        fs::write(sandbox.path("given.json"), &instance).unwrap();
        refuses("check --instances given.json -- no-such-solver", ("", name));
        assert!(read_instance(&*instance).unwrap_err().to_string().starts_with(name));
        let named = read_problem(instance).unwrap();
        let outcome = named.problem().solve(&Options::new()).unwrap();
        assert!(
            named.certify(&Options::new(), &outcome).unwrap_err().to_string().starts_with(name)
        );
    }
}

#[test]
fn so_do_the_functions_whose_plans_hold_no_schedule_and_leave_nothing_out() {
    let named = read_instance(with_keys(TWICE, r#""speed": 1, "max_drones": 2"#)).unwrap();
    let instance = named.instance();
    let lines = network::Network::of(instance).unwrap();
    let exact = Exact::new(instance).unwrap();
    let outcome = barrier_cover::solve(instance, &Options::new()).unwrap();
    let proof = exact.certify(&Options::new(), &outcome).unwrap().certificate;
    for (objective, name) in [(Objective::Time, "time"), (Objective::Covered, "covered")] {
        let options = Options::new().with_objective(objective);
        let judge = Judge::new().with_objective(objective);
        let never = |_: &_| panic!("the solver was asked");
        let refusals = [
            barrier_cover::solve(instance, &options).unwrap_err().to_string(),
            barrier_cover::fleet(instance, &options).unwrap_err().to_string(),
            network::solve(&lines, &options).unwrap_err().to_string(),
            exact.certify(&options, &outcome).unwrap_err().to_string(),
            exact.verify_for(objective, outcome.plan().unwrap(), &proof).unwrap_err().to_string(),
            testkit::Run::new().gate(&judge, never).unwrap_err().to_string(),
            testkit::Run::new().worst(&judge, never).unwrap_err().to_string(),
        ];
        for refusal in refusals {
            assert!(refusal.contains(&format!("does not take the objective {name}")), "{refusal}");
        }
    }
}

#[test]
fn nothing_is_offered_that_would_be_refused_or_would_cover_nothing() {
    let lines = r#""lines": [[[0, 0], [8, 0]], [[0, 30], [8, 30]]], "range": 20, "speed": 1"#;
    let cause = |depot: &str| {
        let instance = format!(r#"{{{lines}, "max_drones": 1, "depots": [{depot}]}}"#);
        let run = solve(instance, "--objective time --format json --cause -");
        serde_json::from_str::<Value>(&run.stdout).unwrap()
    };
    assert_eq!(cause(r#"{"x": 4, "y": 3}"#)["cures"], json!([]));
    let message = cause(r#"{"x": 4, "y": 3, "max_drones": 0}"#)["message"].to_string();
    assert!(message.contains("every depot is closed") && !message.contains("covered"), "{message}");
}

#[test]
fn a_clearance_in_a_file_of_zones_is_not_passed_over() {
    let file = format!(r#"{{"avoid": {WALL}, "clearance": 0.25}}"#);
    let run = |flags: &str| {
        Sandbox::new(MAST).run_with_stdin(&format!("solve in.json --avoid - {flags}"), &file)
    };
    let refused = run("");
    assert!(refused.code == Some(2) && refused.stderr.contains("give it as --clearance"));
    assert_eq!(plan(run("--clearance 0.25 --format json"))["made_with"]["clearance"], 0.25);
}

#[test]
fn a_depot_at_just_the_clearance_is_said_to_be_in_the_margin() {
    let run = solve(with_keys(MAST, &format!(r#""avoid": {WALL}, "clearance": 1"#)), "");
    assert!(run.stderr.contains("within the small margin that the solver keeps round zone 1"));
    assert!(run.stderr.contains("undecided") && !run.stderr.contains("no drone can fly"));
}

#[test]
fn a_plan_that_rounding_takes_into_a_zone_is_not_written() {
    let needle = "[[499980.17, 5399990.01], [500000.3601367187, 5400000.129726563], [500000.37986328127, 5400000.090273437]]";
    let ring = "[[500000.37, 5400000.11], [500202.37, 5400101.11], [500050.87, 5400151.61], [500000.37, 5400000.11]]";
    let depot = r#"{"x": 499990.2749316406, "y": 5399995.050136719}"#;
    let instance =
        format!(r#"{{"range": 587.19, "depots": [{depot}], "avoid": [{needle}], "path": {ring}}}"#);
    let run = solve(instance, "--ring --max-drones 4 --objective longest");
    assert!(
        run.stdout.is_empty() && run.stderr.contains("does not pass the exact check"),
        "{}",
        run.stderr
    );
}
