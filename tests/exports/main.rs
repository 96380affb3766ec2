//! What the command writes for plans on the Earth, read back by other code than wrote it.
#![cfg(feature = "cli")]

mod bounds;
mod corridor;
mod depots;
mod failures;
mod flights;
mod in_memory;
mod missions;
mod names;
mod patrols;
mod pictures;
mod rings;
#[path = "../cli/run.rs"]
mod run;
mod verify;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use run::Run;
use serde_json::Value;
use tempfile::TempDir;

/// A scratch directory that holds the input `in.json`.
struct Sandbox(TempDir);

impl Sandbox {
    fn new(input: &Value) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("in.json", &input.to_string());
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.path(name), content).unwrap();
    }

    /// Each entry of a directory, with its text if it has one.
    fn files(&self, directory: &str) -> BTreeMap<String, String> {
        let entries = fs::read_dir(self.path(directory)).unwrap().map(Result::unwrap);
        let text = |path| fs::read_to_string(path).unwrap_or_default();
        entries.map(|at| (at.file_name().into_string().unwrap(), text(at.path()))).collect()
    }

    /// The standard output and standard error of a run that must exit with `code`.
    #[track_caller]
    fn run(&self, arguments: &str, code: i32) -> (String, String) {
        let Run { code: actual, stdout, stderr, .. } =
            Run::of(self.0.path(), arguments.split_whitespace(), "");
        assert_eq!(actual, Some(code), "{arguments}: {stderr}");
        (stdout, stderr)
    }

    /// The result for `in.json`, with a range of 12 km.
    #[track_caller]
    fn solve(&self, flags: &str) -> String {
        self.run(&format!("solve in.json --range 12000 {flags}"), 0).0
    }
}

#[track_caller]
fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}
