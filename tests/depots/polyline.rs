//! A line in floats, with a geometry of its own.

use crate::sample::Point;

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub struct Polyline {
    /// A ring has two laps here.
    vertices: Vec<Point>,
    /// The distance along the line to each vertex.
    pub marks: Vec<f64>,
    /// Of one lap.
    pub length: f64,
    pub is_ring: bool,
}

impl Polyline {
    pub fn new(path: &[Point], is_ring: bool) -> Self {
        let mut vertices = path.repeat(if is_ring { 2 } else { 1 });
        vertices.dedup();
        let mut marks = vec![0.0];
        for (index, edge) in vertices.windows(2).enumerate() {
            marks.push(marks[index] + distance(edge[0], edge[1]));
        }
        let length = path.windows(2).map(|edge| distance(edge[0], edge[1])).sum();
        Self { vertices, marks, length, is_ring }
    }

    /// The index of the edge that holds the point so far `along`.
    fn edge(&self, along: f64) -> usize {
        self.marks.partition_point(|&mark| mark <= along).clamp(1, self.marks.len() - 1) - 1
    }

    /// The point so far `along`, in any lap of a ring.
    pub fn point(&self, along: f64) -> Point {
        let along = if self.is_ring { along.rem_euclid(self.length) } else { along };
        let edge = self.edge(along);
        let share = (along - self.marks[edge]) / (self.marks[edge + 1] - self.marks[edge]);
        let [from, to] = [self.vertices[edge], self.vertices[edge + 1]];
        [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
    }

    pub fn leg(&self, depot: Point, along: f64) -> f64 {
        distance(depot, self.point(along))
    }

    pub fn tour(&self, depot: Point, from: f64, to: f64) -> f64 {
        self.leg(depot, from) + (to - from) + self.leg(depot, to)
    }

    /// Where the longest tour within the `range` ends, if it starts at `from`.
    pub fn furthest(&self, depot: Point, range: f64, from: f64) -> Option<f64> {
        let out = self.leg(depot, from);
        if 2.0 * out > range {
            return None;
        }
        // The end and the way home from it add up to this.
        let budget = range - out + from;
        let is_too_far = |&edge: &usize| {
            self.marks[edge + 1] + distance(depot, self.vertices[edge + 1]) > budget
        };
        let Some(edge) = (self.edge(from)..self.marks.len() - 1).find(is_too_far) else {
            return self.marks.last().copied();
        };
        let [start, end] = [self.vertices[edge], self.vertices[edge + 1]];
        let [dx, dy] = [0, 1].map(|axis| (end[axis] - start[axis]) / distance(start, end));
        let [x, y] = [0, 1].map(|axis| depot[axis] - start[axis]);
        let foot = self.marks[edge] + x * dx + y * dy;
        let left = budget - foot;
        let to = foot + (left - (x * dy - y * dx).powi(2) / left) / 2.0;
        (left > 0.0).then(|| to.max(from).min(self.marks[edge + 1]))
    }
}
