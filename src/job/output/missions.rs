//! The missions of a plan, on their way into a directory or into the result.

use std::path::PathBuf;

use barrier_cover_maps::shared::units::FOOT;
use barrier_cover_maps::write::{Firmware, Flights, Mission, MissionFormat, MissionSettings};

use super::destination::{Destination, Staged, text_of};
use super::folder::MissionFolder;
use super::keep_out::KeepOut;
use crate::formats::{Number, Report, counted, listed};
use crate::job::Failure;
use crate::job::settings::one_of;

/// More metres than this are taken for a slip.
const MAX_ALTITUDE: f64 = 10_000.0;

/// The default of `--max-deviation` beside `--max-waypoints`, in metres.
const DEVIATION_TO_FIT: f64 = 25.0;

/// A deviation below this many metres goes unmentioned.
const NEGLIGIBLE: f64 = 0.001;

/// The flags that ask for missions. Lengths are in metres.
#[derive(Debug, Default, PartialEq)]
pub struct MissionOptions {
    /// `--missions`.
    pub directory: Option<PathBuf>,
    /// Whether they are to be part of the result.
    pub are_kept: bool,
    pub altitude: Option<f64>,
    pub firmware: Option<Firmware>,
    pub format: Option<MissionFormat>,
    pub max_waypoints: Option<usize>,
    pub max_deviation: Option<f64>,
}

impl MissionOptions {
    /// Checks the directory before any long work. `None` if no missions are wanted.
    pub(crate) fn prepare(&self) -> Result<Option<Missions>, Failure> {
        let are_wanted = self.directory.is_some() || self.are_kept;
        let Some(altitude) = self.altitude.filter(|_| are_wanted) else {
            let problem = "needs both a directory and --altitude; give both, or neither";
            let is_unused = *self == Self::default();
            return if is_unused { Ok(None) } else { Err(Failure::at("--missions", problem)) };
        };
        let mut settings = MissionSettings::new(altitude);
        settings.firmware = self.firmware.unwrap_or(settings.firmware);
        settings.format = self.format.unwrap_or(settings.format);
        if let Some(most) = self.max_waypoints {
            settings.max_items = most;
            settings.max_deviation = DEVIATION_TO_FIT;
        }
        settings.max_deviation = self.max_deviation.unwrap_or(settings.max_deviation);
        let folder = self.directory.as_deref().map(MissionFolder::open).transpose()?;
        let kept = self.are_kept.then(Vec::new);
        let must_fit = self.max_waypoints.is_some();
        Ok(Some(Missions { folder, kept, settings, must_fit, warnings: Vec::new() }))
    }
}

/// Missions on their way into a directory or into the result.
pub struct Missions {
    folder: Option<MissionFolder>,
    /// The file name and the text of each, if they are to be part of the result.
    pub kept: Option<Vec<(String, String)>>,
    pub settings: MissionSettings,
    /// Whether a mission with too many items is an error.
    must_fit: bool,
    warnings: Vec<String>,
}

