//! The arguments of a command, given by name.

use std::path::PathBuf;

use super::input::{crs, edges};
use super::output::{altitude, firmware, mission_format};
use super::settings::{duration, objective, seed};
use super::{
    Answer, Certify, Failure, File, Input, Length, MethodName, MissionOptions, Number, Observer,
    Output, OutputFormat, Reserve, Settings, Solved, Speed, Verification, count,
};
use crate::formats::excerpt;

/// The flags that every command takes.
const INPUT: &str = "range reserve max-drones line depots join towers crs edges speed";

/// What a command is to do: its inputs, and its flags by their names without the dashes.
///
/// Each value is read as the command reads it, and each [`Failure`] has the command's words.
#[derive(Debug, Default)]
pub struct Request {
    input: Input,
    settings: Settings,
    output: Output,
    certify: Certify,
    missions: MissionOptions,
    plan: Option<File>,
    certificate: Option<File>,
    up_to: Option<usize>,
    /// The flags that were given, so that a command can refuse one that it does not take.
    given: Vec<String>,
}

impl Request {
    /// A request with no input and no flag.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a JSON instance, or a map file.
    pub fn add_input(&mut self, file: File) {
        self.input.files.push(file);
    }

    /// Gives a flag its value, as in `set("range", "12km")`. `line` may be given several times.
    ///
    /// # Errors
    /// If no flag of that name takes a text, or it does not take this one.
    pub fn set(&mut self, flag: &str, text: &str) -> Result<(), Failure> {
        self.parse(flag, text).map_err(|problem| Failure::at(format!("--{flag}"), problem))?;
        self.given.push(flag.into());
        Ok(())
    }

    fn parse(&mut self, flag: &str, text: &str) -> Result<(), String> {
        let Self { input, settings, missions, .. } = self;
        match flag {
            "range" => input.range = Some(Length::range(text)?),
            "reserve" => input.reserve = Some(Reserve::parse(text)?),
            "max-drones" => input.max_drones = Some(count(text)?),
            "line" => input.map.lines.push(text.into()),
            "join" => input.map.join = Some(Length::not_negative(text)?),
            "crs" => input.map.crs = Some(crs(text)?),
            "edges" => input.map.edges = Some(edges(text)?),
            "speed" => input.map.speed = Some(Speed::parse(text)?),
            "method" => settings.method = MethodName::parse(text)?,
            "step" => settings.step = Some(Number::positive(text)?),
            "objective" => settings.objective = objective(text)?,
            "gap" => settings.gap = Some(Number::positive(text)?),
            "time-limit" => settings.time_limit = Some(duration(text)?),
            "seed" => settings.seed = seed(text)?,
            "up-to" => self.up_to = Some(count(text)?),
            "format" => self.output.format = Some(OutputFormat::parse(text)?),
            "altitude" => missions.altitude = Some(altitude(text)?),
            "firmware" => missions.firmware = Some(firmware(text)?),
            "mission-format" => missions.format = Some(mission_format(text)?),
            "max-waypoints" => missions.max_waypoints = Some(count(text)?),
            "max-deviation" => missions.max_deviation = Some(Length::not_negative(text)?),
            _ => return Err("is no flag that takes a text; check its name".into()),
        }
        Ok(())
    }

    /// Turns on `partial`, or `certificate` for a proof that is not written to a file.
    ///
    /// # Errors
    /// For any other flag.
    pub fn turn_on(&mut self, flag: &str) -> Result<(), Failure> {
        match flag {
            "partial" => self.input.is_partial = true,
            "certificate" => self.certify = Certify::Yes(None),
            _ => return Err(not_one_of(flag, "partial or certificate")),
        }
        self.given.push(flag.into());
        Ok(())
    }

