//! Reading the files that the arguments name.

use std::path::Path;

use barrier_cover_maps::read;

use super::corridor::Layer;
use super::options::Input;
use crate::job::Failure;
use crate::job::source::{File, Source};

/// What the files hold.
pub enum Content<'a> {
    /// The text of a JSON instance.
    Instance(String),
    Maps(Vec<Layer<'a>>),
}

impl Input {
    /// The files that are read.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources().filter_map(Source::path)
    }

    /// Standard input if that is read, and else the first input.
    pub(crate) fn source(&self) -> Source<'_> {
        self.sources().find(|source| source.is_stdin()).unwrap_or(source(&self.files[0]))
    }

    /// The names of all inputs, for a message.
    pub(super) fn place(&self) -> String {
        self.files.iter().map(|file| source(file).to_string()).collect::<Vec<_>>().join(", ")
    }

    /// Reads each file once, however often it is named.
    pub(super) fn read(&self) -> Result<Content<'_>, Failure> {
        let mut layers: Vec<Layer> = Vec::new();
        for (index, source) in self.sources().enumerate() {
            if layers.iter().any(|layer| layer.source.is(source.file)) {
                continue;
            }
            let in_file = |error| source.blame(error);
            let bytes = source.bytes()?;
            let Some(read) = read::reader(&bytes, &source.extension()).map_err(in_file)? else {
                let text = source.decode(bytes)?;
                return self.check_alone(source, index).map(|()| Content::Instance(text));
            };
            let map = read(bytes).map_err(in_file)?;
            layers.push(Layer { source, map, is_input: index < self.files.len() });
        }
        Ok(Content::Maps(layers))
    }

    /// A JSON instance is in a plane of its own, with no unit.
    fn check_alone(&self, instance: Source, index: usize) -> Result<(), Failure> {
        if index > 0 || self.files.len() > 1 {
            let problem = "is read as a JSON instance, which cannot be combined with other \
                           files; give a JSON instance alone, or only map files";
            return Err(Failure::at(instance, problem));
        }
        if let Some(flag) = self.map.any_given() {
            let problem = format!("is for map files, and {instance} is an instance; leave it out");
            return Err(Failure::at(flag, problem));
        }
        match &self.range {
            Some(range) if range.unit.is_some() => Err(Failure::at(
                format!("--range {}", range.text),
                format!("{instance} has no unit; give a bare number, in that of its coordinates"),
            )),
            _ => Ok(()),
        }
    }

    fn sources(&self) -> impl Iterator<Item = Source<'_>> {
        self.files.iter().chain(&self.map.depots).map(source)
    }
}

fn source(file: &File) -> Source<'_> {
    Source { file, content: "an instance" }
}
