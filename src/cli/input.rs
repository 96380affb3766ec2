//! From the input files and the flags that override them to an instance.

mod corridor;
mod files;
mod no_cover;
mod notes;
mod range;

use std::collections::HashMap;
use std::path::PathBuf;

use barrier_cover::{Error, Instance};
use barrier_cover_oracle::{self as oracle, Rational};
use clap::Args;
use serde_json::value::RawValue;

use super::Failure;
use crate::formats::json::InstanceFile;
use crate::formats::{Fault, Names, Number, Overrides, number};
use corridor::{Corridor, Layer, MapArguments};
use files::Content;
use range::{Length, Reserve};

const RING: &str = "the line is a closed ring, and is cut at its first vertex: no tour crosses it";

#[derive(Debug, Args)]
pub struct InputArguments {
    /// A JSON instance, or map files (GeoJSON, KML, KMZ, GPX, CSV); - reads standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// The longest tour that a drone can fly, instead of the input's; on a map, in m (the
    /// default), km, ft, mi or nmi, as in 12km
    #[arg(long, value_name = "Q", allow_hyphen_values = true, value_parser = Length::positive)]
    range: Option<Length>,

    /// Hold back this part of the range, as in 20%
    #[arg(long, value_name = "PERCENT", allow_hyphen_values = true, value_parser = Reserve::parse)]
    reserve: Option<Reserve>,

    /// The size of the fleet, instead of the input's
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = number::count)]
    max_drones: Option<usize>,

    #[command(flatten)]
    map: MapArguments,
}

impl InputArguments {
    /// Reads and validates the instance. Its range is what the reserve leaves.
    pub fn load(&self) -> Result<(Instance, Names), Failure> {
        match self.read()? {
            Content::Maps(layers) => self.on_earth(layers),
            Content::Instance(text) => {
                let file = InstanceFile::parse(&text).map_err(|fault| self.in_file(fault))?;
                self.in_plane(&file, self.usable_range(Some(&text))?.as_ref())
            }
        }
    }

    /// As [`Self::load`], with the same instance in exact numbers too.
    ///
    /// The oracle has no geodesics: on the Earth, it gets only the length, range and fleet.
    pub fn load_exactly(&self) -> Result<(Instance, oracle::Instance, Names), Failure> {
        match self.read()? {
            Content::Maps(layers) => {
                let (instance, names) = self.on_earth(layers)?;
                let (length, range) = (instance.length().to_string(), self.range_on_earth()?);
                let exact = oracle::Instance::new(&length, range.text(), [("0", "0")])
                    .map_err(|error| Failure::at(self.place(), error))?;
                Ok((instance, exact.with_max_drones(self.max_drones), names))
            }
            Content::Instance(text) => {
                let file = InstanceFile::parse(&text).map_err(|fault| self.in_file(fault))?;
                let range = self.usable_range(Some(&text))?;
                let (instance, names) = self.in_plane(&file, range.as_ref())?;
                let exact = file.exactly(self.overrides(range.as_ref()));
                Ok((instance, exact.map_err(|fault| self.in_file(fault))?, names))
            }
        }
    }

    /// Names the flag or the file that gave the value which the library refused.
    pub fn blame(&self, error: &Error) -> Failure {
        let (Error::Invalid { place, problem, .. } | Error::TooLarge { place, problem, .. }) =
            error
        else {
            return Failure::at(self.place(), error);
        };
        match (place.as_str(), &self.range) {
            ("range", Some(range)) => Failure::at(format!("--range {}", range.text), problem),
            ("objective", _) => {
                Failure::at("--objective", format!("{problem} in the input, or --max-drones"))
            }
            (flag @ ("step" | "gap" | "method"), _) => Failure::at(format!("--{flag}"), problem),
            _ => Failure::at(self.place(), error),
        }
    }

    fn in_plane(
        &self,
        file: &InstanceFile,
        range: Option<&Number>,
    ) -> Result<(Instance, Names), Failure> {
        let values = file.values(self.overrides(range)).map_err(|fault| self.in_file(fault))?;
        let instance = self.accept(values.validate())?;
        Ok((instance, file.names().map_err(|fault| self.in_file(fault))?))
    }

    fn on_earth(&self, layers: Vec<Layer>) -> Result<(Instance, Names), Failure> {
        let range = self.range_on_earth()?.value();
        let Corridor { line, depots, names } = self.map.corridor(layers, &self.place(), range)?;
        let mut instance = Instance::on_earth(line, range, depots);
        if let Some(max_drones) = self.max_drones {
            instance = instance.and_then(|instance| instance.with_max_drones(max_drones));
        }
        Ok((self.accept(instance)?, names))
    }

    fn accept(&self, instance: Result<Instance, Error>) -> Result<Instance, Failure> {
        let instance = instance.map_err(|error| self.blame(&error))?;
        if instance.path().is_some_and(|path| path.first() == path.last()) {
            notes::tell(self.place(), &[RING]);
        }
        Ok(instance)
    }

    fn range_on_earth(&self) -> Result<Number, Failure> {
        let problem = "a map gives no range; add one, as in --range 12km";
        self.usable_range(None)?.ok_or_else(|| Failure::at(self.place(), problem))
    }

    /// The range to fly, exactly, where the flags change that of the JSON `instance`.
    fn usable_range(&self, instance: Option<&str>) -> Result<Option<Number>, Failure> {
        let (flag, full) = match (&self.range, &self.reserve) {
            (Some(range), _) => ("--range", Some(range.value())),
            (None, Some(_)) => ("--reserve", instance.and_then(own_range)),
            (None, None) => return Ok(None),
        };
        let usable = full.map(|full| Number::positive(&text_of(&self.after_reserve(full))));
        usable.transpose().map_err(|problem| Failure::at(flag, problem))
    }

    fn after_reserve(&self, range: Rational) -> Rational {
        self.reserve.iter().fold(range, |range, reserve| range * &reserve.usable)
    }

    fn overrides<'a>(&self, range: Option<&'a Number>) -> Overrides<'a> {
        Overrides { range, max_drones: self.max_drones }
    }

    fn in_file(&self, fault: Fault) -> Failure {
        Failure::at(self.source(), fault)
    }
}

/// An instance's own range. One that is missing or unusable is for its reader to refuse.
fn own_range(instance: &str) -> Option<Rational> {
    let members: HashMap<String, &RawValue> = serde_json::from_str(instance).ok()?;
    let text = members.get("range")?.get();
    let text = serde_json::from_str(text).unwrap_or_else(|_| text.to_owned());
    Number::positive(&text).and_then(|_| number::exact(&text)).ok()
}

/// A short decimal where one is exactly `value`, and else a fraction.
fn text_of(value: &Rational) -> String {
    let decimal = format!("{:e}", number::nearest(value));
    if number::exact(&decimal).as_ref() == Ok(value) { decimal } else { value.to_string() }
}
