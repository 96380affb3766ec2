//! Short lines that meet end to end, joined into long ones for the search.
//!
//! Each end of a line costs the search work, though a flight has no more reason to turn off there than anywhere else.

use std::collections::BTreeMap;

use super::check::{checked, measure};
use super::terms::Ranges;
use crate::model::{Error, NoCover, Outcome, Stretch};
use crate::planner::inside;
use crate::problem::{Line, Problem, Solution};

/// A line is short if it is below this share of the median range, or of the length of all lines if that is less.
const SHORT: f64 = 0.05;

/// A problem whose lines are chains of those of another.
pub struct Chains<'a> {
    given: &'a Problem,
    pub joined: Problem,
    /// The links of each chain, in order.
    links: Vec<Vec<Link>>,
}

/// A given line, in its chain.
struct Link {
    line: usize,
    is_reversed: bool,
    /// Its ends, as distances along the chain.
    span: [f64; 2],
}

impl<'a> Chains<'a> {
    /// `None` if there is nothing to join.
    pub fn of(given: &'a Problem) -> Option<Self> {
        let chains = entries(&joints(given));
        if chains.len() == given.lines.len() {
            return None;
        }
        let vertices = chains.iter().map(|chain| vertices_of(given, chain)).collect();
        let lines = Line::all(given.surface, vertices, &given.depots);
        let links_of = |(chain, whole): (&Vec<usize>, &Line)| {
            let mut vertex = 0;
            let link = |&end: &usize| {
                let from = whole.along(vertex);
                vertex += given.lines[end / 2].vertices().len() - 1;
                Link { line: end / 2, is_reversed: end % 2 == 1, span: [from, whole.along(vertex)] }
            };
            Vec::from_iter(chain.iter().map(link))
        };
        let links = chains.iter().zip(&lines).map(links_of).collect();
        Some(Self { given, joined: Problem { lines: lines.into(), ..given.clone() }, links })
    }

    /// An `outcome` for the chains, as one for the given lines. It fails the last check only if rounding differs so
    /// much between the two that a flight is too long, or that a line has no length in its chain.
    pub fn parted(&self, outcome: Outcome<Solution>) -> Result<Outcome<Solution>, Error> {
        let mut solution = match outcome {
            Outcome::Cover(solution) => solution,
            Outcome::NoCover(cause) => return Ok(Outcome::NoCover(self.cause(cause))),
        };
        for flight in &mut solution.flights {
            flight.stretches = flight.stretches.iter().flat_map(|own| self.parts(own)).collect();
        }
        solution.flights.retain(|flight| !flight.stretches.is_empty());
        solution.uncovered = self.in_order(&solution.uncovered);
        measure(self.given, &mut solution.flights);
        let longest = solution.longest_flight();
        solution.longest_lower_bound = solution.longest_lower_bound.map(|bound| bound.min(longest));
        let lower_bound = solution.lower_bound.unwrap_or(0.0);
        checked(self.given, solution, lower_bound).map(Outcome::Cover)
    }

    /// The same `cause`, about the given lines.
    fn cause(&self, mut cause: NoCover) -> NoCover {
        match &mut cause {
            NoCover::NotReached { stretches, .. } | NoCover::BeyondZones { stretches, .. } => {
                *stretches = self.in_order(stretches);
            }
            NoCover::InZones { parts, .. } => *parts = inside::parts(self.given),
            NoCover::LimitsNotMet { stretch, .. } => {
                let parts = self.parts(stretch).into_iter();
                let longest = parts.max_by(|a, b| a.length().total_cmp(&b.length()));
                *stretch = longest.map_or(*stretch, forward);
            }
            _ => {}
        }
        cause
    }

    /// The parts of some `stretches` of chains, each forward, in the order of the given lines.
    fn in_order(&self, stretches: &[Stretch]) -> Vec<Stretch> {
        let mut parts =
            Vec::from_iter(stretches.iter().flat_map(|own| self.parts(own)).map(forward));
        parts.sort_by(|a, b| a.line.cmp(&b.line).then(a.from.total_cmp(&b.from)));
        parts
    }

    /// The stretches of the given lines that make up a `stretch` of a chain, in the order flown.
    fn parts(&self, stretch: &Stretch) -> Vec<Stretch> {
        let [low, high] = stretch.span();
        let links = &self.links[stretch.line];
        let first = links.partition_point(|link| link.span[1] <= low);
        let part = |link: &Link| {
            let length = self.given.lines[link.line].length();
            let [from, to] = [stretch.from, stretch.to].map(|t| link.along(t, length));
            Stretch { line: link.line, from, to }
        };
        let parts = links[first..].iter().take_while(|link| link.span[0] < high).map(part);
        let mut parts = Vec::from_iter(parts.filter(|part| part.from != part.to));
        if stretch.from > stretch.to {
            parts.reverse();
        }
        parts
    }
}

