//! The network cut into short edges, which the search and the bound work on.

use std::ops::Range;

use super::detours::Detours;
use super::marks;
use super::metric::{Metric, chord};
use super::places::{Places, Xyz};
use super::reach::{MeshNode, Reach};
use super::sites::Sites;
use super::terms::Ranges;
use crate::model::decimal::rounded_up;
use crate::model::limits::MAX_NETWORK_IN_RANGES;
use crate::model::range::network::SURELY_BEYOND;
use crate::model::{Clock, Error, NoCover, Stretch};
use crate::problem::Problem;

/// The number of points at which [junctions are looked for](marks::of), in a length of one
/// [scale](EdgeMesh::scale).
const MARKS: usize = 200;

/// The line between two such points is cut into at most `MAX_CUTS` edges, so that the whole network has about
/// `ALL_EDGES`.
const MAX_CUTS: f64 = 8.0;
const ALL_EDGES: f64 = 10_000.0;

/// A node is a junction if it is the nearest to a depot among this many marks to either side.
const WINDOW: usize = 8;

/// Among many zones, the nodes that a cover needs may take seconds. So the others get only this share of the time.
const AMONG_ZONES: f64 = 0.3;

pub struct EdgeMesh {
    pub places: Places,
    pub metric: Metric,
    /// The median range, or the length of all lines if that is less.
    pub scale: f64,
    /// The scale, or the distance across the lines if that is more, but at most the longest range.
    pub span: f64,
    /// Roughly the number of edges in a length of one scale.
    pub edges: usize,
    /// The nodes of the first line in order, then those of the second, and so on.
    pub nodes: Vec<MeshNode>,
    /// The places of the nodes, and after them those of the sites.
    pub points: Vec<Xyz>,
    pub sites: Sites,
    /// Whether the clock may have left nodes out.
    pub was_hurried: bool,
    /// `None` unless there are zones.
    detours: Option<Detours>,
}

impl EdgeMesh {
    /// Whether the lines are short enough for a mesh. Only a single line may be longer.
    pub fn fits(problem: &Problem) -> bool {
        problem.length() <= MAX_NETWORK_IN_RANGES * Ranges::of(problem).median
    }

    /// The `problem` must have an open depot. Once the `clock` is over, what is left of the lines gets only the nodes
    /// that a cover needs. The ways round many zones cannot be hurried: they give [`Error::Stopped`] at the end of the
    /// [whole](Clock::whole) limit.
    pub fn new(problem: &Problem, clock: &Clock) -> Result<Self, Error> {
        let metric = Metric::of(problem);
        let scale = metric.range.min(Ranges::of(problem).median).min(problem.length());
        let cuts =
            (ALL_EDGES * scale / problem.length() / MARKS as f64).clamp(1.0, MAX_CUTS) as usize;
        let window = WINDOW * cuts;
        let edges = MARKS * cuts;
        let mut reach = Reach::new(problem, metric, clock);
        let clock = &clock.share(if reach.places.has_many_zones() { AMONG_ZONES } else { 1.0 });
        let marks = marks::of(&reach.places, scale / MARKS as f64, cuts, clock);
        let lines = marks.iter().enumerate().map(|(line, marks)| reach.nodes(line, marks, clock));
        let lines = lines.collect::<Result<_, _>>()?;
        let mut nodes = Vec::new();
        for mut own in reach.refined(lines, edges, clock)? {
            if problem.rules.is_partial {
                Reach::trim(&mut own);
            }
            for index in window..own.len().saturating_sub(window) {
                let mut around = (index - window..=index + window).filter(|&other| other != index);
                own[index].mark.is_junction |=
                    around.all(|other| own[other].distance > own[index].distance);
            }
            nodes.extend(own);
        }
        let was_hurried = clock.is_over();
        let homes = reach.sites.cloud.points.iter().copied();
        let points = nodes.iter().map(|node| node.at).chain(homes).collect();
        let across = nodes.iter().map(|node| chord(&node.at, &nodes[0].at)).fold(0.0, f64::max);
        let span = across.clamp(scale, metric.range);
        let detours = reach.places.atlas.as_ref().map(|atlas| {
            let on_line = |node: &MeshNode| problem.lines[node.line].point_at(node.mark.t);
            let depots = reach.sites.all.iter().map(|site| problem.depots[site.depot]);
            Detours::new(atlas, nodes.iter().map(on_line).chain(depots.map(|at| [at.x, at.y])))
        });
        let Reach { places, sites, .. } = reach;
        Ok(Self { places, metric, scale, span, edges, nodes, points, sites, was_hurried, detours })
    }

    #[inline]
    pub fn has_zones(&self) -> bool {
        self.detours.is_some()
    }

    /// The [transit](Metric::transit) between two of the [points](Self::points).
    #[inline]
    pub fn leg(&self, from: usize, to: usize) -> f64 {
        let straight = self.least_leg(from, to);
        match (&self.detours, &self.places.atlas) {
            (Some(detours), Some(atlas)) => {
                straight.max(detours.between(atlas, from, to, straight) + self.metric.noise)
            }
            _ => straight,
        }
    }

