//! The arguments that name an instance, and the flags that override it.

use std::path::PathBuf;

use clap::Args;

use crate::job::{self, File, Input, Length, MapOptions, Reserve};

#[derive(Debug, Args)]
pub struct InputArguments {
    /// A JSON instance, or map files (GeoJSON, KML, KMZ, GPX, CSV); - reads standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// The longest tour that a drone can fly, instead of the input's; on a map, in m (the
    /// default), km, ft, mi or nmi, as in 12km
    #[arg(long, value_name = "Q", allow_hyphen_values = true, value_parser = Length::positive)]
    range: Option<Length>,

    /// Hold back this part of the range, as in 20%
    #[arg(long, value_name = "PERCENT", allow_hyphen_values = true, value_parser = Reserve::parse)]
    reserve: Option<Reserve>,

    /// The size of the fleet, instead of the input's
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = job::count)]
    max_drones: Option<usize>,

    #[command(flatten)]
    map: MapArguments,
}

const HEADING: &str = "Map files";

#[derive(Debug, Args)]
struct MapArguments {
    /// Cover the line with this name; repeat it for lines that join [default: all, joined]
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    line: Vec<String>,

    /// Take the depots from this file alone [default: every point of every input]
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    depots: Option<PathBuf>,

    /// Join pieces of a line across gaps up to this length [default: 1m]
    #[arg(long, value_name = "LENGTH", help_heading = HEADING)]
    #[arg(allow_hyphen_values = true, value_parser = Length::not_negative)]
    join: Option<Length>,
}

impl From<InputArguments> for Input {
    fn from(InputArguments { inputs, range, reserve, max_drones, map }: InputArguments) -> Self {
        let map =
            MapOptions { lines: map.line, depots: map.depots.map(File::Path), join: map.join };
        Self {
            files: inputs.into_iter().map(File::Path).collect(),
            range,
            reserve,
            max_drones,
            map,
        }
    }
}
