//! Map files: lines and points in degrees on WGS 84.
//!
//! Each reader is a pure function from a file's bytes to a [`MapFile`]. [`choose`] then
//! makes one barrier of the lines.

pub mod choose;
pub mod csv;
pub mod geojson;
pub mod gpx;
pub mod kind;
pub mod kml;
pub mod kmz;
pub mod position;
pub mod swap;

mod collect;
mod earth;
mod join;
mod link;
mod xml;

/// Longitude, then latitude, in degrees.
pub type Position = [f64; 2];

/// What a map file holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MapFile {
    /// The lines, in the file's order.
    pub lines: Vec<Line>,
    /// The points, in the file's order.
    pub points: Vec<Point>,
    /// What the user should know, such as what was left out.
    pub notes: Vec<String>,
}

/// One feature made of lines.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    /// Its name in the file.
    pub name: Option<String>,
    /// Its runs of vertices, not yet joined.
    pub pieces: Vec<Vec<Position>>,
}

/// One point.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    /// Its name in the file.
    pub name: Option<String>,
    /// Where it is.
    pub at: Position,
}
