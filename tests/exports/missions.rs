//! The missions, and the directory that they go to.

use serde_json::{Value, json};

use crate::corridor::*;
use crate::{Sandbox, list, number, parse};

const MISSIONS: &str = "solve in.json --range 12km --missions out --altitude 60";

/// The places of the take-off and the waypoints.
fn route(mission: &Value) -> Vec<Position> {
    let (_, items) = list(&mission["mission"]["items"]).split_last().unwrap();
    items.iter().map(|item| [5, 4].map(|at| number(&item["params"][at]))).collect()
}

#[test]
fn each_drone_takes_off_flies_its_tour_and_returns() {
    for (start, flags, firmware, altitude) in [
        (EQUATOR, "--altitude 45.5m", 12, 45.5),
        (ARCTIC, "--altitude 200ft --firmware ardupilot", 3, 60.96),
        (ANTIMERIDIAN, "--altitude 60 --firmware px4", 12, 60.0),
    ] {
        let sandbox = Sandbox::new(&ordinary(start));
        let plan = parse(&sandbox.solve(&format!("--format json --missions out {flags}")));
        let (files, tours) = (sandbox.files("out"), list(&plan["tours"]));
        assert_eq!(files.len(), tours.len());
        for (file, tour) in files.values().map(|text| parse(text)).zip(tours) {
            assert_eq!((&file["fileType"], &file["version"]), (&json!("Plan"), &json!(1)));
            assert!(file["groundStation"].is_string());
            assert_eq!(file["geoFence"], json!({"version": 2, "circles": [], "polygons": []}));
            assert_eq!(file["rallyPoints"], json!({"version": 2, "points": []}));
            let (mission, mut route) = (&file["mission"], route(&file));
            assert_eq!(mission["firmwareType"], firmware);
            assert_eq!(mission["plannedHomePosition"], json!([route[0][1], route[0][0], 0]));
            for (index, item) in list(&mission["items"]).iter().enumerate() {
                let (command, frame, params) = match route.get(index) {
                    None => (20, 2, json!([0, 0, 0, 0, 0, 0, 0])),
                    Some([lon, lat]) => {
                        let command = if index == 0 { 22 } else { 16 };
                        (command, 3, json!([0, 0, 0, null, lat, lon, altitude]))
                    }
                };
                let expected = json!({
                    "type": "SimpleItem", "autoContinue": true, "doJumpId": index + 1,
                    "command": command, "frame": frame, "params": params,
                });
                assert_eq!(item, &expected);
            }
            route.push(route[0]);
            assert!((length(&route) - number(&tour["length"])).abs() < 1e-6);
        }
    }
}

/// The route and the warnings for one tour over 1,001 vertices, each `aside` of a straight line.
fn dense(aside: impl Fn(f64) -> f64) -> (Vec<Position>, String) {
    let line: Vec<_> = (0..=1000).map(f64::from).map(|at| [3.0 * at, aside(at)]).collect();
    let sandbox = Sandbox::new(&map(ARCTIC, &line, &[("dock", [1500.0, -1500.0])]));
    let (_, warnings) = sandbox.run(&format!("{MISSIONS} --max-drones 1"), 0);
    let route = route(&parse(&sandbox.read("out/drone-01-dock.plan")));
    for vertex in line.into_iter().map(|at| offset(ARCTIC, at)) {
        // Heron's formula gives the height over an edge that the vertex is beside.
        let is_near = |edge: &[Position]| {
            let (a, b, c) = (length(edge), distance(edge[0], vertex), distance(edge[1], vertex));
            let squared = (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c) / (4.0 * a * a);
            b.max(c) <= a + 1e-6 && squared <= 0.0101_f64.powi(2)
        };
        assert!(route.contains(&vertex) || route[1..].windows(2).any(is_near), "{vertex:?}");
    }
    (route, warnings)
}

#[test]
fn a_long_mission_is_thinned_to_a_stated_tolerance_or_warned_of() {
    let (route, warnings) = dense(|at| 10.0 * (at / 100.0).sin());
    assert!(route.len() < 500 && warnings.contains("more than 0.01 m"), "{warnings}");
    assert!(!warnings.contains("may hold only"));
    let (route, warnings) = dense(|at| 4.0 * (at % 2.0));
    assert_eq!(route.len(), 1002);
    assert!(warnings.contains("drone-01-dock.plan has 1003 items"), "{warnings}");
}

#[test]
fn our_stale_missions_go_others_stay_and_all_are_named() {
    let sandbox = Sandbox::new(&ordinary(EQUATOR));
    sandbox.run(&format!("{MISSIONS} -o out/plan.geojson"), 0);
    let old: Vec<_> = sandbox.files("out").into_keys().filter(|at| at.ends_with(".plan")).collect();
    let strangers = ["drone-77-z.plan", "MINE.PLAN", "drone-01-copy.plan"];
    sandbox.write("out/drone-77-z.plan", r#"{"fileType": "Plan"}"#);
    sandbox.write("out/MINE.PLAN", "");
    sandbox.write("out/drone-01-copy.plan", &sandbox.read(&format!("out/{}", old[0])));

    sandbox.write("in.json", &corridor(EQUATOR, &["new"]).to_string());
    let (_, warnings) = sandbox.run(MISSIONS, 0);
    let line = |fate: &str| warnings.lines().find(|line| line.contains(fate)).unwrap();
    let files = sandbox.files("out");
    assert!(old.len() >= 4 && files.contains_key("plan.geojson"));
    assert!(old.iter().all(|name| line("removed").contains(name) && !files.contains_key(name)));
    assert!(strangers.iter().all(|&name| line("left").contains(name) && files.contains_key(name)));

    assert!(!sandbox.run(MISSIONS, 0).1.contains("removed"));
    assert_eq!(sandbox.files("out"), files);
}
