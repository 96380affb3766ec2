//! Broken files, and files past a limit.

use crate::files::{kml, pieces, zip};
use crate::{Folder, solve};

#[test]
fn an_unknown_system_is_refused_by_name() {
    let file = pieces(&[&[[622_917.0, 6_285_861.2], [622_925.5, 6_285_906.0]]]);
    solve(&file, "").refuses("looks projected").says("--crs");
    let crs =
        r#"{"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::999999"}},"#;
    solve(file.replacen('{', crs, 1), "").refuses("EPSG:999999 is not one that can be converted");
    solve(&file, "--crs EPSG:999999").refuses("EPSG:999999 is not one");
}

#[test]
fn broken_geojson_is_placed() {
    let line = |rest: &str| format!("{{\"type\": \"LineString\",\n\"coordinates\": {rest}");
    for (rest, words) in [
        ("[[9, 48], [9]]}", "line 2, column 28: a position is too short"),
        ("[[9, 48], [\"9\", 48]]}", "has a string where GeoJSON has a number"),
        ("[9, 48]}", "has a number where GeoJSON has [longitude, latitude]"),
        ("[[9, 48, 9.1, 48, 9.2, 48]]}", "too long"),
        ("[[9, NaN]]}", "not JSON: expected value at \"NaN]]}\""),
        ("[[9, 1e999]]}", "too large"),
        ("[], \"coordinates\": []}", "given twice"),
        ("[[9, 48], [9", "ends too early"),
    ] {
        solve(line(rest), "").refuses(words);
    }
    solve(r#"{"type": "Curve"}"#, "").refuses("not a GeoJSON geometry");
    solve(r#"{"type":"Feature","geometry":"#.repeat(9999), "").refuses("nests past the limit");
}

#[test]
fn broken_xml_is_placed() {
    let point = |text| {
        kml(&format!("<Placemark><Point><coordinates>{text}</coordinates></Point></Placemark>"))
    };
    for (file, words) in [
        (point("9,01,48,02"), "line 2, column 29: position 1: \"9,01,48,02\" is not"),
        (point("NaN,48"), "\"NaN\" is not a coordinate"),
        (point("9,48 9,49"), "several positions"),
        (point("9,48").replace("</kml>", ""), "ends too early"),
        (point("9,48").repeat(2), "a second document"),
        (kml("<Folder></Placemark>"), "not XML"),
        (kml(&"<Folder>".repeat(9999)), "nest past the limit of 128"),
        (
            format!("<!DOCTYPE kml [<!ENTITY a SYSTEM 'docks.csv'>]>{}", point("&a;")),
            "entity \"a\"",
        ),
        ("<html></html>".into(), "the root element is \"html\""),
        ("<gpx><wpt lat='48'/></gpx>".into(), "wpt lacks lat or lon"),
    ] {
        solve(file, "").refuses(words);
    }
}

#[test]
fn archives_and_other_formats_are_refused() {
    let mut archive = zip(&[("doc.kml", &kml(""))]);
    solve(&archive[..40], "").refuses("cannot be unzipped");
    solve(zip(&[("route.dwg", "")]), "").refuses("no KML file").says("route.dwg");
    solve(zip(&[("route.shp", "")]), "").refuses("\"route.shp\": is damaged");
    solve(zip(&[("doc.kml", "<kml>")]), "").refuses("map: \"doc.kml\": line 1");
    // The directory's entry states the unzipped size 24 bytes in.
    let entry = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[entry + 24..entry + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    solve(archive, "").refuses("limit of 256 MiB");
    Folder::new().with("a.xls", b"\xD0\xCF\x11\xE0").solve("a.xls").refuses("save it as .xlsx");
}

#[test]
fn a_cure_is_one_that_works_for_this_input() {
    let instance = r#"{"length": 1, "range": 9, "depots": [{"x": 0, "y": 0}]}"#;
    let folder = Folder::new().with("a.json", instance).with("b.json", instance);
    folder.run("solve a.json b.json").refuses("a.json: is read as a JSON instance");
    folder.run("oracle route.geojson docks.csv").refuses("only a straight barrier");
    let map = "route.geojson docks.csv --range 4km";
    folder
        .run(&format!("solve {map} --objective longest"))
        .refuses("in a JSON instance, or --max-drones");
    let fleet = format!("solve {map} --objective longest --max-drones 2000000");
    folder.run(&fleet).refuses("error: --max-drones: the limit");
    folder.run(&format!("verify {map} --plan route.geojson")).refuses("holds no flights");
    for flag in ["--towers docks.csv", "--crs 4326", "--edges straight"] {
        folder.run(&format!("solve a.json {flag}")).refuses("is for map files");
    }
}

#[test]
fn other_kinds_of_json_are_named_with_a_command_for_this_file() {
    let paths = r#""features": [{"geometry": {"paths": [[[9, 48], [9.1, 48]]]}}]}"#;
    for (file, name, cure) in [
        (
            format!(r#"{{"geometryType": "", "fields": [], {paths}"#),
            "Esri",
            "ogr2ogr -t_srs EPSG:4326 converted.gpkg",
        ),
        (
            format!(r#"{{"geometryType": "", {paths}"#),
            "Esri",
            "arcgis2geojson > converted.geojson <",
        ),
        (
            r#"{"version": 0.6, "elements": []}"#.into(),
            "Overpass",
            "osmtogeojson > converted.geojson",
        ),
        (r#"{"type": "Topology"}"#.into(), "TopoJSON", "ogr2ogr converted.gpkg"),
    ] {
        let run = Folder::new().with("it's mine.json", file).solve("it's_mine.json");
        run.refuses(name).says(&format!("{cure} 'it'\\''s mine.json'\n"));
    }
}

#[test]
fn a_tour_over_the_range_is_given_in_metres() {
    let folder = Folder::new();
    let plan = folder.solve("route.geojson docks.csv").stdout;
    let run = folder.pipe("verify route.geojson docks.csv --range 1km --plan -", plan);
    assert_eq!(run.says(" m long, and the range is 1000 m").code, Some(1));
}
