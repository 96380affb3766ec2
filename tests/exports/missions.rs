//! The missions, and the directory that they go to.

use serde_json::{Value, json};

use crate::corridor::*;
use crate::{Sandbox, list, number, parse};

const MISSIONS: &str = "solve in.json --range 12km --missions out --altitude 60";

/// The places of the take-off and the waypoints, without the landing.
fn route(mission: &Value) -> Vec<Position> {
    let (_, items) = list(&mission["mission"]["items"]).split_last().unwrap();
    items.iter().map(|item| [5, 4].map(|at| number(&item["params"][at]))).collect()
}

#[test]
fn each_drone_takes_off_flies_its_tour_and_lands() {
    for (start, flags, firmware, altitude) in [
        (EQUATOR, "--altitude 45.5m", 12, 45.5),
        (ARCTIC, "--altitude 200ft --firmware ardupilot", 3, 60.96),
        (ANTIMERIDIAN, "--altitude 60 --firmware px4", 12, 60.0),
    ] {
        let sandbox = Sandbox::new(&ordinary(start));
        let plan = parse(&sandbox.solve(&format!("--format json --missions out {flags}")));
        let files = sandbox.files("out");
        let tours = list(&plan["tours"]);
        assert_eq!(files.len(), tours.len());
        for (file, tour) in files.values().map(|text| parse(text)).zip(tours) {
            assert_eq!((&file["fileType"], &file["version"]), (&json!("Plan"), &json!(1)));
            assert!(file["groundStation"].is_string());
            assert_eq!(file["geoFence"], json!({"version": 2, "circles": [], "polygons": []}));
            assert_eq!(file["rallyPoints"], json!({"version": 2, "points": []}));
            let mission = &file["mission"];
            let route = route(&file);
            assert_eq!(mission["firmwareType"], firmware);
            assert_eq!(mission["plannedHomePosition"], json!([route[0][1], route[0][0], 0]));
            for (index, item) in list(&mission["items"]).iter().enumerate() {
                let (command, frame, params) = match route.get(index) {
                    None => (21, 3, json!([0.0, 0.0, 0.0, null, route[0][1], route[0][0], 0.0])),
                    Some([lon, lat]) => {
                        let command = if index == 0 { 22 } else { 16 };
                        (command, 3, json!([0.0, 0.0, 0.0, null, lat, lon, altitude]))
                    }
                };
                let expected = json!({
                    "type": "SimpleItem", "autoContinue": true, "doJumpId": index + 1,
                    "command": command, "frame": frame, "params": params,
                });
                assert_eq!(item, &expected);
            }
            assert_eq!(route.last(), route.first());
            assert!(route.windows(2).all(|leg| (0.5..900.0).contains(&length(leg))));
            assert!((length(&route) - number(&tour["length"])).abs() < 1e-6);
        }
    }
}

/// One tour over 1,001 vertices, each `aside` of a straight line.
fn dense(aside: impl Fn(f64) -> f64) -> (Sandbox, Vec<Position>) {
    let line: Vec<_> = (0..=1000).map(f64::from).map(|at| [3.0 * at, aside(at)]).collect();
    let sandbox = Sandbox::new(&map(ARCTIC, &line, &[("dock", [1500.0, -1500.0])]));
    (sandbox, line.into_iter().map(|at| offset(ARCTIC, at)).collect())
}

/// The number of items, the deviation that is stated, which is checked, and the warnings.
fn fitted((sandbox, line): &(Sandbox, Vec<Position>), flags: &str) -> (usize, f64, String) {
    let (_, warnings) = sandbox.run(&format!("{MISSIONS} --max-drones 1 {flags}"), 0);
    let route = route(&parse(&sandbox.read("out/drone-01-dock.plan")));
    let stated = warnings
        .split("more than ")
        .nth(1)
        .map_or(0.0, |rest| rest.split(' ').next().unwrap().parse().unwrap());
    let deviation = |&vertex: &Position| {
        // Heron's formula gives the height over an edge that the vertex is beside.
        let offset = |edge: &[Position]| {
            let a = length(edge);
            let b = distance(edge[0], vertex);
            let c = distance(edge[1], vertex);
            let squared = (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c) / (4.0 * a * a);
            if b.max(c).powi(2) <= a * a + b.min(c).powi(2) {
                squared.max(0.0).sqrt()
            } else {
                b.min(c)
            }
        };
        if route.contains(&vertex) {
            0.0
        } else {
            route.windows(2).map(offset).fold(f64::MAX, f64::min)
        }
    };
    let measured = line.iter().map(deviation).fold(0.0, f64::max);
    assert!(measured <= stated + 1e-3, "{measured}: {warnings}");
    (route.len() + 1, stated, warnings)
}

#[test]
fn a_long_mission_is_thinned_to_a_stated_deviation_or_warned_of() {
    let wave = dense(|at| 10.0 * (at / 100.0).sin());
    let (items, deviation, warnings) = fitted(&wave, "");
    assert!(items <= 500 && deviation == 0.01 && !warnings.contains("may hold only"), "{warnings}");
    let (items, deviation, _) = fitted(&wave, "--max-waypoints 20");
    assert!(items <= 20 && deviation < 2.0);
    assert!(fitted(&wave, "--max-waypoints 20 --firmware ardupilot").0 <= 19);

    let zigzag = dense(|at| 4.0 * (at % 2.0));
    let (items, _, warnings) = fitted(&zigzag, "");
    assert!(items > 1001 && warnings.contains(&format!("has {items} items")), "{warnings}");
    assert!(fitted(&zigzag, "--max-waypoints 500").0 <= 500);
}

