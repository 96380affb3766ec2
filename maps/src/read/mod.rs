//! The readers. Each is a pure function from a file's bytes to a [`MapFile`](crate::MapFile), and
//! [`reader`] picks the one for a file.

mod collect;
mod csv;
mod geojson;
mod gpx;
mod kind;
mod kml;
mod kmz;
mod xml;

pub use self::csv::read as csv;
pub use self::geojson::read as geojson;
pub use self::gpx::read as gpx;
pub use self::kml::read as kml;
pub use self::kmz::read as kmz;
pub use kind::{Reader, reader};
