//! Heights in each format, through the warning of a mission below the line. Every mission flies at 60 m.

use serde_json::{Value, json};

use crate::Folder;
use crate::files::{feature, kml};

const NO_HEIGHT: &str = "lat,lon\n48.001,9";
const AT_5_M: &str = "lat,lon,ele (m)\n48.001,9,5";
const BESIDE: &str = "if its depot is as high as the line beside it";
const LEVEL_GROUND: &str = "if the ground under the line is as high as at its depot";
const SAME_LEVEL: &str = "if all heights are measured from the same level";

/// What the warning finds, or nothing. The file of the `line` is named last, after the `flags`.
#[track_caller]
fn finding(line: impl AsRef<[u8]>, docks: &str, flags: &str) -> String {
    let folder = Folder::new().with("line", line).with("docks", docks);
    let run =
        folder.run(&format!("solve docks {flags} line --range 12km --missions out --altitude 60m"));
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    let Some((_, rest)) = run.stderr.split_once("in its file, the line ") else {
        return String::new();
    };
    let (finding, _) = rest.split_once(". Missions keep").unwrap();
    finding.replace("rises above the flight in 1 mission: by ", "").replace(" for drone 1", "")
}

fn placemark(body: &str) -> String {
    kml(&format!("<Placemark>{body}</Placemark>"))
}

fn geojson(heights: [Option<i32>; 3]) -> String {
    let [a, b, c] = heights;
    feature("a", "LineString", json!([[9, 48, a], [9.01, 48, b], [9.02, 48, c]])).to_string()
}

fn geojson_dock(height: i32) -> String {
    feature("dock", "Point", json!([9, 48.001, height])).to_string()
}

