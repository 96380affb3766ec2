//! `barrier-cover fleet`.

use clap::Args;

use super::input::InputArguments;
use super::output::OutputArguments;
use super::settings::{GapArguments, MethodArguments};
use super::terminal::Terminal;
use crate::job::{Failure, Request};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover fleet examples/paper.json
  barrier-cover fleet examples/paper.json --range 150 -o fleet.svg
  barrier-cover fleet examples/corridor.kml examples/docks.csv --range 12km

The curve runs from the fewest drones that can cover to the number past which the total
stops falling, or to the size of the fleet.

Exit codes: 0 done, 1 no cover exists, 2 bad input or usage, 3 no answer within --time-limit,
130 stopped by Ctrl-C.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    gap: GapArguments,

    #[command(flatten)]
    output: OutputArguments<false>,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments { input, method, gap, output } = arguments;
    let settings = method.with(None, Some(gap));
    Request::of(input.into(), settings, output.into()).fleet(terminal).map(drop)
}
