//! What a table says beside its coordinates, and what lies beside the table.

use crate::files::{kml, zip};
use crate::{DOCKS, Folder, ROUTE};

fn with_docks(docks: &str, flags: &str) -> crate::Run {
    Folder::new()
        .with("a.csv", docks)
        .run(&format!("solve route.geojson a.csv --range 9km --format json {flags}"))
}

#[test]
fn a_system_beside_the_table_is_used_or_mentioned() {
    let folder = Folder::new().with("docks.prj", "EPSG:4230");
    folder.solve("route.geojson docks.csv").says("did not read the .prj");
    folder
        .with("docks.csvt", "String")
        .solve("route.geojson docks.csv")
        .says("converted from EPSG:4230");
}

#[test]
fn a_datum_counts_under_any_title_but_that_of_a_height() {
    with_docks("lat,lon,HORIZ_DATUM\n48,9.02,ED50", "").says("converted from EPSG:4230");
    with_docks("lat,lon,coord_datum_cd\n48,9.02,Local", "").says("may name a coordinate system");
    assert_eq!(
        with_docks("lat,lon,vert_datum,Datum Prüfung\n48,9.02,NAVD88,1.2.2020", "").stderr,
        ""
    );
}

#[test]
fn a_row_in_another_zone_is_not_misplaced() {
    let docks = |title, zone| format!("{title},easting,northing\n{zone},501491,5316411");
    with_docks(&docks("zone", "33U"), "--crs 32632").refuses("is not the zone");
    with_docks(&docks("UTM zone", "31"), "--crs 32632").refuses("is not the zone");
    with_docks(&docks("zone", "3"), "--crs 32632").covers(&ROUTE).says("names a zone");
    assert!(!with_docks(&docks("zone", "32U"), "--crs 32632").stderr.contains("names a zone"));
}

#[test]
fn a_number_that_is_not_plain_is_not_guessed() {
    let rows = "kind;seq;lat;lon\nline;999;48;9\nline;1.000;48;9,01";
    Folder::new().with("a.csv", rows).solve("a.csv docks.csv").refuses("with digits alone");
    with_docks("lat,lon,ele\n48,9.02,high", "").says("has a height that is no number");
    let line = "kind,lat,lon,ele\nline,48,9,400\nline,48,9.01,400\ndock,48,9,100 m";
    let run = Folder::new().with("a.csv", line).solve("a.csv --missions out --altitude 60");
    run.says("by 240 m");
}

#[test]
fn rows_of_mixed_kinds_and_hidden_rows_are_mentioned() {
    with_docks("type,lat,lon\ntower,48,9\ndock,48,9.02", "").says("all are read as points");
    let sheet = include_str!("../properties/shared/maps/sample.ods.xml");
    let sheet = sheet.replace("<table:table-row", r#"<table:table-row table:visibility="filter""#);
    let folder = Folder::new().with("a.ods", zip(&[("mimetype", ""), ("content.xml", &sheet)]));
    folder.solve("a.ods").says("has hidden rows");
}

#[test]
fn a_table_in_an_archive_must_be_unzipped() {
    let folder = Folder::new().with("a.zip", zip(&[("docks.csv", DOCKS)]));
    folder.solve("route.geojson a.zip:docks.csv").refuses("unzip it");
}

#[test]
fn towers_in_a_layer_are_no_depots() {
    let point = |[x, y]: [f64; 2]| {
        format!("<Placemark><Point><coordinates>{x},{y}</coordinates></Point></Placemark>")
    };
    let towers = format!("<Folder><name>T</name>{}</Folder>", ROUTE.map(point).concat());
    let folder = Folder::new().with("a.kml", kml(&(towers + &point([9.02, 48.01]))));
    let run = folder.run("solve a.kml --towers a.kml:T --range 9km --format json");
    assert_eq!(run.covers(&ROUTE).says("that are towers (4)").depots(), ["1"]);
}
