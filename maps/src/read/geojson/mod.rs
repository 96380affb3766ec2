//! GeoJSON (RFC 7946), and the `crs` member of its 2008 predecessor.

mod crs;
mod object;

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::collect::{Collector, Shapes, Unused};
use crate::InputError;
use crate::MapFile;
use crate::shared::encoding;
use crate::shared::text::excerpt;
use object::{Object, Vertex};

/// The properties that may name a feature, in any case. The first that does wins.
const NAME_KEYS: [&str; 3] = ["name", "title", "label"];

/// Reads a collection, a feature or a bare geometry.
pub fn read(bytes: Vec<u8>) -> Result<MapFile, InputError> {
    let text = encoding::decode(bytes)?;
    let mut reader = Reader { text: &text, map: Collector::default() };
    let root = reader.parse(&text)?;
    reader.feature(&root)?;
    Ok(reader.map.finish())
}

struct Reader<'a> {
    text: &'a str,
    map: Collector,
}

impl<'a> Reader<'a> {
    fn feature(&mut self, object: &Object<'a>) -> Result<(), InputError> {
        self.check_crs(object)?;
        let mut shapes = Shapes::default();
        match &*object.kind {
            "FeatureCollection" => {
                let features = self.required(object, "features", &object.features)?;
                return features.iter().try_for_each(|feature| self.feature(feature));
            }
            "Feature" => {
                if let Some(geometry) = &object.geometry {
                    self.geometry(geometry, &mut shapes)?;
                }
            }
            _ => self.geometry(object, &mut shapes)?,
        }
        let added = self.map.add(object.properties.and_then(name).as_deref(), shapes);
        added.map_err(|problem| self.fault(object.place, problem))
    }

    fn geometry(&mut self, object: &Object<'a>, shapes: &mut Shapes) -> Result<(), InputError> {
        self.check_crs(object)?;
        let plain = |list: Vec<Vertex>| list.into_iter().map(|vertex| vertex.0).collect::<Vec<_>>();
        let mut polygons: Vec<Vec<Vec<Vertex>>> = Vec::new();
        match &*object.kind {
            "Point" => shapes.points.extend(self.coordinates(object)?.map(|Vertex(at)| at)),
            "MultiPoint" => {
                shapes.points.extend(self.coordinates(object)?.into_iter().flat_map(plain))
            }
            "LineString" => shapes.pieces.extend(self.coordinates(object)?.map(plain)),
            "MultiLineString" => {
                let pieces: Vec<_> = self.coordinates(object)?.unwrap_or_default();
                shapes.pieces.extend(pieces.into_iter().map(plain));
            }
            "Polygon" => polygons.extend(self.coordinates::<Vec<_>>(object)?),
            "MultiPolygon" => polygons = self.coordinates(object)?.unwrap_or_default(),
            "GeometryCollection" => {
                for part in self.required(object, "geometries", &object.geometries)? {
                    self.geometry(part, shapes)?;
                }
            }
            other => {
                let cure =
                    "use Point, LineString, Polygon, their Multi forms or GeometryCollection";
                let problem = format!("{} is not a GeoJSON geometry; {cure}", excerpt(other));
                return Err(self.fault(object.place, problem));
            }
        }
        for mut rings in polygons.into_iter().map(Vec::into_iter) {
            shapes.add_ring(plain(rings.next().unwrap_or_default()));
            rings.for_each(|_| self.map.leave_out(Unused::Hole));
        }
        Ok(())
    }

    /// `None` for an empty geometry.
    fn coordinates<T: Deserialize<'a>>(
        &self,
        object: &Object<'a>,
    ) -> Result<Option<T>, InputError> {
        let text = self.required(object, "coordinates", &object.coordinates)?.get();
        let is_empty = text.strip_prefix('[').is_some_and(|rest| rest.trim_start() == "]");
        if is_empty { Ok(None) } else { self.parse(text) }
    }

    fn check_crs(&mut self, object: &Object<'a>) -> Result<(), InputError> {
        let Some(member) = object.crs.map(RawValue::get) else { return Ok(()) };
        if let Some(note) = crs::check(member).map_err(|problem| self.fault(member, problem))? {
            self.map.note(note);
        }
        Ok(())
    }

    fn required<'m, T>(
        &self,
        of: &Object,
        key: &str,
        value: &'m Option<T>,
    ) -> Result<&'m T, InputError> {
        let problem = || format!("a {} needs the key \"{key}\"; add it", of.kind);
        value.as_ref().ok_or_else(|| self.fault(of.place, problem()))
    }

    /// Parses `part`, a slice of the file's text.
    fn parse<T: Deserialize<'a>>(&self, part: &'a str) -> Result<T, InputError> {
        serde_json::from_str(part).map_err(|error| {
            // serde's columns count bytes from 1.
            let lines = part.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = (lines.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
            let rest = (0..=offset).rev().find_map(|start| part.get(start..)).unwrap_or(part);
            let found = excerpt(rest.lines().next().unwrap_or_default());
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            let problem = match cause {
                "recursion limit exceeded" => "nests past the limit of 127; flatten it".into(),
                "number out of range" => "a number is too large; give decimal degrees".into(),
                _ if error.is_eof() => "not JSON: the text ends too early; copy it again".into(),
                _ if error.is_syntax() => format!("not JSON: {cause} at {found}; correct it"),
                _ if cause.starts_with("invalid type") => object::wrong_type(cause),
                _ => cause.to_owned(),
            };
            self.fault(rest, problem)
        })
    }

    /// A flaw at the start of `part`, a slice of the file's text.
    fn fault(&self, part: &str, problem: String) -> InputError {
        InputError::after(&self.text[..part.as_ptr().addr() - self.text.as_ptr().addr()], problem)
    }
}

/// A string or a number under one of [`NAME_KEYS`].
fn name(properties: &RawValue) -> Option<String> {
    let properties: BTreeMap<String, &RawValue> = serde_json::from_str(properties.get()).ok()?;
    let text = |value: &str| match value.as_bytes() {
        [b'-' | b'0'..=b'9', ..] => Some(value.to_owned()),
        _ => serde_json::from_str(value).ok().filter(|name: &String| !name.trim().is_empty()),
    };
    NAME_KEYS.iter().find_map(|wanted| {
        let mut named = properties.iter().rev().filter(|(key, _)| key.eq_ignore_ascii_case(wanted));
        named.find_map(|(_, value)| text(value.get()))
    })
}
