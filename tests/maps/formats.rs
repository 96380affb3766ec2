//! Each format, as its usual writers save it.

use serde_json::json;

use crate::files::{collection, each, feature, kml, line_string, zip};
use crate::{Folder, ROUTE, solve};

fn whole_kml() -> String {
    kml(&format!(
        "<Folder><name>docks</name>
        <Placemark><name>M&#252;hle &amp; Co</name><LookAt><longitude>1</longitude></LookAt>
          <Point><coordinates>9.005,48.001,0</coordinates></Point></Placemark>
        <Placemark><Point><coordinates> 9.03 , 48.003 </coordinates></Point>
          <name><![CDATA[east]]></name></Placemark></Folder>
        <Placemark><description>a&nbsp;b</description>{}</Placemark>",
        line_string(&ROUTE)
    ))
}

#[test]
fn one_corridor_gives_one_plan_in_all_five_formats() {
    let geojson = collection([
        feature("Mühle & Co", "Point", json!([9.005, 48.001, 300])),
        feature("east", "Point", json!([9.03, 48.003])),
        feature("route", "LineString", json!(ROUTE)),
    ]);
    let gpx = format!(
        r#"<gpx><wpt lat="48.001" lon="9.005"><name>Mühle &amp; Co</name></wpt>
        <wpt lon='9.03' lat='48.003'><name>east</name></wpt><trk><trkseg>{}</trkseg></trk></gpx>"#,
        each(&ROUTE, r#"<trkpt lat="Y" lon="X"><ele>3</ele></trkpt>"#)
    );
    let wkt = each(&ROUTE, ",X Y");
    let folder = Folder::new()
        .with("a.json", &geojson)
        .with("a.kml", whole_kml())
        .with("a.kmz", zip(&[("doc.kml", &whole_kml())]))
        .with("a.gpx", &gpx)
        .with("a.csv", format!("WKT,name\n\"LINESTRING ({})\",route\n", &wkt[1..]));
    let reference = folder.solve("route.geojson docks.csv");
    assert_eq!(reference.covers(&ROUTE).depots(), ["Mühle & Co", "east"]);
    for inputs in ["a.json", "a.kml", "a.kmz", "a.gpx", "a.csv docks.csv"] {
        assert_eq!(folder.solve(inputs).json(), reference.json(), "{inputs}");
    }
    for bytes in [geojson.into(), gpx.into(), zip(&[("doc.kml", &whole_kml())])] {
        let run = folder.pipe("solve - --range 4km --format json", bytes);
        assert_eq!((run.json(), run.stderr.as_str()), (reference.json(), ""));
    }
}

#[test]
fn xml_is_decoded_as_it_declares() {
    let text = |encoding: &str| {
        format!("<?xml version='1.0' encoding='{encoding}'?>{}", whole_kml().replace("&#252;", "ü"))
    };
    let latin = |text: String| text.chars().map(|c| c as u8).collect::<Vec<_>>();
    let wide = format!("\u{FEFF}{}", text("UTF-16"));
    let wide = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [latin(text("ISO-8859-1")), wide, text("UTF-16").into()] {
        assert_eq!(Folder::new().with("a.kml", bytes).solve("a.kml").depots()[0], "Mühle & Co");
    }
    solve(latin(text("UTF-8")), "").refuses("UTF-8");
}

#[test]
fn kml_tracks_prefixes_and_nested_geometries() {
    let track = |part| format!("<gx:Track>{}</gx:Track>", each(part, "<gx:coord>X Y 9</gx:coord>"));
    let tracks =
        format!("<gx:MultiTrack>{}{}</gx:MultiTrack>", track(&ROUTE[..2]), track(&ROUTE[1..]));
    solve(format!("<Folder><Placemark>{tracks}</Placemark></Folder>"), "").covers(&ROUTE);

    let first = line_string(&ROUTE[2..]);
    let second = line_string(&ROUTE[..3]);
    let nested =
        format!("<MultiGeometry>{first}<MultiGeometry>{second}</MultiGeometry></MultiGeometry>");
    let plain = format!("<kml><Placemark>{nested}</Placemark></kml>");
    solve(plain.replace('<', "<k:").replace("<k:/", "</k:"), "").covers(&ROUTE);
}

#[test]
fn a_name_may_be_a_data_field() {
    let data = r#"<ExtendedData><SchemaData><SimpleData name="Name">east</SimpleData>
        <SimpleData name="kind">mast</SimpleData></SchemaData></ExtendedData>"#;
    let folder =
        Folder::new().with("a", whole_kml().replace("<name><![CDATA[east]]></name>", data));
    assert_eq!(folder.solve("a").depots()[1], "east");
}

#[test]
fn links_and_cameras_are_reported_and_not_used() {
    let body = "<NetworkLink><Link><href>route.geojson</href></Link></NetworkLink>
        <PhotoOverlay><Point><coordinates>9,48</coordinates></Point></PhotoOverlay><Placemark/>";
    let run = Folder::new().with("a.kml", kml(body)).solve("route.geojson a.kml");
    run.refuses("no points").says("1 NetworkLink").says("1 overlay").says("1 feature without");
}

#[test]
fn a_polygon_gives_its_outline_and_a_note_on_its_holes() {
    let ring = [ROUTE[0], ROUTE[1], ROUTE[2], ROUTE[0]];
    let hole = [[9.009, 48.001], [9.01, 48.002], [9.011, 48.001], [9.009, 48.001]];
    let boundary = |side: &str, ring| {
        let ring = line_string(ring).replace("LineString", "LinearRing");
        format!("<{side}BoundaryIs>{ring}</{side}BoundaryIs>")
    };
    let polygon = boundary("inner", &hole) + &boundary("outer", &ring[..3]);
    for file in [
        kml(&format!("<Placemark><Polygon>{polygon}</Polygon></Placemark>")),
        feature("", "Polygon", json!([ring, hole])).to_string(),
        json!({"type": "MultiPolygon", "coordinates": [[ring, hole]]}).to_string(),
    ] {
        solve(file, "").covers(&ring).says("1 hole").says("cut at its first vertex");
    }
}

#[test]
fn a_route_keeps_garmins_bends_and_its_points_are_no_depots() {
    let bends = each(&ROUTE[1..3], r#"<gpxx:rpt lat="Y" lon="X"/>"#);
    let gpx = format!(
        r#"<gpx><rte><rtept lat="48" lon="9"><name>start</name><extensions>
        <gpxx:RoutePointExtension>{bends}</gpxx:RoutePointExtension></extensions></rtept>
        <rtept lat="48.002" lon="9.04"/><rtept lat="48.002" lon="9.04"/></rte></gpx>"#
    );
    solve(&gpx, "").covers(&ROUTE);
    Folder::new().with("a.gpx", gpx).solve("a.gpx").refuses("no points");
}

#[test]
fn every_layer_of_a_kmz_is_read() {
    let layer = kml(&format!("<Placemark>{}</Placemark>", line_string(&ROUTE)));
    let entries = [("doc.kml", &*kml("")), ("layers/a.KML", &layer), ("__MACOSX/._doc.kml", "?")];
    solve(zip(&entries), "")
        .covers(&ROUTE)
        .says("\"layers/a.KML\" has 1 line")
        .says("left out 1 of the archive's files");
}

#[test]
fn degrees_are_taken_with_their_crs_and_past_180() {
    let with = |name: &str| {
        let crs = json!({"type": "name", "properties": {"name": name}});
        json!({"type": "LineString", "crs": crs, "coordinates": ROUTE}).to_string()
    };
    assert_eq!(solve(with("urn:ogc:def:crs:OGC:1.3:CRS84"), "").covers(&ROUTE).stderr, "");
    solve(with("EPSG:4258"), "").covers(&ROUTE).says("took the crs 4258 as WGS 84");
    let line = [[179.995, -17.0], [180.005, -17.0]];
    let file =
        collection([feature("", "LineString", json!(line)), feature("", "Point", json!(line[1]))]);
    Folder::new().with("a", file).solve("a").covers(&line);
}
