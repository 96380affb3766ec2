//! `barrier-cover tables`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::input::InputArguments;
use super::terminal::Terminal;
use crate::job::{self, Failure, Number, Output, OutputFormat};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover tables examples/paper.json --step 20
  barrier-cover tables examples/paper.json --max-drones 3 -o tables.json

S_i(l, N) is written only if A1's cover takes more drones than the fleet has.

Exit codes: 0 done, even if no cover exists; 2 bad input or usage.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// The grid's step [default: 1]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true, value_parser = Number::positive)]
    step: Option<Number>,

    /// The result's format [default: by the extension of --output, or table]
    #[arg(long)]
    #[arg(value_parser = PossibleValuesParser::new(["table", "json"]).try_map(|n| OutputFormat::parse(&n)))]
    format: Option<OutputFormat>,

    /// Write the result to FILE; a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

pub fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let Arguments { input, step, format, output } = arguments;
    job::tables(&input.into(), step.as_ref(), &Output { format, path: Some(output) }, terminal)
}
