//! Arguments, messages and exit codes: the only place that prints. The work is in [`job`](crate::job).
//! Needs the feature `cli`.

mod check;
mod completions;
mod export;
mod figures;
mod fleet;
mod generate;
mod input;
mod oracle;
mod output;
mod reproduce;
mod settings;
mod solve;
mod tables;
mod terminal;
mod verify;

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};

use terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  barrier-cover solve examples/paper.json
  barrier-cover solve examples/paper.json --max-drones 3 -o plan.json
  barrier-cover solve examples/paper.json -o plan.json --certificate proof.json
  barrier-cover solve examples/paper.json --method paper --step 0.5
  barrier-cover solve examples/paper.json --objective longest --max-drones 4 -o plan.svg
  barrier-cover solve examples/sites.json --objective cost --without quarry
  barrier-cover solve - --format csv < examples/paper.json

From maps (GeoJSON, KML, KMZ, GPX or CSV), with a line for the barrier and points for depots:
  barrier-cover solve examples/corridor.kml examples/docks.csv --range 12km -o plan.geojson
  barrier-cover solve examples/corridor.kml examples/docks.csv --range 12km \\
      --missions missions --altitude 60m

An instance is a JSON file:
  {\"length\": 100, \"range\": 140, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}

Exit codes: 0 done, 1 no cover exists, 2 bad input or usage, 3 undecided or out of time,
130 stopped by Ctrl-C.";

/// Least-length drone plans that cover a line from depots.
#[derive(Debug, Parser)]
#[command(name = "barrier-cover", bin_name = "barrier-cover", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Find the best plan: least total length, fewest drones or depots, least longest tour, cost or time,
    /// or most line covered
    #[command(after_help = EXAMPLES)]
    Solve(Box<solve::Arguments>),
    /// Find the least total length for every useful number of drones or depots, or the least time
    #[command(after_help = fleet::EXAMPLES)]
    Fleet(fleet::Arguments),
    /// Check anyone's plan, and a certificate that it is the best, in exact arithmetic
    #[command(after_help = verify::EXAMPLES)]
    Verify(verify::Arguments),
    /// Check anyone's plan, and write it as a table, a map, a picture or missions
    #[command(after_help = export::EXAMPLES)]
    Export(Box<export::Arguments>),
    /// Enclose the optimum of a small instance by exhaustive, exact search
    #[command(after_help = oracle::EXAMPLES)]
    Oracle(oracle::Arguments),
    /// Show the paper's example: printed, solved and exact totals side by side
    Reproduce(reproduce::Arguments),
    /// Write out the paper's functions n_i, f_i, f, S and z for an instance
    #[command(after_help = tables::EXAMPLES)]
    Tables(tables::Arguments),
    /// Test a solver in any language on generated instances, and shrink one that it fails
    #[command(after_help = check::EXAMPLES)]
    Check(check::Arguments),
    /// Print an instance from a family of the benchmarks
    #[command(after_help = generate::EXAMPLES)]
    Generate(generate::Arguments),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = completions::EXAMPLES)]
    Completions(completions::Arguments),
}

/// Runs the command that `arguments` name, after the program's own name, and gives its exit code.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let command = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments.command,
        Err(help_or_error) => {
            // A closed stream changes no exit code.
            let _ = help_or_error.print();
            return if help_or_error.use_stderr() { 2 } else { 0 };
        }
    };
    let mut terminal = Terminal::new();
    let result = match command {
        Command::Solve(arguments) => solve::run(*arguments, &mut terminal),
        Command::Fleet(arguments) => fleet::run(arguments, &mut terminal),
        Command::Verify(arguments) => verify::run(arguments, &mut terminal),
        Command::Export(arguments) => export::run(*arguments, &mut terminal),
        Command::Oracle(arguments) => oracle::run(arguments, &mut terminal),
        Command::Reproduce(arguments) => reproduce::run(&arguments, &mut terminal),
        Command::Tables(arguments) => tables::run(arguments, &mut terminal),
        Command::Check(arguments) => check::run(arguments, &mut terminal),
        Command::Generate(arguments) => generate::run(arguments),
        Command::Completions(arguments) => completions::run(&arguments, Arguments::command()),
    };
    terminal.report(result)
}
