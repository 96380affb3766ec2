//! A ring as a path of several laps, and as the path that is left when it is cut.

use crate::model::range::longest_allowed;
use crate::model::{Clock, Depot, Doubt, GreedyChain, Plan, Range, Side};
use crate::planner::Geometry;
use crate::problem::{Line, Problem, Rules};

/// The closed line of a `problem`, flown round until any lap from a point of the window fits on it.
pub(crate) fn unrolled(problem: &Problem) -> Problem {
    let line = &problem.lines[0];
    // The window is no longer than the range, nor much longer than a lap.
    let laps = if problem.range() < line.length() / 2.0 { 2 } else { 3 };
    let mut vertices = line.vertices().to_vec();
    for _ in 1..laps {
        vertices.extend(&line.vertices()[1..]);
    }
    path_like(problem, vertices, problem.depots().to_vec())
}

/// The `problem` with another line and other depots, under the paper's rules.
fn path_like(problem: &Problem, vertices: Vec<[f64; 2]>, depots: Vec<Depot>) -> Problem {
    let lines = Line::all(problem.surface, vec![vertices], &depots).into();
    Problem { lines, depots: depots.into(), rules: Rules::new(), ..problem.clone() }
}

/// A ring at one range. Its points are those of the [unrolled] line, so `t` and `t + lap` are one place.
#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub geometry: &'a Geometry<'a>,
    /// The ring's length.
    pub lap: f64,
    pub range: Range,
    pub clock: Clock<'a>,
}

impl Ring<'_> {
    /// The same ring at the range `q`.
    pub fn at(self, q: f64) -> Self {
        Self { range: self.geometry.range_of(q), ..self }
    }

    /// The end of the *window*. Every cover hands over between 0 and this point, because no tour gets
    /// further from 0, or because it is more than a lap.
    pub fn window(&self) -> f64 {
        let past_a_lap = self.lap + self.range.drift();
        GreedyChain::new(self.geometry, self.range, Side::Outer).furthest(0.0, past_a_lap).1
    }

    /// The same place as `t`, in the first lap. What only rounding parts from the first vertex is 0.
    pub fn in_first_lap(&self, t: f64) -> f64 {
        let t = t.rem_euclid(self.lap);
        if t.min(self.lap - t) <= self.range.accuracy() { 0.0 } else { t }
    }

    /// The path that goes once round from the point `cut` of the first lap.
    pub fn cut_at(&self, cut: f64) -> Problem {
        let Geometry { problem, line, .. } = self.geometry;
        let inner =
            line.between(cut + self.range.accuracy(), cut + self.lap - self.range.accuracy());
        if !problem.zones().is_empty() {
            // The zones stay where they are, so the origin must too.
            let start = line.point_at(cut);
            let vertices = [&[start], &line.vertices()[inner], &[start]].concat();
            return path_like(problem, vertices, problem.depots().to_vec());
        }
        let start = self.geometry.point(cut);
        let vertices = [&[start], &line.locals()[inner], &[start]].concat();
        let depot = |index| self.geometry.depot(index as u32);
        let depots = (0..problem.depots().len()).map(depot).map(|[x, y]| Depot::new(x, y));
        path_like(problem, vertices, depots.collect())
    }

    /// The plan whose tours have these depots and starts, in any lap, and each end where the next starts.
    /// `None` if one of them may be past the tolerance of the problem's own range.
    pub fn plan(&self, starts: impl IntoIterator<Item = (u32, f64)>) -> Option<Plan> {
        let in_first_lap = |(depot, from)| (depot, self.in_first_lap(from));
        let mut starts = Vec::from_iter(starts.into_iter().map(in_first_lap));
        starts.sort_by(|a, b| a.1.total_cmp(&b.1));
        let closing = self.lap + starts.first()?.1;
        let ends = starts.iter().skip(1).map(|&(_, from)| from).chain([closing]);
        let tours = starts.iter().zip(ends).filter(|&(&(_, from), to)| from < to);
        let tours = tours.map(|(&(depot, from), to)| self.geometry.tour(depot, from, to));
        let plan = Plan::unchecked(tours.collect());
        let longest = plan.longest_tour();
        let doubt = if longest > self.range.inner() { Doubt::Ties } else { Doubt::None };
        let allowed = longest_allowed(self.geometry.problem.range());
        (longest + self.range.blur() <= allowed).then(|| plan.with_doubt(doubt))
    }
}
