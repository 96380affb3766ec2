//! Where a result goes, and in which format.

use std::fs::OpenOptions;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::Failure;
use super::replace::{Target, replace};

#[derive(Debug, Args)]
pub struct OutputArguments {
    /// The result's format [default: by the extension of --output, or table]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Write the result to FILE (.json, .csv, .svg or .txt); a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
    Svg,
}

impl OutputArguments {
    /// The format that `--format` names, or else the output file's extension.
    pub fn format(&self) -> Result<Format, Failure> {
        if let Some(format) = self.format {
            return Ok(format);
        }
        let Some(extension) = self.output.as_deref().and_then(Path::extension) else {
            return Ok(Format::Table);
        };
        match extension.to_string_lossy().to_lowercase().as_str() {
            "txt" => Ok(Format::Table),
            "json" => Ok(Format::Json),
            "csv" => Ok(Format::Csv),
            "svg" => Ok(Format::Svg),
            other => Err(Failure::at(
                "--output",
                format!(
                    "no format ends in .{other}; use .json, .csv, .svg or .txt, or add --format"
                ),
            )),
        }
    }

    /// Checks the destination before any long work, and touches nothing.
    pub fn destination<'a>(
        &self,
        mut inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<Destination, Failure> {
        let is_stdout = |path: &Path| path == Path::new("-") || path == Path::new("/dev/stdout");
        let Some(path) = self.output.clone().filter(|path| !is_stdout(path)) else {
            return Ok(Destination::Stdout);
        };
        let target = Target::of(&path).map_err(|error| Failure::at(path.display(), error))?;
        if let Target::File(file) = &target
            && inputs.any(|input| input.canonicalize().is_ok_and(|input| input == *file))
        {
            return Err(Failure::at(path.display(), "is also the input; name another output file"));
        }
        Ok(Destination::Named { path, target })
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
    /// Writes what `content` produces. A reader that has left, as `head` does, is no failure.
    pub fn write(&self, content: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), Failure> {
        let buffered = |stream: &mut dyn Write| {
            let mut sink: Sink = BufWriter::with_capacity(1 << 16, stream);
            content(&mut sink)?;
            sink.flush()
        };
        let (name, result) = match self {
            Self::Stdout => ("standard output".into(), buffered(&mut io::stdout().lock())),
            Self::Named { path, target: Target::File(file) } => {
                (path.to_string_lossy(), replace(file, buffered))
            }
            Self::Named { path, target: Target::Stream } => {
                let stream = OpenOptions::new().append(true).open(path);
                (path.to_string_lossy(), stream.and_then(|mut stream| buffered(&mut stream)))
            }
        };
        match result {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::at(name, format!("cannot be written: {error}")))
            }
            _ => Ok(()),
        }
    }
}
