//! One list of titles names the features of every format.

use barrier_cover_maps::read::{Context, Format};
use serde_json::json;

use crate::dbase;

/// The name of a point with these fields, in CSV, GeoJSON, KML and a Shapefile.
fn names(fields: &[(&str, &str)]) -> [Option<String>; 4] {
    let each = |template: &str| {
        let fill = |(title, text): &(&str, &str)| template.replace('@', title).replace('$', text);
        String::from_iter(fields.iter().map(fill))
    };
    let csv = format!("{}lat,lon\n{}48,9", each("@,"), each("$,"));
    let geojson = format!(
        r#"{{"type":"Point","coordinates":[9,48],"properties":{{{}"x":0}}}}"#,
        each(r#""@":"$","#)
    );
    let kml = format!(
        "<Placemark><ExtendedData>{}</ExtendedData><Point><coordinates>9,48</coordinates></Point></Placemark>",
        each(r#"<Data name="@"><value>$</value></Data>"#)
    );
    let read = |format: Format, text: String| format.read(text.into(), &Context::default());
    let columns = fields.iter().map(|(title, text)| (title.as_bytes(), b'C', 9, text.as_bytes()));
    let shapefile = dbase::read(dbase::table(&Vec::from_iter(columns), 0), "");
    [read(Format::Csv, csv), read(Format::Geojson, geojson), read(Format::Kml, kml), shapefile]
        .map(|file| file.unwrap().points.remove(0).name)
}

#[test]
fn the_better_title_wins_in_every_format_and_order() {
    let best_first = [
        "name",
        "NAME",
        "name_2",
        "Dock name",
        "nombre",
        "Název",
        "名称",
        "site",
        "id",
        "line_name",
        "owner",
    ];
    for pair in best_first.windows(2) {
        let better = (pair[0], "better");
        let worse = (pair[1], "worse");
        for fields in [[better, worse], [worse, better]] {
            assert_eq!(names(&fields).map(Option::unwrap), ["better"; 4], "{fields:?}");
        }
    }
    assert_eq!(names(&[("owner", "grid")]), [None, None, None, None]);
}

#[test]
fn geojson_prefers_its_usual_keys() {
    let best = |fields: &[_]| names(fields).map(Option::unwrap);
    assert_eq!(best(&[("label", "l"), ("title", "t")]), ["l", "t", "l", "l"]);
    assert_eq!(best(&[("nom", "n"), ("label", "l")]), ["n", "l", "n", "n"]);
}

#[test]
fn a_serial_number_does_not_take_the_place_of_a_position() {
    let name = |properties| {
        let line = json!({"type": "LineString", "coordinates": [[9, 48], [9.01, 48]], "properties": properties});
        let mut file = Format::Geojson.read(line.to_string().into(), &Context::default()).unwrap();
        file.lines.remove(0).name
    };
    assert_eq!(name(json!({"id": 2})), None);
    assert_eq!(name(json!({"id": "A2"})).unwrap(), "A2");
    assert_eq!(name(json!({"Name": 2})).unwrap(), "2");
    // Plans that were saved from GeoJSON or KML call such a depot by its position.
    let two = || Some("2".to_owned());
    assert_eq!(names(&[("id", "2")]), [two(), None, None, two()]);
}
