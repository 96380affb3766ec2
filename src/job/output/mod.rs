//! Where results go, and in which format.

mod destination;
mod folder;
mod format;
mod keep_out;
mod missions;
mod replace;

pub use destination::{Destination, Staged, text_of, write_text};
pub use format::{Output, OutputFormat};
pub use missions::{MissionOptions, Missions, altitude, firmware, mission_format};
