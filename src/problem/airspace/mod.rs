//! Where flights may go, if the problem has zones. `docs/methods/zones.md` explains the method.
//!
//! - [`chart`], [`edges`]: the flat chart on which it is decided what is in the way, and polylines on it.
//! - [`outline`]: one zone, checked and grown.
//! - [`shapes`], [`obstacles`]: all that matter, and what they hold.
//! - [`graph`]: the shortest ways round them.
//! - [`track`]: those ways from a depot to all points of a line.
//! - [`polyline`]: writing a way down.
//! - [`access`]: the way in.
//! - [`atlas`]: the ways between any two of many points, for a network.

mod access;
mod atlas;
mod chart;
mod edges;
mod graph;
mod obstacles;
mod outline;
mod polyline;
mod shapes;
mod track;

pub(crate) use access::Airspace;
pub(crate) use atlas::{Atlas, Passage, View};
pub(crate) use obstacles::Fit;
pub(crate) use track::{Shadow, Source, Track};

pub(super) use access::flaw_of;
pub(super) use obstacles::Setting;
