//! The missions of a plan, on their way into a directory.

use std::path::PathBuf;

use barrier_cover_maps::write::{Firmware, Flights, Mission};

use super::destination::{Destination, Staged};
use super::folder::Folder;
use crate::formats::{Number, counted};
use crate::job::Failure;
use crate::job::settings::one_of;

const MAX_ITEMS: usize = Mission::MAX_ITEMS;

const METRES_IN_A_FOOT: f64 = 0.3048;

/// More metres than this are taken for a slip.
const MAX_ALTITUDE: f64 = 10_000.0;

/// The flags that ask for missions.
#[derive(Debug)]
pub struct MissionOptions {
    /// `--missions`.
    pub directory: PathBuf,
    /// `--altitude`, in metres.
    pub altitude: f64,
    /// `--firmware`.
    pub firmware: Option<Firmware>,
}

impl MissionOptions {
    /// Checks the directory before any long work.
    pub(crate) fn prepare(&self) -> Result<Missions, Failure> {
        let (folder, firmware) =
            (Folder::open(&self.directory)?, self.firmware.unwrap_or(Firmware::Px4));
        Ok(Missions { folder, altitude: self.altitude, firmware, warnings: Vec::new() })
    }
}

/// Missions on their way into a directory.
pub struct Missions {
    folder: Folder,
    altitude: f64,
    firmware: Firmware,
    warnings: Vec<String>,
}

impl Missions {
    /// Writes every mission beside its place. `result` is where the plan itself goes.
    pub fn stage(
        &mut self,
        flights: &Flights,
        result: &Destination,
    ) -> Result<Vec<Staged>, Failure> {
        let (mut staged, mut tolerances) = (Vec::new(), Vec::new());
        for mission in Mission::all(flights) {
            let destination = self.folder.claim(&mission.file_name, result)?;
            staged.push(destination.stage(|out| mission.write(out, self.altitude, self.firmware))?);
            tolerances.extend(mission.thinned_to);
            if mission.items() > MAX_ITEMS {
                self.warnings.push(format!(
                    "{} has {} items, and an autopilot may hold only {MAX_ITEMS}; check yours, \
                     simplify the line, or lower --range",
                    mission.file_name,
                    mission.items()
                ));
            }
        }
        if let Some(tolerance) = tolerances.iter().copied().reduce(f64::max) {
            let missions = counted(tolerances.len(), "mission");
            let warning = format!(
                "vertices were left out of {missions} with over {MAX_ITEMS} items; \
                 none is more than {tolerance} m from the route flown"
            );
            self.warnings.insert(0, warning);
        }
        Ok(staged)
    }

    /// Clears up once the missions are in place, and gives all that there is to warn of.
    pub fn finish(mut self) -> Vec<String> {
        self.warnings.extend(self.folder.clear_stale());
        self.warnings
    }
}

/// The autopilot that is spelt `text`.
pub fn firmware(text: &str) -> Result<Firmware, String> {
    one_of(&[("px4", Firmware::Px4), ("ardupilot", Firmware::ArduPilot)], text)
}

/// Reads a height, and gives it in metres.
pub fn altitude(text: &str) -> Result<f64, String> {
    let text = text.trim().to_lowercase();
    let (number, unit) = match text.strip_suffix("ft") {
        Some(number) => (number, METRES_IN_A_FOOT),
        None => (text.strip_suffix('m').unwrap_or(&text), 1.0),
    };
    let metres = Number::positive(number.trim_end()).map(|number| number.value() * unit);
    metres.ok().filter(|&metres| metres <= MAX_ALTITUDE).ok_or_else(|| {
        format!("give a height above 0 and up to {MAX_ALTITUDE} m, such as 60, 60m or 200ft")
    })
}
