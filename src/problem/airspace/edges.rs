//! Polylines on a chart, and a quick way to those of their edges that pass near a segment.

use std::ops::{ControlFlow, Range};

use geo::{Coord, Vector2DOps};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeNode, RTreeObject};

/// So many edges in a row share one box in the tree.
const RUN: usize = 8;

type Run = GeomWithData<Rectangle<[f64; 2]>, Range<usize>>;

/// The edge with the index `i` leads from the vertex `i` to the next one.
pub(super) struct Edges {
    pub vertices: Vec<Coord>,
    runs: RTree<Run>,
}

impl Edges {
    /// Each of the `polylines` is a range of the `vertices`.
    pub fn new(vertices: Vec<Coord>, polylines: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut runs = Vec::new();
        for polyline in polylines {
            for first in (polyline.start..polyline.end - 1).step_by(RUN) {
                let last = (first + RUN).min(polyline.end - 1);
                runs.push(Run::new(box_of(&vertices[first..=last]).into(), first..last));
            }
        }
        Self { vertices, runs: RTree::bulk_load(runs) }
    }

    pub fn ends(&self, edge: usize) -> [Coord; 2] {
        [self.vertices[edge], self.vertices[edge + 1]]
    }

    /// Visits each edge that comes within `pad` of the segment between the `ends`, and some others.
    pub fn near(
        &self,
        ends: [Coord; 2],
        pad: f64,
        mut visit: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let middle = (ends[0] + ends[1]) / 2.0;
        let half = (ends[1] - ends[0]) / 2.0;
        // The box, grown by the pad, meets the segment unless an axis or the segment's normal parts them.
        let is_near = |bounds: &AABB<[f64; 2]>| {
            let lower = Coord::from(bounds.lower());
            let upper = Coord::from(bounds.upper());
            let apart = (lower + upper) / 2.0 - middle;
            let size = (upper - lower) / 2.0 + Coord { x: pad, y: pad };
            apart.x.abs() <= size.x + half.x.abs()
                && apart.y.abs() <= size.y + half.y.abs()
                && half.wedge_product(apart).abs() <= size.x * half.y.abs() + size.y * half.x.abs()
        };
        descend(self.runs.root().children(), &is_near, &mut visit)
    }

    /// The edges within about this `distance` of a `place`, each with its leg.
    pub fn beside(&self, place: Coord, distance: f64) -> Vec<(usize, Leg)> {
        let mut beside = Vec::new();
        self.each_near([place; 2], distance, |edge| {
            let leg = Leg::between(self.ends(edge)).filter(|leg| leg.is_near(place, distance));
            beside.extend(leg.map(|leg| (edge, leg)));
        });
        beside
    }

    /// [`Self::near`], for a visit that never ends early.
    pub fn each_near(&self, ends: [Coord; 2], pad: f64, mut visit: impl FnMut(usize)) {
        let _ = self.near(ends, pad, |edge| {
            visit(edge);
            ControlFlow::Continue(())
        });
    }
}

fn descend(
    nodes: &[RTreeNode<Run>],
    is_near: &impl Fn(&AABB<[f64; 2]>) -> bool,
    visit: &mut impl FnMut(usize) -> ControlFlow<()>,
) -> ControlFlow<()> {
    for node in nodes.iter().filter(|node| is_near(&node.envelope())) {
        match node {
            RTreeNode::Leaf(run) => run.data.clone().try_for_each(&mut *visit)?,
            RTreeNode::Parent(parent) => descend(parent.children(), is_near, visit)?,
        }
    }
    ControlFlow::Continue(())
}

/// The least box that holds the `places`, of which there is at least one.
pub(super) fn box_of(places: &[Coord]) -> AABB<[f64; 2]> {
    AABB::from_points(&Vec::from_iter(places.iter().map(|place| [place.x, place.y])))
}

/// A segment of some length, as a frame of coordinates.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub start: Coord,
    /// Of the length 1.
    pub direction: Coord,
    pub length: f64,
}

impl Leg {
    /// `None` if the `ends` are one place.
    pub fn between([start, end]: [Coord; 2]) -> Option<Self> {
        let length = (end - start).magnitude_squared().sqrt();
        (length > 0.0).then(|| Self { start, direction: (end - start) / length, length })
    }

    pub fn at(&self, along: f64) -> Coord {
        self.start + self.direction * along
    }

    /// How far along it a `place` is.
    pub fn along(&self, place: Coord) -> f64 {
        self.direction.dot_product(place - self.start)
    }

    /// Whether a `place` is within about this `distance` of it.
    fn is_near(&self, place: Coord, distance: f64) -> bool {
        self.left(place).abs() <= distance
            && (-distance..=self.length + distance).contains(&self.along(place))
    }

    /// How far to its left a `place` is.
    pub fn left(&self, place: Coord) -> f64 {
        self.direction.wedge_product(place - self.start)
    }
}
