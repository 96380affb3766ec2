//! The partition problem (1)–(2), which A₁ and A₂ share.

use super::grid::Grid;
use super::limits::{MAX_SEGMENTS, MAX_TIGHT_TOURS};
use super::table::{Segment, SegmentTable};
use crate::model::limits::MAX_DRONES;
use crate::model::{Error, Listener, Plan, Progress, Range};
use crate::reference::{Instance, Site, settle, total_length};

/// The segments tried between two reports of progress.
const REPORT_EVERY: u64 = 1 << 18;

/// An instance on a grid.
pub(super) struct Partitioning<'a> {
    pub instance: &'a Instance<'a>,
    range: Range,
    pub grid: Grid,
    /// The depots that reach a segment, left to right, with the grid points they reach.
    pub depots: Vec<(Site, std::ops::Range<usize>)>,
    /// The number of segments that one pass tries.
    pub segments: u64,
}

/// The last segment of a cover that ends at some point l.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct LastSegment {
    /// z(l), the index of the point where it starts.
    pub z: u32,
    /// k(z, l), the index of its depot in the instance.
    pub depot: u32,
    /// nₖ(z, l).
    pub drones: u32,
}

/// A segment of a partition: the index l of its end, and the choice that was made at l.
pub(super) type ChosenSegment = (usize, LastSegment);

/// n*, the drones of a partition.
pub(super) fn drones(parts: &[ChosenSegment]) -> usize {
    parts.iter().fold(0, |sum, (_, choice)| sum.saturating_add(choice.drones as usize))
}

/// The segments that one depot can cover up to the point `l`.
pub(super) struct SegmentsTo<'a> {
    pub l: usize,
    /// The first point within the depot's reach.
    first: usize,
    depot: u32,
    table: &'a SegmentTable,
}

impl SegmentsTo<'_> {
    /// Each segment \[z, l\], by rising z.
    pub fn segments(&self) -> impl Iterator<Item = (LastSegment, Segment)> {
        (self.first..self.l).map(|z| {
            let segment = self.table.segment(z - self.first, self.l - self.first);
            (LastSegment { z: z as u32, depot: self.depot, drones: segment.drones }, segment)
        })
    }
}

impl<'a> Partitioning<'a> {
    pub fn new(instance: &'a Instance<'a>, step: f64) -> Result<Self, Error> {
        Self::with_range(instance, step, instance.working_range())
    }

    /// The same with another `range` than the instance's.
    pub fn with_range(instance: &'a Instance<'a>, step: f64, range: Range) -> Result<Self, Error> {
        let grid = Grid::new(instance.length, step)?;
        let mut depots: Vec<_> = instance
            .sites()
            .map(|site| (site, grid.within_reach(&site, range.for_reach(site.y))))
            .filter(|(_, reach)| reach.len() > 1)
            .collect();
        depots.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x));

        let pairs = |points: usize| points as f64 * (points - 1) as f64 / 2.0;
        let segments: f64 = depots.iter().map(|(_, reach)| pairs(reach.len())).sum();
        if segments > MAX_SEGMENTS as f64 {
            let problem = format!(
                "a step of {step:e} makes {segments:.3e} segments to try, and the limit is \
                 {MAX_SEGMENTS:e}; use a larger step, or the continuous method"
            );
            return Err(Error::too_large("step", problem));
        }
        Ok(Self { instance, range, grid, depots, segments: segments as u64 })
    }

    /// What the recursions minimise: fᵢ, plus a tiny price for each drone, so that of two equal totals the
    /// one with fewer drones wins.
    pub fn priced(&self, segment: Segment) -> f64 {
        segment.length + self.range.tie_break() * f64::from(segment.drones)
    }

    /// One pass of a forward recursion: visits each depot i from left to right, and each
    /// point l of its reach from right to left.
    ///
    /// Lemma 2 allows this order, in which one depot's table is in memory at a time. As
    /// l falls, the values at z < l are still those of the depots before i, so a
    /// recursion can overwrite Sᵢ₋₁ with Sᵢ.
    pub fn forward(
        &self,
        stage: &'static str,
        listener: Listener,
        mut visit: impl FnMut(SegmentsTo),
    ) -> Result<(), Error> {
        let mut tried = 0;
        let mut next_report = 0;
        let mut tabled = 0;
        for (site, reach) in &self.depots {
            let points: Vec<f64> = reach.clone().map(|l| self.grid.point(l)).collect();
            let table = SegmentTable::new(*site, self.range.outer(), &points)?;
            tabled += (table.size() - points.len()) as u64;
            if tabled > MAX_TIGHT_TOURS {
                let problem = format!(
                    "the depots' tables pass the limit of {MAX_TIGHT_TOURS:e} tours in all; use \
                     a larger step, or the continuous method"
                );
                return Err(Error::too_large("step", problem));
            }
            let depot = site.index as u32;
            for l in (reach.start + 1..reach.end).rev() {
                if tried >= next_report {
                    listener(Progress::new(stage, tried as f64 / self.segments as f64))?;
                    next_report = tried + REPORT_EVERY;
                }
                visit(SegmentsTo { l, first: reach.start, depot, table: &table });
                tried += (l - reach.start) as u64;
            }
        }
        Ok(())
    }

    /// The tours of a partition whose parts are given from right to left.
    pub fn plan(&self, parts: &[ChosenSegment]) -> Result<Plan, Error> {
        let drones = drones(parts);
        if drones > MAX_DRONES {
            let problem = format!(
                "the cover takes {drones} drones, and the limit is {MAX_DRONES:e}; raise the \
                 range, or split the barrier"
            );
            return Err(Error::too_large("range", problem));
        }
        let mut tours = Vec::with_capacity(drones);
        for &(l, LastSegment { z, depot, .. }) in parts.iter().rev() {
            let site = self.instance.site(depot as usize);
            let a = self.grid.point(z as usize);
            let b = self.grid.point(l);
            tours.extend(SegmentTable::tours(site, self.range.outer(), a, b)?);
        }
        let least = total_length(&tours);
        let fit = settle(&mut tours, self.range, |a, b| a.site.index != b.site.index);
        Ok(self.instance.plan(&tours)?.with_doubt(fit.doubt(&tours, least)))
    }
}
