//! A path in the plane, and the distance along it to each vertex.

use num_traits::{Signed, Zero};

use crate::Rational;
use crate::number::Interval;

/// Lengths are enclosed to about 2^−`PRECISION` of the path's size for each edge, or half as many
/// bits where an edge or a leg is next to nothing.
const PRECISION: u64 = 192;

/// An exact sum is given up once its denominator has this many bits.
const MAX_DENOMINATOR: u64 = 8192;

pub(crate) type Point = [Rational; 2];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Polyline {
    /// At least two, and no neighbours alike.
    pub vertices: Vec<Point>,
    /// The distance along the path to each vertex.
    pub marks: Vec<Interval>,
    /// The same exactly, up to the first edge whose length is irrational.
    pub rational_marks: Vec<Rational>,
    pub bits: usize,
}

impl Polyline {
    /// `None` without two distinct vertices.
    pub fn new(mut vertices: Vec<Point>) -> Option<Self> {
        vertices.dedup();
        let spans = [0, 1].map(|k| {
            let values = || vertices.iter().map(|vertex| &vertex[k]);
            Some(values().max()? - values().min()?)
        });
        let size = spans.into_iter().flatten().max().filter(Signed::is_positive)?;
        let leading_zeros = size.denom().bits().saturating_sub(size.numer().bits());
        // Squares have twice the leading zeros.
        let bits = (PRECISION + 2 * leading_zeros) as usize;

        let mut marks = vec![Interval::new(&Rational::zero(), bits)];
        for (index, edge) in vertices.windows(2).enumerate() {
            let length = distance(&enclose(&edge[0], bits), &enclose(&edge[1], bits));
            marks.push(marks[index].add(&length));
        }
        let mut rational_marks = vec![Rational::zero()];
        for (index, edge) in vertices.windows(2).enumerate() {
            let length = rational_root(&distance_squared(&edge[0], &edge[1]));
            match length.map(|length| length + &rational_marks[index]) {
                Some(mark) if mark.denom().bits() <= MAX_DENOMINATOR => rational_marks.push(mark),
                _ => break,
            }
        }
        Some(Self { vertices, marks, rational_marks, bits })
    }

    pub fn length(&self) -> &Interval {
        &self.marks[self.marks.len() - 1]
    }

    /// The rational that stands for the end: the length itself, or else the lower end of its interval.
    pub fn end(&self) -> Rational {
        let exact = self.rational_marks.get(self.vertices.len() - 1);
        exact.cloned().unwrap_or_else(|| self.length().enclosure().lower)
    }

    /// The point at `along`, from 0 on, if no irrational edge leads there.
    pub fn rational_point(&self, along: &Rational) -> Option<Point> {
        let marks = &self.rational_marks;
        let next = marks.partition_point(|mark| mark < along);
        let (to, mark) = (self.vertices.get(next)?, marks.get(next)?);
        if mark == along {
            return Some(to.clone());
        }
        let (from, start) = (&self.vertices[next - 1], &marks[next - 1]);
        let share = (along - start) / (mark - start);
        Some([0, 1].map(|k| &from[k] + (&to[k] - &from[k]) * &share))
    }

    /// The largest magnitude of a coordinate.
    pub fn extent(&self) -> Rational {
        self.vertices.iter().flatten().map(Signed::abs).max().unwrap_or_default()
    }

    /// The distance from `depot` to the point at `along`, which lies on the path.
    pub fn leg(&self, depot: &[Interval; 2], along: &Interval) -> Interval {
        let (point, mark) = self.near(along);
        distance(depot, &point).widened(along).widened(mark)
    }

    /// A point that is surely on one edge, and that edge's mark. The point at `along` is no further from it
    /// than the widths of `along` and of that mark, even if it lies past a corner.
    pub fn near(&self, along: &Interval) -> ([Interval; 2], &Interval) {
        let index = self.marks.partition_point(|mark| mark.lower <= along.lower).saturating_sub(1);
        let mut point = enclose(&self.vertices[index], self.bits);
        if let Some(next) = self.vertices.get(index + 1) {
            let next = enclose(next, self.bits);
            let offset = along.floor().sub(&self.marks[index].floor());
            let length = distance(&point, &next);
            point = [0, 1].map(|k| {
                let step = next[k].sub(&point[k]).mul(&offset).div(&length);
                point[k].add(&step.expect("the edge is longer than the offset"))
            });
        }
        (point, &self.marks[index])
    }
}

pub(crate) fn distance_squared(a: &Point, b: &Point) -> Rational {
    (&a[0] - &b[0]).pow(2) + (&a[1] - &b[1]).pow(2)
}

/// The root of a number that is not negative, if it is rational.
pub(crate) fn rational_root(square: &Rational) -> Option<Rational> {
    let root = Rational::new_raw(square.numer().sqrt(), square.denom().sqrt());
    (root.pow(2) == *square).then_some(root)
}

fn enclose(point: &Point, bits: usize) -> [Interval; 2] {
    point.each_ref().map(|value| Interval::new(value, bits))
}

pub(crate) fn distance(a: &[Interval; 2], b: &[Interval; 2]) -> Interval {
    let [x, y] = [0, 1].map(|k| a[k].sub(&b[k]));
    x.mul(&x).add(&y.mul(&y)).sqrt()
}
