//! A network through the command: every format, and `verify` on each.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

#[path = "../cli/run.rs"]
mod run;
use run::Run;

/// A trunk that runs out of reach, a spur on it and a line apart, with a dock whose name is no plain text.
fn map() -> Value {
    let feature = |name, kind, at| json!({"type": "Feature", "properties": {"name": name}, "geometry": {"type": kind, "coordinates": at}});
    json!({"type": "FeatureCollection", "features": [
        feature("trunk", "LineString", json!([[179.96, 50], [179.99, 50, 400], [-179.9, 50]])),
        feature("spur", "LineString", json!([[179.99, 50], [179.99, 50.01]])),
        feature("apart", "LineString", json!([[179.96, 49.99], [179.97, 49.99]])),
        feature("=A & <b>", "Point", json!([179.98, 50.004, 100])),
    ]})
}

fn rails() -> Value {
    json!({"lines": [[[0, 0], [4, 0]], [[0, 3], [4, 3]]], "range": 14, "depots": [{"x": 0, "y": 0}]})
}

struct Folder(TempDir);

impl Folder {
    fn new(input: &Value) -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("in.json", input);
        folder
    }

    fn write(&self, name: &str, content: &dyn std::fmt::Display) {
        fs::write(self.0.path().join(name), content.to_string()).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// Asserts the exit code, and that the output has these `words`.
    #[track_caller]
    fn run(&self, arguments: &str, code: i32, words: &str) -> String {
        let run = Run::of(self.0.path(), arguments.split(' '), "");
        let text = [run.stdout, run.stderr, run.sources].concat();
        assert!(
            run.code == Some(code) && text.contains(words),
            "{arguments}: {:?}\n{text}",
            run.code
        );
        text
    }
}

const MAP: &str = "in.json --range 9km --speed 10m/s --partial";

