//! All that is written for a plan with a schedule, with zones, or for the most line.

use serde_json::{Value, json};

use crate::corridor::*;
use crate::{Sandbox, list, number, parse};

/// In metres from the start: the west, south, east and north of a zone between the dock and the line.
const YARD: [f64; 4] = [1500.0, 500.0, 2500.0, 900.0];

const SCHEDULED: &str = "in.json --range 12500 --reserve 20% --speed 10m/s --turnaround 20min \
    --drones-per-depot 1";
const ZONED: &str = "--avoid zone.json --clearance 30m";

/// A line of 12 km, whose first dock flies twice.
fn patrol() -> Sandbox {
    let line = [[0.0, 0.0], [4000.0, 100.0], [8000.0, 0.0], [12_000.0, 100.0]];
    let docks = [("Old <mill>", [3000.0, 1400.0]), ("gate", [10_000.0, -600.0])];
    with_zone(&map(EQUATOR, &line, &docks), YARD)
}

fn with_zone(input: &Value, [west, south, east, north]: [f64; 4]) -> Sandbox {
    let sandbox = Sandbox::new(input);
    let corners = [[west, south], [east, south], [east, north], [west, north], [west, south]];
    let polygon =
        json!({"type": "Polygon", "coordinates": [corners.map(|at| offset(EQUATOR, at))]});
    let zone =
        json!({"type": "Feature", "properties": {"name": "yard & <shed>"}, "geometry": polygon});
    sandbox.write("zone.json", &zone.to_string());
    sandbox
}

/// Whether a `route` has a point inside the zone with these sides, among 200 on each leg.
fn enters(route: &[Position], [west, south, east, north]: [f64; 4]) -> bool {
    let low = offset(EQUATOR, [west, south]);
    let high = offset(EQUATOR, [east, north]);
    let is_inside = |leg: &[Position], share: f64| {
        (0..2).all(|axis| {
            (low[axis]..high[axis])
                .contains(&(leg[0][axis] + share * (leg[1][axis] - leg[0][axis])))
        })
    };
    route.windows(2).any(|leg| (0..200).any(|step| is_inside(leg, f64::from(step) / 200.0)))
}

/// Where a mission flies, as an autopilot rounds it.
fn waypoints(mission: &str) -> Vec<Position> {
    let mission = parse(mission);
    let items = list(&mission["mission"]["items"]).iter().filter(|item| item["command"] != 178);
    items.map(|item| [5, 4].map(|at| (number(&item["params"][at]) * 1e7).round() / 1e7)).collect()
}

#[test]
fn every_format_says_who_flies_what_and_when_and_verifies() {
    let sandbox = patrol();
    let job = format!("{SCHEDULED} {ZONED}");
    for format in ["json", "csv", "geojson", "kml"] {
        sandbox.run(&format!("solve {job} -o plan.{format}"), 0);
        sandbox.run(&format!("verify {job} --plan plan.{format}"), 0);
        let export = format!("export {job} --plan plan.{format} --missions out --altitude 60");
        assert!(!sandbox.run(&export, 0).1.contains("centimetres"), "{format}");
        // The times are read back too: they leave no room for a longer turnaround.
        sandbox.run(&format!("verify {} --plan plan.{format}", job.replace("20min", "21min")), 1);
    }
    let plan = parse(&sandbox.read("plan.json"));
    assert_eq!([&plan["drones"], &plan["flights"]], [2, 3]);
    assert_eq!([&plan["depots"][0]["drones"], &plan["depots"][0]["flights"]], [1, 2]);
    let tours = list(&plan["tours"]);
    let busy = number(&tours[0]["time"]) + 1200.0 + number(&tours[1]["time"]);
    for figure in [&plan["patrol_time"], &plan["depots"][0]["busy_time"]] {
        assert!((number(figure) - busy).abs() < 1e-6, "{plan}");
    }

    let csv = sandbox.read("plan.csv");
    let header = "drone,depot,from,to,length,time,flight,start_s,end_s,route_wkt,\
        range_m,reserve_percent,speed_m_per_s,turnaround_s,clearance_m";
    assert_eq!(csv.lines().next().unwrap().replace(",edges", ""), header);
    assert!(csv.lines().skip(1).all(|row| row.ends_with(")\",10000,20,10,1200,30")), "{csv}");

    let map = parse(&sandbox.read("plan.geojson"));
    assert_eq!(map["made_with"], plan["made_with"]);
    for (feature, tour) in list(&map["features"]).iter().zip(tours) {
        for key in ["drone", "start", "end"] {
            assert_eq!(number(&feature["properties"][key]), number(&tour[key]));
        }
        let route: Vec<Position> =
            serde_json::from_value(feature["geometry"]["coordinates"].clone()).unwrap();
        assert!((length(&route) - number(&tour["length"])).abs() < 1e-4 && !enters(&route, YARD));
    }
    assert_eq!(map["features"][1]["properties"]["name"], "Drone 1, trip 2 of 2");
    assert_eq!(map["features"][3]["properties"]["drones"], 1);
    assert!(sandbox.read("plan.kml").contains("<name>2 drones, 3 flights in "));
}

