//! The ways that flights take round the zones.

use rustc_hash::FxHashMap;

use crate::model::{Stretch, sum};
use crate::problem::airspace::Airspace;
use crate::problem::{Detours, Flight, Problem};

/// Gives each of the `flights` the shortest ways through the `airspace`, and its length with those. Returns the indices
/// of the flights for which some transit has no way that is anywhere near the range. They stay as they were.
pub(crate) fn route_flights(
    problem: &Problem,
    airspace: &Airspace,
    flights: &mut [Flight],
) -> Vec<usize> {
    let mut from_depots = FxHashMap::default();
    let mut lost = Vec::new();
    for (index, flight) in flights.iter_mut().enumerate() {
        let ends = problem.transit_ends(flight);
        let from_depot =
            &*from_depots.entry(flight.depot).or_insert_with(|| airspace.ways_from(ends[0][0]));
        let polyline = |(transit, &[from, to]): (usize, &[[f64; 2]; 2])| {
            if transit == 0 {
                return Some(airspace.polyline(from, &from_depot.to(to)?, to));
            }
            if transit + 1 < ends.len() {
                return Some(airspace.polyline(from, &airspace.ways_from(from).to(to)?, to));
            }
            let mut way_out = airspace.polyline(to, &from_depot.to(from)?, from);
            way_out.reverse();
            Some(way_out)
        };
        let Some(transits) = ends.iter().enumerate().map(polyline).collect() else {
            lost.push(index);
            continue;
        };
        // A hand-over is rounded, which can take the leg from it across a corner that the line only touches.
        let touching = flight.stretches.iter().filter(|_| !problem.has_margin());
        let by_corners = |stretch: &Stretch| {
            let vertices = problem.vertices(stretch);
            let last = vertices.len() - 1;
            airspace.polyline(vertices[0], &vertices[1..last], vertices[last])
        };
        let stretches = touching.map(by_corners).collect();
        flight.detours = Some(Box::new(Detours { transits, stretches }));
        let stretches = flight.stretches.iter().map(Stretch::length);
        flight.length = sum(problem.transits(flight).into_iter().chain(stretches));
    }
    lost
}
