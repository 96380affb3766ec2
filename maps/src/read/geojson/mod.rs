//! GeoJSON (RFC 7946), its sequences (RFC 8142, or one to a line), and the `crs` member of its 2008
//! predecessor. Features are read one at a time, so that a limit is met before memory runs out.
//!
//! The crates geojson 1.0 and geozero 0.15 refuse sequences and a height of `null`, read the name `1.10`
//! as `1.1`, give no line and column for a short position, and hold a whole geometry before a limit can stop it.

mod coordinates;
mod object;
mod source;

use serde::Deserializer;
use serde_json::Value;
use serde_json::value::RawValue;

use super::collect::{Collector, Shapes};
use super::fields::{BestName, USUAL_NAMES, is_name};
use super::frame::CrsClaim;
use super::records::Fields;
use super::run::RunKind;
use crate::read::encoding;
use crate::shared::text::excerpt;
use crate::{Reference, Result};
use coordinates::Coordinates;
use object::{EachMember, Object};
use source::GeojsonText;

pub use object::FOREIGN;

const USE_A_GEOMETRY: &str =
    "use Point, LineString, Polygon, their Multi forms or GeometryCollection";

/// What may stand between the texts of a sequence.
pub const BETWEEN: [char; 6] = ['\u{1E}', ' ', '\t', '\r', '\n', '\u{FEFF}'];

/// Reads collections, features or bare geometries.
pub fn read(bytes: Vec<u8>, map: &mut Collector) -> Result<()> {
    let text = encoding::decode(bytes)?;
    map.frame.declare(CrsClaim::Wgs84);
    map.frame.prescribed = Some(Reference::Ellipsoid);
    let mut reader = FeatureReader { source: GeojsonText(&text), map };
    let mut rest = text.trim_start_matches(BETWEEN);
    loop {
        let mut stream = serde_json::Deserializer::from_str(rest).into_iter::<Object>();
        let root = stream.next().unwrap_or_else(|| serde_json::from_str(rest));
        reader.feature(&root.map_err(|error| reader.source.explain(rest, &error))?, 0)?;
        rest = rest[stream.byte_offset()..].trim_start_matches(BETWEEN);
        if rest.is_empty() {
            return Ok(());
        }
    }
}

struct FeatureReader<'a, 'm> {
    source: GeojsonText<'a>,
    map: &'m mut Collector,
}

impl<'a> FeatureReader<'a, '_> {
    fn feature(&mut self, object: &Object<'a>, depth: usize) -> Result<()> {
        let outer = self.declare(object);
        let mut shapes = Shapes::default();
        let added = match &*object.kind {
            "FeatureCollection" => {
                let features = self.source.required(object, "features", object.features)?;
                Ok(self
                    .source
                    .each(features, depth, |feature| self.feature(&feature, depth + 1))?)
            }
            "Feature" => {
                if let Some(geometry) = &object.geometry {
                    self.geometry(geometry, &mut shapes, depth)?;
                }
                let name = self.properties(object, &mut shapes);
                self.map.add_labelled(name.as_deref(), shapes, 1)
            }
            _ => {
                self.geometry(object, &mut shapes, depth)?;
                let name = self.properties(object, &mut shapes);
                self.map.add(name.as_deref(), shapes)
            }
        };
        added.map_err(|problem| self.source.fault(object.kind_text, problem))?;
        outer.map(|claim| self.map.frame.declare(claim));
        Ok(())
    }

    fn geometry(&mut self, object: &Object<'a>, shapes: &mut Shapes, depth: usize) -> Result<()> {
        let outer = self.declare(object);
        let source = self.source;
        let form = match &*object.kind {
            "Point" => Some((RunKind::Points, 0)),
            "MultiPoint" => Some((RunKind::Points, 1)),
            "LineString" => Some((RunKind::Line, 1)),
            "MultiLineString" => Some((RunKind::Line, 2)),
            "Polygon" => Some((RunKind::Ring, 2)),
            "MultiPolygon" => Some((RunKind::Ring, 3)),
            "GeometryCollection" => None,
            other => {
                let other = excerpt(other);
                let problem = format!("{other} is not a GeoJSON geometry; {USE_A_GEOMETRY}");
                return Err(source.fault(object.kind_text, problem));
            }
        };
        if let Some((kind, lists)) = form {
            self.map.file.has_circles |= object.has_radius && kind == RunKind::Points;
            let text = source.required(object, "coordinates", object.coordinates)?;
            if text.strip_prefix('[').is_none_or(|rest| rest.trim_start() != "]") {
                source.list(text, Coordinates { kind, lists, map: self.map, shapes })?;
            }
        } else {
            let parts = source.required(object, "geometries", object.geometries)?;
            source.each(parts, depth, |part| self.geometry(&part, shapes, depth + 1))?;
        }
        outer.map(|claim| self.map.frame.declare(claim));
        Ok(())
    }

    /// If the object names a system, this gives the claim that held before.
    fn declare(&mut self, object: &Object) -> Option<CrsClaim> {
        Some(self.map.frame.declare(CrsClaim::System(system(object.crs?.get()))))
    }

    /// The object's name, which is a string or a number among its properties. Those that are picked go to
    /// its `shapes`.
    fn properties(&self, object: &Object, shapes: &mut Shapes) -> Option<String> {
        let mut name = BestName::default();
        let mut usual_names = [const { None::<BestName<String>> }; USUAL_NAMES.len()];
        let members = EachMember(|key: String, value: &RawValue| {
            if !shapes.points.is_empty() && self.map.records.picks(&key) {
                add_field(&mut shapes.fields, &key, value);
            }
            if is_name(&key)
                && let Some(text) = label(value)
            {
                match USUAL_NAMES.iter().position(|usual| key.eq_ignore_ascii_case(usual)) {
                    Some(index) => usual_names[index].get_or_insert_default().offer(&key, text),
                    None => name.offer(&key, text),
                }
            }
        });
        let properties = object.properties.filter(|text| text.get().starts_with('{'))?;
        properties.deserialize_map(members).ok()?;
        usual_names.into_iter().flatten().next().unwrap_or(name).value()
    }
}

fn add_field(fields: &mut Fields, key: &str, value: &RawValue) {
    match serde_json::from_str::<Option<String>>(value.get()) {
        Ok(text) => fields.add(key, &text.unwrap_or_default(), false),
        Err(_) => fields.add(key, value.get(), value.get().parse::<f64>().is_ok()),
    }
}

fn label(value: &RawValue) -> Option<String> {
    match value.get().as_bytes() {
        [b'-' | b'0'..=b'9', ..] => Some(value.get().to_owned()),
        _ => serde_json::from_str(value.get()).ok().filter(|name: &String| !name.trim().is_empty()),
    }
}

/// What a `crs` member calls its system.
fn system(member: &str) -> String {
    let member: Value =
        serde_json::from_str(member.get(..1 << 16).unwrap_or(member)).unwrap_or_default();
    let properties = &member["properties"];
    match (member.as_str().or(properties["name"].as_str()), &properties["code"]) {
        (Some(name), _) => name.to_owned(),
        (None, Value::Null) => "unnamed".to_owned(),
        (None, code) => format!("EPSG:{}", code.to_string().trim_matches('"')),
    }
}
