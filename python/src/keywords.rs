//! From a function's keywords to a job's arguments, by the parsers that the command's flags have.

use std::path::PathBuf;

use barrier_cover::job::{
    self, Certify, File, Format, Input, Length, MapOptions, MethodName, MissionOptions, Number,
    Output, Reserve, Settings, Speed,
};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyString};

use crate::errors::refused;
use crate::json;
use crate::shapes::{Role, text};

/// The arguments of a call by name. A key that is missing or `None` is a flag that is left out.
#[derive(FromPyObject)]
pub struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    pub fn input(&self) -> PyResult<Input> {
        let inputs: Vec<Bound<PyAny>> =
            self.get("inputs")?.map_or(Ok(Vec::new()), |all| all.extract())?;
        let towers =
            self.get("towers")?.map(|towers| file("the towers".into(), &towers, Role::Positions));
        if inputs.is_empty() && towers.is_none() {
            return Err(refused("the input", "there is none; give an instance, or map files"));
        }
        let name = |index| {
            if inputs.len() == 1 { "the input".into() } else { format!("input {}", index + 1) }
        };
        let files =
            inputs.iter().enumerate().map(|(index, input)| file(name(index), input, Role::Input));
        let depots =
            self.get("depots")?.map(|depots| file("the depots".into(), &depots, Role::Positions));
        let map = MapOptions {
            lines: self.lines()?,
            depots: depots.transpose()?,
            join: self.parsed("join", Length::not_negative)?,
            towers: towers.transpose()?,
            crs: self.parsed("crs", job::crs)?,
            edges: self.parsed("edges", job::edges)?,
            speed: self.parsed("speed", Speed::parse)?,
        };
        Ok(Input {
            files: files.collect::<PyResult<_>>()?,
            range: self.parsed("range", Length::range)?,
            reserve: self.parsed("reserve", Reserve::parse)?,
            max_drones: self.parsed("max_drones", job::count)?,
            is_partial: self.get("partial")?.map_or(Ok(false), |flag| flag.is_truthy())?,
            map,
        })
    }

    pub fn settings(&self) -> PyResult<Settings> {
        Ok(Settings {
            method: self.parsed("method", MethodName::parse)?.unwrap_or(MethodName::Continuous),
            step: self.parsed("step", Number::positive)?,
            objective: self.parsed("objective", job::objective)?.unwrap_or_default(),
            gap: self.parsed("gap", Number::positive)?,
            time_limit: self.parsed("time_limit", job::duration)?,
            seed: self.parsed("seed", job::seed)?.unwrap_or_default(),
        })
    }

    pub fn output(&self) -> PyResult<Output> {
        match (self.parsed("format", Format::parse)?, self.path("output")?) {
            (Some(_), None) => {
                Err(refused("--format", "is that of a file; give output too, or use to_text"))
            }
            (format, path) => Ok(Output { format, path }),
        }
    }

    pub fn certify(&self) -> PyResult<Certify> {
        Ok(match self.get("certificate")? {
            Some(flag) if flag.is_instance_of::<PyBool>() => {
                if flag.is_truthy()? {
                    Certify::Yes(None)
                } else {
                    Certify::No
                }
            }
            _ => self.path("certificate")?.map_or(Certify::No, |path| Certify::Yes(Some(path))),
        })
    }

    pub fn missions(&self) -> PyResult<Option<MissionOptions>> {
        let (altitude, firmware) =
            (self.parsed("altitude", job::altitude)?, self.parsed("firmware", job::firmware)?);
        let format = self.parsed("mission_format", job::mission_format)?;
        let max_waypoints = self.parsed("max_waypoints", job::count)?;
        let max_deviation = self.parsed("max_deviation", Length::not_negative)?;
        let is_plain = firmware.is_none()
            && format.is_none()
            && max_waypoints.is_none()
            && max_deviation.is_none();
        match (self.path("missions")?, altitude) {
            (Some(directory), Some(altitude)) => Ok(Some(MissionOptions {
                directory,
                altitude,
                firmware,
                format,
                max_waypoints,
                max_deviation,
            })),
            (None, None) if is_plain => Ok(None),
            _ => Err(refused(
                "--missions",
                "needs both a directory and --altitude; give both, or neither",
            )),
        }
    }

    /// A plan or a certificate to check.
    pub fn file(&self, key: &str) -> PyResult<Option<File>> {
        self.get(key)?.map(|value| file(format!("the {key}"), &value, Role::Other)).transpose()
    }

    /// The value of `key`, read from its text as the flag of that name would be.
    pub fn parsed<T>(
        &self,
        key: &str,
        parse: fn(&str) -> Result<T, String>,
    ) -> PyResult<Option<T>> {
        let Some(value) = self.get(key)? else { return Ok(None) };
        parse(&text(&value)?).map(Some).map_err(|problem| refused(flag(key), problem))
    }

    fn lines(&self) -> PyResult<Vec<String>> {
        let Some(line) = self.get("line")? else { return Ok(Vec::new()) };
        match line.try_iter() {
            Ok(names) if !line.is_instance_of::<PyString>() => {
                names.map(|name| text(&name?)).collect()
            }
            _ => Ok(vec![text(&line)?]),
        }
    }

    fn path(&self, key: &str) -> PyResult<Option<PathBuf>> {
        let path = self.get(key)?.map(|path| path.extract()).transpose();
        path.map_err(|_| refused(flag(key), "is not a path; give a str or a pathlib.Path"))
    }

    fn get(&self, key: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        Ok(self.0.get_item(key)?.filter(|value| !value.is_none()))
    }
}

fn flag(key: &str) -> String {
    format!("--{}", key.replace('_', "-"))
}

/// A path stands for its file, and any other value for its JSON.
fn file(name: String, value: &Bound<PyAny>, role: Role) -> PyResult<File> {
    match value.extract() {
        Ok(path) if matches!(role, Role::Other) => Ok(File::Path(path)),
        Ok(path) => Ok(File::input(path)),
        Err(_) => Ok(File::Values { json: json::of(&name, value, role)?, name }),
    }
}
