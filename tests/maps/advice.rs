//! Messages name the cause, and their advice helps if it is followed.

use serde_json::json;

use crate::files::{collection, each, feature, kml, lines, pieces, zip};
use crate::run::Run;
use crate::{DOCKS, Folder, Position, ROUTE, solve};

/// Out of reach of the docks.
const FAR: [Position; 2] = [[9.0, 48.03], [9.01, 48.03]];
const ASIDE: [Position; 2] = [[9.0, 48.01], [9.01, 48.01]];

impl Run {
    #[track_caller]
    fn never_says(&self, words: &str) -> &Self {
        assert!(!self.stderr.contains(words), "{words:?} is in: {}", self.stderr);
        self
    }
}

fn points(all: &[(&str, Position)]) -> String {
    collection(all.iter().map(|(name, at)| feature(name, "Point", json!(at))))
}

#[test]
fn a_message_calls_a_line_what_the_flag_does() {
    let beside = FAR.map(|[x, y]| [x, y + 4e-5]);
    let file = lines(&[("", &ROUTE[..2]), ("", &ROUTE[1..]), ("", &FAR), ("", &beside)]);
    solve(&file, "")
        .says("line 3 runs 4 m from line 4; each is flown, unless --line picks one")
        .says("its 1 is line 1 + 2, its 2 is line 3, its 3 is line 4")
        .says("no depot reaches line 3 (number 2 in a plan) from 0.0 m");
    let folder = Folder::new().with("map", &file);
    folder.run("solve map docks.csv --line 3 --range 12km --format json").covers(&FAR);
    // Leaving lines out changes the plan's numbers, and not the flag's.
    solve(&file, "--line 1 --line 4").says("reaches line 4 (number 2 in a plan)");
    solve(&file, "--line 4 --stretches many").says("no depot reaches the line from");

    let named = lines(&[("pipe", &ROUTE), ("pipe", &FAR), ("$x", &beside), ("3", &ASIDE)]);
    solve(&named, "").says(r#"line "pipe (2)" runs 4 m from line 03 ("$x")"#);
    solve(&named, "--line 3").covers(&ASIDE).says("in that position, give --line 03");
    solve(pieces(&[&FAR, &beside]), "").says("unless you delete one").never_says("--line picks");
}

#[test]
fn verify_gives_both_numbers_of_a_line() {
    let file = lines(&[("", &ROUTE[..2]), ("", &ROUTE[1..]), ("", &ASIDE)]);
    let folder = Folder::new().with("map", file);
    let verify = |line: &str| {
        let plan = format!("depot,line,from,to\neast,{line},0,end\n");
        folder.pipe("verify map docks.csv --range 12km --plan -", plan)
    };
    verify("1").says("no tour covers line 3 (number 2 in a plan) from 0");
    verify("spur").refuses(r#"the line "spur" is not read"#);
    verify("2").says("no tour covers line 1 + 2 (number 1 in a plan) from 0");
}

#[test]
fn a_polygon_of_the_inputs_is_counted_through_all_files() {
    let ring =
        [[9.009, 48.004], [9.011, 48.004], [9.011, 48.006], [9.009, 48.006], [9.009, 48.004]];
    let folder = Folder::new().with("yard", collection([feature("", "Polygon", json!([ring]))]));
    let inputs = "route.geojson yard docks.csv";
    folder.solve(inputs).says("through polygon 2;");
    folder.solve(&format!("{inputs} --avoid yard")).says("zone 1 (polygon 2 of the inputs)");
    folder.solve(&format!("{inputs} --line 2 --edges geodesic")).covers(&ring);
}

#[test]
fn a_depot_at_the_origin_is_named_in_any_format_and_system() {
    let placemark =
        "<Placemark><name>lost</name><Point><coordinates>0,0</coordinates></Point></Placemark>";
    for content in [
        "name,lat,lon\nlost,0,0\n".into(),
        "name,easting (EPSG:32632),northing\nfound,500000,5316000\nlost,0,0\n".into(),
        points(&[("lost", [0.0; 2])]),
        kml(placemark),
        r#"<gpx><wpt lat="0" lon="0"><name>lost</name></wpt></gpx>"#.into(),
    ] {
        let run = solve(content, "route.geojson");
        run.covers(&ROUTE).says(r#"warning: map: depot "lost" is at (0, 0), far from the line"#);
    }
    let folder = Folder::new().with("docks.csv", "lat,lon\n0,0\n");
    folder
        .solve("route.geojson docks.csv")
        .says(r#"depot "1" is at (0, 0)"#)
        .never_says("would do");
    let at_sea = [[0.001, 0.001], [0.01, 0.001]];
    let folder = folder.with("sea", pieces(&[&at_sea]));
    folder.solve("sea docks.csv").covers(&at_sea).never_says("(0, 0)");
}

#[test]
fn missing_signs_are_named() {
    for (signs, what) in [
        ([-1.0, -1.0], "the signs for south and west look"),
        ([1.0, -1.0], "the sign for south looks"),
        ([-1.0, 1.0], "the sign for west looks"),
    ] {
        let signed = ROUTE.map(|[x, y]| [signs[0] * x, signs[1] * y]);
        solve(pieces(&[&signed]), "").refuses(what).never_says("would do");
        let folder = Folder::new().with("docks", points(&[("a", signed[1])]));
        folder.solve("route.geojson docks").refuses(what);
    }
}

#[test]
fn no_range_is_offered_that_is_out_of_scale() {
    let abroad = [[30.0, 10.0], [30.01, 10.0]];
    for flags in ["", "--stretches many", "--drones-per-depot 1"] {
        let folder = Folder::new().with("map", pieces(&[&abroad]));
        let run = folder.solve(&format!("map docks.csv --cause cause.json {flags}"));
        run.says("far beyond the range").never_says("range of").never_says("--partial");
        let cause = std::fs::read(folder.0.path().join("cause.json")).unwrap();
        assert_eq!(
            serde_json::from_slice::<serde_json::Value>(&cause).unwrap()["cures"],
            json!([])
        );
    }
    let file = pieces(&[&ROUTE, &FAR]);
    solve(&file, "").says("would do").says("add --partial");
    solve(&file, "--partial").json();
    solve(&file, "--max-drones 2").says("add --partial");
    solve(&file, "--max-drones 1").says("no depot reaches").never_says("--partial");
}

#[test]
fn a_dji_mission_gives_its_waypoints_once() {
    let waypoints =
        kml(&each(&ROUTE, "<Placemark><Point><coordinates>X,Y</coordinates></Point></Placemark>"));
    for template in [kml(""), waypoints.clone()] {
        let mission = zip(&[("wpmz/waylines.wpml", &waypoints), ("wpmz/template.kml", &template)]);
        Folder::new().with("a.kmz", mission).solve("--towers a.kmz docks.csv").covers(&ROUTE);
    }
}

#[test]
fn javascript_is_named_and_its_cure_works() {
    let json = pieces(&[&ROUTE]);
    for (name, script) in [
        ("a.js", format!("// Saved on Monday, at noon\nexport default {json}")),
        ("a.geojson", format!("var line = {json};")),
        ("a", format!("load({json});")),
    ] {
        let run = Folder::new().with(name, &script).solve(&format!("{name} docks.csv"));
        run.refuses("is JavaScript");
        solve(&script[script.find('{').unwrap()..=script.rfind('}').unwrap()], "").covers(&ROUTE);
    }
}

#[test]
fn a_file_is_not_taken_for_what_it_is_not() {
    solve(r#"[{"lat": 48, "lon": 9}]"#, "").refuses("is JSON but not GeoJSON");
    solve("\n", "").refuses("is empty; save it again");
    let folder = Folder::new().with("a.tab", DOCKS.replace(',', "\t")).with("b.tab", "!table\n");
    folder.solve("route.geojson a.tab").covers(&ROUTE);
    folder.solve("route.geojson b.tab").refuses("ogr2ogr");
}

#[test]
fn a_plan_still_holds_once_its_depots_have_names() {
    let folder = Folder::new()
        .with("bare.csv", "lat,lon\n48.001,9.005\n48.003,9.03\n")
        .with("numbers.csv", DOCKS.replace("Mühle & Co", "2").replace("east", "3"));
    for format in ["json", "csv", "geojson", "kml"] {
        folder.run(&format!("solve route.geojson bare.csv --range 4km -o plan.{format}"));
        let verify = |docks| {
            folder.run(&format!("verify route.geojson {docks} --range 4km --plan plan.{format}"))
        };
        let run = verify("docks.csv");
        assert_eq!(run.code, Some(0), "{}", run.stderr);
        assert!(run.stdout.contains(r#"2 for "east""#), "{}", run.stdout);
        verify("numbers.csv").says("unknown depot");
    }
}

#[test]
fn docks_are_not_offered_as_the_line() {
    let link = kml("<NetworkLink><Link><href>route.kml</href></Link></NetworkLink>");
    let folder = Folder::new().with("link.kml", link).with("more.csv", DOCKS);
    for inputs in ["link.kml docks.csv", "link.kml docks.csv more.csv", "docks.csv"] {
        folder.solve(inputs).refuses("there is no line").never_says("--towers");
    }
    folder.solve("--towers link.kml docks.csv").refuses("name the linked file");
    folder.solve("--towers route.geojson docks.csv").refuses("without --towers");
}

#[test]
fn a_typed_plan_is_read_or_its_flaw_is_named() {
    let folder = Folder::new();
    let verify = |docks: &str, plan: &str| {
        folder.pipe(&format!("verify route.geojson {docks} --range 12km --plan -"), plan)
    };
    for (plan, cause) in [
        ("dock,from,to\neast,0,end\n", r#"row 1: no column is titled "depot""#),
        ("Monday\nDepot;From (km);To (km)\neast;0;3\n", r#"row 2: no column is titled "from""#),
        ("depot,from,to\n,m,m\neast,0,end\n", "row 2: holds units"),
        ("depot,from,to\nname,[km],[km]\neast,0,end\n", "row 2: holds units"),
    ] {
        verify("docks.csv", plan).refuses(cause);
    }
    let pasted = "depot,from,to\nMühle\u{a0}& Co\u{200b},0,end\n";
    assert_eq!(verify("docks.csv", pasted).code, Some(0));
    // With two depots that it could mean, it means neither.
    std::fs::write(folder.0.path().join("twins.csv"), format!("{DOCKS}Mühle  & Co,48,9\n"))
        .unwrap();
    verify("twins.csv", pasted).says("unknown depot");
}
