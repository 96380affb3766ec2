//! A bent barrier, measured along itself.

use std::ops::Range;

use super::sum::running_sums;
use super::threads::both;
use super::{Depot, Surface, decimal};

/// Vertices joined by shortest ways.
#[derive(Debug, PartialEq)]
pub(crate) struct Path {
    pub surface: Surface,
    vertices: Vec<[f64; 2]>,
    /// The same as [`Self::local`] gives them. All measuring uses these.
    locals: Vec<[f64; 2]>,
    /// How far the rounding of coordinates may move a point along the path.
    pub position_error: f64,
    /// Each vertex's distance along the path.
    along: Vec<f64>,
    /// Each edge's heading at its start.
    headings: Vec<f64>,
}

impl Path {
    pub fn new(surface: Surface, vertices: Vec<[f64; 2]>, depots: &[Depot]) -> Self {
        let (locals, along, headings) = Default::default();
        let mut path = Self { surface, vertices, locals, position_error: 0.0, along, headings };
        path.locals = path.vertices.iter().map(|&vertex| path.local(vertex)).collect();
        let lengths: Vec<f64>;
        (lengths, path.headings) = courses(surface, &path.locals).into_iter().unzip();
        path.along = running_sums(std::iter::once(0.0).chain(lengths)).collect();
        if surface == Surface::Plane {
            // The edges' errors are independent, and add up as a random walk does.
            let walk = (path.locals.len() as f64).sqrt();
            path.position_error =
                f64::EPSILON * walk * (extent(&path.locals) + path.rounded_extent(depots));
        }
        path
    }

    /// The largest coordinate of a vertex, or 0 if every coordinate is a short decimal. Those
    /// lose nothing when they are measured from the first vertex.
    pub fn rounded_extent(&self, depots: &[Depot]) -> f64 {
        let depots = depots.iter().flat_map(|depot| [depot.x, depot.y]);
        let mut all = self.vertices.as_flattened().iter().copied().chain(depots);
        if all.all(decimal::is_short) { 0.0 } else { extent(&self.vertices) }
    }

    /// A point in the plane as measured from the first vertex, so that where the origin lies does
    /// not matter. A point on the Earth stays as it is.
    pub fn local(&self, point: [f64; 2]) -> [f64; 2] {
        let origin = self.origin();
        [0, 1].map(|axis| decimal::difference(point[axis], origin[axis]))
    }

    fn origin(&self) -> [f64; 2] {
        if self.surface == Surface::Plane { self.vertices[0] } else { [0.0; 2] }
    }

    pub fn vertices(&self) -> &[[f64; 2]] {
        &self.vertices
    }

    pub fn length(&self) -> f64 {
        self.along[self.along.len() - 1]
    }

    /// The vertices as [`Self::local`] gives them.
    pub fn locals(&self) -> &[[f64; 2]] {
        &self.locals
    }

    /// The distance along the path of the vertex `index`.
    pub fn along(&self, index: usize) -> f64 {
        self.along[index]
    }

    /// The point at the distance `t`, from 0 to the length. Takes O(log vertices).
    pub fn point_at(&self, t: f64) -> [f64; 2] {
        self.point_among(&self.vertices, t)
    }

    /// That point as [`Self::local`] gives it.
    pub fn local_point(&self, t: f64) -> [f64; 2] {
        self.point_among(&self.locals, t)
    }

    /// In the plane, the direction of the path at `t`.
    pub fn direction(&self, t: f64) -> [f64; 2] {
        let edge = self.edge(t.min(self.length().next_down()));
        let (start, end) = (self.locals[edge], self.locals[edge + 1]);
        [0, 1].map(|axis| (end[axis] - start[axis]) / self.surface.distance(start, end))
    }

    /// The last vertex that is not past `t`.
    fn edge(&self, t: f64) -> usize {
        self.along.partition_point(|&along| along <= t).saturating_sub(1)
    }

    fn point_among(&self, vertices: &[[f64; 2]], t: f64) -> [f64; 2] {
        let edge = self.edge(t);
        let (start, past) = (vertices[edge], t - self.along[edge]);
        match vertices.get(edge + 1) {
            Some(&end) if past > 0.0 => self.surface.towards(start, end, self.headings[edge], past),
            _ => start,
        }
    }

    /// The indices of the vertices strictly between two distances.
    pub fn between(&self, from: f64, to: f64) -> Range<usize> {
        let first = self.along.partition_point(|&along| along <= from);
        first..self.along.partition_point(|&along| along < to).max(first)
    }

    /// Whether this is one segment in the plane, as far as a tour of this range can tell.
    pub fn is_straight(&self, range: f64) -> bool {
        let is_in_place = |(&vertex, along): (&[f64; 2], &f64)| {
            let seen = self.in_frame_of_chord(vertex);
            (seen.x - along).hypot(seen.y) <= 1e-10 * range.min(self.length())
        };
        self.surface == Surface::Plane && self.locals.iter().zip(&self.along).all(is_in_place)
    }

    /// A [local](Self::local) point's coordinates along and across the line from the first
    /// vertex to the last.
    pub fn in_frame_of_chord(&self, [x, y]: [f64; 2]) -> Depot {
        let [cos, sin] = self.locals[self.locals.len() - 1].map(|last| last / self.length());
        Depot::new(x * cos + y * sin, y * cos - x * sin)
    }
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
