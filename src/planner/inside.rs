//! The parts of the lines that lie in zones.

use crate::model::Stretch;
use crate::problem::Problem;

/// Those of the line with this `index`, in order. Parts that meet or overlap are given as one.
pub(super) fn spans(problem: &Problem, index: usize) -> Vec<[f64; 2]> {
    let mut spans = Vec::<[f64; 2]>::new();
    let mut parts = of_line(problem, index);
    parts.sort_by(|a, b| a.0.from.total_cmp(&b.0.from));
    for (Stretch { from, to, .. }, _) in parts {
        match spans.last_mut() {
            Some(last) if last[1] >= from => last[1] = last[1].max(to),
            _ => spans.push([from, to]),
        }
    }
    spans
}

/// Those of all lines, each with its zone.
pub(super) fn parts(problem: &Problem) -> Vec<(Stretch, usize)> {
    (0..problem.lines.len()).flat_map(|line| of_line(problem, line)).collect()
}

fn of_line(problem: &Problem, line: usize) -> Vec<(Stretch, usize)> {
    let Some(airspace) = &problem.airspace else { return Vec::new() };
    let track = airspace.track(&problem.lines, line);
    track.inside.iter().map(|&([from, to], zone)| (Stretch { line, from, to }, zone)).collect()
}
