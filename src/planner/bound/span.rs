//! Where the covers that a potential bounds start and end.

use super::linear::{Linear, lower_envelope};

/// The steepest that a potential may rise, when it becomes a start.
const RAMP: f64 = 40.0;

/// The covers that start at a point s of an interval, and end at s + `lap`. On a path that interval is the
/// point 0, and on a ring it is a part of the cuts.
///
/// Any potential on the interval gives a true bound, since its value at s is taken off again at the end.
#[derive(Debug, Clone)]
pub(crate) struct Span {
    /// The potential on the interval.
    pub start: Vec<Linear>,
    pub lap: f64,
}

impl Span {
    /// The whole of a path of this `length`.
    pub fn of_path(length: f64) -> Self {
        Self { start: vec![Linear::flat(0.0, 0.0, 0.0)], lap: length }
    }

    /// The first point at which a cover may start.
    pub fn first(&self) -> f64 {
        self.start[0].from
    }

    /// The last such point.
    pub fn last(&self) -> f64 {
        self.start[self.start.len() - 1].to
    }

    /// The highest value at the start.
    pub(super) fn highest(&self) -> f64 {
        self.start.iter().flat_map(|line| line.values).fold(0.0, f64::max)
    }

    /// The start, one lap on.
    pub(super) fn finish(&self) -> impl Iterator<Item = Linear> {
        let moved =
            |line: &Linear| Linear { from: line.from + self.lap, to: line.to + self.lap, ..*line };
        self.start.iter().map(moved)
    }

    /// The covers that start from `from` to `to`.
    pub fn part(&self, from: f64, to: f64) -> Self {
        let inside = self.start.iter().filter(|line| from < line.to && line.from < to);
        let start = inside.map(|line| line.part(line.from.max(from), line.to.min(to))).collect();
        Self { start, lap: self.lap }
    }

    /// The same covers, starting from the potential that they `arrive` with after a lap. That never lowers the
    /// bound, and makes it exact where the end of a best cover does not depend on its start.
    ///
    /// The next potential may jump a little later than this one, which would cost the bound the whole jump. So
    /// what rises faster than [`RAMP`], by more than `tolerance`, is lowered. Past `arrive`, the value stays level.
    pub(super) fn restarted(&self, arrive: &[Linear], tolerance: f64) -> Self {
        let base = arrive.iter().flat_map(|line| line.values).fold(f64::INFINITY, f64::min);
        let mut start = Vec::<Linear>::new();
        let mut capped = Vec::new();
        let mut from = self.first();
        for line in arrive {
            let to = (line.to - self.lap).min(self.last());
            if to <= from {
                continue;
            }
            let own = Linear { from, to, values: [from, to].map(|t| line.at(t + self.lap) - base) };
            let level = start.last().map_or(own.values[0], |before| before.values[1]) + tolerance;
            let ramp = Linear { from, to, values: [level, level + RAMP * (to - from)] };
            lower_envelope(&[own], &[ramp], &mut capped);
            start.extend(&capped);
            from = to;
        }
        if from < self.last() {
            let level = start.last().map_or(0.0, |before| before.values[1]);
            start.push(Linear::flat(from, self.last(), level));
        }
        Self { start, lap: self.lap }
    }
}
