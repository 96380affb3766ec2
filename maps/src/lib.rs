//! GIS files to lines and points, and drone flights to maps and missions.
//!
//! Positions are degrees on WGS 84, and lengths are metres. This crate knows no solver and opens
//! no file: a reader in [`read`] takes bytes, [`barrier`] joins the lines that were read, and a
//! writer in [`write`](mod@write) takes a stream.
//!
//! ```
//! use barrier_cover_maps::barrier;
//! use barrier_cover_maps::read::{Context, Format};
//!
//! let file = br#"{"type": "MultiLineString", "coordinates": [
//!     [[8.01, 48.0], [8.02, 48.01]],
//!     [[8.0, 48.0], [8.01, 48.0]]
//! ]}"#;
//! let map = Format::Geojson.read(file.to_vec(), &Context::default())?;
//! let mut notes = Vec::new();
//! let line = barrier::choose(&map.lines, &[], 1.0, &mut notes)?;
//! assert_eq!(line.strands[0].vertices, [[8.0, 48.0], [8.01, 48.0], [8.02, 48.01]]);
//! # Ok::<(), barrier_cover_maps::InputError>(())
//! ```

#[cfg(feature = "files")]
pub mod barrier;
#[cfg(feature = "files")]
pub mod read;
#[doc(hidden)]
pub mod shared;
#[cfg(feature = "files")]
pub mod write;

mod height;
mod map;
#[cfg(feature = "files")]
mod position;

pub use barrier_cover_checker::read::InputError;
pub use height::{Height, HeightUnit, Reference};
pub use map::{Edges, Field, Line, MapFile, Point, Polygon, Position, Record, Role};

#[cfg(feature = "files")]
type Result<T, E = InputError> = std::result::Result<T, E>;
