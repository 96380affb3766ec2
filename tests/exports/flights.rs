//! The flights in GeoJSON and KML, measured again.

use serde_json::{Value, from_value};

use crate::corridor::*;
use crate::{Sandbox, list, number, parse};

/// The parts of a flight's line.
type Track = Vec<Vec<Position>>;

fn of_kind<'a>(map: &'a Value, kind: &str) -> Vec<&'a Value> {
    list(&map["features"]).iter().filter(|at| at["properties"]["kind"] == kind).collect()
}

fn track(flight: &Value) -> Track {
    let coordinates = flight["geometry"]["coordinates"].clone();
    match flight["geometry"]["type"].as_str().unwrap() {
        "LineString" => vec![from_value(coordinates).unwrap()],
        "MultiLineString" => from_value(coordinates).unwrap(),
        other => panic!("{other}"),
    }
}

#[test]
fn each_flight_is_whole_within_range_and_of_its_stated_length() {
    for start in [EQUATOR, ARCTIC, ANTIMERIDIAN, POLE] {
        let input = ordinary(start);
        let sandbox = Sandbox::new(&input);
        let [plan, map] =
            ["json", "geojson"].map(|f| parse(&sandbox.solve(&format!("--format {f}"))));
        let flights = of_kind(&map, "flight");
        let depots = of_kind(&map, "depot");
        assert_eq!((flights.len(), depots.len()), (list(&plan["tours"]).len(), 4));
        for (index, (flight, tour)) in flights.iter().zip(list(&plan["tours"])).enumerate() {
            let stated = &flight["properties"];
            let line = track(flight).concat();
            assert_eq!((&stated["drone"], &stated["depot"]), (&(index + 1).into(), &tour["depot"]));
            for key in ["from", "to", "length"] {
                assert_eq!(number(&stated[key]), number(&tour[key]));
            }
            let measured: f64 = track(flight).iter().map(|part| length(part)).sum();
            assert!(measured <= 12_000.0 * (1.0 + 1e-9), "{start:?} {measured}");
            assert!((measured - number(&stated["length"])).abs() < 1e-6, "{start:?} {measured}");
            let named = |at: &&Value| at["properties"]["name"] == tour["depot"];
            let depot = &list(&input["features"]).iter().find(named).unwrap()["geometry"];
            let depot: Position = from_value(depot["coordinates"].clone()).unwrap();
            assert_eq!([line[0], line[line.len() - 1]], [depot; 2]);
        }
    }
}

#[test]
fn a_flat_viewer_draws_the_geodesics_and_nothing_around_the_world() {
    for start in [EQUATOR, ARCTIC, ANTIMERIDIAN, POLE] {
        let map = parse(&Sandbox::new(&ordinary(start)).solve("--format geojson"));
        let tracks: Vec<Track> = of_kind(&map, "flight").into_iter().map(track).collect();
        for edge in tracks.iter().flatten().flat_map(|part| part.windows(2)) {
            let middle = [0, 1].map(|axis| edge[0][axis].midpoint(edge[1][axis]));
            let half = length(edge) / 2.0;
            let bent = length(&[edge[0], middle, edge[1]]) / 2.0;
            assert!(bent.powi(2) - half.powi(2) <= 0.5_f64.powi(2), "{edge:?}");
        }
        let cuts: Vec<_> = tracks.iter().flat_map(|track| track.windows(2)).collect();
        assert!(start != ANTIMERIDIAN || !cuts.is_empty());
        for cut in cuts {
            let [longitude, latitude] = cut[0][cut[0].len() - 1];
            assert_eq!((longitude.abs(), cut[1][0]), (180.0, [-longitude, latitude]));
        }
    }
}

#[test]
fn kml_holds_what_geojson_does() {
    for start in [EQUATOR, ARCTIC, ANTIMERIDIAN] {
        let sandbox = Sandbox::new(&ordinary(start));
        sandbox.solve("-o plan.kml");
        sandbox.solve("-o plan.geojson");
        let text = sandbox.read("plan.kml");
        let map = parse(&sandbox.read("plan.geojson"));
        let kml = roxmltree::Document::parse(&text).unwrap();
        let marks: Vec<_> = kml.descendants().filter(|at| at.has_tag_name("Placemark")).collect();
        assert_eq!(marks.len(), list(&map["features"]).len());
        for (mark, flight) in marks.iter().zip(of_kind(&map, "flight")) {
            let position = |text: &str| from_value(parse(&format!("[{text}]"))).unwrap();
            let lines = mark.descendants().filter(|at| at.has_tag_name("coordinates"));
            let lines = lines.map(|at| at.text().unwrap().split(' ').map(position).collect());
            assert_eq!(lines.collect::<Track>(), track(flight));
            for key in ["drone", "from", "to", "length"] {
                let field = mark.descendants().find(|at| at.attribute("name") == Some(key));
                let value = parse(field.unwrap().text().unwrap());
                assert_eq!(number(&value), number(&flight["properties"][key]));
            }
        }
    }
}
