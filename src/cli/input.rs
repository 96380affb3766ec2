//! From the input file and the flags that override it to an instance.

use std::path::{Path, PathBuf};

use barrier_cover::{Error, Instance};
use barrier_cover_oracle as oracle;
use clap::Args;

use super::Failure;
use super::source::Source;
use crate::formats::json::InstanceFile;
use crate::formats::{Fault, Names, Number, Overrides, number};

#[derive(Debug, Args)]
pub struct InputArguments {
    /// The instance, a JSON file; - reads standard input
    input: PathBuf,

    /// The longest tour that a drone can fly, instead of the input's
    #[arg(long, value_name = "Q", allow_hyphen_values = true, value_parser = Number::positive)]
    range: Option<Number>,

    /// The size of the fleet, instead of the input's
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = number::count)]
    max_drones: Option<usize>,
}

impl InputArguments {
    /// The files that are read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(self.source().file())
    }

    pub fn source(&self) -> Source<'_> {
        Source { path: &self.input, content: "an instance" }
    }

    /// Reads and validates the instance.
    pub fn load(&self) -> Result<(Instance, Names), Failure> {
        let text = self.source().text()?;
        self.validate(&InstanceFile::parse(&text).map_err(|fault| self.in_file(fault))?)
    }

    /// As [`Self::load`], with the same instance in exact numbers too.
    pub fn load_exactly(&self) -> Result<(Instance, oracle::Instance, Names), Failure> {
        let text = self.source().text()?;
        let file = InstanceFile::parse(&text).map_err(|fault| self.in_file(fault))?;
        let (instance, names) = self.validate(&file)?;
        Ok((instance, file.exactly(self.overrides()).map_err(|fault| self.in_file(fault))?, names))
    }

    /// Names the flag or the file that gave the value which the library refused.
    pub fn blame(&self, error: &Error) -> Failure {
        let (Error::Invalid { place, problem, .. } | Error::TooLarge { place, problem, .. }) =
            error
        else {
            return Failure::at(self.source(), error);
        };
        match (place.as_str(), &self.range) {
            ("range", Some(range)) => Failure::at(format!("--range {}", range.text()), problem),
            ("objective", _) => {
                Failure::at("--objective", format!("{problem} in the input, or --max-drones"))
            }
            ("step", _) => Failure::at("--step", problem),
            _ => Failure::at(self.source(), error),
        }
    }

    fn validate(&self, file: &InstanceFile) -> Result<(Instance, Names), Failure> {
        let values = file.values(self.overrides()).map_err(|fault| self.in_file(fault))?;
        let instance = values.validate().map_err(|error| self.blame(&error))?;
        Ok((instance, file.names().map_err(|fault| self.in_file(fault))?))
    }

    fn overrides(&self) -> Overrides<'_> {
        Overrides { range: self.range.as_ref(), max_drones: self.max_drones }
    }

    fn in_file(&self, fault: Fault) -> Failure {
        Failure::at(self.source(), fault)
    }
}
