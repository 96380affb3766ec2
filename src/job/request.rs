//! The arguments of a command, given by name.

use std::path::PathBuf;

use barrier_cover_maps::Edges;

use super::input::{Length, LengthCost, Reserve, Speed, Turnaround, crs, stretches};
use super::output::{MissionOptions, OutputFormat, altitude, firmware, mission_format};
use super::settings::{Counted, MethodName, duration, one_of, seed};
use super::source::Source;
use super::{Failure, File, Input, Output, Settings};
use crate::formats::number::{count, limit};
use crate::formats::{Number, OBJECTIVES, excerpt};
use crate::{Error, Objective, Problem, Stretches};

/// The flags that every command takes.
const INPUT: &str = "range reserve max-drones stretches ring line depots join towers crs edges speed \
     drones-per-depot max-depots length-cost without depot-columns turnaround avoid clearance";

/// What a command is to do: its inputs, and its flags by their names without the dashes.
///
/// Each value is read as the command reads it, and each [`Failure`] has the command's words.
#[derive(Debug, Default)]
pub struct Request {
    pub(crate) input: Input,
    pub(crate) settings: Settings,
    pub(crate) output: Output,
    /// Whether `solve` is to prove its answer, and where the certificate then goes.
    pub(crate) wants_proof: bool,
    pub(crate) proof_path: Option<PathBuf>,
    /// Where `solve` tells why there is no cover.
    pub(crate) cause_path: Option<PathBuf>,
    /// What `fleet` counts.
    pub(crate) by: Counted,
    pub(crate) missions: MissionOptions,
    pub(crate) plan: Option<File>,
    pub(crate) certificate: Option<File>,
    /// The objective, if a flag gave one. `verify` otherwise takes the plan's.
    pub(crate) question: Option<Objective>,
    /// Whether `verify` fails a plan that needs the tolerance.
    pub(crate) needs_exact_range: bool,
    pub(crate) up_to: Option<usize>,
    /// The flags that were given, so that a command can refuse one that it does not take.
    pub(crate) given: Vec<String>,
}

impl Request {
    /// A request with no input and no flag.
    pub fn new() -> Self {
        Self::default()
    }

    /// A request with what most commands take.
    #[cfg(feature = "cli")]
    pub(crate) fn of(input: Input, settings: Settings, output: Output) -> Self {
        Self { input, settings, output, ..Self::new() }
    }

    /// Adds a JSON instance, or a map file.
    pub fn add_input(&mut self, file: File) {
        self.input.files.push(file);
    }

