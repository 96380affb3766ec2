//! Which format a file is in: by its content where that tells, and else by its extension.

use std::fmt;

use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};

use super::xml::{self, Cursor};
use super::{csv, geojson, gpx, kml, kmz};
use crate::InputError;
use crate::MapFile;
use crate::shared::encoding;

/// One of the readers.
pub type Reader = fn(Vec<u8>) -> Result<MapFile, InputError>;

/// The reader for a map file, or `None` for a JSON instance. `extension` is in lower case.
pub fn reader(bytes: &[u8], extension: &str) -> Result<Option<Reader>, InputError> {
    let start = start(bytes);
    Ok(Some(match (start.first(), extension) {
        (_, "xlsx" | "xls" | "ods" | "numbers") => {
            return Err(InputError::new("is a workbook; save the sheet as CSV"));
        }
        (_, "shp" | "shx" | "dbf" | "gpkg" | "dxf" | "fgb") => {
            let cure = "convert it: ogr2ogr -t_srs EPSG:4326 out.geojson FILE";
            return Err(InputError::new(format!("the format .{extension} is not read; {cure}")));
        }
        _ if bytes.starts_with(b"PK\x03\x04") => kmz::read,
        (Some(b'<'), _) if is_gpx(bytes) => gpx::read,
        (Some(b'<'), _) => kml::read,
        (Some(b'{'), _) if is_geojson(bytes).unwrap_or(extension == "geojson") => geojson::read,
        (None | Some(b'{'), _) | (_, "json") => return Ok(None),
        (_, "geojson") => geojson::read,
        (_, "kml") => kml::read,
        (_, "kmz") => kmz::read,
        (_, "gpx") => gpx::read,
        (_, "csv" | "tsv") => csv::read,
        // JSON behind a comment or in a list: its reader says what is wrong.
        (Some(b'[' | b'/' | b'#' | b'`'), _) if start.contains(&b'{') => return Ok(None),
        _ => csv::read,
    }))
}

/// The first visible ASCII characters, whatever the encoding.
fn start(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().copied().filter(u8::is_ascii_graphic).take(1024).collect()
}

fn is_gpx(bytes: &[u8]) -> bool {
    // The root's name is ASCII, and a cut or a flaw further on is the reader's to report.
    let head = bytes.iter().take(1 << 16).filter(|byte| matches!(byte, 1..128));
    let head = xml::decode(head.copied().collect()).unwrap_or_default();
    Cursor::new(&head).root().is_ok_and(|root| root.name() == "gpx")
}

/// Reads the outermost keys until one tells.
fn is_geojson(bytes: &[u8]) -> Option<bool> {
    let mut verdict = None;
    let mut scan = |bytes: &[u8]| {
        // The scan stops early, which serde reports as an error.
        let _ = serde_json::Deserializer::from_slice(bytes).deserialize_map(Keys(&mut verdict));
    };
    match bytes.trim_ascii_start() {
        [b'{', 1..=u8::MAX, ..] => scan(bytes),
        _ => scan(encoding::decode(bytes.to_vec()).ok()?.as_bytes()),
    }
    verdict
}

struct Keys<'a>(&'a mut Option<bool>);

impl<'de> Visitor<'de> for Keys<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            match &*key {
                "features" | "geometry" | "geometries" | "coordinates" | "depots" => {
                    *self.0 = Some(key != "depots");
                    break;
                }
                "type" => *self.0 = Some(true),
                _ => {}
            }
            map.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}
