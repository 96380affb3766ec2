//! Points in space, quick bounds on their distances, and the nearest ones to a point.

use super::places::{Places, Stop, Xyz};
use super::terms::Ranges;
use crate::model::range::network::{TIE, noise};
use crate::planner::tree::KdTree;
use crate::problem::{Line, Problem};

/// The least radius of curvature on WGS 84, in metres.
const LEAST_RADIUS: f64 = 6_335_439.0;

/// No flight on the Earth is planned longer than this many metres, so that [`Metric::leg`] holds.
const LONGEST_ON_EARTH: f64 = 9e6;

/// A factor that makes a chord shorter by a few roundings.
const JUST_BELOW: f64 = 1.0 - 1e-14;

/// The straight distance between two points in space. No flight between them is shorter.
pub fn chord(a: &Xyz, b: &Xyz) -> f64 {
    square(a, b).sqrt()
}

/// The square of the [`chord`].
#[inline]
pub fn square(a: &Xyz, b: &Xyz) -> f64 {
    let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    x * x + y * y + z * z
}

/// How the search measures a network.
#[derive(Debug, Clone, Copy)]
pub struct Metric {
    /// The square of the surface's greatest curvature.
    bend: f64,
    /// A bound on the rounding in a leg and the stretch after it.
    pub noise: f64,
    /// The longest tour that is planned from any depot.
    pub range: f64,
}

impl Metric {
    pub fn of(problem: &Problem) -> Self {
        let longest = problem.lines.iter().map(Line::length).fold(0.0, f64::max);
        let noise = noise(problem.surface.error(), Places::of(problem).extent() + longest);
        let range = Ranges::of(problem).longest;
        if !problem.is_on_earth() {
            return Self { bend: 0.0, noise, range };
        }
        Self { bend: LEAST_RADIUS.powi(-2), noise, range: range.min(LONGEST_ON_EARTH) }
    }

    /// At least the distance between two points. On the Earth it is the arc over their chord on the most
    /// curved circle, which over 10 km is too long by 20 micrometres at most.
    #[inline]
    pub fn leg(&self, a: &Xyz, b: &Xyz) -> f64 {
        let square = square(a, b);
        let bend = self.bend * square;
        square.sqrt() * (1.0 + bend * (1.0 / 24.0 + bend * 0.01)) + self.noise
    }

    /// The same for a transit, which goes round the zones. One that is too long for any flight may be given as
    /// shorter than it is, but still as too long.
    pub fn transit(&self, places: &Places, from: &Stop, to: &Stop) -> f64 {
        self.leg(&from.at, &to.at).max(places.detour(from, to) + self.noise)
    }

    /// The longest tour that is planned from a depot.
    pub fn range_of(&self, problem: &Problem, depot: usize) -> f64 {
        problem.range_of(depot).min(self.range)
    }

    /// The longest that a tour from a depot may measure.
    pub fn limit_of(&self, problem: &Problem, depot: usize) -> f64 {
        self.range_of(problem, depot) * (1.0 + TIE)
    }

    /// The longest that any tour may measure.
    pub fn limit(&self) -> f64 {
        self.range * (1.0 + TIE)
    }
}

/// Points that can be searched.
pub struct PointCloud {
    pub points: Vec<Xyz>,
    tree: KdTree,
}

impl PointCloud {
    pub fn new(points: Vec<Xyz>) -> Self {
        Self { tree: KdTree::new(points.iter().copied().zip(0..).collect()), points }
    }

    /// Visits the index of each point within `radius`.
    pub fn visit(&self, to: &Xyz, radius: f64, mut visit: impl FnMut(usize)) {
        self.tree.visit(*to, radius, &mut |index| {
            visit(index as usize);
            radius
        });
    }

    /// The chords to the `count` nearest points within `radius`, with their indices, nearest first.
    pub fn nearest(&self, to: &Xyz, count: usize, radius: f64) -> Vec<(f64, usize)> {
        self.nearest_of_groups(to, count, radius, Some)
    }

    /// The same, with at most one point of each group. A point with no group is passed over.
    pub fn nearest_of_groups(
        &self,
        to: &Xyz,
        count: usize,
        radius: f64,
        group: impl Fn(usize) -> Option<usize>,
    ) -> Vec<(f64, usize)> {
        let mut found: Vec<(f64, usize)> = Vec::new();
        self.tree.visit(*to, radius, &mut |index| {
            let index = index as usize;
            let chord = chord(to, &self.points[index]);
            if let own @ Some(_) = group(index) {
                let place = found.partition_point(|other| other.0 <= chord);
                let rival = found.iter().position(|other| group(other.1) == own);
                if rival.is_none_or(|rival| rival >= place) {
                    rival.map(|rival| found.remove(rival));
                    found.insert(place, (chord, index));
                    found.truncate(count);
                }
            }
            // The radius shrinks to a little less than the last chord, so that many points in one place are
            // not all visited.
            found.get(count - 1).map_or(radius, |last| last.0 * JUST_BELOW)
        });
        found
    }
}
