//! The instance in whole units, and lower bounds on the distances from the barrier to the depots.

use std::cell::Cell;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::claim::{MAX_NUMBER, Piece, require};
use super::flaw::{Flaw, Place};
use crate::number::Rational;
use crate::problem::{Depot, Line, Problem};

/// More than rounding can move a distance, in units: √2 each for the depot, an edge's ends and a
/// point between them, and 2 for the ends' places along the path. Roots and quotients round down.
pub(super) const BLUR: i128 = 8;

/// The most depots and pairs of pieces that one part of a certificate may have looked at.
const MAX_STEPS: u64 = 1_000_000_000;

pub(super) type Point = [i128; 2];

pub(super) struct Frame<'a> {
    pub problem: &'a Problem,
    pub line: &'a Line,
    pub unit: &'a Rational,
    /// The longest tour of any depot.
    pub range: i128,
    /// Each depot's own longest tour.
    ranges: Vec<i128>,
    /// The barrier's length, rounded down.
    pub end: i128,
    /// A path's vertices, with the first at the origin, and their distances along it. A straight
    /// barrier has none.
    vertices: Vec<Point>,
    marks: Vec<i128>,
    depots: Vec<Point>,
    /// Each depot's column of the plane, its y and its index, in order.
    columns: Vec<(i128, i128, usize)>,
    work: Cell<u64>,
}

impl<'a> Frame<'a> {
    /// The `line` is the problem's own, or for a ring that line unrolled.
    pub fn new(
        problem: &'a Problem,
        line: &'a Line,
        unit: &'a Rational,
        range: i128,
    ) -> Result<Self, Flaw> {
        let floor = |value: &Rational| (value / unit).floor().to_integer();
        let too_fine = "is too small: the barrier cannot be measured in it";
        let end = clamped(floor(line.end()));
        require(end <= MAX_NUMBER, Place::Key("unit"), too_fine)?;
        let origin = line.vertices[0].each_ref().map(floor);
        let mut vertices = Vec::new();
        let mut marks = Vec::new();
        for (vertex, mark) in line.vertices.iter().zip(&line.marks).filter(|_| !line.is_straight) {
            let mark = mark.enclosure();
            require(mark.width() <= *unit, Place::Key("unit"), too_fine)?;
            vertices.push([0, 1].map(|k| clamped(floor(&vertex[k]) - &origin[k])));
            marks.push(clamped(floor(&mark.lower)));
        }
        let place = |depot: &Depot| {
            let y = floor(&(&depot.y_squared / unit)).sqrt();
            let y = if depot.is_below { -y } else { y };
            [clamped(floor(&depot.x) - &origin[0]), clamped(y - &origin[1])]
        };
        let depots: Vec<Point> = problem.depots().iter().map(place).collect();
        let column = |(index, &[x, y]): (usize, &Point)| (x.div_euclid(range), y, index);
        let mut columns: Vec<_> = depots.iter().enumerate().map(column).collect();
        columns.sort_unstable();
        let work = Cell::new(0);
        let ranges = vec![range; depots.len()];
        Ok(Self { problem, line, unit, range, ranges, end, vertices, marks, depots, columns, work })
    }

    /// The frame in which only these depots fly, each with a range that is no longer than the frame's.
    pub fn with_only(mut self, depots: impl Iterator<Item = (usize, i128)>) -> Self {
        let mut flies = vec![false; self.depots.len()];
        for (depot, range) in depots {
            flies[depot] = true;
            self.ranges[depot] = range;
        }
        self.columns.retain(|&(_, _, depot)| flies[depot]);
        self
    }

    pub fn range_of(&self, depot: usize) -> i128 {
        self.ranges[depot]
    }

    /// The last point that has some of the barrier after it.
    pub fn last_before_end(&self) -> i128 {
        self.end - i128::from(self.unit * BigInt::from(self.end) == *self.line.end())
    }

    /// The place in the plane of the point `t`.
    pub fn locate(&self, t: i128) -> Point {
        self.point(self.edge(t), t)
    }

    /// Each depot that may reach the point `a`, with a lower bound on its tour over [`a`, `b`].
    pub fn tours(&self, a: i128, b: i128) -> Result<Vec<(usize, i128)>, Flaw> {
        let ends = [a, b].map(|t| self.locate(t));
        let tour = |depot: usize| (depot, self.tour(depot, ends, b - a));
        Ok(self.near(ends[0], 0)?.into_iter().map(tour).collect())
    }

