//! `barrier-cover oracle`.

use clap::Args;

use super::input::InputArguments;
use super::output::OutputArguments;
use super::settings::{MethodArguments, ObjectiveArguments};
use super::terminal::Terminal;
use crate::formats::number::count;
use crate::job::{Failure, Request};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover oracle examples/paper.json
  barrier-cover oracle examples/paper.json --method paper --max-drones 3 --format json
  barrier-cover oracle examples/paper.json --objective longest --max-drones 4

An instance is a JSON file:
  {\"length\": 100, \"range\": 140, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}

Exit codes: 0 done, 1 no cover exists, 2 bad input or too large an instance, 3 undecided.";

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

    #[command(flatten)]
    output: OutputArguments<false>,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments { input, method, objective, up_to, output } = arguments;
    let settings = method.with(Some(objective), None);
    let request = Request { up_to, ..Request::of(input.into(), settings, output.into()) };
    request.oracle(terminal).map(drop)
}
