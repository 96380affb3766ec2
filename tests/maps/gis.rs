//! Shapefiles, GeoPackages and workbooks, and picking a layer. The samples are those of the fuzzer.

use crate::files::{kml, line_string, zip};
use crate::{Folder, Position, ROUTE};

const LINE: [Position; 3] = [[8.0, 48.0], [8.1, 48.0], [8.2, 48.1]];
const FLAGS: &str = "--range 99km --edges geodesic --format json";

const SHP: &[u8] = include_bytes!("../properties/shared/maps/sample.shp");
const DBF: &[u8] = include_bytes!("../properties/shared/maps/sample.dbf");

fn folder() -> Folder {
    Folder::new().with("docks.csv", "lat,lon\n48.01,8.1")
}

#[test]
fn a_shapefile_is_read_with_its_parts_in_any_case() {
    let folder = folder().with("a.SHP", SHP).with("a.DBF", DBF).with("a.shx", "");
    for inputs in ["a.SHP", "a.DBF a.SHP a.shx"] {
        folder.run(&format!("solve {inputs} docks.csv --line main {FLAGS}")).covers(&LINE);
    }
    folder.solve("a.DBF").refuses("name the .shp file");
    let folder = folder.with("a.Prj", "PROJCS[\"Martian grid\"]");
    folder.solve("a.SHP docks.csv").refuses("Martian grid");
    folder.with("b.shp", &SHP[..SHP.len() - 9]).solve("b.shp").refuses("is damaged");
}

#[test]
fn a_deleted_record_is_not_flown() {
    let deleted = DBF
        .splitn(2, |&byte| byte == b'\r')
        .map(Vec::from)
        .reduce(|head, rows| [&head, &b"\r*"[..], &rows[1..]].concat());
    let folder = folder().with("a.zip", zip(&[("a.shp", SHP), ("a.dbf", &deleted.unwrap())]));
    folder.solve("a.zip docks.csv").refuses("there is no line").says("1 record marked as deleted");
}

#[test]
fn a_geopackage_is_read_unless_it_is_open_with_changes() {
    let folder = folder().with("a.gpkg", include_bytes!("../properties/shared/maps/sample.gpkg"));
    for input in ["a.gpkg", "a.gpkg:things"] {
        assert_eq!(folder.run(&format!("solve {input} {FLAGS}")).covers(&LINE).depots(), ["dock"]);
    }
    folder.solve("a.gpkg:other").refuses("no layer, sheet or folder \"other\"; it has \"things\"");
    folder.with("a.gpkg-wal", "changes").solve("a.gpkg").refuses("latest changes");
}

#[test]
fn a_workbook_is_a_table() {
    let sheet = include_str!("../properties/shared/maps/sample.ods.xml");
    let folder = folder().with("a.ods", zip(&[("mimetype", ""), ("content.xml", sheet)]));
    assert_eq!(folder.run(&format!("solve a.ods:Docks {FLAGS}")).covers(&LINE).depots(), ["dock"]);
}

#[test]
fn two_folders_of_one_file_play_two_parts() {
    let point = |name, at| {
        format!(
            "<Folder><name>{name}</name><Placemark><name>{name}</name><Point><coordinates>{at}</coordinates></Point></Placemark></Folder>"
        )
    };
    let line = format!("<Placemark>{}</Placemark>", line_string(&ROUTE));
    let folder = Folder::new().with(
        "a.kml",
        kml(&[line, point("Valves", "9.02,48"), point("A: docks", "9.02,48.001")].concat()),
    );
    let run = folder.run("solve a.kml --depots a.kml:A:_docks --range 9km --format json");
    assert_eq!(run.covers(&ROUTE).depots(), ["A: docks"]);
}
