//! The knife edges on a path: tours that the first intervals cannot tell from a limit.

use std::cell::{Cell, OnceCell};

use super::ClaimedTour;
use crate::instance::roots_within;
use crate::number::Real;
use crate::polyline::{Point, Polyline, distance_squared, rational_root};
use crate::{Depot, Rational};

/// The most edges, from the first irrational one on, that enter an exact expression.
const MAX_EDGES: usize = 1000;

/// The effort for a whole plan. A tour costs one for each edge in its expression and [`ATTEMPT`],
/// and [`FAILURE`] more if it stays undecided.
const EFFORT: usize = 200_000;
const ATTEMPT: usize = 20;
const FAILURE: usize = 20_000;

pub(super) struct Ties<'a> {
    line: &'a Polyline,
    /// The rational that stands for the path's end.
    end: &'a Rational,
    /// The distance to each vertex, from the last one with a rational mark on.
    marks: OnceCell<Vec<Real>>,
    effort: Cell<usize>,
}

impl<'a> Ties<'a> {
    pub fn new(line: &'a Polyline, end: &'a Rational) -> Self {
        Self { line, end, marks: OnceCell::new(), effort: Cell::new(EFFORT) }
    }

    /// Whether the tour is no longer than `limit`, if that can be decided.
    pub fn within(
        &self,
        depot: &Depot,
        below: bool,
        tour: &ClaimedTour,
        limit: &Rational,
    ) -> Option<bool> {
        if let Some(y) = rational_root(&depot.y_squared)
            && let Some(last) = self.rational_point(&tour.to)
            && let Some(first) = self.rational_point(&tour.from)
        {
            let depot = [depot.x.clone(), if below { -y } else { y }];
            let [out, back] = [first, last].map(|point| distance_squared(&depot, &point));
            return Some(roots_within(out, back, &(limit - &tour.to + &tour.from)));
        }
        self.spend(ATTEMPT)?;
        let answer = self.within_by_roots(depot, below, tour, limit);
        if answer.is_none() {
            self.spend(FAILURE);
        }
        answer
    }

    /// The point at `along`, if no irrational edge leads there.
    fn rational_point(&self, along: &Rational) -> Option<Point> {
        let is_irrational_end =
            along == self.end && self.line.rational_marks.len() < self.line.vertices.len();
        self.line.rational_point(along).filter(|_| !is_irrational_end)
    }

    fn within_by_roots(
        &self,
        depot: &Depot,
        below: bool,
        tour: &ClaimedTour,
        limit: &Rational,
    ) -> Option<bool> {
        let y = &Real::from(depot.y_squared.clone()).sqrt() * &Real::integer(1 - 2 * below as i64);
        let leg = |[east, north]: &[Real; 2]| {
            let (across, up) = (east - &Real::from(depot.x.clone()), north - &y);
            (&(&across * &across) + &(&up * &up)).sqrt()
        };
        let ((from, first), (to, last)) = (self.locate(&tour.from)?, self.locate(&tour.to)?);
        let length = &(&leg(&first) + &leg(&last)) + &(&to - &from);
        length.at_most(&limit.clone().into()).ok()
    }

    /// The distance that `along` means, and the point there.
    fn locate(&self, along: &Rational) -> Option<(Real, [Real; 2])> {
        let real = |point: &Point| point.clone().map(Real::from);
        let distance = Real::from(along.clone());
        if let Some(point) = self.rational_point(along) {
            return Some((distance, real(&point)));
        }
        let (vertices, marks) = (self.vertices(), self.marks());
        if along == self.end {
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
        let (from, to) = (real(&vertices[edge]), real(&vertices[edge + 1]));
        Some((distance, [0, 1].map(|k| &from[k] + &(&(&to[k] - &from[k]) * &share))))
    }

    /// The vertices, from the last one with a rational mark on.
    fn vertices(&self) -> &[Point] {
        &self.line.vertices[self.line.rational_marks.len() - 1..]
    }

    fn marks(&self) -> &[Real] {
        self.marks.get_or_init(|| {
            let first = self.line.rational_marks.last().cloned().unwrap_or_default();
            let mut marks = vec![Real::from(first)];
            for (index, edge) in self.vertices().windows(2).take(MAX_EDGES).enumerate() {
                marks
                    .push(&marks[index] + &Real::from(distance_squared(&edge[0], &edge[1])).sqrt());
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
