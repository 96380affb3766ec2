//! From the input files and the flags that override them to an instance.

mod cause;
mod columns;
mod corridor;
mod depots;
mod files;
mod hints;
mod layers;
mod load;
mod no_cover;
mod options;
mod range;
mod runs_out;
mod swaps;
mod usable;

pub use corridor::Terrain;
#[cfg(feature = "cli")]
pub use options::{DepotOptions, MapOptions};
pub use options::{Input, crs, stretches};
pub use range::{Length, LengthCost, Reserve, Speed};
pub use swaps::Swaps;
