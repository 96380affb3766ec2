//! Depots that are used, unused and closed, in pictures and on maps.

use roxmltree::Document;
use serde_json::{Value, json};

use crate::corridor::{EQUATOR, map};
use crate::{Sandbox, list, parse};

/// The title of each depot's marker, with the element and the class of its topmost shape.
fn markers(svg: &str) -> Vec<String> {
    let svg = Document::parse(svg).unwrap();
    let titles = svg.descendants().filter(|node| node.has_tag_name("title"));
    let markers = titles.filter_map(|title| {
        let text = title.text()?.strip_prefix("Depot ")?;
        let shape = title.parent()?.last_element_child()?;
        let (name, _) = text.split_once(' ')?;
        let (_, caption) = text.split_once("): ")?;
        Some(format!(
            "{name}: {caption}; {} {}",
            shape.tag_name().name(),
            shape.attribute("class")?
        ))
    });
    markers.collect()
}

#[test]
fn a_picture_tells_depots_apart_by_shape_and_shows_each_within_its_own_reach() {
    let sandbox = Sandbox::new(&json!({"length": 100, "range": 60, "depots": [
        {"name": "left", "x": 25, "y": 1, "range": 110, "max_drones": 1, "cost": 7},
        {"name": "right", "x": 75, "y": 1, "range": 110},
        {"name": "shut", "x": 50, "y": 5, "max_drones": 0, "range": 900},
        {"name": "dear", "x": 50, "y": 9, "cost": 99},
        {"name": "far", "x": 50, "y": 400},
    ]}));
    let svg = sandbox.run("solve in.json --objective cost --format svg", 0).0;
    let expected = [
        "shut: closed; polyline barrier closed",
        "dear: 0 drones, range 60, cost 99; circle unused",
        "left: 1 drone, limit 1, range 110, cost 7; circle used",
    ];
    assert_eq!(markers(&svg)[..3], expected);
    let texts = [
        "from 2 of 5 depots, cost 7, total length",
        "range 60 to 110 ·",
        ">left (range 110)<",
        ">closed<",
        "Lower bound on the cost: ",
        "Too far away to show: 1 unused depot",
    ];
    texts.iter().for_each(|text| assert!(svg.contains(text), "{text}"));

    // Every flight is about 22 long, and only one of the depots 30 away can reach the barrier.
    let sandbox = Sandbox::new(&json!({"length": 100, "range": 22, "depots": [
        {"x": 10, "y": 0}, {"x": 30, "y": 0}, {"x": 50, "y": 0}, {"x": 70, "y": 0}, {"x": 90, "y": 0},
        {"name": "long", "x": 20, "y": 30, "range": 80}, {"name": "short", "x": 80, "y": 30},
    ]}));
    let svg = sandbox.run("solve in.json --format svg", 0).0;
    assert!(svg.contains("Depot long at") && !svg.contains("Depot short at"));
}

#[test]
fn a_map_says_which_depots_are_unused_or_closed_and_still_verifies() {
    let depots = [("shut", [50.0, 1.0]), ("idle", [50.0, 900.0]), ("near", [50.0, 20.0])];
    let sandbox = Sandbox::new(&map(EQUATOR, &[[0.0, 0.0], [100.0, 0.0]], &depots));
    let flags = "--without shut --drones-per-depot 1";
    sandbox.solve(&format!("{flags} -o plan.geojson"));
    sandbox.solve(&format!("{flags} -o plan.kml"));

    let plan = parse(&sandbox.read("plan.geojson"));
    let status = |feature: &Value| feature["properties"]["status"].as_str().map(String::from);
    assert_eq!(
        Vec::from_iter(list(&plan["features"]).iter().filter_map(status)),
        ["closed", "unused", "used"]
    );
    let kml = sandbox.read("plan.kml");
    let kml = Document::parse(&kml).unwrap();
    let names =
        kml.descendants().filter(|node| node.has_tag_name("name")).filter_map(|name| name.text());
    let names = Vec::from_iter(names.skip_while(|&name| name != "Depots"));
    assert_eq!(names, ["Depots", "near", "Unused depots", "idle", "Closed depots", "shut"]);
    for file in ["plan.geojson", "plan.kml"] {
        sandbox.run(&format!("verify in.json --range 12000 {flags} --plan {file}"), 0);
    }
    assert!(!sandbox.solve("--format kml").contains("status"));
}
