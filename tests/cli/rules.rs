//! The rules that results name, the notes on other rules, and the flags that change them.

use std::path::Path;

use serde_json::{Value, json};

use crate::{PAPER, Run, Sandbox, solve};

const CUT: &str = "cut at its first vertex, which --ring lifts";
const ONE: &str = "one stretch for each flight, which --stretches many lifts";
const COMES_BACK: &str = "the line comes back near itself";

/// A rectangle of 12 by 5, whose depot is at the corner opposite its first vertex. One drone flies it as a ring.
fn fence() -> Value {
    serde_json::from_str(include_str!("../../examples/fence.json")).unwrap()
}

/// A `path` with a depot at its start, and a range that is ample.
fn line(path: Value) -> Value {
    json!({"path": path, "range": 400, "depots": [{"x": 0, "y": 0}]})
}

fn with(mut instance: Value, key: &str, value: Value) -> Value {
    instance[key] = value;
    instance
}

/// The JSON and the standard error of a `command` that must succeed.
#[track_caller]
fn result(command: &str, instance: &Value) -> (Value, String) {
    let run = Sandbox::new(instance.to_string()).run(&format!("{command} in.json --format json"));
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    (serde_json::from_str(&run.stdout).unwrap(), run.stderr)
}

#[test]
fn every_result_states_its_rules_and_flags_override_the_file() {
    let paper: Value = serde_json::from_str(PAPER).unwrap();
    let many = with(paper.clone(), "stretches", json!("many"));
    let as_lines = json!({"lines": [fence()["path"]], "range": 35, "depots": fence()["depots"]});
    for (command, instance, stretches, ring) in [
        ("solve", &paper, "one", false),
        ("fleet", &paper, "one", false),
        ("oracle", &paper, "one", false),
        ("solve", &many, "many", false),
        ("oracle --stretches one", &many, "one", false),
        ("solve --stretches many", &fence(), "many", false),
        ("solve --ring --partial", &fence(), "one", true),
        ("solve --ring --partial --range 20", &fence(), "many", true),
        ("fleet --ring", &fence(), "one", true),
        ("solve", &with(fence(), "ring", json!(true)), "one", true),
        ("solve --ring", &with(fence(), "ring", json!(false)), "one", true),
        ("solve --ring --stretches one", &as_lines, "one", true),
    ] {
        let rules = json!({"stretches": stretches, "ring": ring});
        assert_eq!(result(command, instance).0["rules"], rules, "{command} {instance}");
    }
}

#[test]
fn no_cover_names_just_the_rules_that_restrict_it() {
    let bent = with(fence(), "path", json!([[0, 0], [12, 0], [12, 5], [0, 5]]));
    let slanted = with(fence(), "path", json!([[0, 0], [12, 5], [24, 10]]));
    for (instance, flags, named) in [
        (fence(), "", [true, true]),
        (fence(), "--ring --range 33", [false, true]),
        (bent, "", [false, true]),
        (slanted, "", [false, false]),
        (fence(), "--range 20", [false, false]),
    ] {
        for command in ["solve", "fleet"] {
            let run = Sandbox::new(instance.to_string())
                .run(&format!("{command} in.json --max-drones 1 {flags}"));
            let message = run.message(1);
            assert_eq!([CUT, ONE].map(|rule| message.contains(rule)), named, "{message}");
        }
    }
    let on_grid = solve(PAPER, "--method paper --max-drones 2").message(1);
    assert!(on_grid.contains("grid of step 1, which --method continuous lifts"), "{on_grid}");
}

#[test]
fn tables_and_pictures_name_the_rules_that_restrict_them() {
    for command in ["solve", "fleet", "solve --format svg", "fleet --format svg"] {
        let text = |flags| {
            Sandbox::new(fence().to_string()).run(&format!("{command} in.json {flags}")).stdout
        };
        let flags = ["(--ring lifts that)", "(--stretches many lifts that)"];
        let [cut, ring] = ["", "--ring"].map(text);
        assert_eq!(flags.map(|flag| cut.contains(flag)), [true, true], "{cut}");
        assert_eq!(flags.map(|flag| ring.contains(flag)), [false, true], "{ring}");
    }
}

#[test]
fn a_note_says_which_flag_may_do_better() {
    let arc = (0..=90).map(|step| f64::from(2 * step).to_radians());
    let half_circle =
        Vec::from_iter(arc.map(|angle| [40.0 * angle.sin(), 40.0 - 40.0 * angle.cos()]));
    let wiggles = (0..200).map(|step| [f64::from(step / 2), f64::from((step + 1) / 2 % 2)]);
    let notes = ["--ring may do better", "repeat its first vertex", COMES_BACK];
    for (path, expected) in [
        (json!([[0, 0], [50, 0], [50, 50], [0, 50], [0, 0]]), [true, false, false]),
        (json!([[0, 0], [50, 0], [50, 50], [0, 50], [0, 1]]), [true, true, false]),
        (json!([[0, 0], [90, 0], [90, 4], [0, 4], [0, 0]]), [true, false, true]),
        (json!([[0, 0], [90, 0], [90, 8], [30, 8]]), [false, false, true]),
        (json!([[0, 0], [90, 0], [60, 30], [60, -30]]), [false, false, true]),
        (json!([[0, 0], [50, 0], [50, 50], [100, 60]]), [false; 3]),
        (json!(half_circle), [false; 3]),
        (json!(Vec::from_iter(wiggles)), [false; 3]),
    ] {
        for command in ["solve", "fleet"] {
            let (_, said) = result(command, &line(path.clone()));
            assert_eq!(notes.map(|note| said.contains(note)), expected, "{path}: {said}");
        }
    }
}

