//! The flags that say where a result goes, and in which format.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::job::output::{Output, OutputFormat};

/// The formats that every result has, and then those of a plan on the Earth.
const FORMATS: [&str; 6] = ["table", "json", "csv", "svg", "geojson", "kml"];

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
    let on_offer = if can_be_map { &FORMATS[..] } else { &FORMATS[..4] };
    PossibleValuesParser::new(on_offer).try_map(|name| OutputFormat::parse(&name))
}

impl<const CAN_BE_MAP: bool> From<OutputArguments<CAN_BE_MAP>> for Output {
    fn from(OutputArguments { format, output }: OutputArguments<CAN_BE_MAP>) -> Self {
        Self { format, path: output.or_else(|| Some("-".into())) }
    }
}
