//! From the input files and the flags that override them to an instance.

mod corridor;
mod files;
mod no_cover;
mod notes;
mod range;
mod usable;

use std::path::PathBuf;

use barrier_cover::{Error, Instance};
use barrier_cover_oracle as oracle;
use clap::Args;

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
    /// Reads and validates the instance. Its range is what the reserve leaves. A JSON instance
    /// comes with its text, for [`Self::numbers`].
    pub fn load(&self) -> Result<(Instance, Names, Option<String>), Failure> {
        match self.read()? {
            Content::Maps(layers) => {
                self.on_earth(layers).map(|(instance, names)| (instance, names, None))
            }
            Content::Instance(text) => {
                let (file, range) = self.parse(&text)?;
                let (instance, names) = self.in_plane(&file, range.as_ref())?;
                Ok((instance, names, Some(text)))
            }
        }
    }

    /// The instance in exact numbers, from the `text` that [`Self::load`] gave.
    pub fn numbers(&self, text: &str) -> Result<oracle::Instance, Failure> {
        let (file, range) = self.parse(text)?;
        file.exactly(self.overrides(range.as_ref())).map_err(|fault| self.in_file(fault))
    }

    /// As [`Self::load`], with the same instance in exact numbers too. A map has none.
    pub fn load_exactly(&self) -> Result<(Instance, Option<oracle::Instance>, Names), Failure> {
        match self.read()? {
            Content::Maps(layers) => {
                self.on_earth(layers).map(|(instance, names)| (instance, None, names))
            }
            Content::Instance(text) => {
                self.exactly(&text).map(|(instance, exact, names)| (instance, Some(exact), names))
            }
        }
    }

    /// As [`Self::load_exactly`], or `None` unless the barrier is straight.
    pub fn load_straight(&self) -> Result<Option<(Instance, oracle::Instance, Names)>, Failure> {
        let Content::Instance(text) = self.read()? else { return Ok(None) };
        Ok(Some(self.exactly(&text)?).filter(|(instance, ..)| instance.path().is_none()))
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
                Failure::at("--objective", format!("{problem} in a JSON instance, or --max-drones"))
            }
            ("max_drones", _) if self.max_drones.is_some() => Failure::at("--max-drones", problem),
            ("step", _) => Failure::at("--step", problem),
            _ => Failure::at(self.place(), error),
        }
    }

    /// The file, and the range that the flags put in place of its own.
    fn parse<'a>(&self, text: &'a str) -> Result<(InstanceFile<'a>, Option<Number>), Failure> {
        let file = InstanceFile::parse(text).map_err(|fault| self.in_file(fault))?;
        Ok((file, self.usable_range(Some(text))?))
    }

    fn exactly(&self, text: &str) -> Result<(Instance, oracle::Instance, Names), Failure> {
        let (file, range) = self.parse(text)?;
        let (instance, names) = self.in_plane(&file, range.as_ref())?;
        let exact = file.exactly(self.overrides(range.as_ref()));
        Ok((instance, exact.map_err(|fault| self.in_file(fault))?, names))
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

    fn overrides<'a>(&self, range: Option<&'a Number>) -> Overrides<'a> {
        Overrides { range, max_drones: self.max_drones }
    }

    fn in_file(&self, fault: Fault) -> Failure {
        Failure::at(self.source(), fault)
    }
}
