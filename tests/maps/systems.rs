//! Coordinate systems, and how an edge runs. The projected figures are GDAL's.

use serde_json::json;

use crate::files::{collection, feature};
use crate::{Folder, Position};

/// The position that is read for a depot in `file`, near a line at 48° north and 9° east.
fn depot(file: &str, flags: &str) -> (Position, String) {
    let run = Folder::new()
        .with("a", file)
        .run(&format!("solve route.geojson a --range 99km --format geojson {flags}"));
    let features = run.json()["features"].as_array().unwrap().clone();
    (
        serde_json::from_value(features.last().unwrap()["geometry"]["coordinates"].clone())
            .unwrap(),
        run.stderr,
    )
}

#[track_caller]
fn is_at(([x, y], notes): (Position, String), metres: f64, note: &str) {
    assert!(
        ((x - 9.02) * 74.6e3).hypot((y - 48.001) * 111.2e3) < metres && notes.contains(note),
        "{x} {y} {notes}"
    );
}

#[test]
fn a_system_comes_from_the_file_or_the_flag() {
    let utm = "501491.881,5316411.564";
    is_at(depot(&format!("easting,northing\n{utm}"), "--crs EPSG:32632"), 0.01, "UTM zone 32N");
    is_at(depot(&format!("x,y,epsg\n{utm},32632"), "--crs 3857"), 0.01, "--crs: was not used");
    is_at(depot(&format!("WKT\nSRID=32632;POINT({})", utm.replace(',', " ")), ""), 0.01, "UTM");
    let point = format!(r#""type": "Point", "coordinates": [{utm}]}}"#);
    is_at(depot(&format!("{{{point}"), "--crs 32632"), 0.01, "UTM");
    let crs = r#""crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32632"}}"#;
    is_at(depot(&format!("{{{crs}, {point}"), ""), 0.01, "UTM");
}

#[test]
fn a_datum_is_shifted_and_its_error_stated() {
    // The official axes of this system are northing first.
    is_at(
        depot("Rechtswert,Hochwert\n3501567.874,5318099.416", "--crs EPSG:31467"),
        3.0,
        "errs by about",
    );
    is_at(depot("lon (ED50),lat (ED50)\n9.02110727,48.00186543", ""), 3.0, "errs by about");
    is_at(depot("lon,lat\n9.02110727,48.00186543", "--crs EPSG:4230"), 3.0, "errs by about");
    is_at(depot("Datum: ED50\nlon,lat\n9.02110727,48.00186543", ""), 3.0, "errs by about");
}

#[test]
fn an_edge_of_geojson_stays_on_its_parallel() {
    let file = collection([
        feature("", "LineString", json!([[-110, 49], [-109, 49]])),
        feature("", "Point", json!([-109.5, 48.99])),
    ]);
    let folder = Folder::new().with("a", file);
    let northmost = |flags: &str| {
        let map = folder
            .run(&format!("solve a --range 160km --max-drones 1 --format geojson {flags}"))
            .json();
        let track = map["features"][0]["geometry"]["coordinates"].as_array().unwrap().iter();
        (track.map(|at| at[1].as_f64().unwrap()).fold(0.0, f64::max) - 49.0) * 111.2e3
    };
    assert!((0.0..0.3).contains(&northmost("")));
    assert!((119.0..121.0).contains(&northmost("--edges geodesic")));
}

#[test]
fn an_arc_is_followed() {
    let file = "WKT\n\"CIRCULARSTRING (499000 5316000,500000 5317000,501000 5316000)\"";
    let run = Folder::new()
        .with("a", file)
        .run("solve a docks.csv --crs 32632 --range 99km --format json");
    // On its central meridian UTM has the scale 0.9996.
    let length = run.json()["barrier_length"].as_f64().unwrap();
    assert!((length - std::f64::consts::PI * 1000.0 / 0.9996).abs() < 0.5, "{length}");
}

#[test]
fn the_swiss_datum_takes_a_shift_that_states_its_error() {
    let file =
        "WKT\n\"LINESTRING (694410.34 206184.45,694000 207000)\"\nPOINT (694410.34 206184.45)";
    let run = Folder::new().with("a", file).run("solve a --crs 21781 --range 9km --format geojson");
    let [x, y]: Position =
        serde_json::from_value(run.json()["features"][0]["geometry"]["coordinates"][0].clone())
            .unwrap();
    assert!((x - 8.68).hypot(y - 47.0) < 2e-5 && run.stderr.contains("errs by about"), "{x} {y}");
}

#[test]
fn esris_names_for_projections_are_read_or_refused() {
    let system = |datum: &str, projection: &str, last: &str| {
        format!(
            r#"PROJCS["A",GEOGCS["B",DATUM["{datum}",SPHEROID["C",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["{projection}"],PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",9.0],PARAMETER[{last}],UNIT["Meter",1.0]]"#
        )
    };
    let point = |system: String| {
        let crs = json!({"type": "name", "properties": {"name": system}});
        json!({"type": "Point", "crs": crs, "coordinates": [501_491.881, 5_316_411.564]})
            .to_string()
    };
    for datum in ["D_ETRS_1989", "D_China_2000", "D_ETRF2000_Poland", "D_Taiwan_Datum_1997"] {
        let file = point(system(datum, "Gauss_Kruger", r#""Scale_Factor",0.9996"#));
        is_at(depot(&file, ""), 0.01, "converted");
    }
    for unread in [system("D_ETRS_1989", "Krovak", r#""X_Scale",1.0"#), "EPSG:4087".into()] {
        Folder::new()
            .with("a", point(unread))
            .solve("route.geojson a")
            .refuses("not one that can be converted");
    }
}