    /// A lower bound on a depot's tour over a stretch of this `width`. It may reach the first of the `ends`.
    pub fn tour(&self, depot: usize, ends: [Point; 2], width: i128) -> i128 {
        if width > self.range_of(depot) {
            return width;
        }
        let [out, back] = ends.map(|end| self.leg(depot, end)).map(|leg| dot(leg, leg).isqrt());
        (out - BLUR) + width + (back - BLUR)
    }

    /// Each depot that may reach the piece, with the ends of a line that is nowhere on the piece
    /// above the depot's distance.
    ///
    /// By Cauchy–Schwarz a leg is at least its product with any vector of length at most 1. The
    /// leg to the piece's `touch` gives that vector. Along one edge the product is linear.
    pub fn tangents(&self, piece: &Piece) -> Result<Vec<(usize, [i128; 2])>, Flaw> {
        let &Piece { from, to, touch, .. } = piece;
        let edge = self.edge(touch);
        // Past the edge's ends the nearer one stands in, which is at most `overhang` away.
        let on_edge = |t: i128| edge.map_or(t, |e| t.clamp(self.marks[e], self.marks[e + 1]));
        let overhang = (from - on_edge(from)).abs().max((to - on_edge(to)).abs());
        let [first, last, touched] = [from, to, touch].map(|t| self.point(edge, on_edge(t)));
        let tangent = |depot: usize| {
            let towards = self.leg(depot, touched);
            let length = dot(towards, towards).isqrt() + 1;
            let along = |end| dot(towards, self.leg(depot, end)).div_euclid(length);
            (depot, [first, last].map(|end| along(end) - overhang - BLUR))
        };
        // A tour is at least twice as long as either of its legs.
        let reaches =
            |&(depot, legs): &(usize, [i128; 2])| 2 * legs[0].min(legs[1]) <= self.range_of(depot);
        let spread = (touch - from).max(to - touch);
        Ok(self.near(touched, spread)?.into_iter().map(tangent).filter(reaches).collect())
    }

    /// Counts work, so that no certificate takes for ever.
    pub fn spend(&self, steps: usize) -> Result<(), Flaw> {
        crate::pulse();
        self.work.set(self.work.get() + steps as u64);
        let problem = "takes more than the limit of 10^9 steps to check";
        require(self.work.get() <= MAX_STEPS, Place::Key("the certificate"), problem)
    }

    /// On a path, the edge that holds the point `t`.
    fn edge(&self, t: i128) -> Option<usize> {
        let inner = self.marks.get(1..self.marks.len().checked_sub(1)?)?;
        Some(inner.partition_point(|&mark| mark <= t))
    }

    fn point(&self, edge: Option<usize>, t: i128) -> Point {
        let Some(e) = edge else { return [t, 0] };
        // The last mark may be a unit short of `end`.
        let past = t.min(self.marks[e + 1]) - self.marks[e];
        let length = (self.marks[e + 1] - self.marks[e]).max(1);
        let [start, end] = [self.vertices[e], self.vertices[e + 1]];
        [0, 1].map(|k| start[k] + clamped(BigInt::from(end[k] - start[k]) * past / length))
    }

    fn leg(&self, depot: usize, point: Point) -> Point {
        [0, 1].map(|k| point[k] - self.depots[depot][k])
    }

    /// The depots in a square that holds all which reach any point within `spread` of `point`.
    fn near(&self, [x, y]: Point, spread: i128) -> Result<Vec<usize>, Flaw> {
        let radius = self.range / 2 + spread + BLUR;
        let mut near = Vec::new();
        for column in (x - radius).div_euclid(self.range)..=(x + radius).div_euclid(self.range) {
            let before = |y: i128| self.columns.partition_point(|at| (at.0, at.1) < (column, y));
            let found = &self.columns[before(y - radius)..before(y + radius)];
            self.spend(found.len())?;
            near.extend(found.iter().map(|at| at.2));
        }
        near.retain(|&depot| (self.depots[depot][0] - x).abs() <= radius);
        Ok(near)
    }
}

fn dot(a: Point, b: Point) -> i128 {
    a[0] * b[0] + a[1] * b[1]
}

/// Cuts a coordinate off at ±2¹⁰². What lies that far out is beyond every tour, before and after.
fn clamped(value: BigInt) -> i128 {
    let far = BigInt::from(4 * MAX_NUMBER);
    value.clamp(-&far, far).to_i128().expect("2^102 fits")
}