    /// Gives the file that a flag reads: `depots`, `towers`, or for [`Self::verify`] `plan` or
    /// `certificate`.
    ///
    /// # Errors
    /// For any other flag.
    pub fn read_from(&mut self, flag: &str, file: File) -> Result<(), Failure> {
        match flag {
            "depots" => self.input.map.depots = Some(file),
            "towers" => self.input.map.towers = Some(file),
            "plan" => self.plan = Some(file),
            "certificate" => self.certificate = Some(file),
            _ => return Err(not_one_of(flag, "depots, towers, plan or certificate")),
        }
        self.given.push(flag.into());
        Ok(())
    }

    /// Gives the path that a flag writes to: `output`, `certificate` or `missions`. Without these,
    /// nothing is written.
    ///
    /// # Errors
    /// For any other flag.
    pub fn write_to(&mut self, flag: &str, path: PathBuf) -> Result<(), Failure> {
        match flag {
            "output" => self.output.path = Some(path),
            "certificate" => self.certify = Certify::Yes(Some(path)),
            "missions" => self.missions.directory = Some(path),
            _ => return Err(not_one_of(flag, "output, certificate or missions")),
        }
        self.given.push(flag.into());
        Ok(())
    }

    /// Does the work of `barrier-cover solve`.
    ///
    /// # Errors
    /// If the input or a flag is wrong. "No cover" is part of the result, since it may have a proof.
    pub fn solve(&self, observer: &mut dyn Observer) -> Result<Solved, Failure> {
        self.check(
            "method step objective gap time-limit seed partial certificate output format missions \
             altitude firmware mission-format max-waypoints max-deviation",
        )?;
        if self.certificate.is_some() {
            return Err(Failure::at("--certificate", "solve writes one; give a path to write to"));
        }
        let Self { input, settings, output, certify, missions, .. } = self;
        super::solve(input, settings, output, certify, missions, observer)
    }

    /// Does the work of `barrier-cover fleet`.
    ///
    /// # Errors
    /// If the input or a flag is wrong, or there is no cover.
    pub fn fleet(&self, observer: &mut dyn Observer) -> Result<Answer, Failure> {
        self.check("method step gap time-limit output format")?;
        super::fleet(&self.input, &self.settings, &self.output, observer)
    }

    /// Does the work of `barrier-cover oracle`.
    ///
    /// # Errors
    /// If the input or a flag is wrong, or no cover is found.
    pub fn oracle(&self, observer: &mut dyn Observer) -> Result<Answer, Failure> {
        self.check("method step objective up-to output format")?;
        super::oracle(&self.input, &self.settings, self.up_to, &self.output, observer)
    }

    /// Does the work of `barrier-cover verify`.
    ///
    /// # Errors
    /// If a file or a flag is malformed. A plan or a certificate that fails is part of the result.
    pub fn verify(&self, observer: &mut dyn Observer) -> Result<Verification, Failure> {
        self.check("plan certificate partial")?;
        if matches!(self.certify, Certify::Yes(_)) {
            return Err(Failure::at("--certificate", "verify reads one; give a file to read from"));
        }
        super::verify(&self.input, self.plan.as_ref(), self.certificate.as_ref(), observer)
    }

    /// Checks that there is an input, and no flag but those of the input and the command's `own`.
    fn check(&self, own: &str) -> Result<(), Failure> {
        if self.input.files.is_empty() && self.input.map.towers.is_none() {
            return Err(Failure::at("the input", "there is none; give an instance, or map files"));
        }
        let is_taken = |flag: &str| INPUT.split(' ').chain(own.split(' ')).any(|one| one == flag);
        if let Some(flag) = self.given.iter().find(|flag| !is_taken(flag)) {
            return Err(Failure::at(format!("--{flag}"), "is for another command; leave it out"));
        }
        if self.output.format.is_some() && self.output.path.is_none() {
            return Err(Failure::at(
                "--format",
                "is that of a file; give output too, or use to_text",
            ));
        }
        Ok(())
    }
}

fn not_one_of(flag: &str, flags: &str) -> Failure {
    Failure::at(excerpt(flag), format!("is not a flag of this kind; give {flags}"))
}
