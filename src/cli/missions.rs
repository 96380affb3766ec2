//! The flags that ask for missions, and the missions of a plan.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Failure;
use super::folder::Folder;
use super::output::{Destination, Staged};
use crate::formats::export::mission::{Firmware, MAX_ITEMS, Mission};
use crate::formats::{Number, Report, counted};

const METRES_IN_A_FOOT: f64 = 0.3048;

/// More metres than this are taken for a slip.
const MAX_ALTITUDE: f64 = 10_000.0;

#[derive(Debug, Args)]
pub struct MissionArguments {
    /// Also write one QGroundControl .plan for each drone into DIR (map input only)
    #[arg(long, value_name = "DIR", requires = "altitude")]
    missions: Option<PathBuf>,

    /// The missions' height above their depots: 60, 60m or 200ft
    #[arg(long, value_name = "H", requires = "missions", allow_hyphen_values = true)]
    #[arg(value_parser = altitude)]
    altitude: Option<f64>,

    /// The autopilot that will fly the missions [default: px4]
    #[arg(long, value_enum, requires = "missions")]
    firmware: Option<FirmwareName>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum FirmwareName {
    Px4,
    Ardupilot,
}

impl MissionArguments {
    /// Checks the directory before any long work, if missions are asked for.
    pub fn prepare(&self) -> Result<Option<Missions>, Failure> {
        let (Some(path), Some(altitude)) = (&self.missions, self.altitude) else { return Ok(None) };
        let firmware = match self.firmware {
            Some(FirmwareName::Ardupilot) => Firmware::ArduPilot,
            Some(FirmwareName::Px4) | None => Firmware::Px4,
        };
        Ok(Some(Missions { folder: Folder::open(path)?, altitude, firmware, warnings: Vec::new() }))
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
    pub fn stage(&mut self, report: &Report, result: &Destination) -> Result<Vec<Staged>, Failure> {
        let (mut staged, mut tolerances) = (Vec::new(), Vec::new());
        for index in 0..report.tours.len() {
            let mission = Mission::new(report, index);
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

fn altitude(text: &str) -> Result<f64, String> {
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
