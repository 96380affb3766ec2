//! The command, run as a user runs it.
#![cfg(feature = "cli")]

mod bad_input;
mod certificates;
mod completions;
mod depots;
mod encodings;
mod files;
mod fleet;
mod min_stretch;
mod oracle;
mod patrols;
mod pictures;
mod research;
mod results;
mod rules;
mod run;
mod saved;
mod stopping;
mod tables;
mod verdicts;
mod verify;

use std::fs;
use std::path::PathBuf;

use run::{BINARY, Run};
use serde_json::json;
use tempfile::TempDir;

const PAPER: &str = include_str!("../../examples/paper.json");

impl Run {
    /// The result of a run that must succeed without a word on standard error.
    #[track_caller]
    fn result(self) -> String {
        assert_eq!((self.code, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    /// The message of a run that must exit with `code`, and print no result.
    #[track_caller]
    fn message(self, code: i32) -> String {
        assert_eq!((self.code, self.stdout.as_str()), (Some(code), ""), "{}", self.stderr);
        self.stderr
    }
}

/// A scratch directory that holds the instance `in.json`.
struct Sandbox(TempDir);

impl Sandbox {
    fn new(instance: impl AsRef<[u8]>) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        fs::write(sandbox.path("in.json"), instance).unwrap();
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &str) -> Run {
        self.run_with_stdin(arguments, "")
    }

    fn run_with_stdin(&self, arguments: &str, stdin: &str) -> Run {
        Run::of(self.0.path(), arguments.split_whitespace(), stdin)
    }
}

fn solve(instance: impl AsRef<[u8]>, flags: &str) -> Run {
    Sandbox::new(instance).run(&format!("solve in.json {flags}"))
}

/// The paper's example with one piece of its text changed.
#[track_caller]
fn paper_with(old: &str, new: &str) -> String {
    assert!(PAPER.contains(old), "{old}");
    PAPER.replacen(old, new, 1)
}

/// Depots at uneven distances on both sides of a barrier, with all lengths in `unit`.
fn chain(depots: u32, unit: f64) -> String {
    let depot = |index: u32| {
        let side = if index.is_multiple_of(3) { -1.0 } else { 1.0 };
        let x = f64::from(50 * index + 25);
        let y = side * f64::from(4 + index * 7 % 23);
        json!({"name": format!("pumping station {index}"), "x": x * unit, "y": y * unit})
    };
    let length = f64::from(50 * depots);
    let depots = (0..depots).map(depot).collect::<Vec<_>>();
    json!({"length": length * unit, "range": 190.0 * unit, "depots": depots}).to_string()
}
