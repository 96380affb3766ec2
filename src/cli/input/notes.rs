//! What a run that goes on has to say about its input.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

/// Writes `notes` about `place` to standard error.
pub fn tell(place: impl Display, notes: &[impl Display]) {
    let mut out = BufWriter::new(io::stderr().lock());
    // A closed standard error is no reason to withhold the result.
    let _ = notes.iter().try_for_each(|note| writeln!(out, "note: {place}: {note}"));
}