#[test]
fn a_corridor_with_wide_bends_gets_no_note() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    for range in ["12km", "30km", "100km"] {
        let arguments = ["solve", "corridor.kml", "docks.csv", "--gap", "0.1", "--range", range];
        Run::of(&folder, arguments, "").result();
    }
}

#[test]
fn no_note_offers_a_rule_that_was_chosen_or_declined() {
    let thin = line(json!([[0, 0], [90, 0], [90, 4], [0, 4], [0, 0]]));
    assert_eq!(result("solve --ring --stretches one", &thin).1, "");
    assert!(!result("solve --stretches many", &thin).1.contains("note"));
    let (_, said) = result("solve --ring", &thin);
    assert!(said.contains(COMES_BACK) && !said.contains("--ring"), "{said}");
}

#[test]
fn rules_that_cannot_be_kept_are_refused_with_a_cure() {
    let paper: Value = serde_json::from_str(PAPER).unwrap();
    let many = with(paper.clone(), "stretches", json!("many"));
    let two = json!({"lines": [[[0, 0], [1, 0]], [[0, 1], [1, 1]]], "range": 9, "depots": [{"x": 0, "y": 0}]});
    let mut messages = String::new();
    for (command, instance) in [
        ("oracle --stretches many", &paper),
        ("tables --stretches many", &paper),
        ("solve --stretches many --certificate proof.json", &paper),
        ("oracle", &many),
        ("oracle", &two),
        ("solve --stretches one", &two),
        ("solve --ring", &two),
        ("solve --ring", &paper),
        ("solve --stretches one --partial --range 20", &fence()),
    ] {
        let run = Sandbox::new(instance.to_string()).run(&format!("{command} in.json"));
        messages += &format!("{command} => {}", run.message(2));
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn the_flight_that_crosses_the_first_vertex_ends_past_the_length() {
    let (plan, _) = result("solve --ring", &fence());
    let [from, to, length] =
        ["from", "to", "length"].map(|key| plan["tours"][0][key].as_f64().unwrap());
    assert_eq!((&plan["drones"], to), (&json!(1), 34.0 + from));
    assert!((from - 17.0).abs() < 0.01 && (length - 34.0).abs() < 0.01, "{plan}");

    let text = |flags| solve(fence().to_string(), &format!("--ring {flags}")).stdout;
    assert!(text("").contains("\nDrone 1 crosses the first vertex, and leaves the line at 1"));
    assert!(text("--format csv").contains(&format!(",{from},{to},")));
}

#[test]
fn the_least_longest_tour_of_a_ring_has_its_bound() {
    let flags = "--ring --objective longest --max-drones 2";
    let (plan, _) = result(&format!("solve {flags}"), &fence());
    let [bound, longest] =
        ["longest_lower_bound", "longest_tour"].map(|key| plan[key].as_f64().unwrap());
    // Each drone flies half of the ring, and a diagonal.
    assert!(bound <= 30.0 && longest - bound <= 1e-3 * longest, "{plan}");
    assert!(solve(fence().to_string(), flags).stdout.contains("\nLongest bound "));
}

#[test]
fn the_picture_of_a_ring_goes_all_round_and_its_last_flight_differs_from_its_first() {
    let corners = [[0.0, 30.0], [29.0, 9.0], [18.0, -24.0], [-18.0, -24.0], [-29.0, 9.0]];
    let path = [0, 1, 2, 3, 4, 0].map(|corner| corners[corner]);
    let depots = corners.map(|[x, y]| json!({"x": 0.9 * x, "y": 0.9 * y}));
    let pentagon = json!({"path": path, "range": 70, "depots": depots});
    let svg = solve(pentagon.to_string(), "--ring --objective drones --format svg").result();
    let stretches = svg.split("<title>Drone ").skip(1).map(|flight| {
        let (_, stretch) = flight.split_once(r#"<polyline class="stretch "#).unwrap();
        let [colour, _, points, ..] = Vec::from_iter(stretch.split('"'))[..] else { panic!() };
        (colour, Vec::from_iter(points.split(' ')))
    });
    let stretches = Vec::from_iter(stretches);
    assert_eq!(stretches.len(), 5);
    for (index, (colour, points)) in stretches.iter().enumerate() {
        let (next_colour, next_points) = &stretches[(index + 1) % 5];
        assert_ne!(colour, next_colour);
        assert_eq!(points.last(), next_points.first());
    }
}

#[test]
fn the_heuristic_owns_up_to_each_objective_that_it_may_miss() {
    let said = |flags: &str| result(&format!("solve --stretches many {flags}"), &fence()).1;
    // The bound proves these three drones, and not their total.
    let fewest = said("--objective drones --range 28");
    assert!(fewest.contains("with no more drones") && !fewest.contains("as few as"), "{fewest}");
    assert!(said("--objective longest --max-drones 2").contains("longest tour may be up to"));
}