#[test]
fn the_table_can_be_typed_back() {
    let sandbox = patrol();
    let job = format!("{SCHEDULED} {ZONED}");
    let (table, _) = sandbox.run(&format!("solve {job}"), 0);
    for row in [
        "\nDrones        2, for 3 flights\n",
        "\nReserve       20%,",
        "\nTurnaround    20.0 min\nNo-fly zones  1 (yard & <shed>)\nClearance     30.00 m\n",
        "\nOld <mill>  1 of 1  2  ",
        "\n1      2 of 2  ",
    ] {
        assert!(table.contains(row), "{row} is not in {table}");
    }
    let cells = |row: &str| {
        let cells = row.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
        Vec::from_iter(cells).join(",") + "\n"
    };
    let flights = table.rsplit("\n\n").next().unwrap();
    sandbox.write("typed.csv", &String::from_iter(flights.lines().map(cells)));
    sandbox.run(&format!("verify {job} --plan typed.csv"), 0);
}

#[test]
fn the_picture_has_the_zone_the_arrows_and_the_timeline() {
    let (svg, _) = patrol().run(&format!("solve {SCHEDULED} {ZONED} --format svg"), 0);
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let count = |class: &str| {
        let classes = svg.descendants().filter_map(|node| node.attribute("class"));
        classes.filter(|own| own.starts_with(class)).count()
    };
    // The key has one of each too.
    assert_eq!([count("zone"), count("clearance")], [2, 2]);
    assert!(count("arrow") > 3);
    assert_eq!([count("bar "), count("axis turnaround")], [3, 1]);
    let texts = svg.descendants().filter(|node| node.has_tag_name("text"));
    let texts = Vec::from_iter(texts.filter_map(|node| node.text()));
    for start in ["2 drones", "Patrol time ", "yard & <shed>", "#1.2 · 0:", "#1 Old <mill>"] {
        assert!(texts.iter().any(|text| text.starts_with(start)), "{start}: {texts:?}");
    }
}

#[test]
fn missions_are_named_for_their_drones_day_and_follow_their_routes() {
    let sandbox = patrol();
    let solve = |flags: &str| {
        sandbox.run(
            &format!("solve {SCHEDULED} {flags} --missions out --altitude 60 --format json"),
            0,
        )
    };
    let any_enters = || sandbox.files("out").values().any(|own| enters(&waypoints(own), YARD));
    assert!(!solve("").1.contains("failsafe") && any_enters());

    let (plan, warnings) = solve(ZONED);
    assert!(warnings.contains("a failsafe or a return to launch flies straight") && !any_enters());
    let files = sandbox.files("out");
    let names = ["01-trip-1-of-2-old-mill", "01-trip-2-of-2-old-mill", "02-trip-1-of-1-gate"];
    assert!(files.keys().cloned().eq(names.map(|name| format!("drone-{name}.plan"))), "{files:?}");
    for (file, tour) in files.values().zip(list(&parse(&plan)["tours"])) {
        assert!((length(&waypoints(file)) - number(&tour["length"])).abs() < 0.5);
        assert_eq!(number(&parse(file)["barrierCover"]["start"]), number(&tour["start"]));
    }

    let (_, warnings) = sandbox.run("solve in.json --range 10km --missions out --altitude 60", 0);
    assert!(warnings.contains("earlier run: drone-01-trip-1-of-2-old-mill.plan"), "{warnings}");
}

