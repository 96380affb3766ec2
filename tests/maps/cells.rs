//! Cells that are empty, errors or formulas with no value, in every kind of table.

use crate::files::zip;
use crate::{Folder, Run};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A workbook with the cells of a `table` in CSV, and the XML `special` in place of each `?`.
fn xlsx(table: &str, special: &str, calculation: &str) -> Vec<u8> {
    let cell = |text| match text {
        "?" => special.to_owned(),
        _ => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |row| format!("<row>{}</row>", String::from_iter(str::split(row, ',').map(cell)));
    let rows = String::from_iter(table.lines().map(row));
    let link = |kind, target| {
        let link = format!(r#"<Relationship Id="r" Type="{RELATIONS}/{kind}" Target="{target}"/>"#);
        format!("<Relationships>{link}</Relationships>")
    };
    let sheets = r#"<sheets><sheet name="S" sheetId="1" r:id="r"/></sheets>"#;
    let book = format!(r#"<workbook xmlns:r="{RELATIONS}">{sheets}{calculation}</workbook>"#);
    zip(&[
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", book),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/s.xml")),
        ("xl/worksheets/s.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ])
}

fn ods(table: &str, special: &str) -> Vec<u8> {
    let cell = |text| match text {
        "?" => special.to_owned(),
        _ => format!("<table-cell><p>{text}</p></table-cell>"),
    };
    let cells = |row| String::from_iter(str::split(row, ',').map(cell));
    let rows = table.lines().map(|row| format!("<table-row>{}</table-row>", cells(row)));
    let sheet = format!(r#"<body><table name="S">{}</table></body>"#, String::from_iter(rows));
    zip(&[("mimetype", ""), ("content.xml", &sheet)])
}

/// The `table` in each format, with each kind of cell that has no value in place of `?`, and the cause to name.
fn spellings(table: &str) -> [(Vec<u8>, &'static str); 9] {
    const ERROR: &str = "holds the error";
    const FORMULA: &str = "is a formula with no value";
    [
        (table.replace('?', "#N/A").into(), ERROR),
        (table.replace('?', "#WERT!").into(), ERROR),
        (table.replace('?', "Err:502").into(), ERROR),
        (xlsx(table, r#"<c t="e"><f>1/0</f><v>#DIV/0!</v></c>"#, ""), ERROR),
        (xlsx(table, "<c><f>1+1</f><v></v></c>", ""), FORMULA),
        (xlsx(table, "<c><f>1+1</f><v>0</v></c>", r#"<calcPr fullCalcOnLoad="1"/>"#), FORMULA),
        (ods(table, r#"<table-cell formula="NA()" value="0"><p>#N/A</p></table-cell>"#), ERROR),
        (ods(table, r#"<table-cell formula="1+1"/>"#), FORMULA),
        (ods(table, r#"<table-cell formula="1+1" value="0"/>"#), FORMULA),
    ]
}

fn solve(file: impl AsRef<[u8]>) -> Run {
    let arguments = "solve route.geojson a --range 9km --depot-columns --format json";
    Folder::new().with("a", file).run(arguments)
}

#[test]
fn a_cell_that_the_plan_depends_on_is_refused() {
    for table in [
        "name,lat,lon\nb,48,9.02\nc,?,?",
        "lat,lon\n48,9.02\n48,?",
        "lat,lon,epsg\n48,9.02,4326\n48,9.02,?",
        "lat,lon,drones\n48,9.02,1\n48,9.02,?",
    ] {
        for (file, cause) in spellings(table) {
            solve(file).refuses("row 3").says(cause);
        }
    }
}

#[test]
fn any_other_cell_is_left_out_with_a_note() {
    for (file, _) in spellings("name,lat,lon,ele,other,?\n?,48,9.02,?,?\n,,,,?") {
        let run = solve(file);
        assert_eq!(run.depots(), ["1"]);
        run.says("as its name").says("has a height that is no number").says("as a title");
        run.says("row 3 has only errors or formulas");
    }
}

#[test]
fn a_calculated_zero_or_empty_text_is_a_value() {
    let table = "name,lat,lon,drones\nnear,48,9.02,?\nfar,48.01,9.02,1";
    for (file, depot) in [
        (xlsx(table, "<c><f>1-1</f><v>0</v></c>", ""), "far"),
        (xlsx(table, r#"<c t="str"><f>""</f><v></v></c>"#, ""), "near"),
        (ods(table, r#"<table-cell formula="1-1" value="0"><p>0</p></table-cell>"#), "far"),
        (ods(table, r#"<table-cell formula="T(1)"><p/></table-cell>"#), "near"),
    ] {
        assert_eq!(solve(file).depots(), [depot]);
    }
    assert_eq!(solve("name,lat,lon\n#A1,48,9.02").depots(), ["#A1"]);
}

#[test]
fn a_table_that_gives_nothing_is_refused_for_its_true_cause() {
    let both = "holds both coordinates";
    for (table, cause) in [
        ("name,lat,lon", "the header has no data"),
        ("lat,lon\n9.02E,48.001N", "the columns look swapped"),
        ("48.001N,9.02E\n48.002N,9.03E", "such as name,"),
        ("x,up\n9.02,48", "title one \"y\""),
        ("easting,northing\n,5316411", "the coordinate is missing"),
        ("name,place\na,48.001N 009.02E", both),
        ("GPS\n48.001 9.02", both),
    ] {
        for file in [table.into(), xlsx(table, "", ""), ods(table, "")] {
            solve(file).refuses(cause);
        }
    }
    solve("sep=,\nplace\n\"48.001, 9.02\"").refuses("row 3, column 1").says(both);
    solve("sep=,\n48.001,9.02").refuses("row 2: \"48.001,9.02\" is no header");
    solve(xlsx("lat,lon\n48,?", r#"<c t="e"><v>#SPILL!</v></c>"#, "")).refuses("error \"#SPILL!\"");
}

#[test]
fn a_row_of_errors_is_skipped_and_a_named_one_is_no_comment() {
    let solve = |last: &str| {
        let docks = format!("name,lat,lon\nA,48.001,9\n{last}");
        let folder =
            crate::Folder::new().with("line", "lat,lon\n48,9\n48,9.01").with("docks", docks);
        folder.run("solve docks --towers line --range 12km")
    };
    let run = solve("#N/A,#N/A,#N/A");
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    assert!(run.stderr.contains("row 3 has only errors"), "{}", run.stderr);
    solve("#2 dock,#N/A,#N/A").refuses("holds the error");
}
