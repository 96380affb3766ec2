//! GIS files to lines and points, and drone flights to maps and missions.
//!
//! Positions are degrees on WGS 84, and lengths are metres. This crate knows no solver and opens
//! no file: a reader in [`read`] takes bytes, [`barrier`] makes one line of what was read, and a
//! writer in [`write`](mod@write) takes a stream.
//!
//! ```
//! use barrier_cover_maps::{barrier, read};
//!
//! let file = br#"{"type": "MultiLineString", "coordinates": [
//!     [[8.1, 48.0], [8.2, 48.1]],
//!     [[8.0, 48.0], [8.1, 48.0]]
//! ]}"#;
//! let map = read::geojson(file.to_vec())?;
//! let mut notes = Vec::new();
//! let line = barrier::choose(&map.lines, &[], 1.0, &mut notes)?;
//! assert_eq!(line, [[8.0, 48.0], [8.1, 48.0], [8.2, 48.1]]);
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

mod error;
mod map;
#[cfg(feature = "files")]
mod position;

pub use error::InputError;
pub use map::{Line, MapFile, Point, Position};
