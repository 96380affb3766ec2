//! Ordinary files that are easily misread. Each gives the plain file's line, and says what it left out.

use serde_json::json;

use crate::files::{collection, each, feature, kml, line_string, zip};
use crate::{Folder, ROUTE, solve};

fn placemark(content: &str) -> String {
    format!("<Placemark>{content}</Placemark>")
}

const POINT: &str = "<Point><coordinates>9.02,48</coordinates></Point>";

#[test]
fn no_part_of_a_line_is_lost_in_a_nest() {
    let [west, east] = [&ROUTE[..2], &ROUTE[1..]].map(line_string);
    let nested = west.replace("</LineString>", &format!("{east}</LineString>"));
    solve(kml(&placemark(&nested)), "").covers(&ROUTE);
    let inner = zip(&[("doc.kml", kml(&placemark(&east)))]);
    solve(zip(&[("doc.kml", kml(&placemark(&west)).into()), ("east.kmz", inner)]), "")
        .covers(&ROUTE);
}

#[test]
fn a_label_is_no_depot() {
    let run = solve(
        kml(&placemark(&format!("<MultiGeometry>{POINT}{}</MultiGeometry>", line_string(&ROUTE)))),
        "",
    );
    assert_eq!(run.says("is a label").depots(), ["Mühle & Co", "east"]);
}

#[test]
fn each_file_says_what_it_gave() {
    let hidden = placemark(&format!("<name>Tower</name><visibility>0</visibility>{POINT}"));
    let file = kml(&(placemark(&line_string(&ROUTE)) + &hidden));
    let run = solve(&file, "");
    run.says("1 hidden point, such as \"Tower\"").says("add --depots docks.csv\n");
    assert_eq!(
        run.sources,
        "note: map: gave 3370.05 m of line and 1 depot\nnote: docks.csv: gave no line and 2 depots\n"
    );
    assert_eq!(solve(&file, "--depots docks.csv").depots(), ["Mühle & Co", "east"]);

    let half = |part| kml(&placemark(&line_string(part)));
    let run = Folder::new()
        .with("a", half(&ROUTE[..2]))
        .with("b", half(&ROUTE[1..]))
        .solve("a b docks.csv");
    let metres = run
        .sources
        .lines()
        .take(2)
        .map(|line| line.split(' ').nth(3).unwrap().parse::<f64>().unwrap());
    assert!((metres.sum::<f64>() - 3370.05).abs() < 0.02, "{}", run.sources);
}

#[test]
fn a_receivers_lapses_and_sketches_are_left_out() {
    let points =
        |tag: &str, vertices: &[[f64; 2]]| each(vertices, &format!(r#"<{tag} lat="Y" lon="X"/>"#));
    let lost = [&[[0.0; 2]], &ROUTE[..2], &[[0.0; 2]], &ROUTE[2..]].concat();
    let track = |vertices| format!("<trk><trkseg>{}</trkseg></trk>", points("trkpt", vertices));
    solve(format!("<gpx>{}</gpx>", track(&lost)), "").covers(&ROUTE).says("2 vertices at (0, 0)");
    let route = points("rtept", &[ROUTE[0], ROUTE[2], ROUTE[3]]);
    solve(format!("<gpx><rte>{route}</rte>{}</gpx>", track(&ROUTE)), "")
        .covers(&ROUTE)
        .says("left out the route");
}

#[test]
fn loose_spellings_give_the_same_line() {
    let commas = format!(
        "<LineString><coordinates>{}</coordinates></LineString>",
        each(&ROUTE, "X,Y,0,").trim_end_matches(',')
    );
    solve(kml(&placemark(&commas)), "").covers(&ROUTE).says("in threes");
    let halves = [&ROUTE[..2], &ROUTE[1..]].map(|half| feature("", "LineString", json!(half)));
    solve(format!("\u{1E}{}\n\u{1E}{}\n", halves[0], halves[1]), "").covers(&ROUTE);
    solve(format!("{}\r\n{}", halves[0], halves[1]), "").covers(&ROUTE);
    let wkt = each(&ROUTE, ",X Y");
    solve(format!("WKT\n\"MULTICURVE (COMPOUNDCURVE (({})))\"", &wkt[1..]), "").covers(&ROUTE);
    let rows = [2, 0, 3, 1].map(|at| each(&ROUTE[at..=at], &format!("line,{at},X,Y\n"))).concat();
    solve(format!("kind,seq,lon,lat\n{rows}"), "").covers(&ROUTE).says("order of their numbers");
}

#[test]
fn a_polygon_is_closed_in_every_format() {
    let open = &ROUTE[..3];
    let ring = [ROUTE[0], ROUTE[1], ROUTE[2], ROUTE[0]];
    solve(format!("WKT\n\"POLYGON (({}))\"", &each(open, ",X Y")[1..]), "").covers(&ring);
    solve(feature("", "Polygon", json!([open])).to_string(), "").covers(&ring);
}

#[test]
fn limits_in_a_file_of_depots_are_not_passed_over_in_silence() {
    let folder =
        Folder::new().with("docks.csv", "lat,lon,drones,range_km\n48,9.01,1,3\n48,9.03,1,3");
    folder
        .solve("route.geojson docks.csv")
        .covers(&ROUTE)
        .says("does not use \"drones\", \"range_km\"");
}

#[test]
fn every_line_that_is_offered_can_be_picked() {
    let names = ["a\u{A0}b", "$HOME", "-x", "2", "plain", "plain"];
    let line = |at: usize| {
        [[9.0, 48.0 + 0.001 * at as f64], [9.001 + 0.001 * at as f64, 48.0 + 0.001 * at as f64]]
    };
    let file =
        collection((0..names.len()).map(|at| feature(names[at], "LineString", json!(line(at)))));
    let menu = solve(&file, "--line none").stderr;
    let offers = Vec::from_iter(
        menu.lines().filter_map(|row| row.strip_prefix("  --line ")?.split("  (").next()),
    );
    assert_eq!(offers.len(), names.len(), "{menu}");
    for (at, offer) in offers.into_iter().enumerate() {
        // A position is followed by the name that it stands for.
        let offer = offer.split(" (\"").next().unwrap();
        assert!(offer.is_ascii() && !offer.contains('$'), "{offer}");
        solve(&file, &format!("--line {}", offer.trim_matches('"').replace(' ', "_")))
            .covers(&line(at));
    }
}