impl Link {
    /// The distance along its line, of this `length`, of its point that is nearest to `t` along the chain.
    fn along(&self, t: f64, length: f64) -> f64 {
        let [low, high] = self.span;
        match self.is_reversed {
            false if t >= high => length,
            false => (t - low).clamp(0.0, length),
            true if t <= low => length,
            true => (high - t).clamp(0.0, length),
        }
    }
}

fn forward(stretch: Stretch) -> Stretch {
    let [from, to] = stretch.span();
    Stretch { from, to, ..stretch }
}

/// For each *end* of a line, the end that it is joined to. The line with the index i starts at the end 2i, and stops
/// at 2i + 1. Two ends are joined if no third is in their place, and one of their lines is short. A line that enters a
/// zone stays by itself, so that it is cut exactly there.
fn joints(problem: &Problem) -> Vec<Option<usize>> {
    let mut places = BTreeMap::<_, Vec<usize>>::new();
    for (index, line) in problem.lines.iter().enumerate() {
        let vertices = line.vertices();
        for (end, at) in [vertices[0], vertices[vertices.len() - 1]].into_iter().enumerate() {
            // Adding 0 makes one place of 0 and -0.
            places
                .entry(at.map(|value| (value + 0.0).to_bits()))
                .or_default()
                .push(2 * index + end);
        }
    }
    let short = SHORT * Ranges::of(problem).median.min(problem.length());
    let is_short = |end: &usize| problem.lines[end / 2].length() < short;
    let is_clear = |end: &usize| inside::spans(problem, end / 2).is_empty();
    let mut joints = vec![None; 2 * problem.lines.len()];
    for ends in places.into_values() {
        if let [one, other] = ends[..]
            && ends.iter().any(is_short)
            && ends.iter().all(is_clear)
        {
            joints[one] = Some(other);
            joints[other] = Some(one);
        }
    }
    joints
}

/// For each chain, the ends at which it enters its lines, in order.
fn entries(joints: &[Option<usize>]) -> Vec<Vec<usize>> {
    let mut is_taken = vec![false; joints.len() / 2];
    let mut chains = Vec::new();
    let loose = (0..joints.len()).filter(|&end| joints[end].is_none());
    // What is left after the chains with loose ends are rings.
    for first in loose.chain(0..joints.len()) {
        let ends = std::iter::successors(Some(first), |end| joints[end ^ 1]);
        let new = ends.take_while(|end| !std::mem::replace(&mut is_taken[end / 2], true));
        chains.extend(Some(Vec::from_iter(new)).filter(|chain| !chain.is_empty()));
    }
    chains
}

fn vertices_of(problem: &Problem, chain: &[usize]) -> Vec<[f64; 2]> {
    let mut vertices = Vec::new();
    for &end in chain {
        let own = problem.lines[end / 2].vertices();
        vertices.pop();
        if end % 2 == 0 {
            vertices.extend(own);
        } else {
            vertices.extend(own.iter().rev());
        }
    }
    vertices
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Depot;
    use crate::problem::{Flight, Rules, Stretches, Surface};

    /// A ring of 60 pieces in any order and direction, with spurs at two of its vertices.
    fn ring(surface: Surface) -> Problem {
        let mut rng = fastrand::Rng::with_seed(1);
        let at = |step: u8, radius: f64| {
            let angle = std::f64::consts::TAU * f64::from(step % 60) / 60.0;
            [20.0 + radius * angle.cos(), 50.0 + radius * angle.sin()]
        };
        let mut lines =
            Vec::from_iter((0..60).map(|step| vec![at(step, 0.01), at(step + 1, 0.01)]));
        lines.extend([0, 20].map(|step| vec![at(step, 0.01), at(step, 0.011)]));
        lines.iter_mut().for_each(|line| rng.shuffle(line));
        rng.shuffle(&mut lines);
        let rules = Rules::new().with_stretches(Stretches::Many);
        Problem::on(surface, lines, 1e5, vec![Depot::new(20.0, 50.0)], rules).unwrap()
    }

    #[test]
    fn a_plan_for_the_chains_is_as_long_on_the_given_lines() {
        for given in [Surface::Plane, Surface::Earth].map(ring) {
            let chains = Chains::of(&given).unwrap();
            assert_eq!(chains.joined.lines.len(), 4);
            let from_both_ends = |(line, own): (usize, &Line)| {
                let stretch = |from| Stretch { line, from, to: 0.37 * own.length() };
                [0.0, own.length()].map(|end| Flight::new(0, [stretch(end)].into(), 0.0))
            };
            let lines = chains.joined.lines.iter().enumerate();
            let mut flights = Vec::from_iter(lines.flat_map(from_both_ends));
            measure(&chains.joined, &mut flights);
            let mut whole = Solution::new(flights);
            let parted = chains.parted(Outcome::Cover(whole.clone())).unwrap();
            let total = parted.solution().unwrap().total_length();
            assert!((total / whole.total_length() - 1.0).abs() < 1e-10, "{total}");
            whole.flights.pop();
            assert!(chains.parted(Outcome::Cover(whole)).is_err());
        }
    }
}
