//! `barrier-cover generate`.

use std::io::Write;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::settings::size;
use crate::formats::json::list::write_list;
use crate::job::Failure;
use crate::job::output::Destination;
use crate::testkit::Family;

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover generate benchmark --depots 1000 > instance.json
  barrier-cover generate barely --depots 50 --seed 7 | barrier-cover solve -

Every family has a range of 140:
  benchmark  a depot about every 70, up to 30 off the line
  dense      a depot every 0.7, all about 30 off the line
  ties       a depot every 70, all 20 off the line
  on-line    a depot about every 70, on the line
  barely     a depot every 70, so far off that the reaches barely meet";

#[derive(Debug, Args)]
pub struct Arguments {
    /// The kind of instance
    #[arg(value_parser = PossibleValuesParser::new(Family::ALL.map(|(name, _)| name))
        .try_map(|name| name.parse::<Family>()))]
    family: Family,

    /// The number of depots
    #[arg(long, value_name = "M", allow_hyphen_values = true, value_parser = size)]
    depots: usize,

    /// The same seed gives the same instance on every machine
    #[arg(long, value_name = "S", default_value_t = 1, allow_hyphen_values = true)]
    seed: u64,
}

pub fn run(Arguments { family, depots, seed }: Arguments) -> Result<(), Failure> {
    let instance = family.instance(depots, seed).map_err(|error| Failure::of_flag(&error))?;
    Destination::Stdout.write(|out| {
        let length = instance.length();
        let range = instance.range();
        write!(out, "{{\n  \"length\": {length},\n  \"range\": {range},\n  \"depots\": ")?;
        write_list(out, 2, instance.depots(), |out, depot| {
            write!(out, "{{\"x\": {}, \"y\": {}}}", depot.x, depot.y)
        })?;
        writeln!(out, "\n}}")
    })
}
