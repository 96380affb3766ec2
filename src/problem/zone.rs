//! A polygon that no flight enters.

/// A polygon that no flight enters. A flight may touch its outline, and may fly in its holes.
#[derive(Debug, Clone, PartialEq)]
pub struct Zone {
    /// The outline, and then the holes.
    rings: Vec<Vec<[f64; 2]>>,
}

impl Zone {
    /// The zone with these corners, in either direction. The first may be repeated at the end.
    pub fn new(outline: Vec<[f64; 2]>) -> Self {
        Self { rings: vec![outline] }
    }

    /// Cuts out the hole with these corners.
    #[must_use]
    pub fn with_hole(mut self, hole: Vec<[f64; 2]>) -> Self {
        self.rings.push(hole);
        self
    }

    /// The outline and then the holes, as they were given.
    pub fn rings(&self) -> &[Vec<[f64; 2]>] {
        &self.rings
    }

    /// The number of its vertices.
    pub(crate) fn vertices(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }
}
