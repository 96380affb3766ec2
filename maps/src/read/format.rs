//! Which format a file is in: by its content where that tells, and else by its extension.

use std::fmt;

use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};

use super::collect::Collector;
use super::context::Context;
use super::presence::{LACKS_READERS, no_readers};
use super::unzip::{self, Zip};
use super::xml::{self, XmlCursor};
use super::{archive, csv, encoding, geojson, geopackage, gpx, kml, shapefile, workbook};
use crate::position::CONVERT;
use crate::{InputError, MapFile, Result};

/// The extension of the changes that a program has not yet put into a GeoPackage.
const LOG: &str = "gpkg-wal";

/// How every SQLite file starts, and so every GeoPackage.
const SQLITE: &[u8] = b"SQLite format 3\0";

/// A format of map files.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// GeoJSON, or a sequence of such texts.
    Geojson,
    /// KML.
    Kml,
    /// GPX.
    Gpx,
    /// A table as text.
    Csv,
    /// A zip archive: a KMZ, zipped map files, or a workbook in `.xlsx` or `.ods`.
    Zip,
    /// The `.shp` file of a Shapefile.
    Shapefile,
    /// A GeoPackage.
    Geopackage,
}

impl Format {
    /// The format of a map file, or `None` for other JSON. `extension` is in lower case.
    ///
    /// # Errors
    /// If it is a format that is not read.
    pub fn of(bytes: &[u8], extension: &str) -> Result<Option<Self>> {
        let start = start(bytes);
        let refuse = |problem: &str| Err(InputError::new(problem));
        Ok(Some(match (start.first(), extension) {
            (_, "xlsb" | "numbers") => return refuse(workbook::UNREAD),
            _ if bytes.starts_with(workbook::OLD_MAGIC) => return refuse(workbook::UNREAD),
            (_, "shx" | "dbf" | "prj" | "cpg") => {
                return refuse("is one part of a Shapefile; name the .shp file");
            }
            // MapInfo's tables start with `!table`, and other .tab files are text with tabs.
            (_, "fgb" | "gml" | "mif" | "parquet") | (Some(b'!'), "tab") => {
                return refuse(&format!("the format .{extension} is not read; {CONVERT}"));
            }
            (_, "dxf") => {
                return refuse(
                    "the format .dxf is not read, and names no coordinate system; export it from a GIS as a GeoPackage",
                );
            }
            _ if bytes.starts_with(b"\x1F\x8B") => {
                let command = if extension == "gz" { "gunzip -k" } else { "gunzip > unpacked <" };
                return refuse(&format!("is compressed with gzip; unpack it: {command} FILE"));
            }
            _ if bytes.starts_with(unzip::MAGIC) => Self::Zip,
            _ if bytes.starts_with(shapefile::MAGIC) => Self::Shapefile,
            _ if bytes.starts_with(SQLITE) => Self::Geopackage,
            (_, "shp") => Self::Shapefile,
            (_, "gpkg") => Self::Geopackage,
            (_, "xlsx" | "ods" | "zip") => Self::Zip,
            (Some(b'<'), _) if !LACKS_READERS && is_gpx(bytes) => Self::Gpx,
            (Some(b'<'), _) => Self::Kml,
            (Some(b'{'), _) if is_geojson(bytes).unwrap_or(extension.starts_with("geojson")) => {
                Self::Geojson
            }
            _ if is_script(&start, extension) => {
                return refuse("is JavaScript; save only what is from its first { to its last }");
            }
            (None | Some(b'{'), _) | (_, "json") => return Ok(None),
            (_, "geojson" | "geojsons" | "geojsonl") => Self::Geojson,
            (_, "kml") => Self::Kml,
            (_, "kmz") => Self::Zip,
            (_, "gpx") => Self::Gpx,
            (_, "csv" | "tsv") => Self::Csv,
            // JSON behind a comment or in a list: its reader says what is wrong.
            (Some(b'[' | b'/' | b'#' | b'`'), _) if start.contains(&b'{') => return Ok(None),
            _ => Self::Csv,
        }))
    }

