//! From a relaxed lap, whose tight tours are a little too long, to true plans.

use super::unrolled::Ring;
use crate::model::{DepotDistance, Distances, GreedyChain, Plan, Side, Way};
use crate::planner::bound::RelaxedTour;

fn length(ring: &Ring, &RelaxedTour { depot, from, to }: &RelaxedTour) -> f64 {
    ring.geometry.r(depot, from) + (to - from) + ring.geometry.r(depot, to)
}

/// The index of the shortest of the `tours`, which has the most room to spare.
fn loosest(ring: &Ring, tours: &[RelaxedTour]) -> Option<usize> {
    let lengths = tours.iter().map(|tour| length(ring, tour)).enumerate();
    lengths.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

/// A cut at which a true cover near the `tours` may hand over. It is the start of the loosest one, but earlier by
/// up to `margin`, because the tight tours before it do not truly get that far.
pub(super) fn likely_cut(ring: &Ring, tours: &[RelaxedTour], margin: f64) -> Option<f64> {
    let tour = &tours[loosest(ring, tours)?];
    let room = (ring.range.q - length(ring, tour)).max(0.0);
    Some(ring.in_first_lap(tour.from - margin.min(room / 4.0)))
}

/// The plans that come of going round each way, and pulling each tour's end back until the tour fits. The
/// loosest tour comes last, and must make up for the others.
pub(super) fn repaired(ring: &Ring, tours: &[RelaxedTour]) -> Vec<Plan> {
    let Some(loosest) = loosest(ring, tours) else { return Vec::new() };
    let plan = |way| {
        let mut tours = in_one_lap(ring, tours, loosest + usize::from(way == Way::Forward));
        if way == Way::Backward {
            tours.reverse();
        }
        pulled_back(ring, &tours, way)
    };
    Way::BOTH.into_iter().filter_map(plan).collect()
}

/// The `tours` from the one with the index `first` on, as exactly a lap that starts in the first lap.
fn in_one_lap(ring: &Ring, tours: &[RelaxedTour], first: usize) -> Vec<RelaxedTour> {
    let first = first % tours.len();
    let start = ring.in_first_lap(tours[first].from);
    let end = start + ring.lap;
    let mut lap = Vec::with_capacity(tours.len());
    let mut from = start;
    for index in (first..tours.len()).chain(0..first) {
        let laps = if index < first { ring.lap } else { 0.0 };
        let to = start + (tours[index].to + laps - tours[first].from);
        let to = if lap.len() + 1 == tours.len() { end } else { to.clamp(from, end) };
        lap.push(RelaxedTour { from, to, ..tours[index] });
        from = to;
    }
    lap
}

/// The plan, if the last of the `tours` still gets to its end. They are in the order of this `way`.
fn pulled_back(ring: &Ring, tours: &[RelaxedTour], way: Way) -> Option<Plan> {
    let chain = GreedyChain::new(ring.geometry, ring.range, Side::Inner);
    let ends = |tour: &RelaxedTour| {
        if way == Way::Forward { (tour.from, tour.to) } else { (tour.to, tour.from) }
    };
    let mut from = ends(tours.first()?).0;
    let mut starts = Vec::new();
    for tour in tours {
        let reached = DepotDistance { depot: tour.depot, r: ring.geometry.r(tour.depot, from) };
        let to = chain.extend(reached, from, (from, ends(tour).1));
        if to != from {
            starts.push((tour.depot, from.min(to)));
        }
        from = to;
    }
    if from == ends(tours.last()?).1 { ring.plan(starts) } else { None }
}
