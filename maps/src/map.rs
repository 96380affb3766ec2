//! What a map file holds.

use std::sync::Arc;

use crate::Height;

/// Longitude, then latitude, in degrees.
pub type Position = [f64; 2];

/// What a map file holds. From one vertex to the next, its lines follow the geodesic.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MapFile {
    /// The lines, in the file's order.
    pub lines: Vec<Line>,
    /// The points, in the file's order.
    pub points: Vec<Point>,
    /// The vertices of lines for which the file gives a height, with that height.
    pub stated_heights: Vec<(Position, Height)>,
    /// Those of them that are [absolute](Height::absolute), in metres.
    pub heights: Vec<(Position, f64)>,
    /// Whether vertices were added, to follow an edge that is [straight](Edges::Straight).
    pub has_straight_edges: bool,
    /// Where (0, 0) lies in its coordinate systems, unless that is at (0, 0) on WGS 84 too.
    pub origins: Vec<Position>,
    /// Whether it was read in the coordinate system that the caller gave.
    pub took_crs: bool,
    /// The titles of the points' fields that the caller picked, and that some point has filled in.
    pub titles: Vec<String>,
    /// Whether the geometry of a point states a radius, as circles of airspace do in GeoJSON.
    pub has_circles: bool,
    /// What the user should know, such as what was left out.
    pub notes: Vec<String>,
    /// What a user of its heights should know, such as a field that was not read.
    pub notes_on_heights: Vec<String>,
}

/// One feature made of lines.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Its name in the file.
    pub name: Option<String>,
    /// Its runs of vertices, not yet joined.
    pub pieces: Vec<Vec<Position>>,
    /// What the file says that it is.
    pub role: Role,
    /// The polygons whose outlines are among the pieces.
    pub polygons: Vec<Polygon>,
}

/// One polygon of a [`Line`]. Each of its rings ends where it starts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polygon {
    /// The index of its outline among the line's [pieces](Line::pieces).
    pub outline: usize,
    /// Its holes.
    pub holes: Vec<Vec<Position>>,
}

/// What a line stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A line that someone drew, or a route.
    #[default]
    Drawn,
    /// A recorded track.
    Track,
    /// The outline of a polygon.
    Outline,
    /// The edge of a zone to keep out of, which is covered only if it is named. No reader gives this role.
    Zone,
}

/// One point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Its name in the file.
    pub name: Option<String>,
    /// Where it is.
    pub at: Position,
    /// Its height, if the file gives one.
    pub stated_height: Option<Height>,
    /// The same in metres, if it is [absolute](Height::absolute).
    pub height: Option<f64>,
    /// Its number in a table's column of such numbers.
    pub sequence: Option<f64>,
    /// Its fields that the caller picked and asked to keep, if it has any. The points of one feature share them.
    pub record: Option<Arc<Record>>,
}

/// Some fields of one feature, as the file spells them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// Where the feature is in its file, as in `row 4`.
    pub place: String,
    /// Those that are not empty, in the file's order.
    pub fields: Vec<Field>,
    /// Whether its coordinates are written with decimal commas.
    pub has_decimal_commas: bool,
}

/// A cell of a table, or a property of a feature.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// The title of its column, or its key.
    pub title: String,
    /// Its value, without padding.
    pub text: String,
    /// Whether the file stores it as a number, so that a point in it is a decimal point.
    pub is_number: bool,
}

/// How a line runs between two vertices, in the formats that a GIS draws on a flat map: GeoJSON,
/// Shapefile, GeoPackage and WKT. In the others it always follows the geodesic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edges {
    /// Straight in the file's own coordinates, as RFC 7946 says in section 3.1.1.
    #[default]
    Straight,
    /// The shortest way.
    Geodesic,
}

impl Edges {
    /// As plans and flags spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Straight => "straight",
            Self::Geodesic => "geodesic",
        }
    }

    /// The opposite of [`Self::name`].
    ///
    /// # Errors
    /// If `name` is neither.
    pub fn parse(name: &str) -> Result<Self, String> {
        let known = [Self::Straight, Self::Geodesic].into_iter().find(|edges| edges.name() == name);
        known.ok_or_else(|| "give straight or geodesic".into())
    }
}