#[test]
fn missions_that_cannot_fit_name_two_cures_that_work() {
    let wave = dense(|at| 80.0 * (at / 20.0).sin());
    let (_, message) = wave.0.run(&format!("{MISSIONS} --max-drones 1 --max-waypoints 16"), 2);
    let (more, wider) = message.split_once("give ").unwrap().1.split_once(", or ").unwrap();
    assert!(fitted(&wave, more).1 <= 25.0);
    assert!(fitted(&wave, &format!("--max-waypoints 16 {wider}")).0 <= 16);
}

#[test]
fn no_leg_is_empty() {
    let line = [[0.0, 0.0], [0.0, 0.0], [0.2, 0.0], [700.0, 0.0], [700.0, 0.3], [0.1, 0.2]];
    let sandbox = Sandbox::new(&map(EQUATOR, &line, &[("dock", [0.0, 0.0])]));
    sandbox.run(&format!("{MISSIONS} --max-drones 1"), 0);
    let route = route(&parse(&sandbox.read("out/drone-01-dock.plan")));
    assert_eq!(route, [line[0], line[3], line[0]].map(|at| offset(EQUATOR, at)));
}

#[test]
fn a_waypoints_file_holds_the_same_flight_and_replaces_its_own() {
    let sandbox = Sandbox::new(&ordinary(ANTIMERIDIAN));
    sandbox.run(&format!("{MISSIONS} --speed 36km/h"), 0);
    let plan = parse(&sandbox.read("out/drone-01-a.plan"));
    let items = list(&plan["mission"]["items"]);
    assert_eq!((&items[1]["command"], &items[1]["params"][1]), (&json!(178), &json!(10.0)));

    let flags = format!("{MISSIONS} --speed 36km/h --mission-format waypoints");
    assert!(sandbox.run(&flags, 0).1.contains("removed"));
    assert!(sandbox.files("out").keys().all(|name| name.ends_with(".waypoints")));
    let text = sandbox.read("out/drone-01-a.waypoints");
    let rows = text.strip_prefix("QGC WPL 110\n").unwrap().lines();
    let rows = Vec::from_iter(
        rows.map(|row| Vec::from_iter(row.split('\t').map(|cell| cell.parse::<f64>().unwrap()))),
    );
    assert_eq!((rows.len(), &rows[0][..4]), (items.len() + 1, &[0.0, 1.0, 0.0, 16.0][..]));
    assert!(distance([rows[0][9], rows[0][8]], [rows[1][9], rows[1][8]]) < 1e-3);
    for (index, (row, item)) in rows[1..].iter().zip(items).enumerate() {
        let head = [index as f64 + 1.0, 0.0, number(&item["frame"]), number(&item["command"])];
        let parameters =
            list(&item["params"]).iter().map(|value| value.as_f64().unwrap_or(f64::NAN));
        let is_same = |(a, b): (&f64, f64)| (a - b).abs() < 1e-9 || (a.is_nan() && b.is_nan());
        let expected = Vec::from_iter(head.into_iter().chain(parameters).chain([1.0]));
        assert!(row.len() == 12 && row.iter().zip(expected).all(is_same), "{row:?}");
    }
    sandbox.run(&flags, 0);
    sandbox.write("out/drone-01-a.waypoints", &text.replace("\t60\t", "\t90\t"));
    assert!(sandbox.run(&flags, 2).1.contains("is in the way"));
}

#[test]
fn a_waypoints_file_sets_no_heading() {
    for (firmware, none) in [("px4", "NaN"), ("ardupilot", "0")] {
        let sandbox = Sandbox::new(&ordinary(ANTIMERIDIAN));
        sandbox.run(&format!("{MISSIONS} --mission-format waypoints --firmware {firmware}"), 0);
        let text = sandbox.read("out/drone-01-a.waypoints");
        let mut headings = Vec::from_iter(text.lines().skip(2).map(|row| row.split('\t').nth(7)));
        headings.dedup();
        assert_eq!(headings, [Some(none)]);
    }
}

#[test]
fn a_line_that_rises_above_the_flight_is_warned_of() {
    let warnings = |dock: Value, altitude: u32| {
        let line = json!({"type": "LineString", "coordinates": [[10, 50, 500], [10.02, 50, 800], [10.03, 50, 600]]});
        let input = json!({"type": "GeometryCollection", "geometries": [line, {"type": "Point", "coordinates": dock}]});
        Sandbox::new(&input)
            .run(&format!("solve in.json --range 12km --missions out --altitude {altitude}"), 0)
            .1
    };
    assert!(warnings(json!([10, 50.001, 450]), 60).contains("by 290 m for drone 1. "));
    assert!(warnings(json!([10, 50.001]), 60).contains("by 240 m for drone 1, if its depot"));
    assert_eq!(warnings(json!([10, 50.001, 450]), 351), "");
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
