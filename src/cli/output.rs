//! Where a result goes, and in which format.

use std::fmt::Display;
use std::fs::OpenOptions;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use tempfile::TempPath;

use super::Failure;
pub use super::format::Format;
use super::format::Formats;
use super::replace::{Target, stage};

#[derive(Debug, Args)]
pub struct OutputArguments<F: Formats = Format> {
    /// The result's format [default: by the extension of --output, or table]
    #[arg(long, value_enum)]
    format: Option<F>,

    /// Write the result to FILE; a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl<F: Formats> OutputArguments<F> {
    /// The format that `--format` names, or else the output file's extension.
    pub fn format(&self) -> Result<F, Failure> {
        if let Some(format) = self.format {
            return Ok(format);
        }
        let Some(extension) = self.output.as_deref().and_then(Path::extension) else {
            return Ok(F::EXTENSIONS[0].1);
        };
        let extension = extension.to_string_lossy().to_lowercase();
        let known = F::EXTENSIONS.iter().find(|(known, _)| *known == extension);
        known.map(|&(_, format)| format).ok_or_else(|| {
            let known: Vec<_> =
                F::EXTENSIONS.iter().map(|(known, _)| format!(".{known}")).collect();
            let cure = format!("use one of {}, or add --format", known.join(", "));
            Failure::at("--output", format!("this command writes no .{extension}; {cure}"))
        })
    }

    /// Checks the destination before any long work, and touches nothing.
    pub fn destination<'a>(
        &self,
        inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<Destination, Failure> {
        self.output.as_deref().map_or(Ok(Destination::Stdout), |path| Destination::of(path, inputs))
    }
}

/// A place to write one result to.
#[derive(Debug)]
pub enum Destination {
    Stdout,
    Named { path: PathBuf, target: Target },
}

/// The buffered stream that a format writes to.
pub type Sink<'a> = BufWriter<&'a mut dyn Write>;

impl Destination {
    /// The place that `path` names, which must not be one of the `inputs`.
    pub fn of<'a>(
        path: &Path,
        mut inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<Self, Failure> {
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
        self.stage(content)?.commit()
    }

    /// As [`Self::write`], but a file stays as it was until the commit. A stream cannot wait.
    pub fn stage(
        &self,
        content: impl FnOnce(&mut Sink) -> io::Result<()>,
    ) -> Result<Staged, Failure> {
        let buffered = |stream: &mut dyn Write| {
            let mut sink: Sink = BufWriter::with_capacity(1 << 16, stream);
            content(&mut sink)?;
            sink.flush()
        };
        let (name, result) = match self {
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
    pub fn commit(self) -> Result<(), Failure> {
        let Some((temporary, file)) = self.0 else { return Ok(()) };
        temporary.persist(&file).map_err(|failed| unwritable(file.display(), &failed.error))
    }
}

/// Says on standard error what the user should know of a run that succeeds.
pub fn warn(message: impl Display) {
    // A closed standard error does not undo the result.
    let _ = writeln!(io::stderr(), "warning: {message}");
}

/// Says on standard error what is worth knowing, and no cause for concern.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "note: {message}");
}

fn unwritable(name: impl Display, error: &io::Error) -> Failure {
    Failure::at(name, format!("cannot be written: {error}"))
}
