//! Whether the line, by the heights in its own files, rises above the missions.

use barrier_cover_maps::barrier::Heights;

use super::input::Terrain;
use crate::Line;
use crate::formats::{Report, counted};

/// The warning, if a stretch rises over `altitude` metres above the depot that it is flown from.
pub fn warning(report: &Report, terrain: &Terrain, altitude: f64) -> Option<String> {
    let heights =
        Heights::of(report.problem().lines().iter().map(Line::vertices), &terrain.vertices);
    let rises = report.flights().iter().enumerate().filter_map(|(index, tour)| {
        let spans =
            Vec::from_iter(tour.stretches.iter().map(|own| (&heights[own.line], own.span())));
        let own = terrain.depots[tour.depot];
        let beside = spans
            .iter()
            .filter_map(|&(line, [from, to])| line.beside(report.depot_at(tour.depot), from, to));
        let base = own.or_else(|| beside.reduce(f64::min))?;
        let highest = spans
            .iter()
            .filter_map(|&(line, [from, to])| line.highest(from, to))
            .reduce(f64::max)?;
        let rise = highest - base - altitude;
        (rise > 0.0).then_some((rise, index + 1, own.is_some()))
    });
    let rises = Vec::from_iter(rises);
    let &(rise, drone, is_known) = rises.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let guess = if is_known { "" } else { ", if its depot is as high as the line beside it" };
    Some(format!(
        "by the heights in its file, the line rises above the flight in {}: by {rise:.0} m for drone {drone}{guess}. \
         Missions keep one height above their depot; raise --altitude, or have the ground station follow the terrain",
        counted(rises.len(), "mission")
    ))
}
