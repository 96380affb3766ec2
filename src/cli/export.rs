//! `barrier-cover export`.

use std::path::PathBuf;

use clap::Args;

use super::input::InputArguments;
use super::output::OutputArguments;
use super::solve::MissionArguments;
use super::terminal::Terminal;
use crate::formats::OBJECTIVES;
use crate::job::{Failure, File, Request};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover export route.kml docks.csv --range 12km --plan edited.csv -o plan.geojson
  barrier-cover export route.kml docks.csv --range 12km --plan edited.csv \\
      --missions missions --altitude 60m
  barrier-cover export route.kml docks.csv --range 30min --speed 12m/s --plan edited.csv \\
      --turnaround 35min --drones-per-depot 1 --avoid zones.geojson -o plan.svg

The plan is checked as by verify, and nothing is written if it fails. With --avoid it gets the
routes that it lacks, and with --turnaround the times.

Exit codes: 0 done, 1 the plan fails, 2 bad input or usage, 3 undecided.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// The plan, in JSON, CSV, GeoJSON or KML; - reads standard input
    #[arg(long)]
    plan: PathBuf,

    /// Allow the plan to leave out what no depot reaches
    #[arg(long)]
    partial: bool,

    /// With covered, the plan may leave out any part that it lists [default: the plan's own objective]
    #[arg(long, value_parser = OBJECTIVES.map(|(name, _)| name))]
    objective: Option<String>,

    /// Fail a plan that needs the tolerance of 1e-9 of the range, or the table's rounding
    #[arg(long)]
    exact_range: bool,

    #[command(flatten)]
    output: OutputArguments<true>,

    #[command(flatten)]
    missions: MissionArguments,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let mut request = Request { input: arguments.input.into(), ..Request::new() };
    request.input.is_partial = arguments.partial;
    request.needs_exact_range = arguments.exact_range;
    if let Some(objective) = &arguments.objective {
        request.set("objective", objective)?;
    }
    request.plan = Some(File::Path(arguments.plan));
    request.output = arguments.output.into();
    request.missions = arguments.missions.into();
    request.export(terminal).map(drop)
}
