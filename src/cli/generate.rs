//! `barrier-cover generate`.

use std::io::{self, Write};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::settings::size;
use crate::Problem;
use crate::formats::json::list::write_list;
use crate::job::Failure;
use crate::job::output::Destination;
use crate::testkit::Family;

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover generate benchmark --depots 1000 > instance.json
  barrier-cover generate barely --depots 50 --seed 7 | barrier-cover solve -

The range is 140, unless a depot has its own:
  benchmark  a depot about every 70, up to 30 off the line
  dense      a depot every 0.7, all about 30 off the line
  ties       a depot every 70, all 20 off the line
  on-line    a depot about every 70, on the line
  barely     a depot every 70, so far off that the reaches barely meet
  one        a depot about every 52, up to 30 off the line, with one drone
  scarce     a depot about every 50, with one drone; nearly half are 35 to 50 off the line
  mixed      a depot about every 35, with one or two drones, and one of three ranges and costs
  siting     a depot about every 20, up to 30 off the line; one in five may be used";

#[derive(Debug, Args)]
pub struct Arguments {
    /// The kind of instance
    #[arg(value_parser = family())]
    family: Family,

    /// The number of depots
    #[arg(long, value_name = "M", allow_hyphen_values = true, value_parser = size)]
    depots: usize,

    /// The same seed gives the same instance on every machine
    #[arg(long, value_name = "S", default_value_t = 1, allow_hyphen_values = true)]
    seed: u64,
}

/// Reads a family's name.
pub fn family() -> impl TypedValueParser<Value = Family> {
    let names = PossibleValuesParser::new(Family::ALL.map(|(name, _)| name));
    names.try_map(|name| name.parse::<Family>())
}

pub fn run(Arguments { family, depots, seed }: Arguments) -> Result<(), Failure> {
    let instance = family.instance(depots, seed).map_err(|error| Failure::of_flag(&error))?;
    Destination::Stdout.write(|out| write_instance(out, &instance.into()))
}

fn write_instance(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    writeln!(out, "{{\n  \"length\": {},", problem.length())?;
    writeln!(out, "  \"range\": {},", problem.range())?;
    if let Some(most) = problem.max_depots() {
        writeln!(out, "  \"max_depots\": {most},")?;
    }
    if problem.length_cost() > 0.0 {
        writeln!(out, "  \"length_cost\": {},", problem.length_cost())?;
    }
    write!(out, "  \"depots\": ")?;
    write_list(out, 2, problem.depots().iter().enumerate(), |out, (index, depot)| {
        let terms = problem.depot_terms(index);
        write!(out, "{{\"x\": {}, \"y\": {}", depot.x, depot.y)?;
        if let Some(most) = terms.max_drones {
            write!(out, ", \"max_drones\": {most}")?;
        }
        if let Some(range) = terms.range {
            write!(out, ", \"range\": {range}")?;
        }
        if terms.cost > 0.0 {
            write!(out, ", \"cost\": {}", terms.cost)?;
        }
        write!(out, "}}")
    })?;
    writeln!(out, "\n}}")
}
