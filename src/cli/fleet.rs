//! `barrier-cover fleet`.

use clap::Args;

use super::input::InputArguments;
use super::output::OutputArguments;
use super::settings::{GapArguments, MethodArguments};
use super::terminal::Terminal;
use crate::job::settings::Counted;
use crate::job::{Failure, Request};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover fleet examples/paper.json
  barrier-cover fleet examples/paper.json --range 150 -o fleet.svg
  barrier-cover fleet examples/corridor.kml examples/docks.csv --range 12km
  barrier-cover fleet examples/network.geojson --range 12km
  barrier-cover fleet examples/sites.json --by depots
  barrier-cover fleet examples/paper.json --speed 2 --turnaround 15

The curve runs from the fewest drones or depots that can cover to the number past which the
total stops falling, or to their limit. With --turnaround, the curve by drones is that of the
patrol's least time. For a network, or with --stretches many, it is from a heuristic.

Exit codes: 0 done, 1 no cover exists, 2 bad input or usage, 3 undecided or out of time,
130 stopped by Ctrl-C.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// What each row of the curve has one more of
    #[arg(long, value_enum, default_value_t = Counted::Drones)]
    by: Counted,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    gap: GapArguments,

    #[command(flatten)]
    output: OutputArguments<false>,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments { input, by, method, gap, output } = arguments;
    let settings = method.with(None, Some(gap));
    let request = Request { by, ..Request::of(input.into(), settings, output.into()) };
    request.fleet(terminal).map(drop)
}
