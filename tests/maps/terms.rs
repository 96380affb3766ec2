//! `--depot-columns`: each depot's drones, range, cost and status, from its map file.

use serde_json::{Value, json};

use crate::files::{collection, feature, kml, two_points, zip};
use crate::{Folder, Run};

/// A depot's limit, range and cost, as a plan in GeoJSON states them.
type Terms = (Option<u64>, f64, f64);

/// The terms of a depot whose cells are empty.
const PLAIN: Terms = (None, 9000.0, 0.0);

/// A route of 75 m, and a dock that covers it alone. The depots under test are out of its reach.
fn folder() -> Folder {
    let route = feature("", "LineString", json!([[9.0, 48.0], [9.001, 48.0]]));
    let dock = feature("home", "Point", json!([9.0, 48.0001]));
    Folder::new().with("a", collection([route, dock]))
}

fn solve(file: impl AsRef<[u8]>, flags: &str) -> Run {
    let arguments = "solve a b --range 9km --max-depots 1 --format geojson";
    folder().with("b", file).run(&format!("{arguments} {flags}"))
}

/// A table with these `titles` after those of the name and the position, and these `rows`.
fn table(titles: &str, rows: &[&str]) -> String {
    let rows = rows.iter().zip(1..).map(|(cells, number)| format!("d{number};49.5;9.5;{cells}\n"));
    format!("name;lat;lon;{titles}\n{}", String::from_iter(rows))
}

fn read(titles: &str, rows: &[&str]) -> Run {
    solve(table(titles, rows), "--depot-columns --speed 10m/s")
}

impl Run {
    /// The terms of each depot but the first.
    #[track_caller]
    fn terms(&self) -> Vec<Terms> {
        let plan = self.json();
        let features = plan["features"].as_array().unwrap().iter();
        let depots = features.map(|own| &own["properties"]).filter(|own| own["kind"] == "depot");
        let number = |value: &Value| value.as_f64().unwrap();
        let terms =
            |own: &Value| (own["max_drones"].as_u64(), number(&own["range"]), number(&own["cost"]));
        depots.skip(1).map(terms).collect()
    }

    #[track_caller]
    fn ranges(&self) -> Vec<f64> {
        self.terms().iter().map(|terms| terms.1).collect()
    }

    #[track_caller]
    fn costs(&self) -> Vec<f64> {
        self.terms().iter().map(|terms| terms.2).collect()
    }
}

/// A Shapefile of two points, with a table of these columns: a title, a type and two cells.
fn shapefile(columns: &[(&str, u8, [&str; 2])]) -> Vec<u8> {
    const WIDTH: usize = 12;
    let mut table = vec![3, 124, 1, 1, 2, 0, 0, 0];
    let sizes = [33 + 32 * columns.len(), 1 + WIDTH * columns.len()];
    table.extend(sizes.map(|size| (size as u16).to_le_bytes()).concat());
    table.resize(32, 0);
    for (title, kind, _) in columns {
        let mut about = [0; 32];
        about[..title.len()].copy_from_slice(title.as_bytes());
        about[11] = *kind;
        about[16] = WIDTH as u8;
        table.extend(about);
    }
    table.push(b'\r');
    for row in 0..2 {
        table.push(b' ');
        table.extend(columns.iter().flat_map(|own| format!("{:>WIDTH$}", own.2[row]).into_bytes()));
    }
    zip(&[("docks.shp", two_points()), ("docks.dbf", table)])
}

