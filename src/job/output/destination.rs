//! Writing a result whole, or not at all.

use std::fmt::Display;
use std::fs::OpenOptions;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::replace::{Target, replace_all, stage};
use crate::formats::{Sink, buffered};
use crate::job::Failure;

/// A place to write one result to.
#[derive(Debug)]
pub enum Destination {
    Nowhere,
    Stdout,
    Named { path: PathBuf, target: Target },
}

impl Destination {
    /// The place that `path` names, which must not be one of the `inputs`. It touches nothing.
    pub fn of<'a>(
        path: Option<&Path>,
        mut inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<Self, Failure> {
        let Some(path) = path else { return Ok(Self::Nowhere) };
        if path == Path::new("-") || path == Path::new("/dev/stdout") {
            return Ok(Self::Stdout);
        }
        let target = Target::of(path).map_err(|error| Failure::at(path.display(), error))?;
        if let Target::File(file) = &target
            && inputs.any(|input| input.canonicalize().is_ok_and(|input| input == *file))
        {
            return Err(Failure::at(path.display(), "is also the input; name another output file"));
        }
        Ok(Self::Named { path: path.into(), target })
    }

    /// Whether writing to both would spoil one of the two.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Stdout, Self::Stdout) => true,
            (Self::Named { target, .. }, Self::Named { target: other, .. }) => {
                target == other && *target != Target::Stream
            }
            _ => false,
        }
    }

    /// Writes what `content` produces. A reader that has left, as `head` does, is no failure.
    pub fn write(&self, content: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), Failure> {
        Staged::commit_all([self.stage(content)?])
    }

    /// As [`Self::write`], but a file stays as it was until the commit. A stream cannot wait.
    pub fn stage(
        &self,
        content: impl FnOnce(&mut Sink) -> io::Result<()>,
    ) -> Result<Staged, Failure> {
        let buffered = |stream: &mut dyn Write| buffered(stream, content);
        let (name, result) = match self {
            Self::Nowhere => return Ok(Staged(None)),
            Self::Stdout => ("standard output".into(), buffered(&mut io::stdout().lock())),
            Self::Named { path, target: Target::File(file) } => {
                let temporary = stage(file, buffered);
                let temporary = temporary.map_err(|error| unwritable(path.display(), &error))?;
                return Ok(Staged(Some((temporary, file.clone()))));
            }
            Self::Named { path, target: Target::Stream } => {
                let stream = OpenOptions::new().append(true).open(path);
                (path.to_string_lossy(), stream.and_then(|mut stream| buffered(&mut stream)))
            }
        };
        match result {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(unwritable(name, &error)),
            _ => Ok(Staged(None)),
        }
    }
}

/// A complete result, and the file that it is to replace, if it is not out already.
#[must_use]
pub struct Staged(Option<(TempPath, PathBuf)>);

impl Staged {
    /// Replaces all the files, or leaves all as they were.
    pub fn commit_all(all: impl IntoIterator<Item = Self>) -> Result<(), Failure> {
        let files = all.into_iter().filter_map(|staged| staged.0).collect();
        replace_all(files).map_err(|(file, error)| unwritable(file.display(), &error))
    }
}

fn unwritable(name: impl Display, error: &io::Error) -> Failure {
    Failure::at(name, format!("cannot be written: {error}"))
}

/// Writes `text` to `path`, as the command writes its results: whole, or not at all.
///
/// # Errors
/// If the file cannot be written.
pub fn write_text(path: &Path, text: &str) -> Result<(), Failure> {
    Destination::of(Some(path), std::iter::empty())?.write(|out| out.write_all(text.as_bytes()))
}

/// What `content` writes.
pub fn text_of(content: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<String, Failure> {
    let mut text = Vec::new();
    let written =
        content(&mut text).and_then(|()| String::from_utf8(text).map_err(io::Error::other));
    written.map_err(|error| Failure::at("the result", error))
}
