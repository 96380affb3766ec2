//! The flags that say where a result goes, and in which format.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::job::output::{Output, OutputFormat};

/// `CAN_BE_MAP` for the command whose result may be a plan on the Earth.
#[derive(Debug, Args)]
pub struct OutputArguments<const CAN_BE_MAP: bool> {
    /// The result's format [default: by the extension of --output, or table]
    #[arg(long, value_parser = formats(CAN_BE_MAP))]
    format: Option<OutputFormat>,

    /// Write the result to FILE; a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn formats(can_be_map: bool) -> impl TypedValueParser<Value = OutputFormat> {
    let names = OutputFormat::on_offer(can_be_map).iter().map(|&(name, ..)| name);
    PossibleValuesParser::new(names).try_map(|name| OutputFormat::parse(&name))
}

impl<const CAN_BE_MAP: bool> From<OutputArguments<CAN_BE_MAP>> for Output {
    fn from(OutputArguments { format, output }: OutputArguments<CAN_BE_MAP>) -> Self {
        Self { format, path: output.or_else(|| Some("-".into())) }
    }
}
