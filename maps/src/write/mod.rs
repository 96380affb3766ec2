//! Flights on the Earth, for other programs: maps to view, and missions to fly.

mod features;
mod flights;
mod geojson;
mod kml;
mod mission;
mod track;

pub use self::geojson::write as geojson;
pub use self::kml::write as kml;
pub use flights::{Depot, Flight, Flights, Stretch};
pub use mission::{Firmware, Mission, MissionFormat, MissionSettings};
