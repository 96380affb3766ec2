//! Where each hand-over of a limited fleet can lie.

use std::ops::Range;

use super::mesh::Mesh;
use crate::limits::MAX_DRONES_ON_PATH;
use crate::model::{Chain, Way};

/// A limit on the fleet, and the greedy chains that confine each of its hand-overs.
pub(super) struct Bands {
    pub drones: usize,
    forward: Vec<f64>,
    backward: Vec<f64>,
}

impl Bands {
    /// `None` if a chain does not finish.
    pub fn new(drones: usize, chain: Chain) -> Option<Self> {
        let [forward, backward] = Way::BOTH.map(|way| chain.greedy(way, MAX_DRONES_ON_PATH));
        Some(Self { drones, forward: forward?.points, backward: backward?.points })
    }

    /// For each count of tours, the points at which they may end: no further than the
    /// greedy chain gets, and no earlier than the rest of the fleet can finish from.
    pub fn on(&self, mesh: &Mesh, way: Way) -> Vec<Range<usize>> {
        let at = |chain: &[f64], tours: usize| chain[tours.min(chain.len() - 1)];
        let count = mesh.points.len();
        let band = |tours: usize| {
            let before = if way == Way::Forward { tours } else { self.drones - tours };
            let (low, high) = (at(&self.backward, self.drones - before), at(&self.forward, before));
            let below = mesh.points.partition_point(|&t| t < low);
            let up_to = mesh.points.partition_point(|&t| t <= high).max(below);
            // A hand-over's cell may begin just outside.
            match way {
                Way::Forward => below.saturating_sub(1)..up_to,
                Way::Backward => (count - up_to).saturating_sub(1)..count - below,
            }
        };
        (1..=self.drones).map(band).collect()
    }

    /// The number of costs that a pass keeps.
    pub fn states(&self, mesh: &Mesh) -> usize {
        self.on(mesh, Way::Forward).iter().map(ExactSizeIterator::len).sum()
    }
}
