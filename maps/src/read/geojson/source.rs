//! The text of a GeoJSON file, in which each flaw gets its place.

use serde::de::{Deserializer, Visitor};
use serde_json::value::RawValue;

use super::object::{self, EachObject, Object};
use crate::position::CONVERT;
use crate::shared::text::excerpt;
use crate::{InputError, Result};

/// The deepest that collections may nest.
const MAX_DEPTH: usize = 16;

/// The cure for Esri's JSON that GDAL does not take.
const WITHOUT_FIELDS: &str =
    "convert it: pip install arcgis2geojson && arcgis2geojson > converted.geojson < FILE";

/// The whole text. Each `part` below is a slice of it.
#[derive(Clone, Copy)]
pub struct GeojsonText<'a>(pub &'a str);

impl<'a> GeojsonText<'a> {
    /// Reads a list with the `visitor`.
    pub fn list(self, part: &'a str, visitor: impl Visitor<'a, Value = ()>) -> Result<()> {
        let parsed = serde_json::Deserializer::from_str(part).deserialize_seq(visitor);
        parsed.map_err(|error| self.explain(part, &error))
    }

    /// Hands the objects of a list, which is in `depth` collections, to `read`.
    pub fn each(
        self,
        part: &'a str,
        depth: usize,
        mut read: impl FnMut(Object<'a>) -> Result<()>,
    ) -> Result<()> {
        if depth == MAX_DEPTH {
            let problem = format!("collections nest past the limit of {MAX_DEPTH}; flatten them");
            return Err(self.fault(part, problem));
        }
        let mut result = Ok(());
        let visitor = EachObject(|object| {
            result = read(object);
            result.is_ok()
        });
        let parsed = self.list(part, visitor);
        result.and(parsed)
    }

    /// The text of the member `key`.
    pub fn required(self, of: &Object, key: &str, value: Option<&'a RawValue>) -> Result<&'a str> {
        let problem = || format!("a {} needs the key \"{key}\"; add it", of.kind);
        value.map(RawValue::get).ok_or_else(|| self.fault(of.kind_text, problem()))
    }

    /// An `error` in parsing `part`.
    pub fn explain(self, part: &str, error: &serde_json::Error) -> InputError {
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
            // GDAL insists on a list of fields.
            _ if cause.contains("Esri") && !self.0.contains("\"fields\"") => {
                cause.replace(CONVERT, WITHOUT_FIELDS)
            }
            _ => cause.to_owned(),
        };
        self.fault(rest, problem)
    }

    /// A flaw at the start of `part`.
    pub fn fault(self, part: &str, problem: String) -> InputError {
        InputError::after(&self.0[..part.as_ptr().addr() - self.0.as_ptr().addr()], problem)
    }
}
