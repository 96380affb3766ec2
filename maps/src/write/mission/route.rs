//! The waypoints of one flight: few enough to fit, with no leg too short or too long.

use crate::Position;
use crate::shared::geodesic::{Edge, Projection};
use crate::shared::thin;

/// In metres. DJI's older software wants waypoints at least this far apart.
const MIN_LEG: f64 = 0.5;

/// In metres. PX4 before 2023 refuses a leg over 900 m, as measured on a sphere.
const MAX_LEG: f64 = 890.0;

/// The least tolerance that is tried, in metres.
const FINEST: f64 = 0.005;

/// The steps of the binary search for a tolerance, which halves its range on a logarithmic scale.
const HALVINGS: usize = 10;

#[derive(Debug)]
pub struct MissionRoute {
    /// Those that follow the take-off. The last is at home.
    pub waypoints: Vec<Position>,
    /// The metres from it to the farthest vertex of the stretch.
    pub deviation: f64,
    /// For each vertex of the tour that is flown to: its index, the number of waypoints up to it, and its place.
    stops: Vec<(usize, usize, Position)>,
}

impl MissionRoute {
    /// The closest route that has `room` waypoints at most, or else the one with the fewest that keeps within
    /// `max_deviation`. Leaving out vertices never makes a flight longer.
    pub fn fitted(home: Position, stretch: &[Position], room: usize, max_deviation: f64) -> Self {
        let tour = [&[home], stretch, &[home]].concat();
        let mut best = Self::through(&tour, 0..stretch.len());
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
            let route = Self::through(&tour, thin::kept(&flat, tolerance));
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

    /// Through the vertices of the stretch with these indices. The `tour` has home before and after it.
    fn through(tour: &[Position], kept: impl IntoIterator<Item = usize>) -> Self {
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

        let mut route =
            Self { waypoints: Vec::new(), deviation: 0.0, stops: vec![(0, 0, tour[0])] };
        for leg in stops.windows(2) {
            route.add_leg(&tour[leg[0]..=leg[1]]);
            route.stops.push((leg[1], route.waypoints.len(), tour[leg[1]]));
        }
        route
    }

    /// Flies from the first of the `vertices` straight to the last.
    fn add_leg(&mut self, vertices: &[Position]) {
        let [from, passed @ .., to] = vertices else { return };
        let edge = Edge::new(*from, *to);
        let parts = (edge.length / MAX_LEG).ceil();
        self.waypoints
            .extend((1..parts as usize).map(|part| edge.at(edge.length * part as f64 / parts)));
        self.waypoints.extend((edge.length > 0.0).then_some(*to));
        if !passed.is_empty() {
            // A geodesic through the centre is straight on this map.
            let map = Projection { centre: *from };
            let end = map.project(*to);
            let offsets = passed.iter().map(|&at| thin::offset(map.project(at), [0.0; 2], end));
            self.deviation = offsets.fold(self.deviation, f64::max);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stretch_whose_end_is_left_out_ends_at_the_waypoint_beside_it() {
        let stretch =
            [[0.001, 0.0], [0.002, 0.0], [0.002_001, 0.0], [0.002, 0.001], [0.001, 0.001]];
        let route = MissionRoute::fitted([0.0; 2], &stretch, 99, 1.0);
        assert_eq!([0..3, 3..5].map(|own| route.around(&stretch, own)), [[1, 2], [3, 4]]);
    }
}
