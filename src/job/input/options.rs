//! What the user gave as input.

use barrier_cover_maps::Edges;
use barrier_cover_maps::read::Crs;

use super::range::{Length, LengthCost, Reserve, Speed};
use super::turnaround::Turnaround;
use crate::Stretches;
use crate::formats::rules::STRETCHES;
use crate::job::settings::one_of;
use crate::job::source::File;

/// The files that hold an instance, and the flags that override them. Each is named as its flag.
#[derive(Debug, Default)]
pub struct Input {
    /// One JSON instance, or map files. There is at least one, unless `--towers` gives the line.
    pub files: Vec<File>,
    pub range: Option<Length>,
    pub reserve: Option<Reserve>,
    pub max_drones: Option<usize>,
    pub is_partial: bool,
    pub stretches: Option<Stretches>,
    pub is_ring: bool,
    pub depots: DepotOptions,
    pub patrol: PatrolOptions,
    /// The flags that only map files take.
    pub map: MapOptions,
}

/// What changes the terms of the depots. Each field is the flag of its name.
#[derive(Debug, Default)]
pub struct DepotOptions {
    pub drones_per_depot: Option<usize>,
    pub max_depots: Option<usize>,
    pub length_cost: Option<LengthCost>,
    pub without: Vec<String>,
}

/// How fast and how often the drones fly, and where they may not. Each field is the flag of its name.
#[derive(Debug, Default)]
pub struct PatrolOptions {
    pub speed: Option<Speed>,
    pub turnaround: Option<Turnaround>,
    pub avoid: Vec<File>,
    pub clearance: Option<Length>,
}

/// How one line and its depots are taken from map files. Each field is named as its flag, and `join` is in
/// metres.
#[derive(Debug, Default)]
pub struct MapOptions {
    pub lines: Vec<String>,
    pub depots: Option<File>,
    pub join: Option<f64>,
    pub towers: Option<File>,
    pub crs: Option<Crs>,
    pub edges: Option<Edges>,
    pub depot_columns: bool,
}

impl MapOptions {
    /// One of these flags that was given.
    pub(super) fn any_given(&self) -> Option<&'static str> {
        let flags = [
            ("--line", !self.lines.is_empty()),
            ("--depots", self.depots.is_some()),
            ("--join", self.join.is_some()),
            ("--towers", self.towers.is_some()),
            ("--crs", self.crs.is_some()),
            ("--edges", self.edges.is_some()),
            ("--depot-columns", self.depot_columns),
        ];
        flags.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
    }
}

/// The rule that is spelt `text`.
pub fn stretches(text: &str) -> Result<Stretches, String> {
    one_of(&STRETCHES, text)
}

/// The coordinate system that is spelt `text`.
pub fn crs(text: &str) -> Result<Crs, String> {
    Crs::parse(text).map_err(|problem| format!("{problem}; give a code in the form EPSG:32632"))
}
