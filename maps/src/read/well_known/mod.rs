//! The geometries of OGC's Simple Features, as well-known text (WKT) or binary (WKB).
//!
//! The crate wkt 0.14, which geozero 0.15 uses for text, refuses curves and PostGIS's `LINESTRING(1 2 9,3 4 9)`,
//! and passes over a second geometry. geozero reads binary curves, but takes a line in a `MULTIPOINT`
//! for a point near (0, 0). Both overflow the stack on deeply nested collections.

mod binary;
mod syntax;
mod text;

use super::collect::{Collector, Shapes};
use super::frame::CrsClaim;
use super::run::{RunKind, VertexRun};
use binary::Wkb;
use syntax::{Syntax, Type};
use text::Wkt;

/// The deepest that geometries may nest.
const MAX_DEPTH: usize = 16;

/// Reads WKT, or WKB in hexadecimal digits. Each may name its system, as PostGIS does.
pub fn text(text: &str, map: &mut Collector) -> Result<Shapes, String> {
    if let Some(bytes) = binary::from_hex(text) {
        return self::binary(&bytes, map);
    }
    let (code, text) = text::split_system(text);
    read(Wkt::new(text), code, map)
}

/// Whether `text` starts as WKT does.
pub fn is_text(text: &str) -> bool {
    let mut start = Wkt::new(text::split_system(text).1);
    start.tag(None).and_then(|_| start.open()).is_ok()
}

pub fn binary(bytes: &[u8], map: &mut Collector) -> Result<Shapes, String> {
    read(Wkb::new(bytes), Wkb::system(bytes), map)
}

fn read(syntax: impl Syntax, code: Option<String>, map: &mut Collector) -> Result<Shapes, String> {
    let code = code.filter(|code| code != "0");
    let outer = code.map(|code| map.frame.declare(CrsClaim::System(format!("EPSG:{code}"))));
    let mut reader = GeometryReader { syntax, map, shapes: Shapes::default() };
    let form = reader.syntax.tag(None)?;
    reader.geometry(form, 0)?;
    reader.syntax.finish()?;
    outer.map(|claim| reader.map.frame.declare(claim));
    Ok(reader.shapes)
}

struct GeometryReader<'m, S> {
    syntax: S,
    map: &'m mut Collector,
    shapes: Shapes,
}

impl<S: Syntax> GeometryReader<'_, S> {
    fn geometry(&mut self, form: Type, depth: usize) -> Result<(), String> {
        if depth == MAX_DEPTH {
            return Err(format!("geometries nest over {MAX_DEPTH} deep; flatten them"));
        }
        let usual = match form {
            Type::Point => return self.run(RunKind::Points, form),
            Type::LineString | Type::CircularString | Type::CompoundCurve => {
                return self.run(RunKind::Line, form);
            }
            Type::Polygon | Type::CurvePolygon => return self.polygon(form),
            Type::MultiPoint => Some(Type::Point),
            Type::MultiLineString | Type::MultiCurve => Some(Type::LineString),
            Type::MultiPolygon | Type::MultiSurface => Some(Type::Polygon),
            Type::GeometryCollection => None,
        };
        let mut list = self.syntax.open()?;
        while self.syntax.has_next(&mut list)? {
            let part = self.syntax.tag(usual)?;
            self.geometry(part, depth + 1)?;
        }
        Ok(())
    }

    fn polygon(&mut self, form: Type) -> Result<(), String> {
        let mut list = self.syntax.open()?;
        let mut kind = RunKind::Ring;
        while self.syntax.has_next(&mut list)? {
            // Only the rings of a curved polygon state their types.
            let ring = match form {
                Type::Polygon => Type::LineString,
                _ => self.syntax.tag(Some(Type::LineString))?,
            };
            self.run(std::mem::replace(&mut kind, RunKind::Hole), ring)?;
        }
        Ok(())
    }

    fn run(&mut self, kind: RunKind, form: Type) -> Result<(), String> {
        let mut run = VertexRun::flat(kind);
        match form {
            Type::Point if kind == RunKind::Points => {
                self.syntax.point()?.map(|point| run.add(self.map, point)).transpose()?;
            }
            Type::CompoundCurve => {
                let mut list = self.syntax.open()?;
                while self.syntax.has_next(&mut list)? {
                    let part = self.syntax.tag(Some(Type::LineString))?;
                    self.curve(part, &mut run)?;
                }
            }
            _ => self.curve(form, &mut run)?,
        }
        run.end(self.map, &mut self.shapes)
    }

    /// After its start, a circular string has a middle and an end for each arc.
    fn curve(&mut self, form: Type, run: &mut VertexRun) -> Result<(), String> {
        if !matches!(form, Type::LineString | Type::CircularString) {
            return Err(format!("a {form:?} stands where a curve must; export the geometry again"));
        }
        let mut list = self.syntax.open()?;
        let mut has_arcs = false;
        let mut middle = None;
        while self.syntax.has_next(&mut list)? {
            let position = self.syntax.position()?;
            match middle.take() {
                Some(middle) => run.add_arc(self.map, middle, position)?,
                None if has_arcs => middle = Some(position),
                None => run.add(self.map, position)?,
            }
            has_arcs = form == Type::CircularString;
        }
        middle.map_or(Ok(()), |_| Err("an arc has no end; give an odd number of positions".into()))
    }
}
