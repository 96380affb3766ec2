//! `barrier-cover oracle`.

use std::time::Duration;

use clap::Args;

use super::input::InputArguments;
use super::output::OutputArguments;
use super::settings::{MethodArguments, ObjectiveArguments};
use super::terminal::Terminal;
use crate::formats::number::count;
use crate::job::settings::{Settings, duration};
use crate::job::{Failure, Request};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover oracle examples/paper.json
  barrier-cover oracle examples/paper.json --method paper --max-drones 3 --format json
  barrier-cover oracle examples/paper.json --objective longest --max-drones 4

An instance is a JSON file:
  {\"length\": 100, \"range\": 140, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}

Exit codes: 0 done, 1 no cover exists, 2 bad input or too large an instance, 3 undecided or
out of time, 130 stopped by Ctrl-C.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    objective: ObjectiveArguments,

    /// The most drones to search [default: the fleet's size, or else up to 8]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = count)]
    up_to: Option<usize>,

    /// Give up after this long, as in 10s, 500ms or 2min; there is then no answer
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = duration)]
    time_limit: Option<Duration>,

    #[command(flatten)]
    output: OutputArguments<false>,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments { input, method, objective, up_to, time_limit, output } = arguments;
    let settings = Settings { time_limit, ..method.with(Some(objective), None) };
    let request = Request { up_to, ..Request::of(input.into(), settings, output.into()) };
    request.oracle(terminal).map(drop)
}