fn gpx_dock(elevation: &str) -> String {
    format!(r#"<gpx><wpt lat="48.001" lon="9">{elevation}</wpt></gpx>"#)
}

#[test]
fn an_altitude_mode_holds_for_every_kind_of_geometry() {
    let coordinates = "<coordinates>9,48,20 9.01,48,100 9.01,48.01,30</coordinates>";
    let ring = format!("<outerBoundaryIs><LinearRing>{coordinates}</LinearRing></outerBoundaryIs>");
    let samples = "<gx:coord>9 48 20</gx:coord><gx:coord>9.01 48 100</gx:coord>";
    let point = |at| format!("<Point>MODE<coordinates>{at}</coordinates></Point>");
    let geometries = [
        (format!("<LineString>MODE{coordinates}</LineString>"), ""),
        (format!("<LineString>{coordinates}MODE</LineString>"), ""),
        (format!("<Polygon>MODE{ring}</Polygon>"), ""),
        (format!("<MultiGeometry><Polygon>{ring}MODE</Polygon></MultiGeometry>"), ""),
        (format!("<gx:Track>MODE{samples}</gx:Track>"), ""),
        (format!("<gx:MultiTrack>MODE<gx:Track>{samples}</gx:Track></gx:MultiTrack>"), ""),
        (point("9,48,20") + &point("9.01,48,100"), "--towers"),
    ];
    let modes = [
        ("<altitudeMode>absolute</altitudeMode>", format!("35 m, {SAME_LEVEL}")),
        ("<altitudeMode>relativeToGround</altitudeMode>", format!("40 m, {LEVEL_GROUND}")),
        ("<gx:altitudeMode>relativeToSeaFloor</gx:altitudeMode>", format!("40 m, {LEVEL_GROUND}")),
        ("<altitudeMode>clampToGround</altitudeMode>", format!("35 m, {SAME_LEVEL}")),
    ];
    for (geometry, flags) in &geometries {
        for (mode, expected) in &modes {
            let line = placemark(&geometry.replace("MODE", mode));
            assert_eq!(&finding(&line, AT_5_M, flags), expected, "{line}");
        }
    }
}

#[test]
fn a_depot_in_kml_has_a_mode_too() {
    let line = |mode| {
        let coordinates = "<coordinates>9,48,70 9.01,48,150</coordinates>";
        placemark(&format!(
            "<LineString><altitudeMode>{mode}</altitudeMode>{coordinates}</LineString>"
        ))
    };
    let dock = |mode, height| {
        let coordinates = format!("<coordinates>9,48.001,{height}</coordinates>");
        placemark(&format!("<Point><altitudeMode>{mode}</altitudeMode>{coordinates}</Point>"))
    };
    let absolute = |dock: String| finding(line("absolute"), &dock, "");
    assert_eq!(absolute(dock("absolute", 10)), "80 m");
    assert!(absolute(dock("absolute", 0)).starts_with("90 m"));
    assert_eq!(absolute(dock("clampToGround", 0)), format!("20 m, {BESIDE}"));
    assert_eq!(absolute(dock("relativeToGround", 10)), format!("20 m, {BESIDE}"));
    let on_roof = finding(line("relativeToGround"), &dock("relativeToGround", 10), "");
    assert_eq!(on_roof, format!("80 m, {LEVEL_GROUND}"));
}

#[test]
fn a_zero_is_a_height_beside_others_and_a_missing_one_is_not_zero() {
    let hill = geojson([Some(120), None, Some(190)]);
    let at_sea_level = "130 m, if its depot's height of 0 does not stand for none";
    assert_eq!(finding(&hill, &geojson_dock(0), ""), at_sea_level);
    for dock in [geojson_dock(-9999), gpx_dock(""), gpx_dock("<ele/>"), gpx_dock("<ele>1e25</ele>")]
    {
        assert_eq!(finding(&hill, &dock, ""), format!("10 m, {BESIDE}"), "{dock}");
    }
    let from_the_shore = finding(geojson([Some(0), Some(40), Some(90)]), NO_HEIGHT, "");
    assert!(from_the_shore.starts_with(&format!("30 m, {BESIDE}, and if the height of 0")));
    assert_eq!(finding(geojson([None, Some(500), Some(520)]), NO_HEIGHT, ""), "");

    // Below the sea, a filler of 0 must neither raise the line nor the depot.
    assert_eq!(finding(geojson([Some(0); 3]), &geojson_dock(-400), ""), "");
    let valley = geojson([Some(-400), Some(-300), None]);
    assert_eq!(finding(valley, &geojson_dock(0), ""), format!("40 m, {BESIDE}"));
}

#[test]
fn the_sea_is_not_the_ellipsoid() {
    let line = geojson([Some(500), Some(550), Some(500)]);
    let above = |height| finding(&line, &gpx_dock(&format!("<ele>{height}</ele>")), "");
    assert!(above(480).starts_with(&format!("10 m, {SAME_LEVEL}. Some heights are above the sea")));
    assert!(above(500).starts_with("may rise above the flight in 1 mission: it is 10 m below"));
    assert_eq!(above(600), "");
    assert_eq!(finding(&line, &geojson_dock(500), ""), "");
}

#[test]
fn a_table_states_unit_and_reference_in_its_title() {
    let towers = |title: &str| {
        let table = format!("lat,lon,{title}\n48,9,100\n48,9.01,300");
        finding(table, &gpx_dock("<ele>10</ele>"), "--towers")
    };
    assert_eq!(towers("altitude MSL (m)"), "230 m");
    assert_eq!(towers("elevation_ft"), format!("21 m, {SAME_LEVEL}"));
    assert_eq!(towers("ele amsl"), "230 m, if heights with no unit are in metres");
    assert_eq!(towers("height AGL (ft)"), format!("31 m, {LEVEL_GROUND}"));
    assert_eq!(towers("height"), "");
    let vertices = "kind,lat,lon,z (m)\nline,48,9,0\nline,48,9.01,100";
    assert_eq!(finding(vertices, AT_5_M, ""), format!("35 m, {SAME_LEVEL}"));
}

#[test]
fn a_vertical_system_gives_unit_direction_and_reference() {
    // The depot is at 10, and the line rises to `top`.
    let in_system = |system: &str, [x, y, step]: [f64; 3], top: i32| {
        let with_system = |mut feature: Value| {
            feature["crs"] = json!({"type": "name", "properties": {"name": system}});
            feature.to_string()
        };
        let line = feature("a", "LineString", json!([[x, y, 10], [x + step, y, top]]));
        let dock = feature("dock", "Point", json!([x, y + step / 10.0, 10]));
        finding(with_system(line), &with_system(dock), "")
    };
    let long_island = [1_012_000.0, 194_000.0, 3000.0];
    assert_eq!(in_system("EPSG:2263+5703", long_island, 310), "240 m");
    assert_eq!(in_system("EPSG:2263+6360", long_island, 310), "31 m");
    let assumed =
        format!("31 m, {SAME_LEVEL}, and if heights with no unit are in that of their eastings");
    assert_eq!(in_system("EPSG:2263", long_island, 310), assumed);
    let degrees = [9.0, 48.0, 0.01];
    assert_eq!(in_system("EPSG:4979", degrees, 310), "240 m");
    assert_eq!(in_system("EPSG:4326+6360", degrees, 310), "31 m");
    // Depths count downward.
    assert_eq!(in_system("EPSG:4326+5715", degrees, -90), "40 m");
    assert_eq!(in_system("EPSG:4326+5715", degrees, 310), "");
}

#[test]
fn well_known_geometries_have_heights_and_no_measures() {
    let wkt = |text: &str| finding(format!("wkt\n\"{text}\""), AT_5_M, "");
    assert!(wkt("LINESTRING Z (9 48 0, 9.01 48 100)").starts_with("35 m"));
    assert!(wkt("CIRCULARSTRING Z (9 48 9, 9.005 48.002 100, 9.01 48 9)").starts_with("35 m"));
    assert_eq!(wkt("LINESTRING M (9 48 0, 9.01 48 100)"), "");
    let numbers = [9.0, 48.0, 0.0, 9.01, 48.0, 100.0].into_iter().flat_map(f64::to_be_bytes);
    let numbers = String::from_iter(numbers.map(|byte| format!("{byte:02X}")));
    assert!(wkt(&format!("00000003EA00000002{numbers}")).starts_with("35 m"));
    assert_eq!(wkt(&format!("00000007D200000002{numbers}")), "");
}

#[test]
fn a_shapefile_has_heights() {
    let shapefile = |heights: [f64; 2]| {
        let bounds = [9.0, 48.0, 9.01, 48.0_f64].map(f64::to_le_bytes).concat();
        let heights = heights.map(f64::to_le_bytes).concat();
        let polyline_z = 13_u32.to_le_bytes();
        let one_part_of_two_points = [1, 2, 0].map(u32::to_le_bytes).concat();
        let shape =
            [&polyline_z[..], &bounds, &one_part_of_two_points, &bounds, &heights, &heights]
                .concat();
        let words = shape.len() as u32 / 2;
        let head = [9994, 0, 0, 0, 0, 0, 54 + words].map(u32::to_be_bytes).concat();
        let record = [1, words].map(u32::to_be_bytes).concat();
        [&head[..], &1000_u32.to_le_bytes(), &polyline_z, &bounds, &[0; 32], &record, &shape]
            .concat()
    };
    assert!(finding(shapefile([0.0, 100.0]), NO_HEIGHT, "").starts_with("40 m"));
    assert_eq!(finding(shapefile([-1e39, 100.0]), NO_HEIGHT, ""), "");
}

#[test]
fn waypoints_of_dji_have_their_heights_beside_their_points() {
    let route = |folder: &str, waypoint: &str| {
        let point = |at| {
            format!(
                "<Placemark><Point><coordinates>{at}</coordinates></Point>{waypoint}</Placemark>"
            )
        };
        let file = kml(&format!("<Folder>{folder}{}{}</Folder>", point("9,48"), point("9.01,48")));
        finding(file, AT_5_M, "--towers")
    };
    let mode = |mode| format!("<wpml:executeHeightMode>{mode}</wpml:executeHeightMode>");
    let height = "<wpml:executeHeight>100</wpml:executeHeight>";
    assert!(
        route(&mode("relativeToStartPoint"), height)
            .starts_with("40 m, if its depot is as high as the take-off")
    );
    assert_eq!(route(&mode("WGS84"), height), format!("35 m, {SAME_LEVEL}"));
    assert_eq!(route("", "<height>100</height>"), "");

    let template =
        "<wpml:waylineCoordinateSysParam><wpml:heightMode>aboveGroundLevel</wpml:heightMode>
        </wpml:waylineCoordinateSysParam><wpml:globalHeight>80</wpml:globalHeight>";
    for (uses_global, rise) in [(0, 40), (1, 20)] {
        let own = format!(
            "<wpml:height>100</wpml:height><wpml:useGlobalHeight>{uses_global}</wpml:useGlobalHeight>"
        );
        assert_eq!(route(template, &own), format!("{rise} m, {LEVEL_GROUND}"));
    }
}

#[test]
fn empty_altitudes_are_read_and_decimal_commas_are_not() {
    let line = |text| {
        let line =
            placemark(&format!("<LineString><coordinates>{text}</coordinates></LineString>"));
        Folder::new().with("line", line).solve("line docks.csv")
    };
    for text in
        ["9,48, 9.01,48, 9.02,48,", "9,48, 9.01,48,7 9.02,48", "9,48, 7 9.01, 48, 7 9.02,48, 7"]
    {
        line(text).covers(&[[9.0, 48.0], [9.01, 48.0], [9.02, 48.0]]);
    }
    line("9,01, 48,0 9,02, 48,0").refuses("write decimal points");
}

#[test]
fn a_wrapper_of_geometries_is_no_feature_of_its_own() {
    let point = "<Point><coordinates>9.01,48.001</coordinates></Point>";
    let piece = |text| format!("<LineString><coordinates>{text}</coordinates></LineString>");
    let pieces = piece("9,48 9.01,48") + &piece("9.01,48 9.02,48");
    for [points, lines] in [["MultiPoint", "MultiLineString"], ["geometry", "geometry"]] {
        let file = kml(&format!(
            "<Placemark><name>Nord</name><{points}>{point}</{points}></Placemark>
            <Placemark><name>pipe</name><{lines}>{pieces}</{lines}></Placemark>"
        ));
        let run = Folder::new().with("a", file).solve("a --line pipe");
        assert_eq!(run.covers(&[[9.0, 48.0], [9.01, 48.0], [9.02, 48.0]]).depots(), ["Nord"]);
        assert!(!run.stderr.contains("left out"), "{}", run.stderr);
    }
}

/// Two towers, of which the first is beside the dock.
fn two_towers(titles: &str, first: &str, second: &str) -> String {
    format!("lat,lon,{titles}\n48,9,{first}\n48,9.01,{second}")
}

/// What is said of these `towers` and `docks`, with these `flags`.
fn said(towers: &str, docks: &str, flags: &str) -> String {
    let folder = Folder::new().with("line", towers).with("docks", docks);
    folder.run(&format!("solve docks --towers line --range 12km {flags}")).stderr
}

const MISSIONS: &str = "--missions out --altitude 60m";

#[test]
fn thousands_and_feet_are_read_as_people_write_them() {
    let feet = |first, second| two_towers("elevation (ft)", first, second);
    let commas = feet("\"1,400\"", "\"2,250\"");
    let decimal_commas = "lat;lon;ele (ft)\n48,0;9,0;1.400\n48,0;9,01;2.250".to_owned();
    let marked = two_towers("elevation", "1400'", "2250 feet");
    for line in [&commas, &decimal_commas, &marked, &feet("\"1,400.0\"", "\"2.250,0\"")] {
        assert_eq!(finding(line, NO_HEIGHT, "--towers"), format!("199 m, {BESIDE}"), "{line}");
    }
    assert!(said(&commas, NO_HEIGHT, MISSIONS).contains("to part thousands"));
    assert_eq!(finding(feet("1.400", "2.250"), NO_HEIGHT, "--towers"), "");
    let too_high_for_thousands = feet("\"400,000\"", "\"1250,000\"");
    assert_eq!(finding(too_high_for_thousands, NO_HEIGHT, "--towers"), format!("199 m, {BESIDE}"));
}

#[test]
fn a_field_of_heights_is_read_in_every_format_or_named() {
    let tower = |lon, height| {
        json!({"type": "Feature", "properties": {"elevation": height},
            "geometry": {"type": "Point", "coordinates": [lon, 48]}})
    };
    let features = [tower(9.0, 400), tower(9.01, 700)];
    let geojson = json!({"type": "FeatureCollection", "features": features}).to_string();
    let tables = ["POINT_Z", "ground_elevation"].map(|title| two_towers(title, "400", "700"));
    let summed = two_towers("height_agl,elevation", "10,390", "80,620");
    let beside_filler = two_towers("POINT_Z,elevation", "0,400", "0,700");
    for line in tables.iter().chain([&geojson, &summed, &beside_filler]) {
        assert!(finding(line, NO_HEIGHT, "--towers").starts_with("240 m"), "{line}");
    }
    let bare = two_towers("altitude (m)", "400", "700");
    assert!(said(&bare, NO_HEIGHT, MISSIONS).contains("does not use \"altitude (m)\""));
    assert!(!said(&bare, NO_HEIGHT, "").contains("altitude"));
    let cut = two_towers("tower_heig", "40", "70");
    assert!(said(&cut, NO_HEIGHT, MISSIONS).contains("does not use \"tower_heig\""));
    let round = two_towers("elevation", "900", "1.400");
    assert!(said(&round, NO_HEIGHT, MISSIONS).contains("like 1.234"));
    let dock = "lat,lon,elevation,altitude_agl\n48.001,9,400,300";
    assert!(finding(&tables[0], dock, "--towers").starts_with("240 m"));
    assert!(said(&tables[0], dock, MISSIONS).contains("does not use \"altitude_agl\""));
}

#[test]
fn a_depot_with_no_unit_may_be_in_the_feet_of_its_line() {
    let line = two_towers("elevation (ft)", "1312", "1800");
    let dock = |height| format!("lat,lon,elevation\n48.001,9,{height}");
    let in_feet = "89 m, if its depot's height is in feet, like the line's";
    assert_eq!(finding(&line, &dock(1312), "--towers"), format!("{in_feet}, and {SAME_LEVEL}"));
    assert!(finding(&line, &dock(400), "--towers").starts_with("89 m"));
    assert_eq!(finding(&line, &dock(500), "--towers"), "");
    assert!(said(&line, &dock(500), MISSIONS).contains("others have no unit"));
}
