//! Patrols as a released version saved them. These files never change.

use std::path::Path;

use super::*;

fn verdict(flags: &str) -> Value {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/4");
    let run = Run::of(&folder, format!("verify {flags} --format json").split_whitespace(), "");
    assert_eq!(run.code, Some(0), "{flags}: {}", run.stderr);
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn every_saved_patrol_still_holds_under_the_terms_that_it_records() {
    let terms =
        "--range 5km --speed 10 --reserve 4% --turnaround 20min --avoid canal.zones.geojson";
    let maps = ["json", "csv", "geojson", "kml"]
        .map(|kind| format!("canal.geojson {terms} --plan canal.plan.{kind}"));
    let plane = ["json", "csv"].map(|kind| format!("patrol.json --plan patrol.plan.{kind}"));
    for flags in maps.iter().chain(&plane) {
        let verdict = verdict(flags);
        assert_eq!(
            [&verdict["drones"], &verdict["differences"]],
            [&json!(1), &Value::Null],
            "{flags}"
        );
    }
}

#[test]
fn a_saved_plan_for_the_most_line_still_holds() {
    let verdict = verdict("patrol.json --plan patrol.covered.json");
    assert!(verdict["uncovered_length"].as_f64() > Some(0.0), "{verdict}");
}
