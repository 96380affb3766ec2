//! The points that cut a path into cells, each with the depots in reach of it.

use crate::limits::MAX_PATH_VALUES;
use crate::model::{Ground, Sight};

/// Points in order, from 0 to the path's length.
#[derive(Default)]
pub(super) struct Mesh {
    pub points: Vec<f64>,
    /// Where each point's sights end.
    ends: Vec<u32>,
    sights: Vec<Sight>,
}

impl Mesh {
    /// The depots in reach of the point `index`.
    pub fn sights(&self, index: usize) -> &[Sight] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.sights[start as usize..self.ends[index] as usize]
    }

    /// This mesh with the points `new` added. Only their distances are computed. `None`
    /// if it would pass the limit.
    pub fn with(&self, ground: &Ground, mut new: Vec<f64>, radius: f64) -> Option<Self> {
        new.sort_by(f64::total_cmp);
        new.dedup();
        let mut merged = Self::default();
        let mut old = (0..self.points.len()).peekable();
        for t in new.into_iter().chain([f64::INFINITY]) {
            while let Some(index) = old.next_if(|&index| self.points[index] <= t) {
                merged.push(self.points[index], self.sights(index).iter().copied());
            }
            if t.is_finite() && merged.points.last() != Some(&t) {
                merged.push(t, ground.within(t, radius));
            }
            if merged.sights.len() + merged.points.len() > MAX_PATH_VALUES {
                return None;
            }
        }
        Some(merged)
    }

    fn push(&mut self, t: f64, sights: impl Iterator<Item = Sight>) {
        self.points.push(t);
        self.sights.extend(sights);
        self.ends.push(self.sights.len() as u32);
    }
}