#[test]
fn a_tight_corner_has_no_short_legs() {
    let sandbox = patrol();
    for clearance in ["0m", "1m", "5m"] {
        let flags =
            format!("--avoid zone.json --clearance {clearance} --missions out --altitude 60");
        let (_, warnings) = sandbox.run(&format!("solve {SCHEDULED} {flags}"), 0);
        assert!(!warnings.contains("under 0.5 m apart"), "{clearance}: {warnings}");
        let flown = waypoints(&sandbox.read("out/drone-01-trip-1-of-2-old-mill.plan"));
        // The landing is at the last waypoint.
        let legs = flown[..flown.len() - 1].windows(2);
        assert!(legs.map(length).all(|leg| leg > 0.48) && !enters(&flown, YARD), "{flown:?}");
    }
}

#[test]
fn no_shortening_cuts_through_a_zone() {
    // The line steps 15 m aside, round a zone that a straight leg would cross.
    let hut = [340.0, -5.0, 360.0, 10.0];
    let line = [[0.0, 0.0], [330.0, 0.0], [330.0, 15.0], [370.0, 15.0], [370.0, 0.0], [700.0, 0.0]];
    let sandbox = with_zone(&map(EQUATOR, &line, &[("dock", [350.0, -300.0])]), hut);
    let job = "solve in.json --range 3km --max-drones 1 --missions out --altitude 60";
    let flown = |flags: &str| {
        sandbox.run(&format!("{job} {flags}"), 0);
        waypoints(&sandbox.read("out/drone-01-dock.plan"))
    };
    assert!(enters(&flown("--max-waypoints 5"), hut));

    let (_, refusal) = sandbox.run(&format!("{job} --avoid zone.json --max-waypoints 5"), 2);
    assert!(refusal.contains("and out of the zones"), "{refusal}");
    let cure = refusal.split_once("give ").unwrap().1.split_once(", or ").unwrap().0;
    let shortened = flown(&format!("--avoid zone.json {cure}"));
    assert!(!enters(&shortened, hut) && shortened.len() < flown("--avoid zone.json").len());
}

#[test]
fn a_given_route_that_rounding_takes_into_a_zone_is_warned_of() {
    // The line passes 1 mm south of the zone, and rounding to 1e-7 degrees moves it 4 mm north.
    let line =
        json!({"type": "LineString", "coordinates": [[32, 0.001_000_06], [32.004, 0.001_000_06]]});
    let dock = json!({"type": "Point", "coordinates": [32.002, -0.002]});
    let sandbox = Sandbox::new(&json!({"type": "GeometryCollection", "geometries": [line, dock]}));
    sandbox.write("plan.csv", "depot,from,to\n1,0,end\n");
    let warnings = |south: f64| {
        let ring = [[32.001, south], [32.003, south], [32.002, 0.002], [32.001, south]];
        sandbox.write("zone.json", &json!({"type": "Polygon", "coordinates": [ring]}).to_string());
        let job =
            "in.json --range 3km --avoid zone.json --plan plan.csv --missions out --altitude 60";
        sandbox.run(&format!("export {job}"), 0).1
    };
    assert!(warnings(0.001_000_07).contains("centimetres of the outline of zone 1"));
    assert!(!warnings(0.001_002).contains("centimetres"));
}

#[test]
fn what_a_fleet_cannot_cover_is_marked_in_every_format() {
    let sandbox = patrol();
    let job = "in.json --range 10km --max-drones 2";
    for format in ["json", "csv", "geojson", "kml", "svg", "txt"] {
        let (_, warnings) =
            sandbox.run(&format!("solve {job} --objective covered -o plan.{format}"), 0);
        assert!(warnings.contains("the plan is partial"), "{warnings}");
    }
    for plan in ["json", "geojson", "kml", "csv --objective covered"] {
        sandbox.run(&format!("verify {job} --plan plan.{plan}"), 0);
    }
    let plan = parse(&sandbox.read("plan.json"));
    let parts = list(&plan["uncovered"]);
    let left_out: f64 = parts.iter().map(|part| number(&part["to"]) - number(&part["from"])).sum();
    let covered = number(&plan["covered_length"]);
    assert!(left_out > 0.0 && (covered + left_out - number(&plan["barrier_length"])).abs() < 1e-6);
    assert!(covered <= number(&plan["covered_upper_bound"]));
    assert_eq!(sandbox.read("plan.csv").matches(",uncovered,10000\n").count(), parts.len());
    assert_eq!(sandbox.read("plan.svg").matches("<title>Not covered").count(), parts.len());
    assert_eq!(sandbox.read("plan.txt").matches("\n-      NOT covered").count(), parts.len());
}