    /// The same if there were no zones. It is quick, and never more.
    #[inline]
    pub fn least_leg(&self, from: usize, to: usize) -> f64 {
        self.metric.leg(&self.points[from], &self.points[to])
    }

    /// The length of the line between two of its nodes.
    pub fn along(&self, from: usize, to: usize) -> f64 {
        (self.nodes[to].mark.t - self.nodes[from].mark.t).abs()
    }

    /// The points of the depots nearest to a node.
    pub fn homes(&self, node: usize) -> impl Iterator<Item = usize> {
        self.nodes[node].sites.iter().map(|&site| self.home(site as usize))
    }

    /// The point of a site.
    pub fn home(&self, site: usize) -> usize {
        self.nodes.len() + site
    }

    /// The longest that a tour from the depot at a point may measure.
    pub fn limit(&self, home: usize) -> f64 {
        self.sites.all[home - self.nodes.len()].limit()
    }

    /// The index in the network of the depot at a point.
    pub fn depot(&self, home: usize) -> usize {
        self.sites.all[home - self.nodes.len()].depot
    }

    pub fn stretch(&self, from: usize, to: usize) -> Stretch {
        let start = &self.nodes[from];
        Stretch { line: start.line, from: start.mark.t, to: self.nodes[to].mark.t }
    }

    /// The longest runs of edges that are open, or of those that are not.
    pub fn runs(&self, is_open: bool) -> Vec<Range<usize>> {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for (edge, pair) in self.nodes.windows(2).enumerate() {
            if pair[0].line == pair[1].line && pair[0].is_open == is_open {
                match runs.last_mut() {
                    Some(last) if last.end == edge => last.end += 1,
                    _ => runs.push(edge..edge + 1),
                }
            }
        }
        runs
    }

    /// What no drone is to fly.
    pub fn uncovered(&self) -> Vec<Stretch> {
        self.runs(false).into_iter().map(|run| self.stretch(run.start, run.end)).collect()
    }

    /// The "no cover" for a mesh that has closed edges, and no zones.
    pub fn out_of_reach(&self) -> NoCover {
        NoCover::NotReached {
            stretches: self.uncovered(),
            sufficient_range: self.reaching_range(),
            depots_differ: self.places.problem.depots_differ(),
            is_sure: self.is_surely_beyond_reach(),
        }
    }

    /// Whether some point is beyond every reach, in spite of rounding.
    pub fn is_surely_beyond_reach(&self) -> bool {
        let is_beyond = |node: &MeshNode| {
            2.0 * (node.way - self.metric.noise) > node.range * (1.0 + SURELY_BEYOND)
        };
        self.nodes.iter().any(is_beyond)
    }

    /// A range that is enough to fly out to any closed edge, along it and back the same way. A little is added,
    /// because a longer range gives a mesh with other edges.
    pub fn reaching_range(&self) -> f64 {
        let round_trip =
            |node: usize| 2.0 * self.leg(node, self.homes(node).next().expect("a depot"));
        let closed = self.runs(false).into_iter().flatten();
        let enough = closed
            .map(|edge| round_trip(edge) + 2.0 * self.along(edge, edge + 1))
            .fold(0.0, f64::max);
        rounded_up(enough.max(Ranges::of(&self.places.problem).shortest) * 1.001)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;
    use std::sync::atomic::AtomicBool;
    use std::time::Duration;

    use super::*;
    use crate::model::Deadline;
    use crate::problem::airspace::Fit;
    use crate::{Depot, Rules, Stretches, Zone};

    /// Two lines on either side of a round zone with so many `corners`.
    fn beside_zone(corners: u32) -> Problem {
        let angles = (0..corners).map(|index| TAU * f64::from(index) / f64::from(corners));
        let zone = Zone::new(angles.map(|at| [5.0 * at.cos(), 5.0 * at.sin()]).collect());
        let lines = [-10.0, 10.0].map(|y| vec![[-1.0, y], [1.0, y]]).into();
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines, 100.0, vec![Depot::new(0.0, 12.0)], rules).unwrap();
        let problem = problem.with_zones(vec![zone], 0.0).unwrap();
        problem.in_airspace(Fit::Safe, Clock::ENDLESS).unwrap()
    }

    #[test]
    fn only_the_whole_limit_stops_a_mesh_and_only_among_many_corners() {
        let was_hurried = |corners, clock: Clock| {
            EdgeMesh::new(&beside_zone(corners), &clock).map(|mesh| mesh.was_hurried)
        };
        let interrupt = AtomicBool::new(true);
        let interrupted = Clock::new(None, Some(&interrupt));
        assert_eq!(was_hurried(100, interrupted), Err(Error::Stopped));
        assert_eq!(was_hurried(8, interrupted), Ok(true));
        let hour = Clock::new(Deadline::after(Duration::from_secs(3600)), None);
        assert_eq!(was_hurried(100, hour.share(0.0)), Ok(true));
        assert_eq!(was_hurried(100, Clock::ENDLESS), Ok(false));
    }
}