impl Missions {
    /// Writes the mission of each of a `report`'s `flights` beside its place. `result` is where the plan itself goes.
    pub fn stage(
        &mut self,
        report: &Report,
        flights: &Flights,
        result: &Destination,
    ) -> Result<Vec<Staged>, Failure> {
        let mut staged = Vec::new();
        let mut deviations = Vec::new();
        let mut with_short_legs = Vec::new();
        let most = self.settings.max_items;
        let keep_out = KeepOut::of(report)?;
        let is_clear = |from, to| keep_out.is_clear(from, to);
        for (flight, mission) in Mission::all_clear(flights, self.settings, is_clear).enumerate() {
            if mission.items() > most {
                if self.must_fit {
                    return Err(self.cannot_fit(flights, &keep_out));
                }
                self.warnings.push(format!(
                    "{} has {} items, and an autopilot may hold only {most}; check yours, or add --max-waypoints {most}",
                    mission.file_name,
                    mission.items()
                ));
            }
            if let Some(folder) = &mut self.folder {
                let destination = folder.claim(&mission.file_name, result)?;
                staged.push(destination.stage(|out| mission.write(out))?);
            }
            if let Some(kept) = &mut self.kept {
                kept.push((mission.file_name.clone(), text_of(|text| mission.write(text))?));
            }
            deviations.extend(Some(mission.deviation()).filter(|&metres| metres > NEGLIGIBLE));
            self.warnings.extend(keep_out.grazing(flight, &mission.file_name));
            if mission.has_short_leg() {
                with_short_legs.push(mission.file_name);
            }
        }
        if !with_short_legs.is_empty() {
            self.warnings.push(format!(
                "to keep out of a zone, two waypoints are under 0.5 m apart in {}; DJI's older software refuses that",
                listed(&with_short_legs, "", String::clone)
            ));
        }
        self.warnings.extend(keep_out.warning());
        if let Some(farthest) = deviations.iter().copied().reduce(f64::max) {
            let missions = counted(deviations.len(), "mission");
            let metres = (farthest * 100.0).ceil() / 100.0;
            let warning = format!(
                "vertices were left out of {missions}, for at most {most} items and no leg under 0.5 m; \
                 none is more than {metres} m from the route flown"
            );
            self.warnings.insert(0, warning);
        }
        Ok(staged)
    }

    /// Names a number of items and a deviation with which the missions were found to fit.
    fn cannot_fit(&self, flights: &Flights, keep_out: &KeepOut) -> Failure {
        let MissionSettings { max_items, max_deviation, .. } = self.settings;
        let items = |max_items, max_deviation| {
            let mut settings = self.settings;
            settings.max_items = max_items;
            settings.max_deviation = max_deviation;
            let missions =
                Mission::all_clear(flights, settings, |from, to| keep_out.is_clear(from, to));
            missions.map(|mission| mission.items()).max().unwrap_or(0)
        };
        let least = items(max_items, max_deviation);
        let enough = (least..).find(|&most| items(most, max_deviation) <= most).unwrap_or(least);
        let mut wider = [2.0, 5.0, 10.0, 25.0, 50.0, 100.0, 200.0, 500.0].into_iter();
        let wider =
            wider.find(|&metres| metres > max_deviation && items(max_items, metres) <= max_items);
        let other =
            wider.map_or("a shorter --range".into(), |metres| format!("--max-deviation {metres}m"));
        let zones = if keep_out.has_zones() { " and out of the zones" } else { "" };
        Failure::at(
            format!("--max-waypoints {max_items}"),
            format!(
                "the missions cannot fit: one needs {least} items to keep within {max_deviation} m of the line{zones}, \
                 with legs under 900 m; give --max-waypoints {enough}, or {other}"
            ),
        )
    }

    /// Removes the missions of earlier runs, and gives all warnings. Call it after the commit.
    pub fn finish(mut self) -> Vec<String> {
        self.warnings.extend(self.folder.iter().flat_map(MissionFolder::clear_stale));
        self.warnings
    }
}

/// The autopilot that is spelt `text`.
pub fn firmware(text: &str) -> Result<Firmware, String> {
    one_of(&[("px4", Firmware::Px4), ("ardupilot", Firmware::ArduPilot)], text)
}

/// The format of missions that is spelt `text`.
pub fn mission_format(text: &str) -> Result<MissionFormat, String> {
    one_of(MissionFormat::ALL, text)
}

/// Reads a height, and gives it in metres.
pub fn altitude(text: &str) -> Result<f64, String> {
    let text = text.trim().to_lowercase();
    let (number, unit) = match text.strip_suffix("ft") {
        Some(number) => (number, FOOT),
        None => (text.strip_suffix('m').unwrap_or(&text), 1.0),
    };
    let metres = Number::positive(number.trim_end()).map(|number| number.value * unit);
    let least = MissionSettings::MIN_ALTITUDE;
    metres.ok().filter(|metres| (least..=MAX_ALTITUDE).contains(metres)).ok_or_else(|| {
        format!("give a height from {least} m up to {MAX_ALTITUDE} m, such as 60, 60m or 200ft")
    })
}
