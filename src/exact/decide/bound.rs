//! Lower bounds on the total, from the points that no cover gets past with so many tours.

use super::greedy::Count;
use super::track::WIDE_REACH;
use crate::model::range::safe_bound;
use crate::model::{Distances, sum};
use crate::planner::Geometry;

/// The least distance from a stretch to the depots is bounded on so many parts of it.
const PARTS: u32 = 16;

/// A total that no cover within the `fleet` is below.
pub(super) fn lower_bound(geometry: &Geometry, count: &Count, fleet: Option<usize>) -> f64 {
    let [ahead, behind] = &count.limits;
    let is_tight = |limits: &Vec<f64>| Some(limits.len() - 1) == fleet;
    let forced = (is_tight(ahead) && is_tight(behind)).then(|| by_tours(geometry, ahead, behind));
    let bound = by_hand_overs(geometry, ahead).max(by_hand_overs(geometry, behind));
    safe_bound(bound.max(forced.unwrap_or(0.0)))
}

/// No tour gets from one of the `limits` past the next, so every cover hands over after each and no later
/// than the next. Two drones fly between that point and their depots.
fn by_hand_overs(geometry: &Geometry, limits: &[f64]) -> f64 {
    let length = geometry.length();
    let ends = geometry.nearest(0.0).r + geometry.nearest(length).r;
    let stretches = limits[..limits.len() - 1].windows(2);
    length + ends + sum(stretches.map(|ends| 2.0 * least_distance(geometry, ends[0], ends[1])))
}

/// No point from `from` to `to` is nearer to a depot. The distance changes no faster than the point moves.
fn least_distance(geometry: &Geometry, from: f64, to: f64) -> f64 {
    let step = (to - from) / f64::from(PARTS);
    let distance = |part| geometry.nearest(from + step * f64::from(part)).r;
    let distances = Vec::from_iter((0..=PARTS).map(distance));
    let within_part = distances.windows(2).map(|ends| (ends[0] + ends[1] - step.abs()) / 2.0);
    within_part.fold(f64::INFINITY, f64::min).max(0.0)
}

/// With no drone to spare, each tour starts no later than the limit `ahead` allows, and ends no sooner than
/// the limit `behind` does. It is no shorter than the cheapest tour over just that stretch.
fn by_tours(geometry: &Geometry, ahead: &[f64], behind: &[f64]) -> f64 {
    let radius = WIDE_REACH * geometry.problem.range();
    let cheapest = |(&from, &to): (&f64, &f64)| {
        let tours = geometry.within(from, radius).map(|at| geometry.tour(at.depot, from, to));
        tours.map(|tour| tour.length).reduce(f64::min).filter(|_| from <= to).unwrap_or(0.0)
    };
    sum(ahead.iter().zip(behind.iter().rev().skip(1)).map(cheapest))
}
