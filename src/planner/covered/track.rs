//! The distances from the open depots to the line. On a ring, a point may be given in a second lap.

use crate::model::{DepotDistance, Distances, GreedyChain, Range, Side};
use crate::planner::Geometry;
use crate::planner::geometry::BarrierSpot;
use crate::planner::tree::KdTree;
use crate::problem::Problem;

/// A part of the line, from its lower end to its upper.
pub(super) type Span = [f64; 2];

/// One drone's stretch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Sortie {
    pub depot: u32,
    pub from: f64,
    pub to: f64,
}

/// The length of line that some `sorties` cover. They must not overlap.
pub(super) fn covered_by(sorties: &[Sortie]) -> f64 {
    sorties.iter().map(|sortie| sortie.to - sortie.from).sum()
}

/// The length of some `spans`.
pub(super) fn length_of(spans: &[Span]) -> f64 {
    spans.iter().map(|[from, to]| to - from).sum()
}

pub(super) struct Track<'a> {
    pub problem: &'a Problem,
    geometry: Geometry<'a>,
    open_depots: KdTree,
    /// The longest range of an open depot.
    pub longest_range: f64,
    /// About the length of a stretch: the median range, or the line's length if that is less.
    pub scale: f64,
}

impl<'a> Track<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let geometry = Geometry::new(problem);
        let is_open = |&depot: &u32| problem.depot_terms(depot as usize).is_open();
        let open = Vec::from_iter((0..problem.depots().len() as u32).filter(is_open));
        let mut ranges = Vec::from_iter(open.iter().map(|&depot| problem.range_of(depot as usize)));
        ranges.sort_by(f64::total_cmp);
        let longest_range = ranges.last().copied().unwrap_or(problem.range());
        let median = ranges.get(ranges.len() / 2).copied().unwrap_or(longest_range);
        let scale = median.min(geometry.length());
        Self { problem, open_depots: geometry.tree_of(&open), geometry, longest_range, scale }
    }

    pub fn range(&self, depot: u32) -> Range {
        self.geometry.range_of(self.problem.range_of(depot as usize))
    }

    /// The open depots whose round trip to the point `t` is at most `extra` longer than their range.
    pub fn reaching(&self, t: f64, extra: f64) -> Vec<DepotDistance> {
        let radius = (self.longest_range + extra) / 2.0;
        let mut near = self.geometry.within_tree(&self.open_depots, self.in_first_lap(t), radius);
        near.retain(|at| 2.0 * at.r <= self.problem.range_of(at.depot as usize) + extra);
        near
    }

    /// The most that any depot has left of this `share` of its range after a round trip to the point `t`. It
    /// changes at most twice as fast as the point moves. Far out of reach it is only an upper bound.
    pub fn spare(&self, t: f64, share: f64) -> f64 {
        let extra = self.scale / 2.0;
        let spare =
            |at: DepotDistance| share * self.problem.range_of(at.depot as usize) - 2.0 * at.r;
        self.reaching(t, extra).into_iter().map(spare).fold(-extra, f64::max)
    }

    /// How far a drone of the `depot` surely gets from the point `from` towards `end`, which may lie either way.
    pub fn furthest(&self, depot: u32, from: f64, end: f64) -> f64 {
        let start = DepotDistance { depot, r: self.r(depot, from) };
        GreedyChain::new(self, self.range(depot), Side::Inner).extend(start, from, (from, end))
    }

    /// The length of a sortie's whole flight, measured on the surface itself.
    pub fn flight_length(&self, &Sortie { depot, from, to }: &Sortie) -> f64 {
        if to <= self.length() {
            return self.geometry.tour(depot, from, to).length;
        }
        let one_way = |t: f64| {
            let t = self.in_first_lap(t);
            self.geometry.tour(depot, t, t).length / 2.0
        };
        one_way(from) + (to - from) + one_way(to)
    }

    fn in_first_lap(&self, t: f64) -> f64 {
        if t > self.length() { t % self.length() } else { t }
    }
}

impl Distances for Track<'_> {
    type Spot = BarrierSpot;

    fn length(&self) -> f64 {
        self.geometry.length()
    }

    fn spot(&self, t: f64) -> BarrierSpot {
        self.geometry.spot(self.in_first_lap(t))
    }

    fn r_at(&self, depot: u32, spot: &BarrierSpot) -> f64 {
        self.geometry.r_at(depot, spot)
    }

    fn within(&self, t: f64, radius: f64) -> std::vec::IntoIter<DepotDistance> {
        self.geometry.within(self.in_first_lap(t), radius)
    }
}
