//! What a map file holds.

/// Longitude, then latitude, in degrees.
pub type Position = [f64; 2];

/// What a map file holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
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
#[non_exhaustive]
pub struct Line {
    /// Its name in the file.
    pub name: Option<String>,
    /// Its runs of vertices, not yet joined.
    pub pieces: Vec<Vec<Position>>,
}

/// One point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Its name in the file.
    pub name: Option<String>,
    /// Where it is.
    pub at: Position,
}
