//! A part of a line.

/// A part of one line, by distances along it. It may be a single point. A flight flies it backward if
/// `from` is above `to`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The line's index, from 0.
    pub line: usize,
    /// Where it starts.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
}

impl Stretch {
    /// A stretch of the first line.
    pub(crate) fn new(from: f64, to: f64) -> Self {
        Self { line: 0, from, to }
    }

    /// Its length.
    pub fn length(&self) -> f64 {
        (self.to - self.from).abs()
    }

    /// Its ends, the lesser first.
    pub(crate) fn span(&self) -> [f64; 2] {
        [self.from.min(self.to), self.from.max(self.to)]
    }
}
