//! From a path, or standard input, to bytes or text.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::Failure;
use crate::formats::text;

/// The largest input file: over 200 bytes for each of the most depots allowed.
const MAX_BYTES: u64 = 1 << 30;

/// A file to read. It prints as messages name it.
#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    pub path: &'a Path,
    /// What it should hold, as in "an instance".
    pub content: &'static str,
}

impl<'a> Source<'a> {
    pub fn is_stdin(self) -> bool {
        self.path.as_os_str() == "-"
    }

    /// The path that an output must not replace.
    pub fn file(self) -> &'a Path {
        if self.is_stdin() { Path::new("/dev/stdin") } else { self.path }
    }

    /// Whether `path` names this same file.
    pub fn is(self, path: &Path) -> bool {
        let same = |own| path.canonicalize().is_ok_and(|other| other == own);
        self.path == path || self.path.canonicalize().is_ok_and(same)
    }

    /// In lower case, and empty if there is none.
    pub fn extension(self) -> String {
        self.path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    pub fn text(self) -> Result<String, Failure> {
        self.decode(self.bytes()?)
    }

    pub fn bytes(self) -> Result<Vec<u8>, Failure> {
        self.read().map_err(|error| Failure::at(self, error))
    }

    /// The text in this file's `bytes`.
    pub fn decode(self, bytes: Vec<u8>) -> Result<String, Failure> {
        let text = text::decode(bytes).map_err(|fault| Failure::at(self, fault))?;
        if text.trim().is_empty() {
            return Err(Failure::at(self, format!("is empty; --help shows {}", self.content)));
        }
        Ok(text)
    }

    fn read(self) -> io::Result<Vec<u8>> {
        if self.is_stdin() {
            return read_limited(io::stdin().lock(), 0);
        }
        if self.path.is_dir() {
            return Err(io::Error::other(format!("is a directory; name {} file", self.content)));
        }
        let file = File::open(self.path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::other("does not exist; check the path"),
            _ => io::Error::other(format!("cannot be opened: {error}")),
        })?;
        let size = file.metadata()?.len();
        read_limited(file, size)
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_stdin() { f.write_str("standard input") } else { self.path.display().fmt(f) }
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
