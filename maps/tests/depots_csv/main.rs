//! The reader of CSV map files. `docs/manual/depots-csv.md` states what these tests hold it to.

mod lines;
mod refusals;
mod spellings;

use barrier_cover_maps::read::{Context, Format};
use barrier_cover_maps::{Edges, InputError, MapFile};

/// Reads without adding vertices.
fn csv(bytes: Vec<u8>) -> Result<MapFile, InputError> {
    let mut context = Context::default();
    context.edges = Edges::Geodesic;
    Format::Csv.read(bytes, &context)
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> MapFile {
    let shown = String::from_utf8_lossy(file.as_ref());
    csv(file.as_ref().to_vec()).unwrap_or_else(|fault| panic!("{fault}\n{shown}"))
}

/// Asserts that the file is refused with a message that has all these parts.
#[track_caller]
fn refused(file: impl AsRef<[u8]>, parts: &[&str]) {
    let shown = String::from_utf8_lossy(file.as_ref());
    let message = csv(file.as_ref().to_vec()).expect_err(&shown).to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}\n{shown}");
}

/// Each depot's name, empty if it has none, and position.
fn depots(file: &MapFile) -> Vec<(&str, [f64; 2])> {
    file.points.iter().map(|point| (point.name.as_deref().unwrap_or(""), point.at)).collect()
}