#[test]
fn every_format_carries_a_partial_plan_and_verifies() {
    let folder = Folder::new(&map());
    folder.run("solve in.json --range 9km", 1, "or add --partial");
    for format in ["json", "csv", "geojson", "kml"] {
        folder.run(&format!("solve {MAP} -o plan.{format}"), 0, "warning: the plan is partial");
        folder.run(&format!("verify {MAP} --plan plan.{format}"), 0, "feasible but PARTIAL");
        folder.run(&format!("verify in.json --range 9km --plan plan.{format}"), 1, "add --partial");
        let text = folder.read(&format!("plan.{format}"));
        assert!(
            text.contains("uncovered") && (format == "json" || text.contains("transit")),
            "{text}"
        );
    }
    folder.run(&format!("solve {MAP}"), 0, "NOT covered");
    let picture = folder.run(&format!("solve {MAP} --format svg"), 0, r#"class="uncovered""#);
    roxmltree::Document::parse(&picture[..picture.find("</svg>").unwrap() + 6]).unwrap();
    roxmltree::Document::parse(&folder.read("plan.kml")).unwrap();

    let plan = folder.json("plan.json");
    let lengths = folder.read("plan.csv");
    folder.write("edited.csv", &lengths.replacen("transit", "ferry", 1));
    folder.run(&format!("verify {MAP} --plan edited.csv"), 2, "the kind \"ferry\" is unknown");
    let flown = lengths.lines().skip(1).filter(|row| !row.contains("uncovered"));
    let sum: f64 = flown.map(|row| row.split(',').nth(6).unwrap().parse::<f64>().unwrap()).sum();
    assert!((sum - plan["total_length"].as_f64().unwrap()).abs() < 1e-6);
    assert_eq!((&plan["lines"][1]["name"], &plan["method"]), (&json!("spur"), &json!("heuristic")));
}

#[test]
fn a_part_that_is_drawn_elsewhere_fails() {
    let folder = Folder::new(&map());
    folder.run(&format!("solve {MAP} -o plan.geojson"), 0, "");
    for kind in ["flight", "transit", "stretch", "uncovered"] {
        let mut plan = folder.json("plan.geojson");
        let mut features = plan["features"].as_array_mut().unwrap().iter_mut();
        let feature = features.find(|feature| feature["properties"]["kind"] == kind).unwrap();
        feature["geometry"] =
            json!({"type": "LineString", "coordinates": [[179.98, 50.004], [179.9, 50]]});
        folder.write("edited.geojson", &plan);
        folder.run(
            &format!("verify {MAP} --plan edited.geojson"),
            1,
            "is not drawn as its figures say",
        );
    }
}

#[test]
fn a_mission_says_which_items_cover_each_stretch() {
    let folder = Folder::new(&map());
    folder.run(&format!("solve {MAP} -o plan.geojson --missions out --altitude 60"), 0, "by 240 m");
    let mission = folder.json("out/drone-01-a-b.plan");
    let plan = folder.json("plan.geojson");
    let is_own =
        |part: &&Value| part["properties"]["kind"] == "stretch" && part["properties"]["drone"] == 1;
    let drawn = Vec::from_iter(plan["features"].as_array().unwrap().iter().filter(is_own));
    let stated = mission["barrierCover"]["stretches"].as_array().unwrap();
    assert_eq!(drawn.len(), stated.len());
    for (drawn, stated) in drawn.into_iter().zip(stated) {
        let numbers = drawn["geometry"]["coordinates"].to_string().replace(['[', ']'], "");
        let numbers =
            Vec::from_iter(numbers.split(',').map(|number| number.parse::<f64>().unwrap()));
        for (end, at) in [&numbers[..2], &numbers[numbers.len() - 2..]].into_iter().enumerate() {
            let item = &mission["mission"]["items"]
                [stated["items"][end].as_u64().unwrap() as usize - 1]["params"];
            assert!(
                (item[5].as_f64().unwrap() - at[0]).hypot(item[4].as_f64().unwrap() - at[1]) < 1e-5,
                "{stated}"
            );
        }
    }
}

#[test]
fn verify_is_exact_in_the_plane_and_finds_each_flaw() {
    let folder = Folder::new(&rails());
    let table = folder.run("solve in.json", 0, "Total length  14\n");
    assert!(!table.contains("warning"), "{table}");
    let stretch = |line, from: f64, to: f64| json!({"line": line, "from": from, "to": to});
    for (second, uncovered, code, words) in [
        (stretch(2, 4.0, 0.0), json!([]), 0, "exactly within range"),
        (stretch(2, 0.0, 4.0), json!([]), 1, "over the range"),
        (stretch(2, 4.0, 1e-20), json!([]), 1, "no tour covers line 2 from 0"),
        (stretch(2, 4.0, 1.0), json!([stretch(2, 0.0, 1.0)]), 1, "which a depot reaches"),
        (stretch(3, 4.0, 0.0), json!([]), 1, "on line 3"),
        (stretch(0, 4.0, 0.0), json!([]), 2, "tours[0].stretches[1].line"),
    ] {
        let tours = json!([{"depot": 1, "stretches": [stretch(1, 0.0, 4.0), second]}]);
        folder.write("plan.json", &json!({"tours": tours, "uncovered": uncovered}));
        folder.run("verify in.json --partial --plan plan.json", code, words);
    }
}

#[test]
fn one_line_keeps_its_plan_unless_part_is_out_of_reach() {
    let folder = Folder::new(&json!({"length": 30, "range": 70, "depots": [{"x": 0, "y": 0}]}));
    folder.run("solve in.json -o whole.json", 0, "");
    folder.run("solve in.json --partial -o plan.json", 0, "");
    let mut plan = folder.json("plan.json");
    assert_eq!(plan.as_object_mut().unwrap().remove("uncovered"), Some(json!([])));
    assert_eq!(plan, folder.json("whole.json"));
    folder.run("verify in.json --partial --plan plan.json", 0, "all of 0 to 30");

    folder.run("solve in.json --range 20 --partial -o plan.json", 0, "the plan is partial");
    let start = folder.json("plan.json")["uncovered"][0]["from"].as_f64().unwrap();
    assert!((9.99..=10.0).contains(&start), "{start}");
    folder.run("verify in.json --range 20 --partial --plan plan.json", 0, "PARTIAL");
    folder.run("verify in.json --range 20 --plan plan.json", 2, "add --partial");
}

#[test]
fn a_seed_gives_the_same_bytes_and_a_time_limit_a_valid_plan() {
    let folder = Folder::new(&map());
    let solve = |flags: &str| {
        folder.run(&format!("solve {MAP} --format json {flags}"), 0, "from a heuristic")
    };
    assert_eq!(solve("--seed 7"), solve("--seed 7"));
    folder.run(&format!("solve {MAP} --time-limit 1e-6 -o plan.json"), 0, "stopped early");
    folder.run(&format!("verify {MAP} --plan plan.json"), 0, "feasible");
}

/// Three specks round a depot. One flight takes two of them, and no bound shows that it cannot take all three.
#[test]
fn the_fewest_drones_and_the_curves_say_that_they_are_from_a_heuristic() {
    let lines = [[5.0, 0.0], [-3.0, 4.0], [-3.0, -4.0]].map(|[x, y]| [[x, y], [x, y + 0.01]]);
    let folder = Folder::new(&json!({"lines": lines, "range": 24, "depots": [{"x": 0, "y": 0}]}));
    folder.run("fleet in.json --gap 1 -o curve.json", 0, "starts at 2 drones, and fewer may do");
    // A search that fails takes seconds, so the others are stopped at once.
    let fewest = "solve in.json --objective drones --time-limit 1e-6";
    folder.run(&format!("{fewest} -o plan.json"), 0, "as few as 1 may do");
    folder.run("verify in.json --plan plan.json", 0, "feasible");
    for result in ["curve.json", "plan.json"].map(|file| folder.json(file)) {
        assert_eq!([&result["method"], &result["not_proved"][0]], ["heuristic", "drones"]);
        assert_eq!(result["drones_lower_bound"], 1);
    }
    let curve = "fleet in.json --time-limit 1e-6";
    for command in [fewest, curve] {
        let table = folder.run(command, 0, "is NOT proved to be the fewest");
        assert!(table.contains("Method        heuristic"), "{table}");
    }
    folder.run(&format!("{curve} --format json"), 0, "\"stopped\": true");
    folder.run("fleet in.json --by depots --gap 1 --format svg", 0, "totals are from a heuristic");
}

#[test]
fn what_a_network_cannot_do_is_said() {
    let folder = Folder::new(&rails());
    for (arguments, code, words) in [
        ("solve in.json --objective longest", 2, "needs a limit on the fleet"),
        ("solve in.json --method paper", 2, "--method"),
        ("solve in.json --certificate proof.json", 2, "has none"),
        ("fleet in.json --method paper", 2, "--method"),
        ("fleet in.json --range 13 --max-drones 1", 1, "at least 2 drones"),
        ("oracle in.json", 2, "only solve, fleet, verify and export"),
        ("solve in.json --range 13 --max-drones 1", 1, "at least 2 drones"),
        ("solve in.json --range 10", 3, "the very edge"),
        ("solve in.json --range 0.001", 2, "the limit is 2000"),
    ] {
        folder.run(arguments, code, words);
    }
    let far = "WKT\n\"MULTILINESTRING ((50 0,51 0),(50 1,51 1))\"\nPOINT (0 0)";
    folder.write("far.csv", &far);
    folder.run("solve far.csv --range 10000km", 2, "the limit on a network");
    for (key, value, words) in [
        ("length", json!(4), "keep one of the two"),
        ("lines", json!([]), "there are none"),
        ("lines", json!([[[0, 0], [1, 1]], [[2, 2], [2, 2]]]), "lines[1]: has no length"),
        ("lines", json!([[[0, 0], [1, "x"]]]), "lines[0][1][1]"),
        ("lines", json!(vec![[[0, 0], [1, 1]]; 10_001]), "the limit is 10000 lines"),
    ] {
        let mut instance = rails();
        instance[key] = value;
        Folder::new(&instance).run("solve in.json", 2, words);
    }
}

#[test]
fn the_rows_of_a_tiny_flight_far_from_the_origin_add_up() {
    let line = [[412_345.61, 5_678_901.23], [412_345.62, 5_678_901.23]];
    let depots = [json!({"x": 412_345.6, "y": 5_678_901.22})];
    let folder = Folder::new(&json!({"lines": [line], "range": 1, "depots": depots}));
    folder.run("solve in.json -o plan.csv", 0, "");
    folder.run("verify in.json --plan plan.csv", 0, "feasible");
}

/// The ends lie within a rounding of the edge of the reach.
#[test]
fn many_stretches_get_the_plan_that_exact_arithmetic_finds_for_one() {
    let edge = json!({"length": 6, "range": 10.00000000000001, "depots": [{"x": 3, "y": 4}]});
    let folder = Folder::new(&edge);
    folder.run("solve in.json -o one.json", 0, "");
    folder.run("solve in.json --stretches many -o many.json", 0, "");
    folder.run("verify in.json --stretches many --plan many.json", 0, "feasible");
    let total = |name| folder.json(name)["total_length"].as_f64().unwrap();
    assert!((total("many.json") / total("one.json") - 1.0).abs() < 1e-15);
}

#[test]
fn a_curve_of_patrols_names_the_heuristic() {
    let folder = Folder::new(&rails());
    let command = "fleet in.json --speed 1 --turnaround 5 --max-drones 1";
    folder.run(command, 0, "Method        heuristic");
    folder.run(&format!("{command} --format json"), 0, r#""method": "heuristic""#);
}

#[test]
fn a_stopped_curve_doubts_its_first_fleet_only_if_that_is_not_proved() {
    let mut one_drone = rails();
    one_drone["range"] = json!(100);
    let text = Folder::new(&one_drone).run("fleet in.json --time-limit 1e-9", 0, "stopped early");
    assert!(text.contains("1 is proved to be the fewest") && !text.contains("fewer"), "{text}");
}
