//! Python's values as JSON text, so that the readers of the command's files take them, with the same
//! checks and messages. No number is rounded on the way.

use std::fmt::Write;

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyMapping, PyString, PyTuple};

use crate::errors::refused;
use crate::shapes::{Role, labelled, plainer, text};

/// No input nests this deep, and a list that holds itself would never end.
const MAX_DEPTH: usize = 64;

/// The longest text, as for a file. Lists that share their items can stand for far more than they hold.
const MAX_BYTES: usize = 1 << 30;

/// Ctrl-C is looked for after this many values.
const VALUES_BETWEEN_POLLS: usize = 1 << 14;

/// The JSON for `value`, which messages call `name`.
pub fn of(name: &str, value: &Bound<PyAny>, role: Role) -> PyResult<String> {
    let mut writer = Writer { name, json: String::new(), values: 0, point: 0 };
    writer.value(value, role, 0)?;
    if writer.json.starts_with('{') {
        return Ok(writer.json);
    }
    match role {
        Role::Avoided if writer.json.starts_with('[') => Ok(writer.json),
        Role::Positions if writer.json.starts_with('[') => {
            Ok(format!(r#"{{"type": "MultiPoint", "coordinates": {}}}"#, writer.json))
        }
        _ => Err(writer.mismatch(value, "a path, a dict, or an object with __geo_interface__")),
    }
}

struct Writer<'a> {
    name: &'a str,
    json: String,
    values: usize,
    /// The index of the point that is being written, in its list.
    point: usize,
}

impl Writer<'_> {
    fn value(&mut self, value: &Bound<PyAny>, role: Role, depth: usize) -> PyResult<()> {
        self.check_limits(value.py(), depth)?;
        let is_plain = value.is_exact_instance_of::<PyList>()
            || value.is_exact_instance_of::<PyTuple>()
            || value.is_exact_instance_of::<PyDict>();
        if role.is_point()
            && !is_plain
            && let Some(row) = labelled(value, role)?
        {
            self.value(&row.map_err(|wanted| self.mismatch(value, wanted))?, role, depth + 1)?;
        } else if let Ok(float) = value.cast::<PyFloat>() {
            self.float(float.value(), role);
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

    /// The shortest decimal that reads back as it. NaN is how tables leave a name or a term out, and
    /// for any other number the reader says what is wrong with it.
    fn float(&mut self, value: f64, role: Role) {
        if matches!(role, Role::Label | Role::Term) && value.is_nan() {
            return self.json += "null";
        }
        let quote = if value.is_finite() { "" } else { "\"" };
        write!(self.json, "{quote}{value:?}{quote}").expect("a string takes any text");
    }

    fn string(&mut self, text: &str) {
        write!(self.json, "{}", serde_json::Value::from(text)).expect("a string takes any text");
    }

    fn list(&mut self, list: &Bound<PyAny>, role: Role, depth: usize) -> PyResult<()> {
        let is_pair = role == Role::Depot;
        if role.is_point() && list.len()? != 2 {
            let index = self.point;
            let count = list.len()?;
            let problem =
                format!("point [{index}] has {count} values; give two, with no height and no name");
            return Err(refused(self.name, problem));
        }
        let marks = if is_pair { ["{\"x\":", ",\"y\":", "}"] } else { ["[", ",", "]"] };
        self.json += marks[0];
        for (index, item) in list.try_iter()?.enumerate() {
            self.json += if index == 0 { "" } else { marks[1] };
            if role.of_items().is_point() {
                self.point = index;
            }
            self.value(&item?, role.of_items(), depth + 1)?;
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
            self.value(&value, role.of_key(&key), depth + 1)?;
        }
        self.json += "}";
        Ok(())
    }

    /// Geometries, arrays, and the numbers that are not floats.
    fn other(&mut self, value: &Bound<PyAny>, role: Role, depth: usize) -> PyResult<()> {
        let is_number = value.is_instance(&value.py().import("numbers")?.getattr("Number")?)?;
        if role == Role::Label && !is_number {
            // The first two are how pandas leaves a value out.
            match text(value)?.as_str() {
                "<NA>" | "NaT" => self.json += "null",
                label => self.string(label),
            }
            return Ok(());
        }
        if role == Role::Term && !is_number && text(value)? == "<NA>" {
            self.json += "null";
            return Ok(());
        }
        match plainer(value, role)? {
            Some(Ok(plain)) => return self.value(&plain, role, depth + 1),
            Some(Err(wanted)) => return Err(self.mismatch(value, wanted)),
            None if !is_number => {
                return Err(self.mismatch(value, "dicts, lists, arrays, strings and numbers"));
            }
            None => {}
        }
        // A decimal is a JSON number, and a fraction is a string.
        match text(value)? {
            decimal if decimal.parse().is_ok_and(f64::is_finite) => self.json += &decimal,
            fraction => self.string(&fraction),
        }
        Ok(())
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
