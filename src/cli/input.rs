//! The arguments that name an instance, and the flags that override it.

use std::path::PathBuf;

use barrier_cover_maps::Edges;
use barrier_cover_maps::read::Crs;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::Stretches;
use crate::formats::number::{count, limit};
use crate::job::File;
use crate::job::input::{
    DepotOptions, Input, Length, LengthCost, MapOptions, PatrolOptions, Reserve, Speed, Turnaround,
    crs, stretches,
};

const HEADING: &str = "Map files";
const PATROL: &str = "Times and zones";
const DEPOTS: &str = "Depots that differ";

#[derive(Debug, Args)]
pub struct InputArguments {
    /// A JSON instance, or map files (GeoJSON, KML, KMZ, GPX, Shapefile, GeoPackage, CSV, XLSX, ODS,
    /// ZIP); FILE:LAYER reads one layer, and - standard input
    #[arg(value_name = "INPUT", required_unless_present = "towers")]
    inputs: Vec<PathBuf>,

    /// The longest tour that a drone can fly, instead of the input's; on a map, in m (the
    /// default), km, ft, mi or nmi, as in 12km, or with --speed a time, as in 25min
    #[arg(long, value_name = "Q", allow_hyphen_values = true, value_parser = Length::range)]
    range: Option<Length>,

    /// Hold back this part of the range, as in 20%
    #[arg(long, value_name = "PERCENT", allow_hyphen_values = true, value_parser = Reserve::parse)]
    reserve: Option<Reserve>,

    /// The size of the fleet, instead of the input's
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = count)]
    max_drones: Option<usize>,

    /// How many stretches one flight may take [default: one on a single line, and else many]
    #[arg(long)]
    #[arg(value_parser = PossibleValuesParser::new(["one", "many"]).try_map(|name| stretches(&name)))]
    stretches: Option<Stretches>,

    /// The line is closed, and a flight may cross its first vertex
    #[arg(long)]
    ring: bool,

    /// The most drones of each depot that has no limit of its own
    #[arg(long, value_name = "N", help_heading = DEPOTS, allow_hyphen_values = true, value_parser = limit)]
    drones_per_depot: Option<usize>,

    /// The most depots that may send drones, instead of the input's
    #[arg(long, value_name = "N", help_heading = DEPOTS, allow_hyphen_values = true, value_parser = count)]
    max_depots: Option<usize>,

    /// What a unit of length costs to fly; on a map a metre, or as in 0.5/km [default: the input's, or 0]
    #[arg(long, value_name = "COST", help_heading = DEPOTS)]
    #[arg(allow_hyphen_values = true, value_parser = LengthCost::parse)]
    length_cost: Option<LengthCost>,

    /// Close the depot with this name, or number if it has none; repeat it for more
    #[arg(long, value_name = "NAME", help_heading = DEPOTS)]
    without: Vec<String>,

    /// Take each depot's drones, range, cost and status from its map file; --objective cost implies it
    #[arg(long, help_heading = DEPOTS)]
    depot_columns: bool,

    /// The speed over the ground, which adds times to results; on a map in m/s, km/h, kt or mph
    #[arg(long, value_name = "V", help_heading = PATROL, allow_hyphen_values = true, value_parser = Speed::parse)]
    speed: Option<Speed>,

    /// Let a drone fly again from its depot after this long, on a map as in 35min, 90s or 1h; limits on
    /// drones then count aircraft
    #[arg(long, value_name = "TIME", help_heading = PATROL)]
    #[arg(allow_hyphen_values = true, value_parser = Turnaround::parse)]
    turnaround: Option<Turnaround>,

    /// Keep every flight out of the polygons in this file; repeat it for more
    #[arg(long, value_name = "FILE", help_heading = PATROL)]
    avoid: Vec<PathBuf>,

    /// Keep this far from those polygons, on a map as in 50m [default: the input's, or 0]
    #[arg(long, value_name = "LENGTH", help_heading = PATROL)]
    #[arg(allow_hyphen_values = true, value_parser = Length::distance)]
    clearance: Option<Length>,

    /// Cover the line with this name; repeat it for lines that join [default: all, joined]
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    line: Vec<String>,

    /// Take the depots from this file alone [default: every point of every input]
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    depots: Option<PathBuf>,

    /// Join pieces of a line across gaps up to this length [default: 1m]
    #[arg(long, value_name = "LENGTH", help_heading = HEADING)]
    #[arg(allow_hyphen_values = true, value_parser = Length::metres)]
    join: Option<f64>,

    /// Draw the line through the points of this file, in their order
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    towers: Option<PathBuf>,

    /// The coordinate system of each input that needs one and names none, as in EPSG:32632
    #[arg(long, value_name = "SYSTEM", help_heading = HEADING, value_parser = crs)]
    crs: Option<Crs>,

    /// How the line runs between two vertices in GeoJSON and other files of a GIS [default: straight, or
    /// as the plan to verify says]
    #[arg(long, help_heading = HEADING)]
    #[arg(value_parser = PossibleValuesParser::new(["straight", "geodesic"]).try_map(|name| Edges::parse(&name)))]
    edges: Option<Edges>,
}

impl From<InputArguments> for Input {
    fn from(given: InputArguments) -> Self {
        let map = MapOptions {
            lines: given.line,
            depots: given.depots.map(File::input),
            join: given.join,
            towers: given.towers.map(File::input),
            crs: given.crs,
            edges: given.edges,
            depot_columns: given.depot_columns,
        };
        let depots = DepotOptions {
            drones_per_depot: given.drones_per_depot,
            max_depots: given.max_depots,
            length_cost: given.length_cost,
            without: given.without,
        };
        let patrol = PatrolOptions {
            speed: given.speed,
            turnaround: given.turnaround,
            avoid: given.avoid.into_iter().map(File::input).collect(),
            clearance: given.clearance,
        };
        let InputArguments { inputs, range, reserve, max_drones, stretches, ring, .. } = given;
        let files = inputs.into_iter().map(File::input).collect();
        Self {
            files,
            range,
            reserve,
            max_drones,
            is_partial: false,
            stretches,
            is_ring: ring,
            depots,
            patrol,
            map,
        }
    }
}
