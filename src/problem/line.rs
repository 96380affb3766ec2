//! One line of a barrier, measured along itself.

use std::ops::Range;

use super::Surface;
use crate::model::{Depot, PathError, Rounding, both, decimal, running_sums};

/// A line is straight if no vertex is further than this share of the range from its place on the chord.
const STRAIGHT_WITHIN: f64 = 1e-10;

/// Vertices joined by shortest ways.
#[derive(Debug, PartialEq)]
pub struct Line {
    pub(crate) surface: Surface,
    /// Whether it was given by its length alone. Its point `t` is then exactly (`t`, 0).
    pub(crate) is_axis: bool,
    vertices: Vec<[f64; 2]>,
    /// The same as [`Self::local`] gives them. All measuring uses these.
    locals: Vec<[f64; 2]>,
    /// How far the rounding of coordinates may move a point along the line.
    position_error: f64,
    /// Each vertex's distance along the line.
    along: Vec<f64>,
    /// Each edge's heading at its start.
    headings: Vec<f64>,
}

impl crate::model::Stretch {
    /// A stretch of the line with this index.
    pub fn on_line(line: usize, from: f64, to: f64) -> Self {
        Self { line, from, to }
    }
}

impl Line {
    /// The line from (0, 0) to (`length`, 0).
    pub(crate) fn axis(length: f64) -> Self {
        let vertices = vec![[0.0, 0.0], [length, 0.0]];
        Self { is_axis: true, ..Self::new(Surface::Plane, vertices, true) }
    }

    /// The `lines` with these vertices, beside these `depots`.
    pub(crate) fn all(surface: Surface, lines: Vec<Vec<[f64; 2]>>, depots: &[Depot]) -> Vec<Self> {
        let are_depots_short = surface == Surface::Plane && are_short(depots);
        lines.into_iter().map(|vertices| Self::new(surface, vertices, are_depots_short)).collect()
    }

    fn new(surface: Surface, vertices: Vec<[f64; 2]>, are_depots_short: bool) -> Self {
        let locals = Vec::from_iter(vertices.iter().map(|&at| local(surface, vertices[0], at)));
        let (lengths, headings): (Vec<f64>, _) = courses(surface, &locals).into_iter().unzip();
        let along = running_sums(std::iter::once(0.0).chain(lengths)).collect();
        let mut position_error = 0.0;
        if surface == Surface::Plane {
            // The edges' errors are independent, and add up as a random walk does.
            let walk = (locals.len() as f64).sqrt();
            let rounded = rounded_extent(&vertices, are_depots_short);
            position_error = f64::EPSILON * walk * (extent(&locals) + rounded);
        }
        Self { surface, is_axis: false, vertices, locals, position_error, along, headings }
    }

    /// What the rounding of a tour on this line depends on.
    pub(crate) fn rounding(&self) -> Rounding {
        let error = PathError { position: self.position_error, absolute: self.surface.error() };
        Rounding { length: self.length(), path: (!self.is_axis).then_some(error) }
    }

    /// A point in the plane as measured from the first vertex, so that where the origin lies does
    /// not matter. A point on the Earth stays as it is.
    pub(crate) fn local(&self, point: [f64; 2]) -> [f64; 2] {
        local(self.surface, self.vertices[0], point)
    }

    /// Its vertices, as given.
    pub fn vertices(&self) -> &[[f64; 2]] {
        &self.vertices
    }

    /// Its length.
    pub fn length(&self) -> f64 {
        self.along[self.along.len() - 1]
    }

    /// Whether it ends where it starts.
    pub fn is_closed(&self) -> bool {
        self.vertices.first() == self.vertices.last()
    }

    /// The vertices as [`Self::local`] gives them.
    pub(crate) fn locals(&self) -> &[[f64; 2]] {
        &self.locals
    }

    /// The distance along the line of the vertex `index`.
    pub(crate) fn along(&self, index: usize) -> f64 {
        self.along[index]
    }

    /// The point at the distance `t` along it, or the nearer end if there is none. Takes O(log vertices).
    pub fn point_at(&self, t: f64) -> [f64; 2] {
        self.point_among(&self.vertices, t.clamp(0.0, self.length()))
    }

