//! Points and boxes, in the instance's plane or on the page.

use barrier_cover_maps::shared::geodesic::{Projection, densified};

pub type Point = [f64; 2];

/// A box with sides along the axes.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    /// The least box that holds all the `points`.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let empty = Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2] };
        points.into_iter().fold(empty, |Self { min, max }, [x, y]| Self {
            min: [min[0].min(x), min[1].min(y)],
            max: [max[0].max(x), max[1].max(y)],
        })
    }

    pub fn grown(self, by: f64) -> Self {
        Self { min: self.min.map(|low| low - by), max: self.max.map(|high| high + by) }
    }

    pub fn contains(&self, point: Point) -> bool {
        (0..2).all(|axis| (self.min[axis]..=self.max[axis]).contains(&point[axis]))
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }

    /// Its corners, in turn.
    pub fn corners(&self) -> [Point; 4] {
        let Self { min, max } = *self;
        [min, [max[0], min[1]], max, [min[0], max[1]]]
    }

    pub fn size(&self) -> [f64; 2] {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }
}

/// A `line` in the plane of a picture.
pub fn flat(projection: Option<Projection>, line: &[Point]) -> Vec<Point> {
    match projection {
        Some(map) => densified(line).into_iter().map(|at| map.project(at)).collect(),
        None => line.to_vec(),
    }
}
