//! The geometries of OGC's Simple Features, as well-known text (WKT) or binary (WKB). The crates for these
//! lack the curves that geodatabases give, and cannot stop at a limit.

mod binary;
mod syntax;
mod text;

use super::collect::{Collector, Shapes};
use super::frame::Claim;
use super::run::{Kind, Run};
use binary::Binary;
use syntax::{Syntax, Type};
use text::Text;

/// The deepest that geometries may nest.
const MAX_DEPTH: usize = 16;

/// Reads WKT, or WKB in hexadecimal digits. Each may name its system, as PostGIS does.
pub fn text(text: &str, map: &mut Collector) -> Result<Shapes, String> {
    if let Some(bytes) = binary::from_hex(text) {
        return self::binary(&bytes, map);
    }
    let (code, text) = text::split_system(text);
    read(Text::new(text), code, map)
}

/// Whether `text` starts as WKT does.
pub fn is_text(text: &str) -> bool {
    let mut start = Text::new(text::split_system(text).1);
    start.tag(None).and_then(|_| start.open()).is_ok()
}

pub fn binary(bytes: &[u8], map: &mut Collector) -> Result<Shapes, String> {
    read(Binary::new(bytes), Binary::system(bytes), map)
}

fn read(syntax: impl Syntax, code: Option<String>, map: &mut Collector) -> Result<Shapes, String> {
    let code = code.filter(|code| code != "0");
    let outer = code.map(|code| map.frame.declare(Claim::System(format!("EPSG:{code}"))));
    let mut reader = Reader { syntax, map, shapes: Shapes::default() };
    let form = reader.syntax.tag(None)?;
    reader.geometry(form, 0)?;
    reader.syntax.finish()?;
    outer.map(|claim| reader.map.frame.declare(claim));
    Ok(reader.shapes)
}

struct Reader<'m, S> {
    syntax: S,
    map: &'m mut Collector,
    shapes: Shapes,
}

impl<S: Syntax> Reader<'_, S> {
    fn geometry(&mut self, form: Type, depth: usize) -> Result<(), String> {
        if depth == MAX_DEPTH {
            return Err(format!("geometries nest over {MAX_DEPTH} deep; flatten them"));
        }
        let usual = match form {
            Type::Point => return self.run(Kind::Points, form),
            Type::LineString | Type::CircularString | Type::CompoundCurve => {
                return self.run(Kind::Line, form);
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
        let mut kind = Kind::Ring;
        while self.syntax.has_next(&mut list)? {
            // Only the rings of a curved polygon state their types.
            let ring = match form {
                Type::Polygon => Type::LineString,
                _ => self.syntax.tag(Some(Type::LineString))?,
            };
            self.run(std::mem::replace(&mut kind, Kind::Hole), ring)?;
        }
        Ok(())
    }

    fn run(&mut self, kind: Kind, form: Type) -> Result<(), String> {
        let mut run = Run::flat(kind);
        match form {
            Type::Point if kind == Kind::Points => {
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
    fn curve(&mut self, form: Type, run: &mut Run) -> Result<(), String> {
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
