//! `barrier-cover check`.

use std::ffi::OsString;
use std::time::Duration;

use clap::Args;

use super::settings::MethodArguments;
use super::terminal::Terminal;
use crate::job::{self, Check, Failure, Number};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover check -- python3 my_solver.py
  barrier-cover check --accuracy 0.05 --seed 2 -- ./heuristic > failing.json
  barrier-cover check --method paper -- barrier-cover solve - --method paper --format json

COMMAND gets one instance on standard input:
  {\"length\": 8, \"range\": 18, \"max_drones\": 2, \"depots\": [{\"x\": 4, \"y\": -3}]}
It exits with 1 if there is no cover, or else prints a plan. Depots count from 1:
  {\"tours\": [{\"depot\": 1, \"from\": 0, \"to\": 8}]}

Exit codes: 0 every answer holds; 1 one fails, and standard output has the instance; 2 bad usage;
3 too few answers could be judged.";

#[derive(Debug, Args)]
pub struct Arguments {
    /// The number of instances
    #[arg(long, value_name = "N", default_value = "500", allow_hyphen_values = true)]
    #[arg(value_parser = job::size)]
    cases: usize,

    /// Draw other instances; a seed gives the same ones on every machine
    #[arg(long, value_name = "S", default_value_t = 1, allow_hyphen_values = true)]
    seed: u64,

    /// The most depots of an instance; with --method paper, never over 10
    #[arg(long, value_name = "M", default_value = "100", allow_hyphen_values = true)]
    #[arg(value_parser = job::size)]
    depots: usize,

    /// The share by which a total may exceed the least
    #[arg(long, value_name = "SHARE", default_value = "1e-9", allow_hyphen_values = true)]
    #[arg(value_parser = Number::positive)]
    accuracy: Number,

    /// The time for one answer, as in 10s, 500ms or 2min; a longer run is a hang
    #[arg(long, value_name = "TIME", default_value = "10s", allow_hyphen_values = true)]
    #[arg(value_parser = job::duration)]
    timeout: Duration,

    #[command(flatten)]
    method: MethodArguments,

    /// The solver, and its arguments
    #[arg(value_name = "COMMAND", last = true, required = true)]
    command: Vec<OsString>,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments { cases, seed, depots, accuracy, timeout, method, command } = arguments;
    let check =
        Check { command, cases, seed, most_depots: depots, accuracy: accuracy.value(), timeout };
    job::check(&check, &method.with(None, None), terminal)
}
