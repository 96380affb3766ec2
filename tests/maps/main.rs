//! Map files, through the command.
#![cfg(feature = "cli")]

mod advice;
mod cells;
mod columns;
mod crs;
mod dbase;
mod depots;
mod files;
mod formats;
mod gis;
mod heights;
mod lines;
mod misreads;
mod names;
mod range;
mod refusals;
#[path = "../cli/run.rs"]
mod run;
mod systems;
mod terms;
mod towers;
mod zones;

use std::fs;

use geographiclib_rs::{Geodesic, InverseGeodesic};
use run::Run;
use serde_json::Value;
use tempfile::TempDir;

type Position = [f64; 2];

/// A bent line of about 3.4 km.
const ROUTE: [Position; 4] = [[9.0, 48.0], [9.01, 48.005], [9.02, 48.0], [9.04, 48.002]];
const DOCKS: &str = "name,lat,lon\nMühle & Co,48.001,9.005\neast,48.003,9.03\n";

impl Run {
    #[track_caller]
    fn json(&self) -> Value {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// Asserts that the barrier is as long as the line through `vertices`.
    #[track_caller]
    fn covers(&self, vertices: &[Position]) -> &Self {
        let earth = Geodesic::wgs84();
        let edge = |e: &[Position]| -> f64 { earth.inverse(e[0][1], e[0][0], e[1][1], e[1][0]) };
        let expected: f64 = vertices.windows(2).map(edge).sum();
        let length = self.json()["barrier_length"].as_f64().unwrap();
        assert!((length - expected).abs() < 1e-6, "{length} is not {expected}");
        self
    }

    #[track_caller]
    fn says(&self, words: &str) -> &Self {
        assert!(self.stderr.contains(words), "{words:?} is not in: {}", self.stderr);
        self
    }

    #[track_caller]
    fn refuses(&self, words: &str) -> &Self {
        assert_eq!((self.code, self.stdout.as_str()), (Some(2), ""), "{}", self.stderr);
        self.says(words)
    }

    /// The tours' depots, in order.
    fn depots(&self) -> Vec<String> {
        let name = |tour: &Value| tour["depot"].as_str().unwrap().to_owned();
        self.json()["tours"].as_array().unwrap().iter().map(name).collect()
    }
}

/// A scratch directory that holds `route.geojson` and `docks.csv`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.with("route.geojson", files::lines(&[("route", &ROUTE)])).with("docks.csv", DOCKS)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    /// In `arguments`, `_` stands for a space.
    fn pipe(&self, arguments: &str, stdin: impl Into<Vec<u8>>) -> Run {
        let arguments = arguments.split_whitespace().map(|word| word.replace('_', " "));
        Run::of(self.0.path(), arguments, stdin)
    }

    fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    /// With a range at which the route needs both docks.
    fn solve(&self, arguments: &str) -> Run {
        self.run(&format!("solve {arguments} --range 4km --format json"))
    }
}

/// Solves the map `content`, in a file whose name tells nothing, with the docks.
fn solve(content: impl AsRef<[u8]>, flags: &str) -> Run {
    Folder::new().with("map", content).solve(&format!("map docks.csv {flags}"))
}
