//! From a path, standard input or a program's values to bytes or text.

use std::fmt;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use barrier_cover_checker::read::decode;

use super::Failure;
use crate::formats::InputError;

/// The largest input file: over 200 bytes for each of the most depots allowed.
const MAX_BYTES: u64 = 1 << 30;

/// A file to read.
#[derive(Debug)]
#[non_exhaustive]
pub enum File {
    /// A path, or `-` for standard input.
    Path(PathBuf),
    /// One layer, sheet, folder or member of a map file.
    Layer(PathBuf, String),
    /// The content of a file that is not on any disk.
    Bytes {
        /// What messages call it. Its extension helps to tell the format.
        name: String,
        /// The content.
        bytes: Vec<u8>,
    },
    /// JSON that was made of a program's values. Nobody sees it, so messages give no line in it.
    Values {
        /// What messages call it.
        name: String,
        /// The text.
        json: String,
    },
}

impl File {
    /// An input. Unless a file has this very name, `data.gpkg:docks` is a layer of `data.gpkg`.
    pub fn input(path: PathBuf) -> Self {
        let text = path.to_str().filter(|_| !path.exists()).unwrap_or_default();
        let mut cuts = text.rmatch_indices(':').map(|(at, _)| (&text[..at], &text[at + 1..]));
        match cuts.find(|(file, _)| Path::new(file).is_file()) {
            Some((file, layer)) => Self::Layer(file.into(), layer.into()),
            None => Self::Path(path),
        }
    }

    /// The layer, if only one is meant.
    pub(super) fn layer(&self) -> Option<&str> {
        match self {
            Self::Layer(_, layer) => Some(layer),
            _ => None,
        }
    }

    /// The path, if there is one.
    pub(super) fn path(&self) -> Option<&Path> {
        match self {
            Self::Path(path) | Self::Layer(path, _) => Some(path),
            Self::Bytes { .. } | Self::Values { .. } => None,
        }
    }
}

/// A file, and what it should hold. It prints as messages name it.
#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    pub file: &'a File,
    /// As in "an instance".
    pub content: &'static str,
}

impl<'a> Source<'a> {
    pub fn is_stdin(self) -> bool {
        self.file.path().is_some_and(|path| path.as_os_str() == "-")
    }

    /// The path that an output must not replace.
    pub fn path(self) -> Option<&'a Path> {
        if self.is_stdin() { Some(Path::new("/dev/stdin")) } else { self.file.path() }
    }

    /// The argument that names it, if it can be named again.
    pub fn word(self) -> Option<String> {
        self.file.path()?;
        let word = self.to_string();
        let dot = if word.starts_with('-') { "./" } else { "" };
        Some(if self.is_stdin() { "-".into() } else { format!("{dot}{word}") })
    }

    /// Whether `other` is this same file.
    pub fn is(self, other: &File) -> bool {
        self.file.layer() == other.layer() && self.shares_file_with(other)
    }

    /// Whether `other` is this file or one of its layers.
    pub fn shares_file_with(self, other: &File) -> bool {
        let Some((own, path)) = self.file.path().zip(other.path()) else {
            return match (self.file, other) {
                (
                    File::Bytes { name, bytes },
                    File::Bytes { name: other_name, bytes: other_bytes },
                ) => name == other_name && bytes == other_bytes,
                (File::Values { json, .. }, File::Values { json: other_json, .. }) => {
                    json == other_json
                }
                _ => false,
            };
        };
        let same = |own| path.canonicalize().is_ok_and(|other| other == own);
        own == path || own.canonicalize().is_ok_and(same)
    }

    /// In lower case, and empty if there is none.
    pub fn extension(self) -> String {
        let path = match self.file {
            File::Path(path) | File::Layer(path, _) => path,
            File::Bytes { name, .. } => Path::new(name),
            File::Values { .. } => return "json".into(),
        };
        path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// The file beside this one that has its stem and this `extension`, in any case.
    pub fn companion(self, extension: &str) -> Option<PathBuf> {
        let path = self.file.path().filter(|_| !self.is_stdin())?;
        let wanted = path.with_extension(extension);
        if wanted.is_file() {
            return Some(wanted);
        }
        let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
        let entries = fs::read_dir(directory.unwrap_or(Path::new("."))).ok()?.flatten();
        let name = wanted.file_name()?;
        let alike = entries.filter(|entry| entry.file_name().eq_ignore_ascii_case(name));
        alike.map(|entry| entry.path()).min()
    }

    /// An `error` in this file.
    pub fn blame(self, error: InputError) -> Failure {
        match self.file {
            File::Path(path) | File::Layer(path, _) => {
                Failure::at(self, error.for_file(&path.to_string_lossy()))
            }
            File::Bytes { name, .. } => Failure::at(self, error.for_file(name)),
            File::Values { .. } => Failure::at(self, error.problem()),
        }
    }

    pub fn bytes(self) -> Result<Vec<u8>, Failure> {
        self.read().map_err(|error| Failure::at(self, error))
    }

    /// The text in this file's `bytes`.
    pub fn decode(self, bytes: Vec<u8>) -> Result<String, Failure> {
        let text = decode(bytes).map_err(|error| self.blame(error))?;
        if text.trim().is_empty() {
            return Err(Failure::at(self, format!("is empty; --help shows {}", self.content)));
        }
        Ok(text)
    }

    fn read(self) -> io::Result<Vec<u8>> {
        let path = match self.file {
            File::Path(path) | File::Layer(path, _) => path,
            File::Bytes { bytes, .. } => return read_limited(&bytes[..], bytes.len() as u64),
            File::Values { json, .. } => return read_limited(json.as_bytes(), json.len() as u64),
        };
        if self.is_stdin() {
            return read_limited(io::stdin().lock(), 0);
        }
        if path.is_dir() {
            return Err(io::Error::other(format!("is a directory; name {} file", self.content)));
        }
        let file = fs::File::open(path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::other("does not exist; check the path"),
            _ => io::Error::other(format!("cannot be opened: {error}")),
        })?;
        let size = file.metadata()?.len();
        read_limited(file, size)
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.file {
            _ if self.is_stdin() => f.write_str("standard input"),
            File::Path(path) => path.display().fmt(f),
            File::Layer(path, layer) => write!(f, "{}:{layer}", path.display()),
            File::Bytes { name, .. } | File::Values { name, .. } => f.write_str(name),
        }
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
