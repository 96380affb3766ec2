//! One flight, as the writers are handed it.

use std::ops::Range;

use crate::Position;

/// One flight: from its depot along its stretches in turn, and back.
#[derive(Debug, Clone, PartialEq)]
pub struct Flight {
    pub(super) depot: usize,
    pub(super) stretches: Vec<Stretch>,
    pub(super) length: f64,
    /// Whether the output gives each stretch an entry of its own. If not, there is one stretch, and its
    /// ends are among the flight's own figures.
    pub(super) is_itemised: bool,
    /// The corners of each transit, between its ends. It is empty if all are straight.
    pub(super) corners: Vec<Vec<Position>>,
    pub(super) slot: Option<Slot>,
}

/// Who flies a flight, and when.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Slot {
    pub drone: usize,
    pub start: f64,
    pub end: f64,
}

/// A part of one line.
#[derive(Debug, Clone, PartialEq)]
pub struct Stretch {
    pub(super) line: usize,
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) vertices: Vec<Position>,
}

impl Stretch {
    /// The part between two distances along the line with this number. Its `vertices` are in the order flown.
    pub fn new(line: usize, [from, to]: [f64; 2], vertices: Vec<Position>) -> Self {
        Self { line, from, to, vertices }
    }
}

impl Flight {
    /// A flight of this `length` from the depot with this index. It covers the line between the
    /// distances `from` and `to`, and `stretch` holds the vertices of that part with both its ends.
    pub fn new(depot: usize, [from, to]: [f64; 2], stretch: Vec<Position>, length: f64) -> Self {
        let stretches = vec![Stretch::new(1, [from, to], stretch)];
        Self { depot, stretches, length, is_itemised: false, corners: Vec::new(), slot: None }
    }

    /// A flight on a network, which goes from each of its `stretches` to the next.
    pub fn over(depot: usize, stretches: Vec<Stretch>, length: f64) -> Self {
        if stretches.is_empty() {
            return Self::new(depot, [0.0; 2], Vec::new(), length);
        }
        Self { depot, stretches, length, is_itemised: true, corners: Vec::new(), slot: None }
    }

    /// Bends its transits: there is a list of `corners` for the way to each stretch, and one for the way
    /// home. A list has neither end of its transit.
    #[must_use]
    pub fn with_corners(self, corners: Vec<Vec<Position>>) -> Self {
        Self { corners, ..self }
    }

    /// States the number of the drone that flies it, and the seconds from the start of the patrol to its
    /// take-off and to its landing. Either all flights of a plan have these, or none.
    #[must_use]
    pub fn with_slot(self, drone: usize, [start, end]: [f64; 2]) -> Self {
        Self { slot: Some(Slot { drone, start, end }), ..self }
    }

    /// The corners of the transit with this index.
    pub(super) fn corners_of(&self, transit: usize) -> &[Position] {
        self.corners.get(transit).map_or(&[], Vec::as_slice)
    }

    /// All that it flies through between its depot and its return, and where each stretch is among that.
    pub(super) fn course(&self) -> (Vec<Position>, Vec<Range<usize>>) {
        let mut vertices = self.corners_of(0).to_vec();
        let mut spans = Vec::new();
        for (index, stretch) in self.stretches.iter().enumerate() {
            spans.push(vertices.len()..vertices.len() + stretch.vertices.len());
            vertices.extend(&stretch.vertices);
            vertices.extend(self.corners_of(index + 1));
        }
        (vertices, spans)
    }

    /// The stretches that have entries of their own in the output.
    pub(super) fn itemised(&self) -> &[Stretch] {
        if self.is_itemised { &self.stretches } else { &[] }
    }
}
