//! The waypoints of one flight: few enough to fit, with no leg too short or too long.

use super::corner::apex;
use crate::Position;
use crate::shared::geodesic::{Edge, Projection};
use crate::shared::thin;
use crate::write::track::in_short_legs;

/// In metres. DJI's older software wants waypoints at least this far apart.
const MIN_LEG: f64 = 0.5;

/// A leg that passes within this many metres of a vertex does not leave it out.
const ON_THE_LEG: f64 = 1e-6;

/// The least tolerance that is tried, in metres.
const FINEST: f64 = 0.005;

/// The steps of the binary search for a tolerance, which halves its range on a logarithmic scale.
const HALVINGS: usize = 10;

/// Whether a leg that leaves out vertices may be flown straight from one position to another.
pub type IsClear<'a> = &'a dyn Fn(Position, Position) -> bool;

#[derive(Debug)]
pub struct MissionRoute {
    /// Those that follow the take-off. The last is at home.
    pub waypoints: Vec<Position>,
    /// The metres from it to the farthest vertex of the stretch.
    pub deviation: f64,
    /// Whether a leg is shorter than [`MIN_LEG`], because no longer one was clear.
    pub has_short_leg: bool,
    /// For each vertex of the tour that is flown to: its index, the number of waypoints up to it, and its place.
    stops: Vec<(usize, usize, Position)>,
}

impl MissionRoute {
    /// The closest route that has `room` waypoints at most, or else the one with the fewest that keeps within
    /// `max_deviation`. Leaving out vertices never makes a flight longer, and makes only legs that are clear.
    pub fn fitted(
        home: Position,
        stretch: &[Position],
        room: usize,
        max_deviation: f64,
        is_clear: IsClear,
    ) -> Self {
        let tour = [&[home], stretch, &[home]].concat();
        let mut best = Self::through(&tour, 0..stretch.len(), is_clear);
        if best.waypoints.len() <= room || !(max_deviation > 0.0 && max_deviation.is_finite()) {
            return best;
        }
        let projection = Projection { centre: home };
        let flat = Vec::from_iter(stretch.iter().map(|&position| projection.project(position)));
        let mut low = FINEST.min(max_deviation);
        let mut high = max_deviation;
        let rank = |route: &Self| (route.waypoints.len().max(room), route.deviation);
        for halving in 0..=HALVINGS {
            let tolerance = if halving == 0 { high } else { (low * high).sqrt() };
            let route = Self::through(&tour, thin::kept(&flat, tolerance), is_clear);
            let is_close = route.deviation <= max_deviation;
            if is_close && route.waypoints.len() > room {
                low = tolerance;
            } else {
                high = tolerance;
            }
            if is_close && rank(&route) < rank(&best) {
                best = route;
            }
            if low == high {
                break;
            }
        }
        best
    }

    /// The numbers of the waypoints between which these vertices of the stretch are flown. Home has 0.
    pub fn around(&self, stretch: &[Position], vertices: std::ops::Range<usize>) -> [usize; 2] {
        // An end of the range may have been left out for a stop right beside it, which then stands for it.
        let is_at = |stop: usize, vertex: usize| {
            Edge::new(self.stops[stop].2, stretch[vertex]).length < 2.0 * MIN_LEG
        };
        let first = self.stops.partition_point(|stop| stop.0 <= vertices.start + 1) - 1;
        let first =
            first + usize::from(!is_at(first, vertices.start) && is_at(first + 1, vertices.start));
        let last = self.stops.partition_point(|stop| stop.0 < vertices.end);
        let last =
            last - usize::from(!is_at(last, vertices.end - 1) && is_at(last - 1, vertices.end - 1));
        [first, last.max(first)].map(|stop| self.stops[stop].1)
    }

