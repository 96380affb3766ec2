//! Arguments, messages and exit codes: the only place that prints.

mod certificate;
mod completions;
mod doubt;
mod exact;
mod failure;
mod fleet;
mod folder;
mod format;
mod gap;
mod input;
mod method;
mod missions;
mod objective;
mod oracle;
mod output;
mod progress;
mod replace;
mod reproduce;
mod solve;
mod source;
mod verify;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

const EXAMPLES: &str = "\
Examples:
  barrier-cover solve examples/paper.json
  barrier-cover solve examples/paper.json --max-drones 3 -o plan.json
  barrier-cover solve examples/paper.json -o plan.json --certificate proof.json
  barrier-cover solve examples/paper.json --method paper --step 0.5
  barrier-cover solve examples/paper.json --objective longest --max-drones 4 -o plan.svg
  barrier-cover solve - --format csv < examples/paper.json

From maps (GeoJSON, KML, KMZ, GPX or CSV), with a line for the barrier and points for depots:
  barrier-cover solve examples/corridor.kml examples/docks.csv --range 12km -o plan.geojson
  barrier-cover solve examples/corridor.kml examples/docks.csv --range 12km \\
      --missions missions --altitude 60m

An instance is a JSON file:
  {\"length\": 100, \"range\": 140, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}

Exit codes: 0 done, 1 no cover exists, 2 bad input or usage.";

/// Least-length drone plans that cover a line from depots.
#[derive(Debug, Parser)]
#[command(name = "barrier-cover", bin_name = "barrier-cover", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Find the best plan: least total length, fewest drones or least longest tour
    #[command(after_help = EXAMPLES)]
    Solve(solve::Arguments),
    /// Find the least total length for every useful number of drones
    #[command(after_help = fleet::EXAMPLES)]
    Fleet(fleet::Arguments),
    /// Check anyone's plan, and a certificate that it is the best, in exact arithmetic
    #[command(after_help = verify::EXAMPLES)]
    Verify(verify::Arguments),
    /// Enclose the optimum of a small instance by exhaustive, exact search
    #[command(after_help = oracle::EXAMPLES)]
    Oracle(oracle::Arguments),
    /// Show the paper's example: printed, solved and exact totals side by side
    Reproduce,
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = completions::EXAMPLES)]
    Completions(completions::Arguments),
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Fleet(arguments) => fleet::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Oracle(arguments) => oracle::run(&arguments),
        Command::Reproduce => reproduce::run(),
        Command::Completions(arguments) => completions::run(&arguments),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
