//! Whether the line, by the heights in its own files, rises above the missions.

use barrier_cover_maps::barrier::Heights;

use super::input::Terrain;
use crate::formats::{Report, counted};
use crate::{Flight, Line, Problem, Stretch};

/// The warning, if a stretch rises over `altitude` metres above the depot that it is flown from.
pub fn warning(report: &Report, terrain: &Terrain, altitude: f64) -> Option<String> {
    let lines = report.problem().lines().iter().map(Line::vertices);
    let heights = Heights::of(lines, &terrain.vertices);
    let rise = |(index, tour): (usize, &Flight)| {
        let parts = tour.stretches.iter().flat_map(|own| within_one_lap(report.problem(), own));
        let spans = parts.map(|own| (&heights[own.line], own.span()));
        let tops = spans.clone().filter_map(|(line, [from, to])| line.highest(from, to));
        let home = report.depot_at(tour.depot);
        let beside = spans.filter_map(|(line, [from, to])| line.beside(home, from, to));
        let known = terrain.depots[tour.depot];
        let base = known.or_else(|| beside.reduce(f64::min))?;
        let rise = tops.reduce(f64::max)? - base - altitude;
        (rise > 0.0).then_some((rise, index, known.is_some()))
    };
    let rises = Vec::from_iter(report.flights().iter().enumerate().filter_map(rise));
    let &(rise, flight, is_known) = rises.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let drone = report.drone_of(flight);
    let guess = if is_known { "" } else { ", if its depot is as high as the line beside it" };
    Some(format!(
        "by the heights in its file, the line rises above the flight in {}: by {rise:.0} m for drone {drone}{guess}. \
         Missions keep one height above their depot; raise --altitude, or have the ground station follow the terrain",
        counted(rises.len(), "mission")
    ))
}

/// A `stretch`, or its two parts if it crosses the first vertex of a ring.
fn within_one_lap(problem: &Problem, &stretch: &Stretch) -> Vec<Stretch> {
    let length = problem.lines()[stretch.line].length();
    if stretch.to <= length {
        return vec![stretch];
    }
    vec![
        Stretch { to: length, ..stretch },
        Stretch { from: 0.0, to: stretch.to - length, ..stretch },
    ]
}
