//! The heights that the files give for a barrier.

use std::collections::HashMap;

use super::earth;
use crate::Position;

/// Heights along a barrier, in metres. Between two of them the line is taken to rise evenly.
#[derive(Debug)]
pub struct Heights {
    /// The distance along the barrier, the position and the height, for each vertex that has a height.
    known: Vec<(f64, Position, f64)>,
}

impl Heights {
    /// For each of these `lines`, from the [heights of their files](crate::MapFile::heights).
    pub fn of<'a>(
        lines: impl Iterator<Item = &'a [Position]>,
        heights: &[(Position, f64)],
    ) -> Vec<Self> {
        // Of several heights at one position, as of wires on one tower, the greatest counts.
        let mut highest = HashMap::new();
        for &(at, height) in heights {
            let known = highest.entry(at.map(f64::to_bits)).or_insert(height);
            *known = height.max(*known);
        }
        lines.map(|vertices| Self::new(vertices, &highest)).collect()
    }

    fn new(vertices: &[Position], heights: &HashMap<[u64; 2], f64>) -> Self {
        let mut along = 0.0;
        let mut known = Vec::new();
        for (index, &at) in vertices.iter().enumerate().take_while(|_| !heights.is_empty()) {
            along += earth::length(&vertices[index.saturating_sub(1)..=index]);
            known.extend(heights.get(&at.map(f64::to_bits)).map(|&height| (along, at, height)));
        }
        Self { known }
    }

    /// The greatest height between two distances along the barrier.
    pub fn highest(&self, from: f64, to: f64) -> Option<f64> {
        let inside = self.known[self.before(from)..self.before(to)].iter().map(|known| known.2);
        inside.chain(self.at(from)).chain(self.at(to)).reduce(f64::max)
    }

    /// The height of the vertex that is nearest to a `depot`, of those on a stretch and next to it.
    pub fn beside(&self, depot: Position, from: f64, to: f64) -> Option<f64> {
        let around =
            self.before(from).saturating_sub(1)..(self.before(to) + 1).min(self.known.len());
        let distances =
            self.known[around].iter().map(|&(_, at, height)| (earth::length(&[depot, at]), height));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, height)| height)
    }

    /// The number of known heights before a distance.
    fn before(&self, along: f64) -> usize {
        self.known.partition_point(|known| known.0 < along)
    }

    fn at(&self, along: f64) -> Option<f64> {
        let index = self.before(along).clamp(1, self.known.len().max(2) - 1);
        let &(start, _, low) = self.known.get(index - 1)?;
        let &(end, _, high) = self.known.get(index)?;
        let share = ((along - start) / (end - start).max(1e-9)).clamp(0.0, 1.0);
        // A distance may be rounded, so up to a metre past the known vertices still has a height.
        (start - 1.0..=end + 1.0).contains(&along).then_some(low + (high - low) * share)
    }
}
