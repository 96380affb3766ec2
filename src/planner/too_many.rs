//! Refuses a problem that needs more tours than the limit, without making them.
//!
//! A flight that covers a point at the distance r from its depot has at most q − 2r of its range q left for the
//! points that are at least as far. So if a length ℓ of line leaves every depot at most s to spare, a cover has at
//! least ℓ/s flights, under any rule. Zones only lengthen the ways.

use crate::model::limits::{MAX_DRONES, MAX_DRONES_ON_PATH};
use crate::model::range::longest_allowed;
use crate::model::{Clock, Error, Pace};
use crate::problem::{Line, Problem};

/// With more depots nothing is tried here. To count the tours up to the limit then takes about as long as to read.
const MOST_DEPOTS: usize = 10_000;

/// The lines are first looked at in this many places.
const SAMPLES: u32 = 32;

/// An edge is halved while a part of it may need more than this many flights.
const FLIGHTS_IN_PART: f64 = 256.0;

/// Fails if the `problem` is shown to need more tours than the limit. Not every such problem is.
pub(super) fn check(problem: &Problem, clock: Clock) -> Result<(), Error> {
    let limit = if problem.is_on_axis() { MAX_DRONES } else { MAX_DRONES_ON_PATH };
    let tight = problem.length() / limit as f64;
    if problem.depots().len() > MOST_DEPOTS || !has_tight_sample(problem, tight) {
        return Ok(());
    }
    if flights_at_least(problem, tight, clock)? > (limit + 1) as f64 {
        return Err(Error::too_many_drones(limit));
    }
    Ok(())
}

/// A number of flights that no cover is below. It looks only at the parts with less than `tight` to spare.
fn flights_at_least(problem: &Problem, tight: f64, clock: Clock) -> Result<f64, Error> {
    let mut scan = Scan { problem, tight, pace: clock.pace(), parts: Vec::new(), is_reached: true };
    let depots = Vec::from_iter(problem.open_depots());
    for line in problem.lines() {
        scan.visit(line, [0.0, line.length()], &depots)?;
    }
    // There is no cover at all, and the solver says where.
    if !scan.is_reached {
        return Ok(0.0);
    }
    scan.parts.sort_by(|a, b| a.spare.total_cmp(&b.spare));
    let mut length = 0.0;
    let mut flights = 0.0_f64;
    for part in scan.parts {
        length += part.length;
        flights = flights.max(length / part.spare);
    }
    Ok(flights)
}

/// Whether one of a few evenly spaced points is within reach, with less than `tight` to spare.
fn has_tight_sample(problem: &Problem, tight: f64) -> bool {
    let surface = problem.surface;
    let in_space = |depot: usize| {
        let at = problem.depots()[depot];
        (surface.in_space([at.x, at.y]), problem.range_of(depot))
    };
    let depots = Vec::from_iter(problem.open_depots().map(in_space));
    let step = problem.length() / f64::from(SAMPLES);
    let mut next = step / 2.0;
    // Depots tend to be listed along the line, so the search for one with range to spare goes on where it ended.
    let mut first = 0;
    for line in problem.lines() {
        while next < line.length() {
            let point = surface.in_space(line.point_at(next));
            let has_spare = |index: usize, least: f64| {
                let (at, range) = depots[index];
                surface.distance_by_chord(at, point).is_some_and(|r| range - 2.0 * r >= least)
            };
            match (first..depots.len()).chain(0..first).find(|&index| has_spare(index, tight)) {
                Some(index) => first = index,
                None if (0..depots.len()).any(|index| has_spare(index, 0.0)) => return true,
                None => {}
            }
            next += step;
        }
        next -= line.length();
    }
    false
}

/// A part of an edge, on which no depot has more than `spare` of its range left.
struct Part {
    length: f64,
    spare: f64,
}

struct Scan<'a> {
    problem: &'a Problem,
    /// The parts that have more than this to spare cannot add up to the limit.
    tight: f64,
    pace: Pace<'a>,
    parts: Vec<Part>,
    /// Whether every point so far is within reach.
    is_reached: bool,
}

