//! The zones as polygons on a chart, and what parts of a segment they hold.
//!
//! A segment may touch an outline, and rounding may put it a little inside. So a part of it is *held* only if there is
//! a zone two *hairs* to its left, and one two hairs to its right. That also closes the seam between two zones.

use std::ops::{ControlFlow, Range};

use geo::{Coord, Vector2DOps};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use smallvec::{SmallVec, smallvec};

use super::edges::{Edges, Leg, box_of};

/// One polygon.
pub(super) struct Shape {
    /// The index of the zone that it stands for.
    pub zone: usize,
    /// The outline, and then the holes. Each ends where it starts, and has the polygon on its left.
    pub rings: Vec<Vec<Coord>>,
}

pub(super) struct Shapes {
    /// The rings of all shapes, in order.
    pub edges: Edges,
    /// For each shape, its zone and its vertices.
    spans: Vec<(usize, Range<usize>)>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

/// The distances along a leg at which it meets outlines.
type Cuts = SmallVec<[f64; 8]>;

impl Shapes {
    pub fn new(shapes: &[Shape]) -> Self {
        let mut vertices = Vec::new();
        let mut rings = Vec::new();
        let mut spans = Vec::new();
        let mut boxes = Vec::new();
        for (index, shape) in shapes.iter().enumerate() {
            let first = vertices.len();
            for ring in &shape.rings {
                rings.push(vertices.len()..vertices.len() + ring.len());
                vertices.extend(ring);
            }
            boxes.push(GeomWithData::new(box_of(&vertices[first..]).into(), index));
            spans.push((shape.zone, first..vertices.len()));
        }
        Self { edges: Edges::new(vertices, rings), spans, boxes: RTree::bulk_load(boxes) }
    }

    /// The shapes whose boxes come within `radius` of a `place`, in no order.
    pub fn around(&self, place: Coord, radius: f64) -> impl Iterator<Item = usize> {
        self.boxes.locate_within_distance(place.into(), radius * radius).map(|own| own.data)
    }

    /// How often the rings of a `shape` go round a `place`. In a valid shape that is 1 inside, and 0 outside.
    pub fn winding(&self, shape: usize, place: Coord, right_end: f64) -> i32 {
        let mut winding = 0;
        let ray = [place, Coord { x: right_end.max(place.x), y: place.y }];
        let pad = 4.0 * f64::EPSILON * (place.x.abs() + place.y.abs() + right_end.abs());
        self.edges.each_near(ray, pad, |edge| {
            let [from, to] = self.edges.ends(edge);
            if (from.y <= place.y) != (to.y <= place.y) && self.spans[shape].1.contains(&edge) {
                let is_rising = from.y <= place.y;
                let is_on_left = (to - from).wedge_product(place - from) > 0.0;
                if is_rising == is_on_left {
                    winding += if is_rising { 1 } else { -1 };
                }
            }
        });
        winding
    }

    /// The zones that have a `place` inside, as floats tell it.
    fn zones_at(&self, place: Coord) -> impl Iterator<Item = usize> {
        let boxes = self.boxes.locate_in_envelope_intersecting(&AABB::from_point(place.into()));
        let inside =
            boxes.filter(move |own| self.winding(own.data, place, own.geom().upper()[0]) != 0);
        inside.map(|own| self.spans[own.data].0)
    }

    /// A zone that a `place` is in, unless it is outside all of them or on their edge. However narrow the way out from
    /// a place on an outline is, it runs beside one of the edges there.
    pub fn holder(&self, place: Coord, hair: f64) -> Option<usize> {
        let touched = self.edges.beside(place, hair).into_iter();
        let ends = touched.flat_map(|(edge, _)| self.edges.ends(edge));
        let ends = Vec::from_iter(ends.filter(|&end| (end - place).magnitude() > 4.0 * hair));
        if ends.is_empty() {
            return self.zones_at(place).min();
        }
        let mut zone = None;
        for end in ends {
            let length = (end - place).magnitude();
            let held = self.held([place, end], hair);
            zone = Some(held.first().filter(|([start, _], _)| start * length <= 4.0 * hair)?.1);
        }
        zone
    }

    /// Whether no part of the segment between the `ends` is held.
    pub fn is_free(&self, ends: [Coord; 2], hair: f64) -> bool {
        let Some(leg) = Leg::between(ends).filter(|leg| leg.length > hair) else {
            return self.holder(ends[0], hair).is_none();
        };
        let mut cuts: Cuts = smallvec![0.0, leg.length];
        let crossing = self.edges.near(ends, hair, |edge| {
            let is_crossed = self.cut(&leg, edge, hair, &mut cuts);
            if is_crossed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        crossing.is_continue() && self.held_between(&leg, cuts, hair).is_empty()
    }

    /// The parts of the segment between the `ends` that are held, as shares of its length, in order. A part is listed
    /// once for each of its zones.
    pub fn held(&self, ends: [Coord; 2], hair: f64) -> Vec<([f64; 2], usize)> {
        let Some(leg) = Leg::between(ends) else { return Vec::new() };
        let mut cuts: Cuts = smallvec![0.0, leg.length];
        self.edges.each_near(ends, hair, |edge| {
            self.cut(&leg, edge, hair, &mut cuts);
        });
        let as_shares = |(part, zone): ([f64; 2], usize)| (part.map(|end| end / leg.length), zone);
        self.held_between(&leg, cuts, hair).into_iter().map(as_shares).collect()
    }

    /// Adds to the `cuts` where a `leg` meets an `edge`. Returns whether they cross by more than a hair.
    fn cut(&self, leg: &Leg, edge: usize, hair: f64, cuts: &mut Cuts) -> bool {
        let ends = self.edges.ends(edge);
        let left = ends.map(|end| leg.left(end));
        if left[0].min(left[1]) > hair || left[0].max(left[1]) < -hair {
            return false;
        }
        let along = ends.map(|end| leg.along(end));
        let is_on_leg = |along: &f64| (0.0..=leg.length).contains(along);
        if left[0].abs().min(left[1].abs()) <= hair {
            let touching = [0, 1].into_iter().filter(|&end| left[end].abs() <= hair);
            cuts.extend(touching.map(|end| along[end]).filter(is_on_leg));
            return false;
        }
        let crossing = along[0] + (along[1] - along[0]) * left[0] / (left[0] - left[1]);
        // This is how far the nearer end of the leg is from the edge's line.
        let sine = (left[0] - left[1]).abs() / (ends[1] - ends[0]).magnitude();
        let is_crossed = sine * crossing.min(leg.length - crossing) > hair;
        // If that end touches the edge there is no cut, however far along a glancing leg rounding puts the crossing.
        cuts.extend(is_crossed.then_some(crossing));
        is_crossed
    }

    /// Between two cuts a leg is held all along or not at all, so the middle tells which.
    fn held_between(&self, leg: &Leg, mut cuts: Cuts, hair: f64) -> Vec<([f64; 2], usize)> {
        cuts.sort_unstable_by(f64::total_cmp);
        let aside = leg.direction.left() * (2.0 * hair);
        let mut held = Vec::new();
        for part in cuts.windows(2).filter(|part| part[1] - part[0] > hair) {
            let middle = leg.at(part[0].midpoint(part[1]));
            let [left, right] = [middle + aside, middle - aside];
            if self.zones_at(left).next().is_some() && self.zones_at(right).next().is_some() {
                let mut zones = Vec::from_iter(self.zones_at(left).chain(self.zones_at(right)));
                zones.sort_unstable();
                zones.dedup();
                held.extend(zones.into_iter().map(|zone| ([part[0], part[1]], zone)));
            }
        }
        held
    }
}