    /// The extensions of the files beside such a file that belong to it, if they exist.
    pub fn companions(self) -> &'static [&'static str] {
        match self {
            Self::Shapefile => &shapefile::COMPANIONS,
            Self::Geopackage => &[LOG],
            Self::Csv => &csv::COMPANIONS,
            _ => &[],
        }
    }

    /// Reads a file in this format.
    ///
    /// # Errors
    /// If it is flawed, could be misread, or is past a limit.
    pub fn read(self, bytes: Vec<u8>, context: &Context) -> Result<MapFile> {
        if LACKS_READERS {
            return Err(no_readers());
        }
        let mut map = Collector::new(context);
        match self {
            Self::Geojson => geojson::read(bytes, &mut map),
            Self::Kml => kml::read(bytes, &mut map),
            Self::Gpx => gpx::read(bytes, &mut map),
            Self::Csv => csv::read(bytes, &context.companions, &mut map),
            Self::Zip => match Zip::open(&bytes)? {
                zip if workbook::is_one(&zip) => workbook::read(zip, &bytes, &mut map),
                zip => archive::read(zip, &mut map),
            },
            Self::Shapefile => shapefile::read(&bytes, &context.companions, &mut map),
            Self::Geopackage if context.companions.get(LOG).is_some_and(|log| !log.is_empty()) => {
                Err(InputError::new(
                    "may lack its latest changes, which are in a -wal file beside it; open it in a GIS if it is not open, and close it there",
                ))
            }
            Self::Geopackage => geopackage::read(bytes, &mut map),
        }?;
        map.finish()
    }
}

/// The first visible ASCII characters, whatever the encoding.
fn start(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().copied().filter(u8::is_ascii_graphic).take(1024).collect()
}

/// Whether a file with this `start` has code before an object, as in `var towers = {` or `load({`.
fn is_script(start: &[u8], extension: &str) -> bool {
    let Some(brace @ 1..) = start.iter().position(|&byte| byte == b'{') else { return false };
    let is_code = matches!(start[brace - 1], b'=' | b'(') && !start[..brace].contains(&b',');
    is_code || matches!(extension, "js" | "mjs")
}

fn is_gpx(bytes: &[u8]) -> bool {
    // The root's name is ASCII, and a cut or a flaw further on is the reader's to report.
    let head = bytes.iter().take(1 << 16).filter(|byte| matches!(byte, 1..128));
    let head = xml::decode(head.copied().collect()).unwrap_or_default();
    XmlCursor::new(&head).root().is_ok_and(|root| root.name() == "gpx")
}

/// Reads the outermost keys until one shows whether the file is GeoJSON, or gives `None` if none does.
fn is_geojson(bytes: &[u8]) -> Option<bool> {
    let mut verdict = None;
    let mut scan = |bytes: &[u8]| {
        // The scan stops early, which serde reports as an error.
        let _ = serde_json::Deserializer::from_slice(bytes).deserialize_map(KeyScan(&mut verdict));
    };
    match &bytes[bytes.iter().position(|byte| !b"\x1E\xEF\xBB\xBF \t\r\n".contains(byte))?..] {
        start @ [b'{', 1..=u8::MAX, ..] => scan(start),
        _ => {
            let text = encoding::decode(bytes.to_vec()).ok()?;
            scan(text.trim_start_matches(geojson::BETWEEN).as_bytes());
        }
    }
    verdict
}

struct KeyScan<'a>(&'a mut Option<bool>);

impl<'de> Visitor<'de> for KeyScan<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            let key = key.as_str();
            if matches!(key, "features" | "geometry" | "geometries" | "coordinates" | "depots") {
                *self.0 = Some(key != "depots");
                break;
            }
            if key == "type" || geojson::FOREIGN.iter().any(|format| format.0.contains(&key)) {
                *self.0 = Some(true);
            }
            map.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}
