//! Python's values as JSON text, so that the readers of the command's files take them, with the same
//! checks and messages. No number is rounded on the way.

use std::fmt::Write;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{
    IntoPyDict, PyBool, PyDict, PyFloat, PyInt, PyList, PyMapping, PyString, PyTuple,
};

use crate::errors::refused;

/// No input nests this deep, and a list that holds itself would never end.
const MAX_DEPTH: usize = 64;

/// The longest text, as for a file. Lists that share their items can stand for far more than they hold.
const MAX_BYTES: usize = 1 << 30;

/// Ctrl-C is looked for after this many values.
const VALUES_BETWEEN_POLLS: usize = 1 << 14;

/// What a value stands for, where that changes how it is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// An instance, or a map.
    Input,
    /// A map of depots, or a list of longitudes and latitudes.
    Points,
    /// An instance's `depots`.
    Depots,
    /// One of them, which may be a pair.
    Depot,
    /// An instance's `path`, which may be a line with `__geo_interface__`.
    Path,
    Other,
}

/// The JSON for `value`, which messages call `name`.
pub fn of(name: &str, value: &Bound<PyAny>, role: Role) -> PyResult<String> {
    let mut writer = Writer { name, json: String::new(), values: 0 };
    writer.value(value, role, 0)?;
    if writer.json.starts_with('{') {
        return Ok(writer.json);
    }
    match role {
        Role::Points if writer.json.starts_with('[') => {
            Ok(format!(r#"{{"type": "MultiPoint", "coordinates": {}}}"#, writer.json))
        }
        _ => Err(writer.mismatch(value, "a path, a dict, or an object with __geo_interface__")),
    }
}

/// `str(value)`.
pub fn text(value: &Bound<PyAny>) -> PyResult<String> {
    let text = value.str().and_then(|text| Ok(text.to_str()?.to_owned()));
    // Python refuses to print an integer of thousands of digits, and half a surrogate pair is no text.
    text.map_err(|error| match error.is_instance_of::<PyValueError>(value.py()) {
        true => refused("a value has no text", format!("{}; correct it", error.value(value.py()))),
        false => error,
    })
}

struct Writer<'a> {
    name: &'a str,
    json: String,
    values: usize,
}

impl Writer<'_> {
    fn value(&mut self, value: &Bound<PyAny>, role: Role, depth: usize) -> PyResult<()> {
        self.check_limits(value.py(), depth)?;
        if let Ok(float) = value.cast::<PyFloat>() {
            self.float(float.value());
        } else if value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>() {
            self.list(value, role, depth)?;
        } else if value.is_none() {
            self.json += "null";
        } else if let Ok(flag) = value.cast::<PyBool>() {
            self.json += if flag.is_true() { "true" } else { "false" };
        } else if value.is_instance_of::<PyString>() {
            self.string(&text(value)?);
        } else if value.is_exact_instance_of::<PyInt>() {
            self.json += &text(value)?;
        } else if let Ok(mapping) = value.cast::<PyMapping>() {
            self.object(mapping, role, depth)?;
        } else {
            self.other(value, role, depth)?;
        }
        Ok(())
    }

    /// The shortest decimal that reads back as it. The reader says what is wrong with NaN.
    fn float(&mut self, value: f64) {
        let quote = if value.is_finite() { "" } else { "\"" };
        write!(self.json, "{quote}{value:?}{quote}").expect("a string takes any text");
    }

    fn string(&mut self, text: &str) {
        write!(self.json, "{}", serde_json::Value::from(text)).expect("a string takes any text");
    }

    fn list(&mut self, list: &Bound<PyAny>, role: Role, depth: usize) -> PyResult<()> {
        if list.is_instance_of::<PyTuple>()
            && !list.is_exact_instance_of::<PyTuple>()
            && role == Role::Depot
            && list.hasattr("_asdict")?
        {
            // A named tuple's fields may come in any order.
            return self.value(&list.call_method0("_asdict")?, Role::Other, depth + 1);
        }
        let is_pair = role == Role::Depot && list.len()? == 2;
        let marks = if is_pair { ["{\"x\":", ",\"y\":", "}"] } else { ["[", ",", "]"] };
        self.json += marks[0];
        for (index, item) in list.try_iter()?.enumerate() {
            self.json += if index == 0 { "" } else { marks[1] };
            self.value(
                &item?,
                if role == Role::Depots { Role::Depot } else { Role::Other },
                depth + 1,
            )?;
        }
        self.json += marks[2];
        Ok(())
    }

    fn object(&mut self, mapping: &Bound<PyMapping>, role: Role, depth: usize) -> PyResult<()> {
        self.json += "{";
        for (index, item) in mapping.items()?.iter().enumerate() {
            let (key, value): (Bound<PyAny>, Bound<PyAny>) = item.extract()?;
            let key = text(&key)?;
            self.json += if index == 0 { "" } else { "," };
            self.string(&key);
            self.json += ":";
            let role = match (role, key.as_str()) {
                (Role::Input, "depots") => Role::Depots,
                (Role::Input, "path") => Role::Path,
                _ => Role::Other,
            };
            self.value(&value, role, depth + 1)?;
        }
        self.json += "}";
        Ok(())
    }

    /// Geometries, arrays, and the numbers that are not floats.
    fn other(&mut self, value: &Bound<PyAny>, role: Role, depth: usize) -> PyResult<()> {
        if let Some(geometry) = value.getattr_opt("__geo_interface__")? {
            return self.geometry(value, &geometry, role, depth);
        }
        let fields =
            value.getattr_opt("dtype")?.map(|dtype| dtype.getattr_opt("names")).transpose()?;
        if fields.flatten().is_some_and(|names| !names.is_none()) {
            return Err(self.mismatch(value, "an array of two columns, without named fields"));
        }
        let listed = value.getattr_opt("tolist")?.map(|tolist| tolist.call0()).transpose()?;
        if let Some(list) = listed.filter(|list| !list.get_type().is(value.get_type())) {
            return self.value(&list, role, depth + 1);
        }
        if !value.is_instance(&value.py().import("numbers")?.getattr("Number")?)? {
            return Err(self.mismatch(value, "dicts, lists, arrays, strings and numbers"));
        }
        // A decimal is a JSON number, and a fraction is a string.
        match text(value)? {
            decimal if decimal.parse().is_ok_and(f64::is_finite) => self.json += &decimal,
            fraction => self.string(&fraction),
        }
        Ok(())
    }

    /// A whole input is GeoJSON. Within an instance, a geometry gives just its coordinates.
    fn geometry(
        &mut self,
        value: &Bound<PyAny>,
        geometry: &Bound<PyAny>,
        role: Role,
        depth: usize,
    ) -> PyResult<()> {
        let Ok(geometry) = geometry.cast::<PyMapping>() else {
            return Err(self.mismatch(value, "an object whose __geo_interface__ is a dict"));
        };
        let geojson = PyDict::new(value.py());
        geojson.update(geometry)?;
        let kind = geojson.get_item("type")?.map(|kind| text(&kind)).transpose()?;
        match (role, kind.as_deref(), geojson.get_item("coordinates")?) {
            (Role::Path, Some("LineString"), Some(coordinates))
            | (Role::Depots, Some("MultiPoint"), Some(coordinates))
            | (Role::Depot, Some("Point"), Some(coordinates)) => {
                self.value(&coordinates, role, depth + 1)
            }
            (Role::Path, ..) => Err(self.mismatch(value, "one LineString as the path")),
            (Role::Depots | Role::Depot, ..) => {
                Err(self.mismatch(value, "Points or a MultiPoint as the depots"))
            }
            _ => {
                // The interface leaves out the reference system, which the reader must see to refuse.
                if let Some(system) = value.getattr_opt("crs")?.filter(|system| !system.is_none()) {
                    let name = [("name", text(&system)?)].into_py_dict(value.py())?;
                    let member = [("properties", name)].into_py_dict(value.py())?;
                    member.set_item("type", "name")?;
                    geojson.set_item("crs", member)?;
                }
                self.value(&geojson, Role::Other, depth + 1)
            }
        }
    }

    fn check_limits(&mut self, py: Python, depth: usize) -> PyResult<()> {
        if depth > MAX_DEPTH {
            return Err(refused(
                self.name,
                format!("nests over {MAX_DEPTH} deep, or holds itself; flatten it"),
            ));
        }
        if self.json.len() > MAX_BYTES {
            return Err(refused(self.name, "is larger than the limit of 1 GiB; split the barrier"));
        }
        self.values += 1;
        if self.values.is_multiple_of(VALUES_BETWEEN_POLLS) { py.check_signals() } else { Ok(()) }
    }

    fn mismatch(&self, value: &Bound<PyAny>, wanted: &str) -> PyErr {
        match value.get_type().name() {
            Ok(kind) => refused(
                self.name,
                format!("a value of type {kind} cannot be read here; give {wanted}"),
            ),
            Err(error) => error,
        }
    }
}
