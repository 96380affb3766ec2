//! Plans on the Earth, for other programs: maps to view, and missions to fly.

pub mod geodesic;
pub mod geojson;
pub mod kml;
pub mod mission;
pub mod thin;

mod track;