    /// Through the vertices of the stretch with these indices, and any others that keep its legs clear. The
    /// `tour` has home before and after it.
    fn through(
        tour: &[Position],
        kept: impl IntoIterator<Item = usize>,
        is_clear: IsClear,
    ) -> Self {
        let is_apart = |from: usize, to: usize| Edge::new(tour[from], tour[to]).length >= MIN_LEG;
        let mut stops = vec![0];
        let end = tour.len() - 1;
        for next in kept.into_iter().map(|index| index + 1) {
            if is_apart(stops[stops.len() - 1], next) {
                stops.push(next);
            }
        }
        while stops.len() > 1 && !is_apart(stops[stops.len() - 1], end) {
            stops.pop();
        }
        stops.push(end);

        let (stops, deviation) = made_clear(tour, stops, is_clear);
        let mut route = Self {
            waypoints: Vec::new(),
            deviation,
            has_short_leg: false,
            stops: vec![(0, 0, tour[0])],
        };
        for pair in without_short_legs(tour, stops, is_clear).windows(2) {
            let (_, from) = pair[0];
            let (index, to) = pair[1];
            let leg = in_short_legs(&[from, to]);
            route.has_short_leg |= leg.len() > 1 && Edge::new(from, to).length < MIN_LEG;
            route.waypoints.extend(&leg[1..]);
            route.stops.push((index, route.waypoints.len(), to));
        }
        route
    }
}

/// These `stops` of a `tour`, with as many more as keep each leg clear. Also the metres from those legs to the
/// farthest vertex that is left out.
fn made_clear(tour: &[Position], stops: Vec<usize>, is_clear: IsClear) -> (Vec<usize>, f64) {
    let mut passed = vec![0];
    let mut deviation = 0.0_f64;
    // The next stop is on top.
    let mut ahead = Vec::from_iter(stops.into_iter().skip(1).rev());
    while let Some(&to) = ahead.last() {
        let from = passed[passed.len() - 1];
        let (offset, farthest) = farthest_between(tour, from, to);
        if offset > ON_THE_LEG && !is_clear(tour[from], tour[to]) {
            ahead.push(farthest);
        } else {
            deviation = deviation.max(offset);
            passed.extend(ahead.pop());
        }
    }
    (passed, deviation)
}

/// Each of the `stops` with its place. The two ends of a short leg give way to their [`apex`], if it is clear.
fn without_short_legs(
    tour: &[Position],
    stops: Vec<usize>,
    is_clear: IsClear,
) -> Vec<(usize, Position)> {
    let mut kept = Vec::new();
    for stop in stops {
        kept.push((stop, tour[stop]));
        let [.., (_, before), (index, first), (_, second), last] = kept[..] else { continue };
        if Edge::new(first, second).length >= MIN_LEG {
            continue;
        }
        let corner = apex([before, first, second, last.1]);
        if let Some(corner) = corner.filter(|&at| is_clear(first, at) && is_clear(at, second)) {
            kept.truncate(kept.len() - 3);
            kept.extend([(index, corner), last]);
        }
    }
    kept
}

/// The metres from the leg between two vertices of a `tour` to the farthest of those that it passes, and that
/// one's index.
fn farthest_between(tour: &[Position], from: usize, to: usize) -> (f64, usize) {
    if to == from + 1 {
        return (0.0, to);
    }
    // A geodesic through the centre is straight on this map.
    let map = Projection { centre: tour[from] };
    let end = map.project(tour[to]);
    let offsets = (from + 1..to).map(|at| (thin::offset(map.project(tour[at]), [0.0; 2], end), at));
    offsets.max_by(|a, b| a.0.total_cmp(&b.0)).expect("a vertex between the two")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stretch_whose_end_is_left_out_ends_at_the_waypoint_beside_it() {
        let stretch =
            [[0.001, 0.0], [0.002, 0.0], [0.002_001, 0.0], [0.002, 0.001], [0.001, 0.001]];
        let route = MissionRoute::fitted([0.0; 2], &stretch, 99, 1.0, &|_, _| true);
        assert_eq!([0..3, 3..5].map(|own| route.around(&stretch, own)), [[1, 2], [3, 4]]);
    }

    #[test]
    fn a_corner_is_kept_where_the_leg_without_it_is_not_clear() {
        // The second and third corners are 0.3 m apart.
        let stretch = [[0.001, 0.0], [0.002, 0.000_05], [0.002_002, 0.000_052], [0.003, 0.0]];
        let is_original = |from, to| stretch.windows(2).any(|leg| leg == [from, to]);
        for room in [99, 1] {
            let free = MissionRoute::fitted([0.0; 2], &stretch, room, 25.0, &|_, _| true);
            assert!(!free.waypoints.contains(&stretch[2]) && !free.has_short_leg);
            let bound = MissionRoute::fitted([0.0; 2], &stretch, room, 25.0, &is_original);
            assert_eq!(bound.waypoints, [&stretch[..], &[[0.0; 2]]].concat());
            assert!(bound.has_short_leg && bound.deviation == 0.0);
        }
    }
}
