//! A cell of well-known text (WKT), as QGIS, GDAL and PostGIS write it.

use wkt::Wkt;
use wkt::types::{Coord, LineString, Point, Polygon};

use super::bounds::checked;
use crate::Position;
use crate::shared::text::excerpt;

/// The deepest that brackets may nest. The parser recurses.
const MAX_DEPTH: usize = 16;

/// What one cell holds.
#[derive(Default)]
pub struct Geometry {
    pub points: Vec<Position>,
    pub pieces: Vec<Vec<Position>>,
    /// Whether a polygon's inner rings were left out.
    pub has_holes: bool,
}

/// Reads a cell, or gives the cause and the cure.
pub fn parse(cell: &str) -> Result<Geometry, String> {
    let text = match cell.split_once(';') {
        Some((system, text)) if system.eq_ignore_ascii_case("SRID=4326") => text,
        Some((system, _)) if system.to_ascii_uppercase().starts_with("SRID=") => {
            return Err(format!("{} is not WGS 84; convert to EPSG:4326", excerpt(system)));
        }
        _ => cell,
    };
    check_brackets(text)?;
    // PostGIS and GDAL may write altitudes without the Z that announces them.
    let with_altitudes = || text.replacen('(', " Z (", 1).parse();
    let wkt = text.parse().or_else(|why| with_altitudes().or(Err(why))).map_err(|why: &str| {
        format!(
            "{} is not WKT that can be read ({why}); give a POINT, LINESTRING or POLYGON, \
             or rename the column if it holds something else",
            excerpt(cell)
        )
    })?;
    let mut geometry = Geometry::default();
    geometry.add(&wkt);
    for at in geometry.points.iter_mut().chain(geometry.pieces.iter_mut().flatten()) {
        *at = checked(*at).map_err(|(axis, problem)| format!("{:?} {problem}", at[axis]))?;
    }
    if geometry.points.is_empty() && geometry.pieces.is_empty() {
        return Err("the geometry is empty; fill it in, or delete the row".into());
    }
    Ok(geometry)
}

/// Bounds the nesting, and refuses text after the geometry, which the parser would ignore.
fn check_brackets(text: &str) -> Result<(), String> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' if depth == MAX_DEPTH => {
                return Err(format!("brackets nest over {MAX_DEPTH} deep; flatten the geometry"));
            }
            b'(' => depth += 1,
            b')' if depth <= 1 && at + 1 < text.len() => {
                let rest = excerpt(&text[at + 1..]);
                return Err(format!("{rest} follows the geometry; give each its own row"));
            }
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

impl Geometry {
    fn add(&mut self, wkt: &Wkt<f64>) {
        match wkt {
            Wkt::Point(point) => self.point(point),
            Wkt::LineString(line) => self.line(line),
            Wkt::Polygon(polygon) => self.outline(polygon),
            Wkt::MultiPoint(all) => all.points().iter().for_each(|each| self.point(each)),
            Wkt::MultiLineString(all) => all.line_strings().iter().for_each(|each| self.line(each)),
            Wkt::MultiPolygon(all) => all.polygons().iter().for_each(|each| self.outline(each)),
            Wkt::GeometryCollection(all) => all.geometries().iter().for_each(|each| self.add(each)),
        }
    }

    fn point(&mut self, point: &Point<f64>) {
        self.points.extend(point.coord().map(position));
    }

    fn line(&mut self, line: &LineString<f64>) {
        if !line.coords().is_empty() {
            self.pieces.push(line.coords().iter().map(position).collect());
        }
    }

    fn outline(&mut self, polygon: &Polygon<f64>) {
        if let Some((outer, holes)) = polygon.rings().split_first() {
            self.line(outer);
            self.has_holes |= !holes.is_empty();
        }
    }
}

fn position(coord: &Coord<f64>) -> Position {
    [coord.x, coord.y]
}
