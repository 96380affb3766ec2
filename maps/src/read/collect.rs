//! What the readers share: features in, a [`MapFile`] out, with a note for all that is left out.

use std::collections::BTreeMap;

use crate::{Line, MapFile, Point, Position};

/// The most bytes in all points' names. The points of one feature each repeat its name.
const MAX_NAME_BYTES: usize = 256 << 20;

/// The geometry of one feature.
#[derive(Debug, Default)]
pub struct Shapes {
    pub pieces: Vec<Vec<Position>>,
    pub points: Vec<Position>,
}

impl Shapes {
    /// Adds a polygon's outline, which is closed whether or not it repeats its first vertex.
    pub fn add_ring(&mut self, mut ring: Vec<Position>) {
        if ring.first() != ring.last() {
            ring.push(ring[0]);
        }
        self.pieces.push(ring);
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && self.pieces.iter().all(Vec::is_empty)
    }
}

/// What a file holds and a plan does not use.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unused {
    Link,
    Hole,
    Empty,
    Sample,
    Overlay,
}

impl Unused {
    fn note(self, count: usize) -> String {
        let (one, many, reason) = match self {
            Self::Link => ("NetworkLink", "NetworkLinks", ": links are not followed"),
            Self::Hole => ("hole in a polygon", "holes in polygons", ": only outlines are lines"),
            Self::Empty => ("feature", "features", " without coordinates"),
            Self::Sample => ("track sample", "track samples", " without coordinates"),
            Self::Overlay => ("overlay, model or tour", "overlays, models or tours", ""),
        };
        format!("left out {count} {}{reason}", if count == 1 { one } else { many })
    }
}

/// A map file that is being read.
#[derive(Debug, Default)]
pub struct Collector {
    file: MapFile,
    unused: BTreeMap<Unused, usize>,
    name_bytes: usize,
}

impl Collector {
    /// Adds a feature. A blank name counts as none.
    pub fn add(&mut self, name: Option<&str>, mut shapes: Shapes) -> Result<(), String> {
        if shapes.is_empty() {
            self.leave_out(Unused::Empty);
            return Ok(());
        }
        let name = name.map(str::trim).filter(|name| !name.is_empty());
        let bytes = name.map_or(0, str::len).saturating_mul(shapes.points.len());
        self.name_bytes = self.name_bytes.saturating_add(bytes);
        if self.name_bytes > MAX_NAME_BYTES {
            let limit = MAX_NAME_BYTES >> 20;
            return Err(format!("the points' names pass the limit of {limit} MiB; shorten them"));
        }
        let name = || name.map(String::from);
        self.file.points.extend(shapes.points.iter().map(|&at| Point { name: name(), at }));
        shapes.pieces.retain(|piece| !piece.is_empty());
        if !shapes.pieces.is_empty() {
            self.file.lines.push(Line { name: name(), pieces: shapes.pieces });
        }
        Ok(())
    }

    pub fn leave_out(&mut self, what: Unused) {
        *self.unused.entry(what).or_default() += 1;
    }

    /// Adds a note, once.
    pub fn note(&mut self, note: String) {
        if !self.file.notes.contains(&note) {
            self.file.notes.push(note);
        }
    }

    pub fn finish(mut self) -> MapFile {
        self.file.notes.extend(self.unused.iter().map(|(what, &count)| what.note(count)));
        self.file
    }
}