impl Scan<'_> {
    /// Collects the tight parts of a `line` between two points. Only these `depots` may reach it there.
    fn visit(&mut self, line: &Line, [from, to]: [f64; 2], depots: &[usize]) -> Result<(), Error> {
        self.pace.spend(8 * (1 + depots.len()))?;
        let problem = self.problem;
        let length = to - from;
        let vertices = line.between(from, to);
        let points = [from, from.midpoint(to), to].map(|t| line.local_point(t));
        let mut near = Vec::new();
        // The most that a depot has to spare in the middle, and anywhere if this is a part of one edge.
        let mut in_middle = f64::NEG_INFINITY;
        let mut anywhere = f64::NEG_INFINITY;
        for &depot in depots {
            let at = problem.depots()[depot];
            let at = line.local([at.x, at.y]);
            let [first, middle, last] = points.map(|point| problem.surface.distance(at, point));
            let range = longest_allowed(problem.range_of(depot)) + 8.0 * problem.surface.error();
            // The distance changes no faster than the point moves.
            if 2.0 * middle - length > range {
                continue;
            }
            near.push(depot);
            in_middle = in_middle.max(range - 2.0 * middle);
            // Where it is convex, it is on each half above the line through the ends of the other.
            let is_convex = middle + length < problem.surface.convex_within();
            let fall = if is_convex { first.max(last).max(middle) - middle } else { length };
            anywhere = anywhere.max(range - 2.0 * (middle - fall));
        }
        self.is_reached &= in_middle >= 0.0;
        if in_middle - length > self.tight || !self.is_reached {
            return Ok(());
        }
        if vertices.is_empty() && length <= FLIGHTS_IN_PART * anywhere {
            self.parts.extend((in_middle > 0.0).then_some(Part { length, spare: anywhere }));
            return Ok(());
        }
        if vertices.is_empty() && anywhere <= 0.0 {
            return Ok(());
        }
        let middle = match vertices.len() {
            0 => from.midpoint(to),
            count => line.along(vertices.start + count / 2),
        };
        if from < middle && middle < to {
            self.visit(line, [from, middle], &near)?;
            self.visit(line, [middle, to], &near)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Depot, Distances, GreedyChain, Side, Way};
    use crate::planner::Geometry;
    use crate::problem::Rules;

    #[test]
    fn a_line_that_leaves_every_reach_is_left_to_the_solver() {
        let vertex = |index| (3.0 * f64::from(index) / 5000.0).sin_cos();
        let arc = Vec::from_iter((0..=5000).map(vertex).map(|(y, x)| [5.0 * x, 5.0 * y]));
        let checked = |line: Vec<[f64; 2]>| {
            let depots = vec![Depot::new(0.0, 0.0)];
            let problem = Problem::in_plane(vec![line], 10.000_001, depots, Rules::new());
            check(&problem.unwrap(), Clock::ENDLESS)
        };
        assert!(checked(arc.clone()).is_err());
        assert!(checked([&arc[..], &[[-9.0, 0.0]]].concat()).is_ok());
    }

    #[test]
    fn the_bound_is_below_the_fewest_tours_and_not_far() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..40 {
            let edges = rng.u32(30..300);
            let vertex = |index| (3.0 * f64::from(index) / f64::from(edges)).sin_cos();
            let arc = Vec::from_iter((0..=edges).map(vertex).map(|(y, x)| [5.0 * x, 5.0 * y]));
            let mut depots = vec![Depot::new(0.0, 0.0)];
            depots.extend((0..rng.u32(..3)).map(|_| Depot::new(1e-3 * rng.f64(), -rng.f64())));
            let range = 10.002 + 0.01 * rng.f64();
            let problem = Problem::in_plane(vec![arc], range, depots, Rules::new()).unwrap();
            let geometry = Geometry::new(&problem);
            let chain = GreedyChain::new(&geometry, geometry.working_range(), Side::Outer);
            let cover = chain.greedy(Way::Forward, usize::MAX, Clock::ENDLESS).unwrap().unwrap();
            let fewest = cover.depots.len() as f64;
            let bound = flights_at_least(&problem, geometry.length(), Clock::ENDLESS).unwrap();
            assert!((fewest / 4.0..=fewest).contains(&bound), "{bound} and {fewest}");
        }
    }
}