    /// That point as [`Self::local`] gives it.
    pub(crate) fn local_point(&self, t: f64) -> [f64; 2] {
        self.point_among(&self.locals, t)
    }

    /// In the plane, the direction of the line at `t`.
    pub(crate) fn direction(&self, t: f64) -> [f64; 2] {
        let edge = self.edge(t.min(self.length().next_down()));
        let start = self.locals[edge];
        let end = self.locals[edge + 1];
        [0, 1].map(|axis| (end[axis] - start[axis]) / self.surface.distance(start, end))
    }

    /// The last vertex that is not past `t`.
    fn edge(&self, t: f64) -> usize {
        self.along.partition_point(|&along| along <= t).saturating_sub(1)
    }

    fn point_among(&self, vertices: &[[f64; 2]], t: f64) -> [f64; 2] {
        if self.is_axis {
            return [t, 0.0];
        }
        let edge = self.edge(t);
        let start = vertices[edge];
        let past = t - self.along[edge];
        match vertices.get(edge + 1) {
            Some(&end) if past > 0.0 => self.surface.towards(start, end, self.headings[edge], past),
            _ => start,
        }
    }

    /// The indices of the vertices strictly between two distances.
    pub(crate) fn between(&self, from: f64, to: f64) -> Range<usize> {
        let first = self.along.partition_point(|&along| along <= from);
        first..self.along.partition_point(|&along| along < to).max(first)
    }

    /// Whether this is one segment in the plane, as far as a tour of this range can tell.
    pub(crate) fn is_straight(&self, range: f64) -> bool {
        let is_in_place = |(&vertex, along): (&[f64; 2], &f64)| {
            let seen = self.in_frame_of_chord(vertex);
            (seen.x - along).hypot(seen.y) <= STRAIGHT_WITHIN * range.min(self.length())
        };
        self.surface == Surface::Plane && self.locals.iter().zip(&self.along).all(is_in_place)
    }

    /// A [local](Self::local) point's coordinates along and across the line from the first
    /// vertex to the last.
    pub(crate) fn in_frame_of_chord(&self, [x, y]: [f64; 2]) -> Depot {
        let [cos, sin] = self.locals[self.locals.len() - 1].map(|last| last / self.length());
        Depot::new(x * cos + y * sin, y * cos - x * sin)
    }
}

fn local(surface: Surface, first_vertex: [f64; 2], point: [f64; 2]) -> [f64; 2] {
    let origin = if surface == Surface::Plane { first_vertex } else { [0.0; 2] };
    [0, 1].map(|axis| decimal::difference(point[axis], origin[axis]))
}

/// Whether every coordinate of the `depots` is a short decimal.
pub(super) fn are_short(depots: &[Depot]) -> bool {
    depots.iter().flat_map(|depot| [depot.x, depot.y]).all(decimal::is_short)
}

/// The largest coordinate of the `vertices`, or 0 if they and the depots are all short decimals. Those
/// lose nothing when they are measured from the first vertex.
pub(super) fn rounded_extent(vertices: &[[f64; 2]], are_depots_short: bool) -> f64 {
    let mut coordinates = vertices.as_flattened().iter().copied();
    if are_depots_short && coordinates.all(decimal::is_short) { 0.0 } else { extent(vertices) }
}

/// Each edge's length and heading. A geodesic takes a microsecond, so a long line takes two threads.
fn courses(surface: Surface, vertices: &[[f64; 2]]) -> Vec<(f64, f64)> {
    let of = |vertices: &[[f64; 2]]| -> Vec<_> {
        vertices.windows(2).map(|edge| surface.course(edge[0], edge[1])).collect()
    };
    if surface == Surface::Plane || vertices.len() < 2000 {
        return of(vertices);
    }
    let middle = vertices.len() / 2;
    let halves = both(|| of(&vertices[..=middle]), || of(&vertices[middle..]));
    [halves.0, halves.1].concat()
}

/// The largest magnitude of a coordinate.
pub(crate) fn extent(points: &[[f64; 2]]) -> f64 {
    points.as_flattened().iter().fold(0.0, |most, value| value.abs().max(most))
}
