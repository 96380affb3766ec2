//! What well-known text and binary have in common.

/// A type of geometry.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Point,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    GeometryCollection,
    CircularString,
    CompoundCurve,
    CurvePolygon,
    MultiCurve,
    MultiSurface,
}

/// The types with their names, in the order of their numbers from 1.
pub const TYPES: [(Type, &str); 12] = [
    (Type::Point, "POINT"),
    (Type::LineString, "LINESTRING"),
    (Type::Polygon, "POLYGON"),
    (Type::MultiPoint, "MULTIPOINT"),
    (Type::MultiLineString, "MULTILINESTRING"),
    (Type::MultiPolygon, "MULTIPOLYGON"),
    (Type::GeometryCollection, "GEOMETRYCOLLECTION"),
    (Type::CircularString, "CIRCULARSTRING"),
    (Type::CompoundCurve, "COMPOUNDCURVE"),
    (Type::CurvePolygon, "CURVEPOLYGON"),
    (Type::MultiCurve, "MULTICURVE"),
    (Type::MultiSurface, "MULTISURFACE"),
];

/// The parts of a geometry, in turn. Each error has a cause and a cure.
pub trait Syntax {
    /// How far a list has been read.
    type List;

    /// The type of the geometry that starts. Text may leave out the `usual` one.
    fn tag(&mut self, usual: Option<Type>) -> Result<Type, String>;

    fn open(&mut self) -> Result<Self::List, String>;

    fn has_next(&mut self, list: &mut Self::List) -> Result<bool, String>;

    /// East, north, and the height or NaN.
    fn position(&mut self) -> Result<[f64; 3], String>;

    /// The position of a point, unless that is empty.
    fn point(&mut self) -> Result<Option<[f64; 3]>, String>;

    /// Checks that nothing follows.
    fn finish(&self) -> Result<(), String>;
}
