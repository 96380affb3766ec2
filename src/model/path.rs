//! A bent barrier, measured along itself.

use std::ops::Range;

use super::plan::running_sums;
use super::{Depot, Surface};

/// Vertices joined by shortest ways.
#[derive(Debug, PartialEq)]
pub(crate) struct Path {
    pub surface: Surface,
    vertices: Vec<[f64; 2]>,
    /// Each vertex's distance along the path.
    along: Vec<f64>,
    /// Each edge's heading at its start.
    headings: Vec<f64>,
}

impl Path {
    pub fn new(surface: Surface, vertices: Vec<[f64; 2]>) -> Self {
        let courses = vertices.windows(2).map(|edge| surface.course(edge[0], edge[1]));
        let (lengths, headings): (Vec<f64>, Vec<f64>) = courses.unzip();
        let along = running_sums(std::iter::once(0.0).chain(lengths)).collect();
        Self { surface, vertices, along, headings }
    }

    pub fn vertices(&self) -> &[[f64; 2]] {
        &self.vertices
    }

    pub fn length(&self) -> f64 {
        self.along[self.along.len() - 1]
    }

    /// The distance along the path of the vertex `index`.
    pub fn along(&self, index: usize) -> f64 {
        self.along[index]
    }

    /// The point at the distance `t`, from 0 to the length. Takes O(log vertices).
    pub fn point_at(&self, t: f64) -> [f64; 2] {
        let edge = self.along.partition_point(|&along| along <= t).saturating_sub(1);
        let (start, past) = (self.vertices[edge], t - self.along[edge]);
        match self.vertices.get(edge + 1) {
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
        let is_in_place = |(&[x, y], along): (&[f64; 2], &f64)| {
            let seen = self.in_frame_of_chord(Depot::new(x, y));
            (seen.x - along).hypot(seen.y) <= 1e-10 * range.min(self.length())
        };
        self.surface == Surface::Plane && self.vertices.iter().zip(&self.along).all(is_in_place)
    }

    /// A point's coordinates along and across the line from the first vertex to the last.
    pub fn in_frame_of_chord(&self, point: Depot) -> Depot {
        let (first, last) = (self.vertices[0], self.vertices[self.vertices.len() - 1]);
        let [cos, sin] = [0, 1].map(|axis| (last[axis] - first[axis]) / self.length());
        let (x, y) = (point.x - first[0], point.y - first[1]);
        Depot::new(x * cos + y * sin, y * cos - x * sin)
    }
}