    /// Gives a flag its value, as in `set("range", "12km")`. `line` and `without` may be given several times.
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
            "drones-per-depot" => input.depots.drones_per_depot = Some(limit(text)?),
            "max-depots" => input.depots.max_depots = Some(count(text)?),
            "length-cost" => input.depots.length_cost = Some(LengthCost::parse(text)?),
            "without" => input.depots.without.push(text.into()),
            "stretches" => input.stretches = Some(stretches(text)?),
            "line" => input.map.lines.push(text.into()),
            "join" => input.map.join = Some(Length::metres(text)?),
            "crs" => input.map.crs = Some(crs(text)?),
            "edges" => input.map.edges = Some(Edges::parse(text)?),
            "speed" => input.patrol.speed = Some(Speed::parse(text)?),
            "turnaround" => input.patrol.turnaround = Some(Turnaround::parse(text)?),
            "clearance" => input.patrol.clearance = Some(Length::distance(text)?),
            "method" => settings.method = MethodName::parse(text)?,
            "step" => settings.step = Some(Number::positive(text)?),
            "objective" => {
                settings.objective = one_of(&OBJECTIVES, text)?;
                self.question = Some(settings.objective);
            }
            "gap" => settings.gap = Some(Number::positive(text)?),
            "time-limit" => settings.time_limit = Some(duration(text)?),
            "seed" => settings.seed = seed(text)?,
            "by" => self.by = Counted::parse(text)?,
            "up-to" => self.up_to = Some(count(text)?),
            "format" => self.output.format = Some(OutputFormat::parse(text)?),
            "altitude" => missions.altitude = Some(altitude(text)?),
            "firmware" => missions.firmware = Some(firmware(text)?),
            "mission-format" => missions.format = Some(mission_format(text)?),
            "max-waypoints" => missions.max_waypoints = Some(count(text)?),
            "max-deviation" => missions.max_deviation = Some(Length::metres(text)?),
            _ => return Err("is no flag that takes a text; check its name".into()),
        }
        Ok(())
    }

    /// Turns on `partial`, `ring`, `depot-columns` or `exact-range`, or `certificate` or `missions` for those that
    /// are part of the result and are not written to files.
    ///
    /// # Errors
    /// For any other flag.
    pub fn turn_on(&mut self, flag: &str) -> Result<(), Failure> {
        match flag {
            "partial" => self.input.is_partial = true,
            "depot-columns" => self.input.map.depot_columns = true,
            "ring" => self.input.is_ring = true,
            "exact-range" => self.needs_exact_range = true,
            "certificate" => self.ask_for_proof(None),
            "missions" => self.missions.are_kept = true,
            _ => {
                return Err(not_one_of(
                    flag,
                    "partial, ring, depot-columns, exact-range, certificate or missions",
                ));
            }
        }
        self.given.push(flag.into());
        Ok(())
    }

    /// Gives the file that a flag reads: `depots`, `towers`, `avoid`, or for [`Self::verify`] `plan` or
    /// `certificate`. `avoid` may be given several times.
    ///
    /// # Errors
    /// For any other flag.
    pub fn read_from(&mut self, flag: &str, file: File) -> Result<(), Failure> {
        match flag {
            "depots" => self.input.map.depots = Some(file),
            "towers" => self.input.map.towers = Some(file),
            "avoid" => self.input.patrol.avoid.push(file),
            "plan" => self.plan = Some(file),
            "certificate" => self.certificate = Some(file),
            _ => return Err(not_one_of(flag, "depots, towers, avoid, plan or certificate")),
        }
        self.given.push(flag.into());
        Ok(())
    }

    /// Gives the path that a flag writes to: `output`, `certificate`, `cause` or `missions`. Without
    /// these, nothing is written.
    ///
    /// # Errors
    /// For any other flag.
    pub fn write_to(&mut self, flag: &str, path: PathBuf) -> Result<(), Failure> {
        match flag {
            "output" => self.output.path = Some(path),
            "certificate" => self.ask_for_proof(Some(path)),
            "cause" => self.cause_path = Some(path),
            "missions" => self.missions.directory = Some(path),
            _ => return Err(not_one_of(flag, "output, certificate, cause or missions")),
        }
        self.given.push(flag.into());
        Ok(())
    }

    fn ask_for_proof(&mut self, path: Option<PathBuf>) {
        self.wants_proof = true;
        self.proof_path = path;
    }

    /// Names the flag or the file that gave the value which a solver refused.
    pub(super) fn blame(&self, solved: &Problem, error: &Error) -> Failure {
        let is_fptas = matches!(self.settings.method, MethodName::Fptas);
        match (error, &self.settings.gap) {
            (Error::Invalid { place, problem } | Error::TooLarge { place, problem }, Some(gap))
                if place == "gap" =>
            {
                Failure::at(format!("--gap {}", gap.text), problem)
            }
            (Error::Invalid { place, .. }, _) if Input::is_about_patrol(place) => {
                self.input.blame(error)
            }
            // The heuristic refuses every other method and objective alike, so the bare flag is named.
            (Error::Invalid { place, .. }, _)
                if place != "gap" && solved.rules().stretches == Stretches::Many =>
            {
                Failure::of_flag(error)
            }
            (Error::Invalid { place, problem }, _) if place == "method" && is_fptas => {
                Failure::at("--method fptas", problem)
            }
            (Error::Stopped, _) => {
                Failure::Undecided(format!("{error}, and nothing was written; allow more time"))
            }
            (Error::Undecided { .. }, _) => Failure::Undecided(error.to_string()),
            _ => self.input.blame(error),
        }
    }

    /// Checks that there is an input, and no flag but those of the input and the command's `own`.
    pub(super) fn check(&self, own: &str) -> Result<(), Failure> {
        if self.input.files.is_empty() && self.input.map.towers.is_none() {
            return Err(Failure::at("the input", "there is none; give an instance, or map files"));
        }
        let is_taken = |flag: &str| INPUT.split(' ').chain(own.split(' ')).any(|one| one == flag);
        if let Some(flag) = self.given.iter().find(|flag| !is_taken(flag)) {
            return Err(Failure::at(format!("--{flag}"), "is for another command; leave it out"));
        }
        let is_stdin = |file: &File| Source { file, content: "" }.is_stdin();
        let mut others = self.plan.iter().chain(&self.certificate);
        if self.input.patrol.avoid.iter().any(is_stdin) && others.any(is_stdin) {
            let problem = "the plan or the certificate takes standard input; name a file";
            return Err(Failure::at("--avoid", problem));
        }
        if self.output.format.is_some() && self.output.path.is_none() {
            let problem = "is that of a file; give output too, or ask the result for its text";
            return Err(Failure::at("--format", problem));
        }
        Ok(())
    }
}

fn not_one_of(flag: &str, flags: &str) -> Failure {
    Failure::at(excerpt(flag), format!("is not a flag of this kind; give {flags}"))
}
