//! Rings on the Earth: how they are closed, and the flight that crosses the first vertex in each output.

use serde_json::{Value, from_value, json};

use crate::corridor::*;
use crate::{Sandbox, list, number, parse};

/// The corners of a fence, in metres. Its first vertex is in the middle of the side by the west dock.
const FENCE: [[f64; 2]; 7] = [
    [0.0, 0.0],
    [0.0, -1000.0],
    [6000.0, -1000.0],
    [6000.0, 1000.0],
    [3000.0, 1500.0],
    [0.0, 1000.0],
    [0.0, 0.0],
];
const DOCKS: [(&str, [f64; 2]); 2] = [("west", [2000.0, 0.0]), ("east", [4500.0, 0.0])];

fn passes(track: &[Position], point: Position) -> bool {
    track.iter().any(|&at| distance(at, point) < 0.02)
}

#[test]
fn every_output_carries_the_flight_that_crosses_the_first_vertex() {
    for start in [EQUATOR, [179.99, -16.8], POLE] {
        let sandbox = Sandbox::new(&map(start, &FENCE, &DOCKS));
        let solve = |flags: &str| sandbox.solve(&format!("--ring --edges geodesic {flags}"));
        let plan = parse(&solve("--format json --missions out --altitude 60"));
        let [_, last] = list(&plan["tours"]) else { panic!("{plan}") };
        assert!(number(&last["to"]) > number(&plan["barrier_length"]) + 1000.0, "{plan}");
        let corners = [5, 0, 1].map(|corner| offset(start, FENCE[corner]));
        let check = |track: &[Position], output: &str| {
            assert!(corners.iter().all(|&corner| passes(track, corner)), "{output} at {start:?}");
            assert!((length(track) - number(&last["length"])).abs() < 0.1, "{output} at {start:?}");
        };

        let map = parse(&solve("--format geojson"));
        assert_eq!(map["rules"], json!({"stretches": "one", "ring": true}));
        let drawn = &map["features"][1]["geometry"]["coordinates"];
        let parts = from_value::<Vec<Vec<Position>>>(drawn.clone()).map(|parts| parts.concat());
        check(&parts.or_else(|_| from_value(drawn.clone())).unwrap(), "GeoJSON");

        let mission = parse(&sandbox.read("out/drone-02-west.plan"));
        let place = |item: &Value| [5, 4].map(|at| number(&item["params"][at]));
        check(&Vec::from_iter(list(&mission["mission"]["items"]).iter().map(place)), ".plan");

        solve("--missions out --altitude 60 --mission-format waypoints");
        let mission = sandbox.read("out/drone-02-west.waypoints");
        let rows = mission.lines().map(|row| Vec::from_iter(row.split('\t')));
        let rows = rows.filter(|cells| cells.len() == 12);
        let track = rows.map(|cells| [9, 8].map(|at| cells[at].parse().unwrap()));
        check(&Vec::from_iter(track), ".waypoints");

        for format in ["json", "csv", "geojson", "kml"] {
            solve(&format!("-o plan.{format}"));
            let flags = format!("--ring --edges geodesic --plan plan.{format}");
            sandbox.run(&format!("verify in.json --range 12km {flags}"), 0);
        }
        assert!(sandbox.read("plan.kml").contains(r#"<Data name="ring"><value>true</value>"#));
    }
}

#[test]
fn a_hill_just_past_the_first_vertex_is_warned_of() {
    let mut input = map(EQUATOR, &FENCE, &DOCKS);
    let vertices = input["features"][0]["geometry"]["coordinates"].as_array_mut().unwrap();
    for (index, vertex) in vertices.iter_mut().enumerate() {
        vertex.as_array_mut().unwrap().push(json!(if index == 1 { 200 } else { 100 }));
    }
    let command = "solve in.json --range 12km --ring --missions out --altitude 90";
    let (_, said) = Sandbox::new(&input).run(command, 0);
    assert!(said.contains("in 1 mission: by 10 m for drone 2"), "{said}");
}

#[test]
fn a_line_that_nearly_closes_is_a_ring_only_if_join_bridges_its_gap() {
    let mut open = FENCE;
    open[6] = [0.0, 20.5];
    let sandbox = Sandbox::new(&map(EQUATOR, &open, &DOCKS));
    let run = |flags: &str, code| sandbox.run(&format!("solve in.json --range 12km {flags}"), code);
    assert!(run("", 0).1.contains("--ring may do better, if you bridge that gap with --join 21m"));
    assert!(run("--ring", 2).1.contains("but 20.50 m from there; add --join 21m"));

    let (plan, said) = run("--ring --join 21m --format json", 0);
    assert!(said.contains("closed the ring across a gap of 20.50 m"), "{said}");
    let whole = length(&FENCE.map(|corner| offset(EQUATOR, corner)));
    assert!((number(&parse(&plan)["barrier_length"]) - whole).abs() < 0.01, "{plan}");
}

#[test]
fn towers_and_polygons_make_rings() {
    let corners = FENCE.map(|corner| offset(EQUATOR, corner));
    let docks = DOCKS.map(|(_, at)| offset(EQUATOR, at));
    let sandbox = Sandbox::new(&json!({"type": "MultiPoint", "coordinates": docks}));
    let polygon = json!({"type": "Polygon", "coordinates": [corners]});
    sandbox.write("polygon.json", &polygon.to_string());
    let towers = json!({"type": "MultiPoint", "coordinates": corners[..6]});
    sandbox.write("towers.json", &towers.to_string());

    let [polygon, towers] = ["polygon.json", "--towers towers.json --join 1001m"].map(|line| {
        let plan = sandbox.solve(&format!("{line} --ring --edges geodesic --format json"));
        number(&parse(&plan)["total_length"])
    });
    assert_eq!(polygon, towers);
    let (_, said) = sandbox.run("solve in.json --range 12km --towers towers.json --ring", 2);
    assert!(said.contains("to fly that gap too, or leave --ring out"), "{said}");
}
