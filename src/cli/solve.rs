//! `barrier-cover solve`.

use std::path::PathBuf;

use barrier_cover_maps::write::{Firmware, MissionFormat};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::input::InputArguments;
use super::output::OutputArguments;
use super::settings::{GapArguments, MethodArguments, ObjectiveArguments};
use super::terminal::Terminal;
use crate::formats::number::count;
use crate::job::input::Length;
use crate::job::output::{MissionOptions, altitude, firmware, mission_format};
use crate::job::settings::{Settings, seed};
use crate::job::{Failure, Observer, Request, Solved};

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    objective: ObjectiveArguments,

    #[command(flatten)]
    gap: GapArguments,

    #[command(flatten)]
    output: OutputArguments<true>,

    /// Also write a proof of the answer to FILE, for verify --certificate to check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,

    /// If there is no cover, write its cause and the cures to FILE as JSON
    #[arg(long, value_name = "FILE")]
    cause: Option<PathBuf>,

    /// Cover what can be reached, and mark the rest
    #[arg(long)]
    partial: bool,

    /// The seed of the search on a network, or with --stretches many
    #[arg(long, value_name = "N", default_value = "0", allow_hyphen_values = true, value_parser = seed)]
    seed: u64,

    #[command(flatten)]
    missions: MissionArguments,
}

#[derive(Debug, Args)]
pub(super) struct MissionArguments {
    /// Also write a mission for each flight into DIR (map input only)
    #[arg(long, value_name = "DIR", requires = "altitude")]
    missions: Option<PathBuf>,

    /// The missions' height above their depots: 60, 60m or 200ft
    #[arg(long, value_name = "H", requires = "missions", allow_hyphen_values = true)]
    #[arg(value_parser = altitude)]
    altitude: Option<f64>,

    /// The autopilot that will fly the missions [default: px4]
    #[arg(long, requires = "missions")]
    #[arg(value_parser = PossibleValuesParser::new(["px4", "ardupilot"]).try_map(|name| firmware(&name)))]
    firmware: Option<Firmware>,

    /// The missions' format: QGroundControl's or Mission Planner's [default: plan]
    #[arg(long, value_name = "FORMAT", requires = "missions")]
    #[arg(value_parser = PossibleValuesParser::new(["plan", "waypoints"]).try_map(|name| mission_format(&name)))]
    mission_format: Option<MissionFormat>,

    /// Fit each mission into N items, take-off and landing among them, or fail
    #[arg(long, value_name = "N", requires = "missions", allow_hyphen_values = true, value_parser = count)]
    max_waypoints: Option<usize>,

    /// How far a mission may leave the line, to fit [default: 25m with --max-waypoints, or else 1m]
    #[arg(long, value_name = "LENGTH", requires = "missions", allow_hyphen_values = true)]
    #[arg(value_parser = Length::metres)]
    max_deviation: Option<f64>,
}

impl From<MissionArguments> for MissionOptions {
    fn from(given: MissionArguments) -> Self {
        Self {
            directory: given.missions,
            are_kept: false,
            altitude: given.altitude,
            firmware: given.firmware,
            format: given.mission_format,
            max_waypoints: given.max_waypoints,
            max_deviation: given.max_deviation,
        }
    }
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments {
        input,
        method,
        objective,
        gap,
        output,
        certificate,
        cause,
        partial,
        seed,
        missions,
    } = arguments;
    let settings = Settings { seed, ..method.with(Some(objective), Some(gap)) };
    let mut request = Request::of(input.into(), settings, output.into());
    request.input.is_partial = partial;
    request.wants_proof = certificate.is_some();
    request.proof_path = certificate;
    request.cause_path = cause;
    request.missions = missions.into();

    let Solved { plan, proof, .. } = request.solve(terminal)?;
    // A proof that stops short was already reported as a warning.
    if let Some(proof) = proof.filter(|proof| proof.is_reached) {
        terminal.note(proof.statement);
    }
    plan.map(drop)
}
