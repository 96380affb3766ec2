//! From the input files and the flags that override them to an instance.

mod cause;
mod circuits;
mod columns;
mod corridor;
mod crossings;
mod depots;
mod files;
mod grounded;
mod hints;
mod layers;
mod line_labels;
mod load;
mod misplaced;
mod no_cover;
mod options;
mod out_of_scale;
mod patrol;
mod range;
mod runs_out;
mod turnaround;
mod usable;
mod zone_files;
mod zones;

pub use corridor::Terrain;
pub use misplaced::Suspicions;
#[cfg(feature = "cli")]
pub use options::{DepotOptions, MapOptions, PatrolOptions};
pub use options::{Input, crs, stretches};
pub use range::{Length, LengthCost, Reserve, Speed};
pub use turnaround::Turnaround;
