//! The last step of `solve` and `export`: a plan and its missions go to their files.

use std::time::Duration;

use super::answer::{AnyReport, flights, refuse_maps};
use super::input::Terrain;
use super::output::{Destination, Missions, OutputFormat, Staged};
use super::{Answer, Failure, File, Input, Observer, Request, clearance};
use crate::Problem;
use crate::formats::{Format, Report};

/// The flags that say what is written, for [`Request::check`].
pub const FLAGS: &str =
    "output format missions altitude firmware mission-format max-waypoints max-deviation";

/// What a flight takes after a search that was stopped: to finish its plan, and to write it in a table or in another
/// format. They err on the short side, since a search is not to be stopped if it would end in time.
const TO_FINISH: Duration = Duration::from_nanos(140);
const TO_WRITE_ROW: Duration = Duration::from_nanos(400);
const TO_WRITE: Duration = Duration::from_nanos(180);

/// Where a plan is to go, and in which form.
pub struct Delivery<'a> {
    input: &'a Input,
    format: OutputFormat,
    pub destination: Destination,
    missions: Option<Missions>,
}

impl Request {
    /// Checks the flags and the places for the output, before any long work.
    pub(super) fn delivery(&self) -> Result<Delivery<'_>, Failure> {
        let format = self.output.format(true)?;
        let missions = self.missions.prepare()?;
        let inputs = self.input.paths().chain(self.plan.as_ref().and_then(File::path));
        let destination = Destination::of(self.output.path.as_deref(), inputs)?;
        Ok(Delivery { input: &self.input, format, destination, missions })
    }
}

impl Delivery<'_> {
    /// Refuses what cannot be written for this `problem`.
    pub fn check(&self, problem: &Problem) -> Result<(), Failure> {
        if problem.is_on_earth() {
            return Ok(());
        }
        refuse_maps(self.format, self.missions.is_some())
    }

    /// About how long it takes for each flight, from the end of a search until its plan is written.
    pub fn time_per_flight(&self) -> Duration {
        match self.format {
            _ if matches!(self.destination, Destination::Nowhere) => TO_FINISH,
            OutputFormat::Common(Format::Table) => TO_FINISH + TO_WRITE_ROW,
            _ => TO_FINISH + TO_WRITE,
        }
    }

    /// Writes the plan, its missions and the files that are `staged` already: all of them, or none. The
    /// `warnings` are given once that is done.
    pub fn deliver(
        mut self,
        report: Report,
        terrain: &Terrain,
        mut staged: Vec<Staged>,
        mut warnings: Vec<String>,
        observer: &mut dyn Observer,
    ) -> Result<Answer, Failure> {
        if let Some(missions) = &mut self.missions {
            warnings.extend(clearance::doubts(terrain));
            warnings.extend(clearance::warning(&report, terrain, missions.settings.altitude));
            staged.extend(missions.stage(&report, &flights(&report)?, &self.destination)?);
        }
        let mut answer = Answer::new(AnyReport::Plan(Box::new(report)), self.input);
        answer.missions =
            self.missions.as_mut().and_then(|own| own.kept.take()).unwrap_or_default();
        staged.insert(0, self.destination.stage(answer.writer(self.format)?)?);
        if observer.may_replace() {
            Staged::commit_all(staged)?;
            warnings.extend(self.missions.into_iter().flat_map(Missions::finish));
            warnings.into_iter().for_each(|warning| observer.warning(warning));
        }
        Ok(answer)
    }
}
