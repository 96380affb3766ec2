//! From the input file and the flags that override it to an instance.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use barrier_cover::{Error, Instance};
use clap::Args;

use super::Failure;
use crate::formats::json::InstanceFile;
use crate::formats::{Names, Number, Overrides, number, text};

/// The largest input file: over 200 bytes for each of the most depots allowed.
const MAX_BYTES: u64 = 1 << 30;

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
        std::iter::once(if self.is_stdin() { Path::new("/dev/stdin") } else { &self.input })
    }

    /// Reads and validates the instance.
    pub fn load(&self) -> Result<(Instance, Names), Failure> {
        let bytes = self.read().map_err(|error| Failure::at(self.name(), error))?;
        let text = text::decode(bytes).map_err(|fault| Failure::at(self.name(), fault))?;
        let in_file = |fault| Failure::at(self.name(), fault);

        let file = InstanceFile::parse(&text).map_err(in_file)?;
        let range = self.range.as_ref().map(Number::value);
        let values = file.values(Overrides { range, max_drones: self.max_drones });
        let instance = values.map_err(in_file)?.validate().map_err(|error| self.blame(&error))?;
        Ok((instance, file.names().map_err(in_file)?))
    }

    /// Names the flag or the file that gave the value which the library refused.
    pub fn blame(&self, error: &Error) -> Failure {
        let (Error::Invalid { place, problem, .. } | Error::TooLarge { place, problem, .. }) =
            error
        else {
            return Failure::at(self.name(), error);
        };
        match (place.as_str(), &self.range) {
            ("range", Some(range)) => Failure::at(format!("--range {}", range.text()), problem),
            ("step", _) => Failure::at("--step", problem),
            _ => Failure::at(self.name(), error),
        }
    }

    fn is_stdin(&self) -> bool {
        self.input.as_os_str() == "-"
    }

    fn name(&self) -> String {
        if self.is_stdin() { "standard input".into() } else { self.input.display().to_string() }
    }

    fn read(&self) -> io::Result<Vec<u8>> {
        if self.is_stdin() {
            return read_limited(io::stdin().lock(), 0);
        }
        if self.input.is_dir() {
            return Err(io::Error::other("is a directory; name an instance file"));
        }
        let file = File::open(&self.input).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::other("does not exist; check the path"),
            _ => io::Error::other(format!("cannot be opened: {error}")),
        })?;
        let size = file.metadata()?.len();
        read_limited(file, size)
    }
}

/// Reads all of `source`. A pipe has no `known_size`, so the limit is checked again after.
fn read_limited(source: impl Read, known_size: u64) -> io::Result<Vec<u8>> {
    check_size(known_size)?;
    let mut bytes = Vec::with_capacity(known_size as usize);
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn check_size(size: u64) -> io::Result<()> {
    if size > MAX_BYTES {
        let limit = MAX_BYTES >> 30;
        let problem = format!("is larger than the limit of {limit} GiB; split the barrier");
        return Err(io::Error::other(problem));
    }
    Ok(())
}
