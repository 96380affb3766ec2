//! Measuring a flight over one stretch of a line in the plane: two legs and the stretch.
//! Where intervals cannot tell its length from a limit, algebra mostly can.

use std::cell::{Cell, OnceCell};

use crate::number::{Interval, Rational, Real, bits_for, roots_within};
use crate::plan::Stretch;
use crate::problem::{Depot, Line, Point, Problem, distance, distance_squared};

/// The most edges, from the first irrational one on, that enter an exact expression.
const MAX_EDGES: usize = 1000;

/// The effort for a whole plan. A tour costs one for each edge in its expression and [`ATTEMPT`],
/// and [`FAILURE`] more if it stays undecided.
const EFFORT: usize = 200_000;
const ATTEMPT: usize = 20;
const FAILURE: usize = 20_000;

pub(super) struct Triangles<'a> {
    pub line: &'a Line,
    /// The bits after the point in every length.
    pub bits: usize,
    depots: &'a [Depot],
    /// The line's vertices from the last one with a rational mark on, and their distances along it.
    vertices: &'a [Point],
    marks: OnceCell<Vec<Real>>,
    effort: Cell<usize>,
}

impl<'a> Triangles<'a> {
    pub fn new(line: &'a Line, problem: &'a Problem) -> Self {
        let size = line.end().min(problem.terms.shortest_range());
        let bits = if line.is_straight { bits_for(size) } else { line.bits };
        let vertices = &line.vertices[line.rational_marks.len() - 1..];
        let depots = problem.depots();
        Self { line, bits, depots, vertices, marks: OnceCell::new(), effort: EFFORT.into() }
    }

    /// Encloses the length of a depot's flight over a stretch that runs forward on the line.
    pub fn length(&self, depot: usize, Stretch { from, to, .. }: &Stretch) -> Interval {
        let depot = &self.depots[depot];
        let sum = |[from, to]: [Interval; 2], leg: &dyn Fn(&Interval) -> Interval| {
            leg(&from).add(&leg(&to)).add(&to.sub(&from))
        };
        if self.line.is_straight {
            let fixed = |value| Interval::new(value, self.bits);
            let [x, y_squared] = [&depot.x, &depot.y_squared].map(fixed);
            return sum([from, to].map(fixed), &|end| {
                let across = end.sub(&x);
                across.mul(&across).add(&y_squared).sqrt()
            });
        }
        let depot = depot.enclose(self.bits);
        let second_lap = self.in_second_lap(to);
        let ends = [from, second_lap.as_ref().unwrap_or(to)];
        let length = sum(ends.map(|along| self.line.enclose_along(along)), &|end| {
            let (point, mark) = self.line.near(end);
            distance(&depot, &point).widened(end).widened(mark)
        });
        let lap = second_lap.map(|_| self.line.enclose_along(self.line.end()));
        lap.map(|lap| length.add(&lap)).unwrap_or(length)
    }

    /// The distance from a ring's first vertex, if `along` is past its end.
    fn in_second_lap(&self, along: &Rational) -> Option<Rational> {
        (along > self.line.end()).then(|| along - self.line.end())
    }

    /// Whether that flight is no longer than `limit`, if it can be decided. On a straight line it can.
    pub fn is_within(&self, depot: usize, stretch: &Stretch, limit: &Rational) -> Option<bool> {
        let depot = &self.depots[depot];
        let squared = |along: &Rational| {
            let second_lap = self.in_second_lap(along);
            let squared = self.line.leg_squared(depot, second_lap.as_ref().unwrap_or(along));
            squared.filter(|_| !self.reaches_irrational_end(along))
        };
        if let Some((out, back)) = squared(&stretch.from).zip(squared(&stretch.to)) {
            return Some(roots_within(out, back, &(limit - &stretch.to + &stretch.from)));
        }
        self.spend(ATTEMPT)?;
        let length = self.exact_length(depot, stretch);
        let answer = length.and_then(|length| length.at_most(&limit.clone().into()).ok());
        if answer.is_none() {
            self.spend(FAILURE);
        }
        answer
    }

    fn reaches_irrational_end(&self, along: &Rational) -> bool {
        self.vertices.len() > 1 && along >= self.line.end()
    }

    fn exact_length(&self, depot: &Depot, stretch: &Stretch) -> Option<Real> {
        let sign = Real::integer(if depot.is_below { -1 } else { 1 });
        let y = &Real::from(depot.y_squared.clone()).sqrt() * &sign;
        let leg = |[east, north]: &[Real; 2]| {
            let across = east - &Real::from(depot.x.clone());
            let up = north - &y;
            (&(&across * &across) + &(&up * &up)).sqrt()
        };
        let (from, first) = self.locate(&stretch.from)?;
        let (to, last) = self.locate(&stretch.to)?;
        Some(&(&leg(&first) + &leg(&last)) + &(&to - &from))
    }

    /// The distance that `along` means, and the point there.
    fn locate(&self, along: &Rational) -> Option<(Real, [Real; 2])> {
        if let Some(rest) = self.in_second_lap(along) {
            let (lap, _) = self.locate(self.line.end())?;
            return self.locate(&rest).map(|(rest, point)| (&lap + &rest, point));
        }
        let real = |point: &Point| point.clone().map(Real::from);
        let distance = Real::from(along.clone());
        let is_end = self.reaches_irrational_end(along);
        if let Some(point) = self.line.rational_point(along).filter(|_| !is_end) {
            return Some((distance, real(&point)));
        }
        let vertices = self.vertices;
        let marks = self.marks();
        if is_end {
            self.spend(vertices.len())?;
            return Some((marks.get(vertices.len() - 1)?.clone(), real(vertices.last()?)));
        }
        let mut edge = 0;
        while !distance.at_most(marks.get(edge + 1)?).ok()? {
            self.spend(1)?;
            edge += 1;
        }
        let length = Real::from(distance_squared(&vertices[edge], &vertices[edge + 1])).sqrt();
        let share = &(&distance - &marks[edge]) / &length;
        let from = real(&vertices[edge]);
        let to = real(&vertices[edge + 1]);
        Some((distance, [0, 1].map(|k| &from[k] + &(&(&to[k] - &from[k]) * &share))))
    }

    fn marks(&self) -> &[Real] {
        self.marks.get_or_init(|| {
            let first = self.line.rational_marks.last().cloned().unwrap_or_default();
            let mut marks = vec![Real::from(first)];
            for (index, edge) in self.vertices.windows(2).take(MAX_EDGES).enumerate() {
                let length = Real::from(distance_squared(&edge[0], &edge[1])).sqrt();
                marks.push(&marks[index] + &length);
            }
            marks
        })
    }

    /// `None` once the effort is used up.
    fn spend(&self, cost: usize) -> Option<()> {
        let left = self.effort.get().checked_sub(cost);
        self.effort.set(left.unwrap_or(0));
        left.map(drop)
    }
}
