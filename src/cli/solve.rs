//! `barrier-cover solve`.

use std::path::PathBuf;

use barrier_cover_maps::write::Firmware;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::input::InputArguments;
use super::output::OutputArguments;
use super::settings::{GapArguments, MethodArguments, ObjectiveArguments};
use super::terminal::Terminal;
use crate::job::{self, Certify, Failure, MissionOptions, Observer, Solved};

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

    #[command(flatten)]
    certificate: CertificateArguments,

    #[command(flatten)]
    missions: MissionArguments,
}

#[derive(Debug, Args)]
struct CertificateArguments {
    /// Also write a proof of the answer to FILE, for verify --certificate to check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

#[derive(Debug, Args)]
struct MissionArguments {
    /// Also write one QGroundControl .plan for each drone into DIR (map input only)
    #[arg(long, value_name = "DIR", requires = "altitude")]
    missions: Option<PathBuf>,

    /// The missions' height above their depots: 60, 60m or 200ft
    #[arg(long, value_name = "H", requires = "missions", allow_hyphen_values = true)]
    #[arg(value_parser = job::altitude)]
    altitude: Option<f64>,

    /// The autopilot that will fly the missions [default: px4]
    #[arg(long, requires = "missions")]
    #[arg(value_parser = PossibleValuesParser::new(["px4", "ardupilot"]).try_map(|name| job::firmware(&name)))]
    firmware: Option<Firmware>,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments { input, method, objective, gap, output, certificate, missions } = arguments;
    let settings = method.with(Some(objective), Some(gap));
    let certify = certificate.certificate.map_or(Certify::No, |path| Certify::Yes(Some(path)));
    let MissionArguments { missions, altitude, firmware } = missions;
    let missions = missions.zip(altitude).map(|(directory, altitude)| MissionOptions {
        directory,
        altitude,
        firmware,
    });

    let Solved { plan, proof } = job::solve(
        &input.into(),
        &settings,
        &output.into(),
        &certify,
        missions.as_ref(),
        terminal,
    )?;
    // One that stops short has been warned of.
    if let Some(proof) = proof.filter(|proof| proof.is_reached) {
        terminal.note(proof.statement);
    }
    plan.map(drop)
}
