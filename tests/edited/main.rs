//! Plans that people type and edit, through `verify` and `export`.
#![cfg(feature = "cli")]

mod export;
#[path = "../cli/run.rs"]
mod run;
mod saved;
mod terms;
mod typed;

use std::fs;

use run::Run;
use serde_json::{Value, json};
use tempfile::TempDir;

/// The flags for [`Sandbox::canal`]. Its middle dock has to send two flights.
const CANAL: &str = "canal.geojson --range 12min --speed 10m/s --reserve 10%";
const SHIFTS: &str = "--turnaround 20min --drones-per-depot 1";
const ZONES: &str = "--avoid zones.geojson --clearance 20m";

struct Sandbox(TempDir);

impl Sandbox {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A line of 9 km with three docks, and a zone that lies across a straight way from the first.
    fn canal() -> Self {
        let sandbox = Self::new();
        let line = json!([[5.0, 52.0], [5.04, 52.003], [5.09, 51.999], [5.131, 52.002]]);
        let docks =
            [("west", [5.012, 52.009]), ("lock", [5.066, 51.993]), ("east", [5.119, 52.008])];
        let docks = docks.map(|(name, at)| feature(name, "Point", json!(at)));
        sandbox.write_map(
            "canal.geojson",
            [feature("canal", "LineString", line)].into_iter().chain(docks),
        );
        let ring = json!([[
            [5.004, 52.004],
            [5.008, 52.004],
            [5.008, 52.006],
            [5.004, 52.006],
            [5.004, 52.004]
        ]]);
        sandbox.write_map("zones.geojson", [feature("school", "Polygon", ring)]);
        sandbox
    }

    fn write(&self, name: &str, text: impl ToString) {
        fs::write(self.0.path().join(name), text.to_string()).unwrap();
    }

    fn write_map(&self, name: &str, features: impl IntoIterator<Item = Value>) {
        self.write(
            name,
            json!({"type": "FeatureCollection", "features": Vec::from_iter(features)}),
        );
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// A run that must exit with this `code`.
    #[track_caller]
    fn run(&self, arguments: &str, code: i32) -> Run {
        let run = Run::of(self.0.path(), arguments.split_whitespace(), "");
        assert_eq!(run.code, Some(code), "{arguments}: {}{}", run.stderr, run.stdout);
        run
    }

    /// The verdict in JSON, of a run that must exit with this `code`.
    #[track_caller]
    fn verdict(&self, flags: &str, code: i32) -> Value {
        serde_json::from_str(&self.run(&format!("verify {flags} --format json"), code).stdout)
            .unwrap()
    }
}

fn feature(name: &str, kind: &str, coordinates: Value) -> Value {
    json!({"type": "Feature", "properties": {"name": name}, "geometry": {"type": kind, "coordinates": coordinates}})
}

#[track_caller]
fn assert_has(text: &str, words: &str) {
    assert!(text.contains(words), "{words:?} is not in: {text}");
}
