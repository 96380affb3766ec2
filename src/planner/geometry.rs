//! The distances from the points of any barrier to the depots.

use std::sync::OnceLock;

use super::shade::Shade;
use super::tree::KdTree;
use crate::model::{DepotDistance, Distances, Error, GreedyTours, Plan, Range, Tour};
use crate::problem::airspace::Source;
use crate::problem::{Line, Problem, Surface};

/// The point `t` of the barrier, with its place in space.
#[derive(Debug, Clone, Copy)]
pub(crate) struct BarrierSpot {
    pub t: f64,
    in_space: [f64; 3],
}

/// The distances between the one line of a problem and its depots. Points in the plane are measured from
/// the line's start.
///
/// With zones a distance is that of the shortest way round them. Beyond every reach it is only a lower bound.
pub(crate) struct Geometry<'a> {
    pub problem: &'a Problem,
    pub line: &'a Line,
    surface: Surface,
    depots: Vec<[f64; 2]>,
    depots_in_space: Vec<[f64; 3]>,
    /// Of the depots in one place, the first given is kept.
    tree: KdTree,
    vertices_in_space: OnceLock<Vec<[f64; 3]>>,
    /// `None` unless there are zones.
    pub(super) shade: Option<Shade<'a>>,
}

impl<'a> Geometry<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let line = &problem.lines[0];
        let surface = problem.surface;
        let depots = Vec::from_iter(problem.depots.iter().map(|at| line.local([at.x, at.y])));
        let depots_in_space: Vec<_> = depots.iter().map(|&at| surface.in_space(at)).collect();
        let mut placed: Vec<_> = depots_in_space.iter().copied().zip(0..).collect();
        placed.sort_by_key(|depot| depot.0.map(f64::to_bits));
        placed.dedup_by_key(|depot| depot.0);
        let tree = KdTree::new(placed);
        let vertices_in_space = OnceLock::new();
        let shade = Shade::of(problem);
        Self { problem, line, surface, depots, depots_in_space, tree, vertices_in_space, shade }
    }

    /// The range that a solver works with.
    pub fn working_range(&self) -> Range {
        let start = self.point(0.0);
        let distances = self.depots.iter().map(|&depot| self.surface.distance(start, depot));
        let straight = distances.fold(f64::INFINITY, f64::min);
        let nearest = if self.shade.is_some() { self.nearest(0.0).r } else { straight };
        Range::cut_down(self.problem.range(), self.line.rounding(), nearest)
    }

    /// The range `q` on this line.
    pub fn range_of(&self, q: f64) -> Range {
        Range::new(q, self.line.rounding())
    }

    /// The plan of these `tours`, if they are a cover.
    pub fn plan(&self, tours: Vec<Tour>) -> Result<Plan, Error> {
        Plan::checked(self.length(), self.problem.range(), tours)
    }

    /// The plan of a greedy chain, if that is a cover.
    pub fn greedy_plan(&self, chain: GreedyTours) -> Result<Plan, Error> {
        self.plan(chain.tours().map(|(depot, from, to)| self.tour(depot, from, to)).collect())
    }

    /// The point `t` of the barrier.
    pub fn point(&self, t: f64) -> [f64; 2] {
        self.line.local_point(t)
    }

    /// A length that is safely above the chord of any two points whose distance is `r`.
    fn chord_above(&self, r: f64) -> f64 {
        1.001 * r + self.surface.error()
    }

    /// A depot's place.
    pub fn depot(&self, depot: u32) -> [f64; 2] {
        self.depots[depot as usize]
    }

    /// The two ends of a stretch, with the vertices between them.
    pub fn spots(&self, from: f64, to: f64) -> Vec<BarrierSpot> {
        let all = || self.line.locals().iter().map(|&at| self.surface.in_space(at)).collect();
        let in_space = self.vertices_in_space.get_or_init(all);
        let spot =
            |index: usize| BarrierSpot { t: self.line.along(index), in_space: in_space[index] };
        let vertices = self.line.between(from, to).map(spot);
        [self.spot(from)].into_iter().chain(vertices).chain([self.spot(to)]).collect()
    }

    /// The distance measured on the surface itself. It is slower than the estimate from the chord, and is
    /// used for the lengths that a plan states.
    fn measured(&self, depot: u32, t: f64) -> f64 {
        let point = self.point(t);
        let straight = self.surface.distance(self.depot(depot), point);
        let Some(shade) = &self.shade else { return straight };
        shade.distance(depot, t, straight, |source| self.surface.distance(source.point, point))
    }

    /// The length of the straight way from a depot to a `spot`, whatever zones are in between.
    pub(super) fn straight_to(&self, depot: u32, spot: &BarrierSpot) -> f64 {
        self.leg_to(self.depot(depot), self.depots_in_space[depot as usize], spot)
    }

    /// The same from a corner of a zone.
    pub(super) fn last_leg(&self, source: &Source, spot: &BarrierSpot) -> f64 {
        self.leg_to(source.point, source.in_space, spot)
    }

    fn leg_to(&self, point: [f64; 2], in_space: [f64; 3], spot: &BarrierSpot) -> f64 {
        let r = self.surface.distance_by_chord(in_space, spot.in_space);
        r.unwrap_or_else(|| self.surface.distance(point, self.point(spot.t)))
    }

    /// Whether a zone hides some point between `from` and `to` from a depot. If none does, its distance is convex
    /// along each edge there.
    pub fn is_shaded(&self, depot: u32, from: f64, to: f64) -> bool {
        self.shade.as_ref().is_some_and(|shade| !shade.between(depot, from, to).is_empty())
    }

    /// The depot nearest to the point `t`. Of several, it is the first.
    pub fn nearest(&self, t: f64) -> DepotDistance {
        let spot = self.spot(t);
        let mut nearest = DepotDistance { depot: 0, r: f64::INFINITY };
        self.tree.visit(spot.in_space, f64::INFINITY, &mut |depot| {
            let r = self.r_at(depot, &spot);
            if (r, depot) < (nearest.r, nearest.depot) {
                nearest = DepotDistance { depot, r };
            }
            self.chord_above(nearest.r)
        });
        nearest
    }

    /// A tree of just these `depots`. It keeps those that are in one place.
    pub fn tree_of(&self, depots: &[u32]) -> KdTree {
        KdTree::new(
            depots.iter().map(|&depot| (self.depots_in_space[depot as usize], depot)).collect(),
        )
    }

    /// The depots of a `tree` that are at most `radius` from the point `t`, in no order.
    pub fn within_tree(&self, tree: &KdTree, t: f64, radius: f64) -> Vec<DepotDistance> {
        let spot = self.spot(t);
        let chord = self.chord_above(radius);
        let mut near = Vec::new();
        tree.visit(spot.in_space, chord, &mut |depot| {
            let r = self.r_at(depot, &spot);
            if r <= radius {
                near.push(DepotDistance { depot, r });
            }
            chord
        });
        near
    }

    /// In the plane, the vector from a depot to the point `t`, along the line and across it.
    pub fn way(&self, depot: u32, t: f64) -> [f64; 2] {
        let point = self.point(t);
        let heading = self.line.direction(t);
        let [x, y] = [0, 1].map(|axis| point[axis] - self.depot(depot)[axis]);
        [x * heading[0] + y * heading[1], x * heading[1] - y * heading[0]]
    }

    /// The tour of a depot over [`from`, `to`].
    pub fn tour(&self, depot: u32, from: f64, to: f64) -> Tour {
        let length = self.measured(depot, from) + (to - from) + self.measured(depot, to);
        Tour { depot: depot as usize, from, to, length }
    }
}

impl Distances for Geometry<'_> {
    type Spot = BarrierSpot;

    fn length(&self) -> f64 {
        self.line.length()
    }

    fn spot(&self, t: f64) -> BarrierSpot {
        BarrierSpot { t, in_space: self.surface.in_space(self.point(t)) }
    }

    fn r_at(&self, depot: u32, spot: &BarrierSpot) -> f64 {
        let straight = self.straight_to(depot, spot);
        let Some(shade) = &self.shade else { return straight };
        shade.distance(depot, spot.t, straight, |source| self.last_leg(source, spot))
    }

    fn within(&self, t: f64, radius: f64) -> std::vec::IntoIter<DepotDistance> {
        let mut near = self.within_tree(&self.tree, t, radius);
        near.sort_unstable_by_key(|at| at.depot);
        near.into_iter()
    }
}
