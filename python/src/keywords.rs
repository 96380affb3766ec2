//! From a function's keywords to a job's request. Each keyword is the flag of the same name.

use std::path::PathBuf;

use barrier_cover::job::{File, Request};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyList, PyString, PyTuple};

use crate::errors::{raised, refused};
use crate::json;
use crate::shapes::{Role, text};

/// The flags that take no value.
const SWITCHES: [&str; 4] = ["partial", "ring", "depot-columns", "exact-range"];

/// The arguments of a call by name. A value of `None` is a flag that is left out.
#[derive(FromPyObject)]
pub struct Keywords<'py>(Bound<'py, PyDict>);

impl Keywords<'_> {
    /// The request of `solve`, `fleet` or `oracle`, or with `is_verify` that of `verify` or `export`. Only those
    /// read a plan or a certificate.
    pub fn request(&self, is_verify: bool) -> PyResult<Request> {
        let mut request = Request::new();
        for (key, value) in self.0.iter().filter(|(_, value)| !value.is_none()) {
            let flag = text(&key)?.replace('_', "-");
            let asks_for_proof =
                flag == "certificate" && !is_verify && value.is_instance_of::<PyBool>();
            let is_switch = asks_for_proof || SWITCHES.contains(&flag.as_str());
            let read = |role| file(format!("the {flag}"), &value, role);
            let given = match flag.as_str() {
                "inputs" => {
                    inputs(&value)?.into_iter().for_each(|input| request.add_input(input));
                    Ok(())
                }
                _ if is_switch && value.is_truthy()? => request.turn_on(&flag),
                _ if is_switch => Ok(()),
                "avoid" => {
                    zones(&value)?.into_iter().try_for_each(|own| request.read_from(&flag, own))
                }
                "depots" | "towers" => request.read_from(&flag, read(Role::Positions)?),
                "plan" | "certificate" if is_verify => request.read_from(&flag, read(Role::Other)?),
                "output" | "certificate" | "cause" | "missions" => {
                    request.write_to(&flag, path(&flag, &value)?)
                }
                "line" | "without" => {
                    names(&value)?.iter().try_for_each(|name| request.set(&flag, name))
                }
                _ => request.set(&flag, &text(&value)?),
            };
            given.map_err(raised)?;
        }
        Ok(request)
    }
}

fn inputs(value: &Bound<PyAny>) -> PyResult<Vec<File>> {
    let inputs: Vec<Bound<PyAny>> = value.extract()?;
    let name = |index: usize| {
        if inputs.len() == 1 { "the input".into() } else { format!("input {}", index + 1) }
    };
    inputs.iter().enumerate().map(|(index, input)| file(name(index), input, Role::Input)).collect()
}

/// The files for `avoid`. Of a list, each path is one, all geometries together are one, and so are all
/// polygons that are given by their corners.
fn zones(value: &Bound<PyAny>) -> PyResult<Vec<File>> {
    let name = || String::from("the zones");
    let is_array = value.hasattr("tolist")? && !value.hasattr("__geo_interface__")?;
    if !(is_array || value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>()) {
        return Ok(vec![file(name(), value, Role::Input)?]);
    }
    let mut files = Vec::new();
    let mut geometries = Vec::new();
    let mut corners = Vec::new();
    for item in value.try_iter()? {
        let item = item?;
        if let Ok(path) = item.extract() {
            files.push(File::input(path));
            continue;
        }
        let json = json::of(&name(), &item, Role::Avoided)?;
        if json.starts_with('{') { geometries.push(json) } else { corners.push(json) }
    }
    if !geometries.is_empty() {
        // The reader of GeoJSON takes one text after another.
        files.push(File::Values { name: name(), json: geometries.join("\n") });
    }
    if !corners.is_empty() {
        files.push(File::Values { name: name(), json: format!("[{}]", corners.join(",")) });
    }
    Ok(files)
}

/// One name, or several.
fn names(value: &Bound<PyAny>) -> PyResult<Vec<String>> {
    match value.try_iter() {
        Ok(names) if !value.is_instance_of::<PyString>() => {
            names.map(|name| text(&name?)).collect()
        }
        _ => Ok(vec![text(value)?]),
    }
}

/// The `value` of a `flag` that names a file to write.
pub fn path(flag: &str, value: &Bound<PyAny>) -> PyResult<PathBuf> {
    let problem = "is not a path; give a str or a pathlib.Path";
    value.extract().map_err(|_| refused(format!("--{flag}"), problem))
}

/// A path stands for its file, and any other value for its JSON.
fn file(name: String, value: &Bound<PyAny>, role: Role) -> PyResult<File> {
    match value.extract() {
        Ok(path) if matches!(role, Role::Other) => Ok(File::Path(path)),
        Ok(path) => Ok(File::input(path)),
        Err(_) => Ok(File::Values { json: json::of(&name, value, role)?, name }),
    }
}
