//! The places on the lines at which the search may hand over.

use super::metric::{PointCloud, chord};
use super::places::{Places, Xyz};
use crate::model::{Clock, Error};
use crate::planner::inside;
use crate::problem::Line;

/// A line's end gets a junction at its foot on each of the `FEET` nearest other lines, if that foot is within
/// `FOOT_WITHIN` spacings.
const FEET: usize = 3;
const FOOT_WITHIN: f64 = 12.0;

/// A mark counts as a crossing if it is nearer to another line than this many marks to either side of it are.
const WINDOW: usize = 4;

/// Marks that are closer than this share of the spacing become one.
const SAME_WITHIN: f64 = 1e-6;

/// A distance along a line. At a *junction* another line is near, so a tour may well turn off there.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    pub t: f64,
    pub is_junction: bool,
    /// Whether the line is in a zone from here to the next mark.
    pub enters_zone: bool,
}

impl Mark {
    /// A mark that is no junction.
    pub fn plain(t: f64) -> Self {
        Self { t, is_junction: false, enters_zone: false }
    }

    fn junction(t: f64) -> Self {
        Self { is_junction: true, ..Self::plain(t) }
    }
}

/// For each line, its marks in order. Junctions are looked for at points that are `spacing` apart, and the
/// plain marks lie `cuts` times as densely. The `clock` ends the search for junctions.
pub fn of(places: &Places, spacing: f64, cuts: usize, clock: &Clock) -> Vec<Vec<Mark>> {
    let even = |length: f64, cuts: usize| {
        let count = (length / spacing).ceil().max(2.0) * cuts as f64;
        Vec::from_iter((0..=count as usize).map(|step| Mark::plain(length * (step as f64 / count))))
    };
    let [coarse, mut marks] = [1, cuts].map(|cuts| {
        Vec::from_iter(
            places.problem.lines.iter().map(Line::length).map(|length| even(length, cuts)),
        )
    });
    for (line, t) in junctions(places, &coarse, spacing, clock).unwrap_or_default() {
        marks[line].push(Mark::junction(t));
    }
    for (marks, path) in marks.iter_mut().zip(places.problem.lines()) {
        let vertices = path.vertices().len();
        if vertices <= 2 * marks.len() {
            marks.extend((0..vertices).map(|vertex| Mark::plain(path.along(vertex))));
        }
        let hair = SAME_WITHIN * spacing;
        let length = path.length();
        marks.retain(|mark| hair < mark.t && mark.t < length - hair);
        marks.sort_by(|a, b| a.t.total_cmp(&b.t));
        marks.dedup_by(|next, kept| {
            let is_same = next.t - kept.t < hair;
            kept.is_junction |= is_same && next.is_junction;
            is_same
        });
        marks.insert(0, Mark::junction(0.0));
        marks.push(Mark::junction(length));
    }
    for (line, marks) in marks.iter_mut().enumerate() {
        cut_at_zones(marks, &inside::spans(&places.problem, line));
    }
    marks
}

/// Gives each of the parts of a line that are `inside` zones a mark at each end, and none between.
fn cut_at_zones(marks: &mut Vec<Mark>, inside: &[[f64; 2]]) {
    for &[from, to] in inside {
        let first = marks.partition_point(|mark| mark.t < from);
        let end = marks.partition_point(|mark| mark.t <= to);
        let entry = Mark { enters_zone: true, ..Mark::junction(from) };
        marks.splice(first..end, [entry, Mark::junction(to)]);
    }
}

/// The feet of the lines' ends on other lines, and the places where lines cross.
fn junctions(
    places: &Places,
    even: &[Vec<Mark>],
    spacing: f64,
    clock: &Clock,
) -> Result<Vec<(usize, f64)>, Error> {
    let inner =
        |line: usize| even[line][1..even[line].len() - 1].iter().map(move |mark| (line, mark.t));
    let spots = Vec::from_iter((0..even.len()).flat_map(inner));
    let place = |&(line, t): &(usize, f64)| clock.check().map(|()| places.on_line(line, t));
    let cloud = PointCloud::new(spots.iter().map(place).collect::<Result<_, _>>()?);
    let others = |line: usize, to: &Xyz, count, radius| {
        cloud.nearest_of_groups(to, count, radius, |index| {
            Some(spots[index].0).filter(|&other| other != line)
        })
    };
    let foot = |(line, t): (usize, f64), of: &Xyz| {
        (line, foot(places, line, [t - spacing, t + spacing], of))
    };

    let mut found = Vec::new();
    for (line, length) in places.problem.lines.iter().map(Line::length).enumerate() {
        clock.check()?;
        for end in [0.0, length].map(|t| places.on_line(line, t)) {
            let near = others(line, &end, FEET, FOOT_WITHIN * spacing);
            found.extend(near.into_iter().map(|(_, index)| foot(spots[index], &end)));
        }
    }
    let nearest = |index: usize| others(spots[index].0, &cloud.points[index], 1, spacing).pop();
    let in_time = |index: usize| clock.check().map(|()| nearest(index));
    let nearest = (0..spots.len()).map(in_time).collect::<Result<Vec<_>, _>>()?;
    for (index, own) in nearest.iter().enumerate() {
        let Some((distance, other)) = *own else { continue };
        let around =
            &nearest[index.saturating_sub(WINDOW)..(index + WINDOW + 1).min(nearest.len())];
        // Lines that run side by side do not cross.
        if around.contains(&None) && around.iter().flatten().all(|near| near.0 >= distance) {
            clock.check()?;
            let (line, t) = foot(spots[other], &cloud.points[index]);
            found.push(foot(spots[index], &places.on_line(line, t)));
        }
    }
    Ok(found)
}

/// The point between two distances along a line that is nearest to `of`. If the distance has several local
/// minima there, it is any one of them.
fn foot(places: &Places, line: usize, [low, high]: [f64; 2], of: &Xyz) -> f64 {
    let mut low = low.max(0.0);
    let mut high = high.min(places.problem.lines[line].length());
    let distance = |t: f64| chord(&places.on_line(line, t), of);
    for _ in 0..32 {
        let middle = low.midpoint(high);
        let hair = (high - low) * 0.01;
        if distance(middle - hair) < distance(middle + hair) {
            high = middle + hair;
        } else {
            low = middle - hair;
        }
    }
    low.midpoint(high)
}
