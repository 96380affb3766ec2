//! What flights leave out, and the little of it that their spare range can still cover.

use crate::model::range::network::SLIDE_MARGIN;
use crate::model::{Clock, Error, Stretch, sum};
use crate::planner::inside;
use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::places::Stop;
use crate::planner::network::slide::measured;
use crate::problem::{Flight, Problem};

/// The halvings that find how far an end can move.
const HALVINGS: usize = 30;

/// A transit round zones takes about as long as to measure so many distances.
const DETOUR_WORK: usize = 300;

/// The length of line that some `flights` cover. Their stretches must not overlap.
pub fn covered_by(flights: &[Flight]) -> f64 {
    sum(flights.iter().flat_map(|flight| &flight.stretches).map(Stretch::length))
}

/// The parts of the lines that no flight covers, in order.
pub fn left_by(problem: &Problem, flights: &[Flight]) -> Vec<Stretch> {
    let mut spans = vec![Vec::new(); problem.lines.len()];
    for stretch in flights.iter().flat_map(|flight| &flight.stretches) {
        spans[stretch.line].push(stretch.span());
    }
    let mut gaps = Vec::new();
    for (line, mut spans) in spans.into_iter().enumerate() {
        spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
        spans.push([problem.lines[line].length(); 2]);
        let mut from = 0.0;
        for [low, high] in spans {
            if from < low {
                gaps.push(Stretch { line, from, to: low });
            }
            from = high.max(from);
        }
    }
    gaps
}

/// Moves each end of a stretch into the gap beside it, as far as its flight's range and the zones allow. The
/// flights are valid even if the `clock` stops it, and are to be measured afterwards.
pub fn lengthen(mesh: &EdgeMesh, flights: &mut [Flight], clock: &Clock) -> Result<(), Error> {
    let problem = &mesh.places.problem;
    let mut gaps = left_by(problem, flights);
    let inside = Vec::from_iter((0..problem.lines.len()).map(|line| inside::spans(problem, line)));
    let mut pace = clock.pace();
    let transit_work = if mesh.has_zones() { DETOUR_WORK } else { 1 };
    for flight in flights.iter_mut() {
        pace.spend(flight.stretches.len() * transit_work)?;
        let mut stops = measured(&mesh.places, mesh.metric, flight);
        for index in 0..flight.stretches.len() {
            for is_start in [false, true] {
                let stretch = flight.stretches[index];
                let t = if is_start { stretch.from } else { stretch.to };
                let is_upper = t == stretch.span()[1];
                let near_end = |gap: &Stretch| (gap.line, if is_upper { gap.from } else { gap.to });
                let place = gaps.partition_point(|gap| near_end(gap) < (stretch.line, t));
                let Some(gap) =
                    gaps.get_mut(place).filter(|gap| near_end(gap) == (stretch.line, t))
                else {
                    continue;
                };
                let zone_ends = inside[stretch.line].as_flattened().iter().copied();
                let limit = if is_upper {
                    zone_ends.filter(|&end| end >= t).fold(gap.to, f64::min)
                } else {
                    zone_ends.filter(|&end| end <= t).fold(gap.from, f64::max)
                };
                pace.spend(HALVINGS * transit_work)?;
                let moved = move_end(mesh, flight, &mut stops, index, is_start, limit);
                *(if is_upper { &mut gap.from } else { &mut gap.to }) = moved;
            }
        }
    }
    Ok(())
}

/// Moves one end of a `flight`'s stretch with this `index` towards a `limit`, and gives its new place. The
/// flight's length and its `stops` are as [`measured`] gives them, and are kept so.
fn move_end(
    mesh: &EdgeMesh,
    flight: &mut Flight,
    stops: &mut [Stop],
    index: usize,
    is_start: bool,
    limit: f64,
) -> f64 {
    let problem = &mesh.places.problem;
    let range = mesh.metric.range_of(problem, flight.depot) * (1.0 - SLIDE_MARGIN);
    let stretch = flight.stretches[index];
    let mut near = if is_start { stretch.from } else { stretch.to };
    let mut far = limit.clamp(near - range, near + range);
    let mut t = far;
    let fixed = if is_start { stretch.to } else { stretch.from };
    let own = 2 * index + if is_start { 1 } else { 2 };
    let other = stops[if is_start { own - 1 } else { own + 1 }].clone();
    // Only the stretch and the transit beside this end change.
    let part =
        |stop: &Stop, t: f64| mesh.metric.transit(&mesh.places, &other, stop) + (t - fixed).abs();
    let rest = flight.length - part(&stops[own], near);
    for _ in 0..HALVINGS {
        let stop = mesh.places.stop_on_line(stretch.line, t);
        let length = rest + part(&stop, t);
        if length <= range {
            let stretch = &mut flight.stretches[index];
            *(if is_start { &mut stretch.from } else { &mut stretch.to }) = t;
            flight.length = length;
            stops[own] = stop;
            near = t;
        } else {
            far = t;
        }
        if near == far {
            break;
        }
        t = near.midpoint(far);
    }
    near
}
