//! Instances, plans and certificates as released versions saved them. These files never change: a new
//! version of a format gets a folder of its own.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::Run;

#[test]
fn every_saved_instance_and_plan_still_opens() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    for name in ["straight", "bent"] {
        let instance = format!("{name}.json");
        let plan = format!("{name}.plan.json");
        let verdict = Run::of(&folder, ["verify", &instance, "--plan", &plan], "").result();
        assert!(!verdict.contains("only within"), "{verdict}");

        let saved: Value = serde_json::from_slice(&fs::read(folder.join(plan)).unwrap()).unwrap();
        let solved = Run::of(&folder, ["solve", &instance, "--format", "json"], "").stdout;
        let solved: Value = serde_json::from_str(&solved).unwrap();
        assert!(saved.as_object().unwrap().keys().all(|key| solved.get(key).is_some()), "{solved}");
        let total = |plan: &Value| plan["total_length"].as_f64().unwrap();
        assert!((total(&solved) / total(&saved) - 1.0).abs() <= 1e-4, "{solved}");
    }
}

#[test]
fn every_saved_certificate_still_proves_its_bound() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    for (flags, key, proved) in [
        (
            "straight.json --plan straight.plan.json --certificate straight",
            "lower_bound",
            json!("419.162910835798"),
        ),
        (
            "bent.json --plan bent.plan.json --certificate bent",
            "lower_bound",
            json!("42.0885295660755"),
        ),
        ("straight.json --max-drones 2 --certificate too-few", "drones_lower_bound", json!(3)),
    ] {
        let command = format!("verify --format json {flags}.certificate.json");
        let verdict = Run::of(&folder, command.split(' '), "").result();
        assert_eq!(serde_json::from_str::<Value>(&verdict).unwrap()[key], proved, "{flags}");
    }
}

#[test]
fn every_saved_certificate_of_a_ring_still_proves_its_bounds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/2");
    let command =
        "verify ring.json --plan ring.plan.json --certificate ring.certificate.json --format json";
    let verdict: Value =
        serde_json::from_str(&Run::of(&folder, command.split(' '), "").result()).unwrap();
    assert_eq!(
        [&verdict["drones_lower_bound"], &verdict["lower_bound"]],
        [&json!(2), &json!("52.6691757390186")]
    );
}

#[test]
fn every_saved_file_for_depots_that_differ_still_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/3");
    let verdict = |flags: &str| -> Value {
        let command = format!("verify --format json {flags}.certificate.json");
        serde_json::from_str(&Run::of(&folder, command.split(' '), "").result()).unwrap()
    };
    let cheapest = verdict("sites.json --plan sites.plan.json --certificate sites");
    assert_eq!(cheapest["cost_lower_bound"], "66.7649342634705");
    assert_eq!(cheapest["lower_bound"], "88.529868526941");
    assert_eq!(cheapest["unchecked"], json!(["method", "not_proved"]));
    let too_few = verdict("sites.json --without weir --range 20 --certificate too-few");
    assert_eq!([&too_few["no_cover"], &too_few["depots_lower_bound"]], [&json!(true), &json!(3)]);
    assert_eq!(verdict("fence.json --certificate fence")["no_cover"], true);

    let saved = fs::read(folder.join("sites.plan.json")).unwrap();
    let saved: Value = serde_json::from_slice(&saved).unwrap();
    let command = "solve sites.json --objective cost --gap 1e-2 --format json";
    let solved = Run::of(&folder, command.split(' '), "").result();
    let solved: Value = serde_json::from_str(&solved).unwrap();
    assert!(saved.as_object().unwrap().keys().all(|key| solved.get(key).is_some()), "{solved}");
    assert_eq!(solved["depots"], saved["depots"]);
}

/// The plan without `edges` is the first release's, which took every edge for a geodesic.
#[test]
fn every_saved_plan_of_a_map_still_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    for plan in [
        "geodesic.json",
        "geodesic.csv",
        "geodesic.geojson",
        "geodesic.kml",
        "straight.json",
        "straight.csv",
        "straight.geojson",
        "straight.kml",
    ] {
        let command = format!("verify map.geojson --range 60km --plan map.{plan}");
        assert!(
            Run::of(&folder, command.split(' '), "").result().contains("feasible, within range"),
            "{plan}"
        );
        let other = if plan.starts_with("straight") { "geodesic" } else { "straight" };
        Run::of(&folder, command.split(' ').chain(["--edges", other]), "").message(1);
    }
}

#[test]
fn every_saved_plan_of_a_network_still_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    let maps = ["json", "csv", "geojson", "kml"].map(|format| {
        format!("branches.geojson --range 6km --partial --plan branches.plan.{format}")
    });
    for flags in maps.into_iter().chain(["lines.json --plan lines.plan.json".into()]) {
        assert!(
            Run::of(&folder, format!("verify {flags}").split(' '), "").stdout.contains("feasible"),
            "{flags}"
        );
    }
}

/// The instances state their rules, and a map takes them from the flags.
#[test]
fn every_saved_plan_under_other_rules_still_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    let instances = ["fence", "hairpin"].map(|name| format!("{name}.json --plan {name}.plan.json"));
    let maps = ["json", "csv", "geojson", "kml"]
        .map(|format| format!("yard.geojson --range 4km --ring --plan yard.plan.{format}"));
    for flags in instances.into_iter().chain(maps) {
        let run = Run::of(&folder, format!("verify {flags}").split(' '), "");
        assert_eq!(run.code, Some(0), "{flags}: {}", run.stderr);
    }
}

#[test]
fn every_saved_mission_is_still_known_for_ours() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    for name in
        ["drone-01-west.plan", "drone-01-west.waypoints", "drone-02-trip-1-of-2-weir.waypoints"]
    {
        assert!(barrier_cover_maps::write::Mission::is_ours(
            name,
            &fs::read(folder.join(name)).unwrap()
        ));
    }
}

/// Each holds on the terms that it was made with, and fails on stricter ones.
#[test]
fn every_saved_patrol_still_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    let check = |terms: &str, stricter: &str, plan: &str| {
        for (flags, code) in [(terms, 0), (stricter, 1)] {
            let run = Run::of(&folder, format!("verify {flags} --plan {plan}").split(' '), "");
            assert_eq!(run.code, Some(code), "{flags} {plan}: {}", run.stderr);
        }
    };
    let patrol = "canal.geojson --range 7km --speed 10m/s --drones-per-depot 1 --turnaround 10min \
        --avoid canal.zone.geojson --clearance 20m";
    let covered = "canal.geojson --range 7km --objective covered --max-drones 2";
    for format in ["json", "csv", "geojson", "kml"] {
        let plan = format!("canal.patrol.{format}");
        check(patrol, &patrol.replace("10min", "11min"), &plan);
        check(patrol, &patrol.replace("20m", "40m"), &plan);
        check(covered, &covered.replace("7km", "6km"), &format!("canal.covered.{format}"));
    }
    for plan in ["zones.plan.json", "zones.plan.csv"] {
        check("zones.json", "zones.json --clearance 2", plan);
        check("zones.json", "zones.json --turnaround 6", plan);
    }
}
