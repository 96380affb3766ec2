//! What a reader is told about a file.

use std::collections::HashMap;

use super::crs::Crs;
use crate::Edges;

/// The bytes of the files beside a file, by their extensions.
pub type Companions = HashMap<&'static str, Vec<u8>>;

/// What is known about a file, beyond its bytes.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Context {
    /// Its coordinate system, if it names none. A projected one is taken only for numbers that are no
    /// degrees, and one in degrees only for tables and Shapefiles.
    pub crs: Option<Crs>,
    /// How its edges run.
    pub edges: Edges,
    /// Whether its polygons are zones to keep out of. What it draws flat is then followed to 1 cm and not to
    /// 25 cm, whatever [`Self::edges`] says, and a flaw in a hole is an error.
    pub is_for_zones: bool,
    /// Whether its points are only towers. A table's row with no position is then left out, and not refused.
    pub is_for_towers: bool,
    /// Whether its numbers are coordinates in a plane, to be taken as they are. Only for GeoJSON.
    pub is_in_plane: bool,
    /// The one layer, sheet, folder or member to read.
    pub layer: Option<String>,
    /// Picks by their titles the fields of points that matter to the caller.
    pub picks_field: Option<fn(&str) -> bool>,
    /// Whether each point keeps those fields. Otherwise only their titles are listed.
    pub keeps_fields: bool,
    /// The files beside it, by the extensions that [`Format::companions`](super::Format::companions) lists.
    pub companions: HashMap<&'static str, Vec<u8>>,
}
