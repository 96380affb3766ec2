//! `barrier-cover verify`.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::input::InputArguments;
use super::terminal::Terminal;
use crate::formats::OBJECTIVES;
use crate::job::output::Destination;
use crate::job::settings::duration;
use crate::job::{Failure, File, Request, Verification};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover verify examples/paper.json --plan plan.json --max-drones 3
  barrier-cover verify examples/paper.json --plan plan.json --certificate proof.json
  barrier-cover solve examples/paper.json --format json | barrier-cover verify examples/paper.json --plan -
  barrier-cover verify route.kml docks.csv --range 12km --plan plan.json

An instance and a plan are JSON files:
  {\"length\": 100, \"range\": 240, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}
  {\"tours\": [{\"depot\": \"mast\", \"from\": 0, \"to\": 100}]}

Exit codes: 0 all that was given holds, 1 the plan or the certificate fails, 2 bad input or
usage, 3 undecided or out of time, 130 stopped by Ctrl-C.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// The plan, in JSON, CSV, GeoJSON or KML; - reads standard input
    #[arg(long, required_unless_present = "certificate")]
    plan: Option<PathBuf>,

    /// A proof from solve --certificate; without --plan, it must show that there is no cover
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,

    /// Allow the plan to leave out what no depot reaches
    #[arg(long)]
    partial: bool,

    /// The question to answer [default: the plan's own objective, or else total]
    #[arg(long, value_parser = OBJECTIVES.map(|(name, _)| name))]
    objective: Option<String>,

    /// Fail a plan that needs the tolerance of 1e-9 of the range, or the table's rounding
    #[arg(long)]
    exact_range: bool,

    /// Give up after this long, as in 10s, 500ms or 2min; there is then no verdict
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = duration)]
    time_limit: Option<Duration>,

    /// The verdict's format
    #[arg(long, value_enum, default_value_t = VerdictFormat::Table)]
    format: VerdictFormat,
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
enum VerdictFormat {
    Table,
    Json,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let mut request = Request { input: arguments.input.into(), ..Request::new() };
    request.input.is_partial = arguments.partial;
    request.needs_exact_range = arguments.exact_range;
    request.settings.time_limit = arguments.time_limit;
    if let Some(objective) = &arguments.objective {
        request.set("objective", objective)?;
    }
    request.plan = arguments.plan.map(File::Path);
    request.certificate = arguments.certificate.map(File::Path);
    let Verification { json, table } = request.verify(terminal)?;
    let print = |text: &str| Destination::Stdout.write(|out| out.write_all(text.as_bytes()));
    match arguments.format {
        VerdictFormat::Json => print(&json).and(table.map(drop)),
        VerdictFormat::Table => print(&table?),
    }
}
