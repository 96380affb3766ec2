//! Depots and lines in the plane, and the distances along and between them.

use num_traits::{Signed, Zero};

use crate::number::{Enclosure, Interval, Rational, bits_for, rational_root};

/// An exact sum is given up once its denominator has this many bits.
const MAX_DENOMINATOR: u64 = 8192;

/// Two coordinates: x and y, or a longitude and a latitude.
pub type Point = [Rational; 2];

/// A depot in the plane. Its y may be a square root, so it is kept as a square and a sign.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Depot {
    /// Its foot on the x axis.
    pub x: Rational,
    /// The square of its distance from that axis.
    pub y_squared: Rational,
    pub(crate) is_below: bool,
}

impl Depot {
    /// A depot whose y is given as [`parse_radical`](crate::number::parse_radical) gives it.
    pub fn new(x: Rational, (y_squared, is_below): (Rational, bool)) -> Self {
        Self { x, y_squared, is_below }
    }

    pub(crate) fn rational_point(&self) -> Option<[Rational; 2]> {
        let y = rational_root(&self.y_squared)?;
        Some([self.x.clone(), if self.is_below { -y } else { y }])
    }

    pub(crate) fn enclose(&self, bits: usize) -> [Interval; 2] {
        let y = Interval::new(&self.y_squared, bits).sqrt();
        [Interval::new(&self.x, bits), if self.is_below { y.neg() } else { y }]
    }
}

/// A line of straight edges in the plane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// There are at least two, and no neighbours are alike.
    pub(crate) vertices: Vec<Point>,
    /// The distance along the line to each vertex, with `bits` bits after the point.
    pub(crate) marks: Vec<Interval>,
    /// The same exactly, up to the first edge whose length is irrational.
    pub(crate) rational_marks: Vec<Rational>,
    pub(crate) length: Enclosure,
    pub(crate) bits: usize,
    /// Whether it was given by its length alone.
    pub(crate) is_straight: bool,
}

impl Line {
    /// The x axis from 0 to `length`. `None` unless that is positive.
    pub fn straight(length: Rational) -> Option<Self> {
        let end = [length.is_positive().then(|| length.clone())?, Rational::zero()];
        let line = Self::through(vec![Point::default(), end])?;
        let rational_marks = vec![Rational::zero(), length.clone()];
        Some(Self { rational_marks, length: length.into(), is_straight: true, ..line })
    }

    /// The line through these vertices. `None` unless two of them differ.
    pub fn through(mut vertices: Vec<[Rational; 2]>) -> Option<Self> {
        vertices.dedup();
        let spans = [0, 1].map(|k| {
            let values = || vertices.iter().map(|vertex| &vertex[k]);
            Some(values().max()? - values().min()?)
        });
        let size = spans.into_iter().flatten().max().filter(Signed::is_positive)?;
        // The errors of the edges add up, and the extra bits allow for that.
        let bits = bits_for(&size) + 32;

        let mut marks = vec![Interval::zero(bits)];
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
        let last = vertices.len() - 1;
        let exact = rational_marks.get(last).cloned();
        let length = exact.map_or_else(|| marks[last].enclosure(), Enclosure::from);
        Some(Self { vertices, marks, rational_marks, length, bits, is_straight: false })
    }

    /// The distance that means the line's end. It is the length, or just below an irrational one.
    pub fn end(&self) -> &Rational {
        &self.length.lower
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.vertices.first() == self.vertices.last()
    }

    /// Encloses the distance that `along` means.
    pub(crate) fn enclose_along(&self, along: &Rational) -> Interval {
        let length = &self.marks[self.marks.len() - 1];
        if along == self.end() { length.clone() } else { Interval::new(along, self.bits) }
    }

    /// The point at `along`, from 0 on, if no irrational edge leads there.
    pub(crate) fn rational_point(&self, along: &Rational) -> Option<Point> {
        let marks = &self.rational_marks;
        let next = marks.partition_point(|mark| mark < along);
        let mark = marks.get(next)?;
        let to = &self.vertices[next];
        if mark == along {
            return Some(to.clone());
        }
        let from = &self.vertices[next - 1];
        let share = (along - &marks[next - 1]) / (mark - &marks[next - 1]);
        Some([0, 1].map(|k| &from[k] + (&to[k] - &from[k]) * &share))
    }

    /// The point at `along`. Past an irrational edge it is exactly on the line, and as near as the marks tell.
    pub(super) fn point(&self, along: &Rational) -> Point {
        if along >= self.end() {
            return self.vertices[self.vertices.len() - 1].clone();
        }
        self.rational_point(along).unwrap_or_else(|| {
            let next = self.vertices_up_to(along);
            let start = &self.marks[next - 1].lower;
            let offset = Interval::new(along, self.bits).lower - start;
            let share = Rational::new(offset, &self.marks[next].lower - start);
            let [from, to] = [next - 1, next].map(|index| &self.vertices[index]);
            [0, 1].map(|k| &from[k] + (&to[k] - &from[k]) * &share)
        })
    }

    /// The number of vertices from the first up to `along`, leaving out the last.
    pub(super) fn vertices_up_to(&self, along: &Rational) -> usize {
        let along = Interval::new(along, self.bits).lower;
        self.marks[..self.marks.len() - 1].partition_point(|mark| mark.lower <= along)
    }

    /// The squared distance from a depot to the point at `along`, if it is known to be rational.
    pub(crate) fn leg_squared(&self, depot: &Depot, along: &Rational) -> Option<Rational> {
        if self.is_straight {
            return Some((along - &depot.x).pow(2) + &depot.y_squared);
        }
        Some(distance_squared(&depot.rational_point()?, &self.rational_point(along)?))
    }

    /// A point that is surely on one edge, and that edge's mark. The point at `along` is no further from it
    /// than the widths of `along` and of that mark, even if it lies past a corner.
    pub(crate) fn near(&self, along: &Interval) -> ([Interval; 2], &Interval) {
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

pub(super) fn enclose(point: &Point, bits: usize) -> [Interval; 2] {
    point.each_ref().map(|value| Interval::new(value, bits))
}

pub(crate) fn distance(a: &[Interval; 2], b: &[Interval; 2]) -> Interval {
    let [x, y] = [0, 1].map(|k| a[k].sub(&b[k]));
    x.mul(&x).add(&y.mul(&y)).sqrt()
}
