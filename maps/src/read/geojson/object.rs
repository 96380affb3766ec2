//! GeoJSON's objects as serde reads them. Members come in any order, so lists stay
//! text until the type and the coordinate system are known.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::position::CONVERT;

/// Keys that tell another format in JSON, with its name and its cure.
pub const FOREIGN: [(&[&str], &str, &str); 2] = [
    (&["geometryType", "spatialReference", "attributes", "paths", "rings"], "Esri's JSON", CONVERT),
    (
        &["elements", "osm3s"],
        "Overpass's JSON",
        "export it as GeoJSON, or convert it: npx osmtogeojson > converted.geojson FILE",
    ),
];

/// A collection, a feature or a geometry, without its foreign members.
#[derive(Default)]
pub struct Object<'a> {
    pub kind: String,
    /// The type as a slice of the file, which gives an error its line and column.
    pub kind_text: &'a str,
    pub features: Option<&'a RawValue>,
    pub geometry: Option<Box<Self>>,
    pub geometries: Option<&'a RawValue>,
    pub coordinates: Option<&'a RawValue>,
    pub properties: Option<&'a RawValue>,
    pub crs: Option<&'a RawValue>,
    /// Whether a foreign member gives it a radius.
    pub has_radius: bool,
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
        let mut foreign = None;
        while let Some(key) = map.next_key::<String>()? {
            foreign = foreign.or(FOREIGN.iter().find(|format| format.0.contains(&&*key)));
            let repeated = match &*key {
                "type" => kind.replace(map.next_value()?).is_some(),
                "features" => self.features.replace(map.next_value()?).is_some(),
                "geometries" => self.geometries.replace(map.next_value()?).is_some(),
                "coordinates" => self.coordinates.replace(map.next_value()?).is_some(),
                "properties" => self.properties.replace(map.next_value()?).is_some(),
                "geometry" => std::mem::replace(&mut self.geometry, map.next_value()?).is_some(),
                "crs" => std::mem::replace(&mut self.crs, map.next_value()?).is_some(),
                // EUROCAE's ED-318 has the radius in an "extent".
                "radius" | "extent" => {
                    let value: &RawValue = map.next_value()?;
                    self.has_radius |= key == "radius" || value.get().contains("\"radius\"");
                    false
                }
                _ => map.next_value().map(|IgnoredAny| false)?,
            };
            if repeated {
                return Err(Error::custom(format!("the key {key:?} is given twice; remove one")));
            }
        }
        self.kind_text = kind.map_or("", RawValue::get);
        let problem = match (serde_json::from_str::<String>(self.kind_text), foreign) {
            (Ok(kind), _) if kind != "Topology" => return Ok(Self { kind, ..self }),
            (Ok(_), _) => {
                "is TopoJSON, not GeoJSON; convert it with GDAL: ogr2ogr converted.gpkg FILE"
            }
            (_, Some((_, format, cure))) => &format!("is {format}, not GeoJSON; {cure}"),
            (_, None) => "the object that ends here has no \"type\"; export the file as GeoJSON",
        };
        Err(Error::custom(problem))
    }
}

/// Hands each object of a list to a function, for as long as that gives `true`.
pub struct EachObject<F>(pub F);

impl<'a, F: FnMut(Object<'a>) -> bool> Visitor<'a> for EachObject<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> Result<(), A::Error> {
        while list.next_element()?.is_some_and(&mut self.0) {}
        Ok(())
    }
}

/// Hands each member of an object to a function.
pub struct EachMember<F>(pub F);

impl<'a, F: FnMut(String, &'a RawValue)> Visitor<'a> for EachMember<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<(), A::Error> {
        while let Some((key, value)) = map.next_entry()? {
            self.0(key, value);
        }
        Ok(())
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
    let expected = if expected == "f64" { "a number" } else { expected };
    format!("has {found} where GeoJSON has {expected}; correct it, or the geometry's type")
}
