//! Flights on the Earth, for other programs: maps to view, and missions to fly.

mod features;
mod flight;
mod flights;
mod geojson;
mod kml;
mod mission;
mod roster;
mod track;

pub use self::geojson::write as geojson;
pub use self::kml::write as kml;
pub use flight::{Flight, Stretch};
pub use flights::{Depot, Flights};
pub use mission::{Firmware, Mission, MissionFormat, MissionSettings};
