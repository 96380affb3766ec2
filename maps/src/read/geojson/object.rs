//! GeoJSON's objects as serde reads them. Members come in any order, so coordinates stay
//! text until the type is known, and then go straight into vertices.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::{Position, position};

/// A collection, a feature or a geometry, without its foreign members.
#[derive(Default)]
pub struct Object<'a> {
    pub kind: String,
    /// The type's text in the file, which places a fault.
    pub place: &'a str,
    pub features: Option<Vec<Self>>,
    pub geometry: Option<Box<Self>>,
    pub geometries: Option<Vec<Self>>,
    pub coordinates: Option<&'a RawValue>,
    pub properties: Option<&'a RawValue>,
    pub crs: Option<&'a RawValue>,
}

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object with a \"type\"")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        let mut kind: Option<&RawValue> = None;
        while let Some(key) = map.next_key::<String>()? {
            let repeated = match &*key {
                "type" => kind.replace(map.next_value()?).is_some(),
                "features" => self.features.replace(map.next_value()?).is_some(),
                "geometries" => self.geometries.replace(map.next_value()?).is_some(),
                "coordinates" => self.coordinates.replace(map.next_value()?).is_some(),
                "properties" => self.properties.replace(map.next_value()?).is_some(),
                "geometry" => std::mem::replace(&mut self.geometry, map.next_value()?).is_some(),
                "crs" => std::mem::replace(&mut self.crs, map.next_value()?).is_some(),
                _ => map.next_value().map(|IgnoredAny| false)?,
            };
            if repeated {
                return Err(Error::custom(format!("the key {key:?} is given twice; remove one")));
            }
        }
        self.place = kind.map_or("", RawValue::get);
        self.kind = serde_json::from_str(self.place).map_err(|_| {
            Error::custom("the object that ends here has no \"type\"; export the file as GeoJSON")
        })?;
        Ok(self)
    }
}

/// A checked position. Its altitude, and anything after that, is not kept.
pub struct Vertex(pub Position);

impl<'a> Deserialize<'a> for Vertex {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(VertexVisitor)
    }
}

struct VertexVisitor;

impl<'a> Visitor<'a> for VertexVisitor {
    type Value = Vertex;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("[longitude, latitude]")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut numbers: A) -> Result<Vertex, A::Error> {
        let short = || Error::custom("a position is too short; give [longitude, latitude]");
        let longitude = numbers.next_element()?.ok_or_else(short)?;
        let latitude = numbers.next_element()?.ok_or_else(short)?;
        // More than an altitude and a measure is a flat list of positions, or decimal commas.
        for _ in 0..3 {
            if numbers.next_element::<Option<f64>>()?.is_none() {
                return position::checked(longitude, latitude).map(Vertex).map_err(Error::custom);
            }
        }
        Err(Error::custom("a position is too long; give [longitude, latitude, altitude]"))
    }
}

/// Rewords serde's "invalid type: X, expected Y".
pub fn wrong_type(cause: &str) -> String {
    let (found, expected) = cause.rsplit_once(", expected ").unwrap_or((cause, "GeoJSON"));
    let found = match found.trim_start_matches("invalid type: ").split(' ').next() {
        Some("sequence") => "a list",
        Some("map") => "an object",
        Some("string") => "a string",
        Some("integer" | "floating") => "a number",
        Some("null") => "null",
        _ => "a value",
    };
    let expected = match expected {
        "f64" => "a number",
        "a sequence" => "a list",
        other => other,
    };
    format!("has {found} where GeoJSON has {expected}; correct it, or the geometry's type")
}
