//! Notes on a line whose shape suggests that another rule may do better.

use barrier_cover_maps::barrier::describe;

use super::options::Input;
use crate::formats::NamedProblem;
use crate::formats::depots::ranges;
use crate::model::decimal;
use crate::planner::KdTree;
use crate::{Line, Problem, Stretches};

/// A line nearly closes if its ends are apart by at most this share of its length.
const NEARLY_CLOSED: f64 = 0.01;

/// A line comes back near itself where two of its points are at most this share of the range apart. A drone
/// between two runs that are further apart gains next to nothing by taking both.
const NEAR: f64 = 0.25;

/// The way along the line between those points must be this many times their distance, which no bend with an
/// angle of over 20° gives.
const DETOUR: f64 = 6.0;

/// That way must also be this share of the range, or of the line if that is shorter, so that wiggles do not
/// count.
const LEAST_WAY: f64 = 0.25;

/// The number of points that are looked at along the least way.
const SAMPLES: f64 = 4.0;

const CLOSED: &str = "the line is a closed ring, and is cut at its first vertex: no tour crosses it; \
                      --ring may do better";

/// Two points of a line that are far nearer to each other than along it.
struct Return {
    /// Their distances along the line.
    along: [f64; 2],
    apart: f64,
}

impl Input {
    /// The notes for a problem that is solved with one stretch for each flight.
    pub(crate) fn hints(&self, named: &NamedProblem) -> Vec<String> {
        let problem = named.problem();
        if problem.rules().stretches == Stretches::Many || problem.is_on_axis() {
            return Vec::new();
        }
        let line = &problem.lines()[0];
        let [_, range] = ranges(problem);
        let opening = apart(line, [0.0, line.length()]);
        let is_loop = opening <= (NEARLY_CLOSED * line.length()).min(NEAR * range);
        let mut hints = Vec::new();
        if is_loop && !problem.rules().is_ring {
            hints.push(if line.is_closed() {
                CLOSED.into()
            } else {
                nearly_closed(problem, opening)
            });
        }
        // Whoever asks for one stretch by name knows of the other rule.
        if !named.keeps_one_stretch {
            let lap = is_loop.then(|| line.length() + opening);
            let found = first_return(line, range, lap);
            hints.extend(found.map(|found| comes_back(problem, &found)));
        }
        hints.iter().map(|hint| format!("{}: {hint}", self.place())).collect()
    }
}

fn nearly_closed(problem: &Problem, opening: f64) -> String {
    let how = if problem.is_on_earth() {
        format!("bridge that gap with {}", join_for(opening))
    } else {
        "repeat its first vertex at its end".into()
    };
    format!(
        "the ends of the line are only {} apart, and no tour crosses from one to the other; \
         --ring may do better, if you {how}",
        length_text(problem, opening)
    )
}

/// The flag that bridges a gap of this many metres.
pub(super) fn join_for(gap: f64) -> String {
    format!("--join {}m", gap.floor() + 1.0)
}

fn comes_back(problem: &Problem, found: &Return) -> String {
    let [first, second] = found.along.map(|along| length_text(problem, along));
    format!(
        "the line comes back near itself (its points at {first} and {second} are {} apart), and each \
         flight takes one stretch; solve --stretches many may do better",
        length_text(problem, found.apart)
    )
}

fn length_text(problem: &Problem, length: f64) -> String {
    if problem.is_on_earth() { describe(length) } else { decimal::rounded(length, 4).to_string() }
}

/// The distance between the points at two distances `along` a line.
fn apart(line: &Line, along: [f64; 2]) -> f64 {
    line.surface.distance(line.local_point(along[0]), line.local_point(along[1]))
}

/// The first place where a `line` comes back near itself. If it is a loop with a `lap` of some length, the
/// way between two points may pass its ends.
///
/// It looks at 16 points for each range of the line's length, however many vertices there are. Until the
/// search ends, each has only its neighbours along the line near it.
fn first_return(line: &Line, range: f64, lap: Option<f64>) -> Option<Return> {
    let least_way = LEAST_WAY * range.min(line.length());
    let steps = (SAMPLES * line.length() / least_way).ceil() as u32;
    let along = |index: u32| line.length() * f64::from(index) / f64::from(steps);
    let in_space = |index: u32| line.surface.in_space(line.local_point(along(index)));
    let points = Vec::from_iter((0..=steps).map(|index| (in_space(index), index)));
    let tree = KdTree::new(points.clone());

    let radius = NEAR * range;
    points.iter().find_map(|&(point, index)| {
        let mut nearest: Option<Return> = None;
        tree.visit(point, radius, &mut |other| {
            let way = along(other) - along(index);
            let way = lap.map_or(way, |lap| way.min(lap - way));
            let chord = distance(point, points[other as usize].0);
            let is_nearer = nearest.as_ref().is_none_or(|nearest| chord < nearest.apart);
            if is_nearer && way >= least_way.max(DETOUR * chord) {
                nearest = Some(Return { along: [along(index), along(other)], apart: chord });
            }
            radius
        });
        nearest.map(|found| Return { apart: apart(line, found.along), ..found })
    })
}

pub(super) fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f64>().sqrt()
}
