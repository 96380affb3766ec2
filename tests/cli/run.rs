//! Running the command. The tests of maps, exports and formats include this file too.

use std::ffi::OsStr;
use std::path::Path;

use assert_cmd::Command;

pub const BINARY: &str = env!("CARGO_BIN_EXE_barrier-cover");

/// What a run printed, and its exit code.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    /// Standard error, but for the `sources`.
    pub stderr: String,
    /// The notes on what each map file gave, which every run on a map has.
    pub sources: String,
}

impl Run {
    pub fn of(
        directory: &Path,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
        stdin: impl Into<Vec<u8>>,
    ) -> Self {
        let mut command = Command::new(BINARY);
        let output = command.current_dir(directory).args(arguments).write_stdin(stdin).output();
        let output = output.unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let is_source = |line: &&str| line.starts_with("note: ") && line.contains(": gave ");
        let (sources, stderr) = text(output.stderr).split_inclusive('\n').partition(is_source);
        Self { code: output.status.code(), stdout: text(output.stdout), stderr, sources }
    }
}