/// A workbook with one sheet. A cell that starts with `=` is a number.
fn workbook(rows: &[&str]) -> Vec<u8> {
    let cell = |text: &str| match text.strip_prefix('=') {
        Some(number) => format!(r#"<table-cell value="{number}"/>"#),
        None => format!("<table-cell><p>{text}</p></table-cell>"),
    };
    let row = |row: &&str| {
        format!("<table-row>{}</table-row>", String::from_iter(row.split(';').map(cell)))
    };
    let rows = String::from_iter(rows.iter().map(row));
    let sheet = format!(
        r#"<document-content><body><spreadsheet><table name="Docks">{rows}</table></spreadsheet></body></document-content>"#
    );
    zip(&[("mimetype", ""), ("content.xml", &sheet)])
}

fn geojson(properties: [Value; 2]) -> String {
    let at = json!({"type": "Point", "coordinates": [9.5, 49.5]});
    collection(properties.map(|own| json!({"type": "Feature", "properties": own, "geometry": at})))
}

#[test]
fn every_format_gives_the_terms_of_two_depots_at_one_site() {
    let point = "<Point><coordinates>9.5,49.5</coordinates></Point>";
    let placemark =
        |data| format!("<Placemark><ExtendedData>{data}</ExtendedData>{point}</Placemark>");
    let placemarks = [
        r#"<Data name="drones"><displayName>n</displayName><value>2</value></Data>
           <Data name="range"><value>12.125 km</value></Data><Data name="cost"><value>52,125</value></Data>"#,
        r#"<SchemaData><SimpleData name="status">out of service</SimpleData></SchemaData>"#,
    ];
    let waypoint =
        |data| format!(r#"<wpt lat="49.5" lon="9.5"><extensions>{data}</extensions></wpt>"#);
    let waypoints = [
        "<ogr:drones>2</ogr:drones><ogr:range_km>12.125</ogr:range_km><ogr:cost>52125</ogr:cost>",
        "<ogr:active>0</ogr:active>",
    ];
    let files: [Vec<u8>; 7] = [
        table("drones;range_km;cost;status", &["2;12.125;52125;ok", ";;;closed"]).into(),
        "WKT,drones,range,cost\nPOINT (9.5 49.5),2,12125,\"52,125\"\nMULTIPOINT (9.5 49.5),0,,"
            .into(),
        geojson([
            json!({"Max drones": 2, "range_m": 12125, "Cost (k€)": 52.125, "inService": true}),
            json!({"Max drones": null, "inService": false}),
        ])
        .into(),
        kml(&placemarks.map(placemark).concat()).into(),
        format!("<gpx>{}</gpx>", waypoints.map(waypoint).concat()).into(),
        workbook(&[
            "lat;lon;UAVs;Range [km];Price;Closed",
            "=49.5;=9.5;=2;=12.125;=52125",
            "=49.5;=9.5;;;;yes",
        ]),
        shapefile(&[
            ("MAX_DRONES", b'N', ["2.000", "************"]),
            ("RANGE_KM", b'N', ["12.125", ""]),
            ("COST", b'C', ["$52,125", ""]),
            ("IN_SERVICE", b'L', ["?", "F"]),
        ]),
    ];
    for file in files {
        let run = solve(&file, "--depot-columns");
        let closed = (Some(0), 9000.0, 0.0);
        assert_eq!(run.says("that closes 1 depot").terms(), [(Some(2), 12125.0, 52125.0), closed]);
        assert_eq!(solve(&file, "").says("add --depot-columns").terms(), [PLAIN; 2]);
    }
}

#[test]
fn amounts_are_read_as_people_write_them() {
    let ranges =
        ["12", "12,5", "12 km", "9500m", "10 000 m", "5 NM", "2 miles", "20 min", "０.５h", ""];
    let metres = [12e3, 12.5e3, 12e3, 9500.0, 10e3, 9260.0, 3218.688, 12e3, 18e3, 9000.0];
    assert_eq!(read("Max. range (km)", &ranges).ranges(), metres);
    assert_eq!(read("Flight time [min]", &["25"]).ranges(), [15e3]);
    let costs = [
        "€52,000",
        "52.000 €",
        "EUR 52 000",
        "52'000",
        "52.000,-€",
        "52k",
        "5.2E+04",
        "52,000.00",
        "52.000,00",
    ];
    assert_eq!(read("cost_eur", &costs).costs(), [52e3; 9]);
    assert_eq!(
        read("cost", &["1,20,000", "1.200.000", ".5", "0,125"]).costs(),
        [12e4, 12e5, 0.5, 0.125]
    );
    let with_units = "lat,lon,range,cost\n-,-,ft,k€\n49.5,9.5,10000,52\n";
    assert_eq!(solve(with_units, "--depot-columns").terms(), [(None, 3048.0, 52e3)]);
    let limits =
        read("No. of drones;Dock status", &["3;In Service", "2.0;1", "4;maintenance", ";NO", ";"])
            .terms();
    assert_eq!(
        Vec::from_iter(limits.iter().map(|own| own.0)),
        [Some(3), Some(2), Some(0), Some(0), None]
    );
}

#[test]
fn three_digits_after_a_mark_are_settled_by_the_file_or_refused() {
    assert_eq!(read("cost", &["52.000", "7.5"]).costs(), [52.0, 7.5]);
    assert_eq!(read("cost", &["52.000", "7,5"]).costs(), [52e3, 7.5]);
    read("cost", &["52.000"]).refuses("may be 52 or 52000");
    read("range_km", &["12,500"]).refuses("may be 12.5 or 12500");
    let german = table("Reichweite (km);Kosten", &["12,500;52.000"]).replace(".5;", ",5;");
    assert_eq!(solve(german, "--depot-columns").terms(), [(None, 12500.0, 52e3)]);
    let split = "lat,lon,cost,remark\n49.5,9.5,52,000,\n";
    solve(split, "--depot-columns").refuses("row 2, column 3").says("may have split this number");
}

#[test]
fn a_bad_value_is_refused_with_its_row_but_only_if_it_is_read() {
    let cases = [
        ("drones", "-1", "is negative"),
        ("drones", "1.5", "is no whole number"),
        ("drones", "2 or 3", "cannot be read"),
        ("range_km", "−5", "is negative"),
        ("range_km", "10-12", "cannot be read"),
        ("range_km", "12 furlongs", "has a unit that is not known"),
        ("range_km", "1e60", "is not from"),
        ("range", "30", "has no unit"),
        ("endurance", "1500", "has no unit"),
        ("endurance", "25m", "may be in metres or in minutes"),
        ("range", "25 min", "is a time; add the speed"),
        ("cost", "(500)", "is negative"),
        ("cost", "NaN", "cannot be read"),
        ("cost", "1,23,4", "cannot be read"),
        ("cost", "5 M€", "cannot be read"),
        ("cost_eur", "$5", "is in another currency"),
        ("status", "planned", "is no known status"),
    ];
    for (title, cell, complaint) in cases {
        let message = format!("b: row 3 (\"d2\"), \"{title}\": \"{cell}\" {complaint}");
        solve(table(title, &["", cell]), "--depot-columns").refuses(&message);
    }
    assert_eq!(solve(table("drones;cost", &["-1;lots"]), "").terms(), [PLAIN]);
    read("range_km", &["0"]).refuses("the range is 0");
    assert_eq!(read("range_km;drones", &["0;0"]).terms()[0].0, Some(0));
    read("cost;price", &["1;2"]).refuses("\"cost\" and \"price\" both give the cost");

    let refuses = |file: Vec<u8>, place| {
        solve(file, "--depot-columns").refuses(place);
    };
    refuses(geojson([json!({}), json!({"drones": [1]})]).into(), "b: point 2, \"drones\"");
    refuses(workbook(&["lat;lon;drones", "=49.5;=9.5;=0.5"]), "b: \"Docks\": row 2, \"drones\"");
    refuses(shapefile(&[("DRONES", b'N', ["1", "-1"])]), "b: \"docks.shp\": shape 2, \"DRONES\"");
}

#[test]
fn what_is_not_read_gets_a_note() {
    let run = read("cost per km;radio range;Cost (€000);drone model", &["1;2;3;M30"]);
    assert_eq!(run.terms(), [PLAIN]);
    run.says(r#"does not use "cost per km", "radio range", "Cost (€000)", "drone model""#)
        .says("--depot-columns: was not used");
    read("cost", &["5", ""]).says("took 1 depot with no cost to be free");
    let sums = table("cost", &["5", "6"]) + "Total;;;11\n";
    assert_eq!(
        solve(sums, "--depot-columns").says("row 4 holds the columns' sums").costs(),
        [5.0, 6.0]
    );
    solve(table("opex", &["5"]), "--objective cost").says("no depot has a cost");
    // Points that are no depots are not judged.
    let run = solve(table("status", &["rusty"]), "--depot-columns --depots a");
    assert_eq!(run.terms(), []);
}

#[test]
fn the_reserve_applies_to_each_range_and_they_may_stand_for_the_flag() {
    let run = solve(table("range_km", &["20", ""]), "--depot-columns --reserve 25%");
    assert_eq!(run.ranges(), [15e3, 6750.0]);
    let docks =
        "name,lat,lon,range_km,status\nshort,48,9,0.1,ok\nlong,48.001,9,2,ok\nold,48,9,,closed\n";
    let flags = "solve a --depots b --depot-columns --reserve 50% --format json";
    assert_eq!(folder().with("b", docks).run(flags).depots(), ["long"]);
    folder()
        .with("b", docks.replace("closed", "ok"))
        .run(flags)
        .refuses("depot \"old\" has no range");
}

#[test]
fn the_least_cost_reads_the_columns_and_so_does_the_check_of_its_plan() {
    let folder = folder().with("b", "name,lat,lon,cost\nnear,48,9,900\nfar,48.002,9,40\n");
    let inputs = "a --depots b --range 2km --format json";
    let plan = folder.run(&format!("solve {inputs} --objective cost"));
    assert_eq!(plan.depots(), ["far"]);
    assert_eq!(plan.json()["cost"], 40);
    let verdict = folder.pipe(&format!("verify {inputs} --plan -"), plan.stdout);
    verdict.says("took the cost from \"cost\"").json();
    let instance = r#"{"length": 1, "range": 9, "depots": [{"x": 0, "y": 0}]}"#;
    folder.pipe("solve - --depot-columns", instance).refuses("is for map files");
}

#[test]
fn a_title_that_only_looks_like_a_term_is_not_misread() {
    let rates = ["range (km/h)", "range per h", "range/h"];
    let serials = ["fleet no", "aircraft number", "fleet #", "aircraft n°", "fleet no (site)"];
    for title in rates.into_iter().chain(serials).chain(["Kosten (T€)", "maintenance", "unit cost"])
    {
        let run = read(title, &["12"]);
        assert_eq!(run.terms(), [PLAIN], "{title}");
        run.says(&format!("does not use \"{title}\""));
    }
    for (title, cell, problem) in
        [("range_min", "5000", "would be over a day"), ("cost (k€)", "€52000", "may or may not be")]
    {
        read(title, &[cell]).refuses(problem);
    }
}

#[test]
fn a_unit_in_a_column_of_its_own_is_not_passed_over() {
    read("range;range_unit", &["5000;ft"]).refuses("put the unit in the range's title or cells");
    assert_eq!(read("range;range_unit", &["5000;m"]).ranges(), [5000.0]);
    read("cost;currency", &["5;EUR", "6;JPY"]).refuses("is in another currency");
    assert_eq!(read("cost;currency", &["5;EUR", "6;€"]).costs(), [5.0, 6.0]);
    read("cost;drones", &["52;000"]).refuses("a comma has split");
    read("range (km);range_unit", &["1500;m"])
        .refuses("put the unit in the range's title or cells");
    assert_eq!(read("range (km);range_unit", &["5;km"]).ranges(), [5000.0]);
    for title in [
        "unit",
        "Units",
        "uom",
        "Einheit",
        "rangeunit",
        "unit of range",
        "max range UoM",
        "RANGEUOM",
        "maxRangeunit",
        "distance unit",
        "U.o.M.",
    ] {
        read(&format!("range;{title}"), &["5000;ft"]).refuses("put the unit in the range's title");
    }
    for title in ["currency_code", "currency iso", "curr", "valuta", "unit"] {
        read(&format!("cost;{title}"), &["5;EUR", "6;JPY"]).refuses("is in another currency");
    }
    read("cost;unit", &["52;k€"]).refuses("put the unit in the cost's title or cells");
    read("range;unit of measure", &["5000;foot"]).refuses("put the unit in the range's title");
    read("range;UoM", &["5000;yd"]).says(r#"takes no unit from "UoM""#);
    assert_eq!(read("range;cost;unit", &["5000;7;2nd squadron"]).ranges(), [5000.0]);
}

#[test]
fn the_cure_at_a_closed_depot_names_all_that_it_lacks() {
    let line = r#"{"type": "LineString", "coordinates": [[8.9, 48.9], [8.92, 48.9]]}"#;
    let solve = |second: &str| {
        let depots = format!(
            "name,lat,lon,drones,range (km),status\nA,48.9001,8.905,1,1.6,ok\nB,48.9001,8.915,{second}\n"
        );
        Folder::new().with("a", line).with("b", depots).run("solve a b --depot-columns")
    };
    solve("1,1.6,out of service")
        .says(r#"list 1 drone for "B" in its file, with no status that closes it)"#);
    solve("0,0,ok").says(r#"let "B" have a range of 1600m"#);
    solve("1,1600m,ok").says("took the drones");
}

#[test]
fn a_unit_under_an_unusual_title_is_refused_or_metres_are_named() {
    for title in ["dist unit", "RNG_UNIT", "U/M", "RNGUNIT", "reach units"] {
        read(&format!("range;{title}"), &["5000;ft"]).refuses("put the unit in the range's title");
    }
    read("range;dim", &["5000;ft"]).says("to be in metres");
    assert_eq!(read("range_km;mast unit", &["5;ft"]).ranges(), [5000.0]);
    assert_eq!(read("range;height unit", &["5000;ft"]).ranges(), [5000.0]);
}

#[test]
fn a_number_that_a_comma_splits_in_a_short_row_is_refused_or_doubted() {
    let read =
        |titles, cells| solve(format!("lat,lon,{titles}\n49.5,9.5,{cells}\n"), "--depot-columns");
    read("cost,note", "€52,000").refuses(r#"write "€52,000" with the quotes, or "€52.0""#);
    assert_eq!(read("cost,note", "\"€52,000\"").costs(), [52e3]);
    assert_eq!(read("cost,note", "€52.0,000").costs(), [52.0]);
    read("cost,note", "52,500.00").refuses("may have split");
    read("cost,owner", "52,000").refuses("may have split");
    let doubt = "a number that a comma has split";
    for (titles, cells) in
        [("cost,owner", "52,500"), ("range_km,note", "12,5"), ("cost,drones", "€52,500")]
    {
        read(titles, cells).says(doubt).json();
    }
    for (titles, cells) in [
        ("drones,cost", "2,500"),
        ("drones,ele", "2,450"),
        ("drone model,note", "M30,101"),
        ("drones,note", "2,1 is spare"),
    ] {
        assert!(!read(titles, cells).stderr.contains("split"), "{titles}");
    }
}
