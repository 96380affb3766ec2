//! Which points are depots.

use serde_json::json;

use crate::files::{collection, feature, pieces};
use crate::{DOCKS, Folder, ROUTE, solve};

#[test]
fn every_point_is_a_depot_unless_a_file_is_named() {
    let valve = feature("valve", "Point", json!([9.04, 48.002]));
    let folder =
        Folder::new().with("a", collection([feature("", "LineString", json!(ROUTE)), valve]));
    let folder = folder.with("west.csv", "name,lat,lon\nwest,48.001,9.005\n");
    assert_eq!(folder.solve("a west.csv").depots(), ["west", "valve"]);
    for inputs in ["a --depots docks.csv", "a docks.csv --depots ./docks.csv"] {
        assert_eq!(
            folder.solve(inputs).says("left out its points (1)").depots(),
            ["Mühle & Co", "east"]
        );
    }
    let run = folder.run("solve route.geojson --depots a --range 12km --format json");
    assert_eq!(run.says("left out its lines").depots(), ["valve"]);
    folder.solve("a --depots route.geojson").refuses("--depots: the file has no points");
    folder.solve("docks.csv").refuses("there is no line");
    folder.solve("a --depots docks.csv -o docks.csv").refuses("is also the input");
}

#[test]
fn swapped_coordinates_are_refused_if_they_leave_the_line_out_of_reach() {
    let with =
        |docks: String| Folder::new().with("docks.csv", docks).solve("route.geojson docks.csv");
    with(DOCKS.replace("lat,lon", "lon,lat"))
        .refuses("docks.csv: latitude and longitude look swapped")
        .says("As they are, no cover: no depot reaches");
    with(format!("{DOCKS}abroad,9.02,38\n")).covers(&ROUTE);
    solve(pieces(&[&ROUTE.map(|[x, y]| [y, x])]), "").refuses("look swapped");
    solve(pieces(&[&[[37.4, -122.2], [37.5, -122.2]]]), "").refuses("look swapped");
}

#[test]
fn a_suspected_swap_is_only_a_warning_if_the_line_is_within_reach() {
    let warning = "warning: docks.csv: latitude and longitude look swapped in 1 of 3 depots";
    let folder = Folder::new().with("docks.csv", format!("{DOCKS}typo,9.02,48.001\n"));
    let inputs = "route.geojson docks.csv --range 4km --format json";
    let plan = folder.run(&format!("solve {inputs}"));
    plan.covers(&ROUTE).says(warning).says("typo");
    folder.run(&format!("fleet {inputs}")).says(warning).json();
    folder.pipe(&format!("verify {inputs} --plan -"), plan.stdout).says(warning).json();
    for command in ["solve", "fleet"] {
        let run = folder.run(&format!("{command} {inputs} --max-drones 1"));
        run.says("no cover: 2 drones are needed")
            .says("Also, in docks.csv: latitude and longitude");
        assert_eq!(run.code, Some(1));
    }
}

#[test]
fn depots_that_are_scattered_over_the_globe_may_look_swapped() {
    let line = feature("", "LineString", json!([[40, 30], [90, -10]]));
    let depots = feature("", "MultiPoint", json!([[40, 30], [90, -10]]));
    let far = feature("", "Point", json!([-10, 89]));
    let folder = Folder::new().with("a", collection([line, depots, far]));
    let run = folder.run("solve a --range 10000km --edges geodesic --format json");
    run.covers(&[[40.0, 30.0], [90.0, -10.0]])
        .says("warning: a: latitude and longitude look swapped");
}

#[test]
fn fleet_and_verify_read_maps_too() {
    let folder = Folder::new();
    let inputs = "route.geojson docks.csv --range 12km";
    let plan = folder.solve("route.geojson docks.csv").stdout;
    assert_eq!(folder.pipe(&format!("verify {inputs} --plan -"), &*plan).code, Some(0));
    assert_eq!(folder.pipe(&format!("verify {inputs} --reserve 90% --plan -"), plan).code, Some(1));
    assert_eq!(
        folder.run(&format!("fleet {inputs} --format json")).json()["curve"][0]["drones"],
        1
    );
    folder.run("verify route.geojson --depots - --range 12km --plan -").refuses("standard input");
}
