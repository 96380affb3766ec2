//! The readers. [`Format::of`] tells what a file is, and [`Format::read`] is a pure function from its
//! bytes to a [`MapFile`](crate::MapFile).
//!
//! Every reader hands its coordinates to one `Collector`, which converts them to WGS 84, holds them
//! to the limits and counts what is left out.

mod archive;
mod code_page;
mod collect;
mod context;
mod crs;
mod csv;
mod dbf;
mod encoding;
mod fields;
mod format;
mod frame;
mod geojson;
#[cfg_attr(target_family = "wasm", path = "no_geopackage.rs")]
mod geopackage;
mod gpx;
mod height_fields;
mod kml;
mod nesting;
mod plan;
mod plan_table;
mod presence;
mod records;
mod run;
mod shapefile;
mod straight;
mod table;
mod unzip;
mod well_known;
mod words;
mod workbook;
mod xml;

pub use collect::MAX_POSITIONS;
pub use context::Context;
pub use crs::Crs;
pub use format::Format;
pub use plan::{StatedFigure, StatedFlight, StatedMark, StatedPart, StatedPlan};
