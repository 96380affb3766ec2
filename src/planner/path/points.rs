//! The points at which a plan may hand over, each with the depots in reach of it.

use std::ops::Range;

use crate::model::limits::MAX_PATH_VALUES;
use crate::model::{DepotDistance, Distances, Error};
use crate::planner::Geometry;
use crate::planner::bound::Heartbeat;
use crate::planner::bound::chains::Bands;

/// Progress is reported once in this many distances.
const DISTANCES_PER_REPORT: usize = 1 << 16;

/// Points in order, from 0 to the path's length.
#[derive(Default)]
pub(super) struct Points {
    pub at: Vec<f64>,
    /// Where each point's part of `in_reach` ends.
    ends: Vec<u32>,
    in_reach: Vec<DepotDistance>,
}

impl Points {
    /// The depots in reach of the point `index`.
    pub fn in_reach(&self, index: usize) -> &[DepotDistance] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.in_reach[start as usize..self.ends[index] as usize]
    }

    /// For each band, the indices of its points. Rounding may leave one just outside.
    pub fn in_bands(&self, bands: &Bands) -> Vec<Range<usize>> {
        let indices = |&(low, high): &(f64, f64)| {
            let below = self.at.partition_point(|&t| t < low);
            below.saturating_sub(1)..self.at.partition_point(|&t| t <= high).max(below)
        };
        bands.iter().map(indices).collect()
    }

    /// The number of costs that a pass with these bands keeps.
    pub fn states(&self, bands: &Bands) -> usize {
        self.in_bands(bands).iter().map(ExactSizeIterator::len).sum()
    }

    /// These points with the points `new` added. Only their distances are computed. `None`
    /// if it would pass the limit.
    pub fn with(
        &self,
        geometry: &Geometry,
        mut new: Vec<f64>,
        radius: f64,
        report: Heartbeat,
    ) -> Result<Option<Self>, Error> {
        new.sort_by(f64::total_cmp);
        new.dedup();
        let mut merged = Self::default();
        let mut old = (0..self.at.len()).peekable();
        for t in new.into_iter().chain([f64::INFINITY]) {
            while let Some(index) = old.next_if(|&index| self.at[index] <= t) {
                merged.push(self.at[index], self.in_reach(index).iter().copied());
            }
            if t.is_finite() && merged.at.last() != Some(&t) {
                let reports = merged.in_reach.len() / DISTANCES_PER_REPORT;
                merged.push(t, geometry.within(t, radius));
                if merged.in_reach.len() / DISTANCES_PER_REPORT > reports {
                    report()?;
                }
            }
            if merged.in_reach.len() + merged.at.len() > MAX_PATH_VALUES {
                return Ok(None);
            }
        }
        Ok(Some(merged))
    }

    fn push(&mut self, t: f64, in_reach: impl Iterator<Item = DepotDistance>) {
        self.at.push(t);
        self.in_reach.extend(in_reach);
        self.ends.push(self.in_reach.len() as u32);
    }
}
