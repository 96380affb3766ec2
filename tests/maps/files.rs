//! Small map files.

use std::io::{Cursor, Write};

use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Position;

pub fn feature(name: &str, kind: &str, coordinates: Value) -> Value {
    let geometry = json!({"type": kind, "coordinates": coordinates});
    json!({"type": "Feature", "properties": {"name": name}, "geometry": geometry})
}

pub fn collection(features: impl IntoIterator<Item = Value>) -> String {
    json!({"type": "FeatureCollection", "features": Vec::from_iter(features)}).to_string()
}

/// GeoJSON with a feature for each line.
pub fn lines(lines: &[(&str, &[Position])]) -> String {
    collection(lines.iter().map(|(name, line)| feature(name, "LineString", json!(line))))
}

/// GeoJSON with one line in pieces.
pub fn pieces(pieces: &[&[Position]]) -> String {
    feature("route", "MultiLineString", json!(pieces)).to_string()
}

/// `template` for each vertex, with X and Y filled in.
pub fn each(vertices: &[Position], template: &str) -> String {
    let fill =
        |[x, y]: &Position| template.replace('X', &x.to_string()).replace('Y', &y.to_string());
    vertices.iter().map(fill).collect()
}

pub fn kml(body: &str) -> String {
    format!(
        r#"<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
<Document>{body}</Document></kml>"#
    )
}

pub fn line_string(vertices: &[Position]) -> String {
    format!("<LineString><coordinates>{}</coordinates></LineString>", each(vertices, "X,Y,80 "))
}

pub fn zip(entries: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A `.shp` file of two points, both at 9.5° east and 49.5° north.
pub fn two_points() -> Vec<u8> {
    let mut shapes = [9994_u32, 0, 0, 0, 0, 0, 78].map(u32::to_be_bytes).concat();
    shapes.extend([1000_u32, 1].map(u32::to_le_bytes).concat());
    shapes.resize(100, 0);
    for number in 1..=2_u32 {
        shapes.extend([number.to_be_bytes(), 10_u32.to_be_bytes(), 1_u32.to_le_bytes()].concat());
        shapes.extend([9.5, 49.5].map(f64::to_le_bytes).concat());
    }
    shapes
}
