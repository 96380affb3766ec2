//! `verify` reads back every kind of plan, and finds what was changed in it.

use serde_json::json;

use crate::corridor::*;
use crate::{Sandbox, number, parse};

const VERIFY: &str = "verify in.json --range 12km --plan";

#[test]
fn every_format_passes_everywhere_with_either_edges() {
    for start in [EQUATOR, ARCTIC, ANTIMERIDIAN, POLE] {
        let sandbox = Sandbox::new(&corridor(start, &["=a, \"b\"", "<c>\n& d", "007", "null"]));
        for flags in ["", "--edges geodesic --speed 12"] {
            for file in ["plan.json", "plan.csv", "plan.geojson", "plan.kml"] {
                sandbox.solve(&format!("-o {file} {flags}"));
                assert!(sandbox.run(&format!("{VERIFY} {file}"), 0).0.contains("feasible"));
                sandbox.run(&format!("verify in.json --range 9km --plan {file}"), 1);
            }
        }
    }
}

#[test]
fn the_flag_overrides_the_plans_edges() {
    let sandbox = Sandbox::new(&ordinary(ARCTIC));
    sandbox.solve("-o plan.csv");
    assert!(sandbox.read("plan.csv").starts_with("drone,depot,from,to,length,edges\n"));
    sandbox.run(&format!("{VERIFY} plan.csv --edges geodesic"), 1);
    sandbox.write("plan.json", &sandbox.solve("--format json").replace("straight", "curly"));
    assert!(sandbox.run(&format!("{VERIFY} plan.json"), 2).1.contains("straight or geodesic"));
}

#[test]
fn a_map_that_was_edited_fails() {
    let sandbox = Sandbox::new(&ordinary(ARCTIC));
    let map = parse(&sandbox.solve("--format geojson"));
    let vertex = "/features/1/geometry/coordinates/3/1";
    for (pointer, change, words) in [
        (vertex, 1e-4, "not drawn as its figures say"),
        ("/features/1/geometry/coordinates/0/1", 1e-4, "does not start"),
        ("/features/1/properties/to", -9.0, "the plan fails"),
        ("/total_length", -9.0, "total"),
    ] {
        let mut edited = map.clone();
        *edited.pointer_mut(pointer).unwrap() =
            json!(number(map.pointer(pointer).unwrap()) + change);
        sandbox.write("plan.geojson", &edited.to_string());
        let (_, complaint) = sandbox.run(&format!("{VERIFY} plan.geojson"), 1);
        assert!(complaint.contains(words), "{complaint}");
    }
    let mut edited = map.clone();
    let track = map["features"][0]["geometry"]["coordinates"].as_array().unwrap();
    edited["features"][0]["geometry"] =
        json!({"type": "MultiLineString", "coordinates": [track[..2], track[2..]]});
    sandbox.write("plan.geojson", &edited.to_string());
    assert!(sandbox.run(&format!("{VERIFY} plan.geojson"), 1).1.contains("breaks off"));
}

#[test]
fn a_table_in_the_plane_is_checked_exactly() {
    let sandbox = Sandbox::new(&json!({"length": 8, "range": 18, "depots": [{"x": 4, "y": 3}]}));
    sandbox.run("solve in.json -o plan.csv", 0);
    assert!(sandbox.run("verify in.json --plan plan.csv", 0).0.contains("exactly"));
    sandbox.write("plan.csv", "depot;from;to\r\n1;0;7,5\r\n");
    sandbox.run("verify in.json --plan plan.csv", 1);
}

#[test]
fn a_mission_is_no_plan() {
    let sandbox = Sandbox::new(&ordinary(EQUATOR));
    for format in ["plan", "waypoints"] {
        sandbox.solve(&format!("--missions out --altitude 60 --mission-format {format}"));
        let (_, message) = sandbox.run(&format!("{VERIFY} out/drone-01-a.{format}"), 2);
        assert!(message.contains("one drone's mission"), "{message}");
    }
}
