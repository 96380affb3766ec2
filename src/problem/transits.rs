//! The parts of a flight that are off the lines, measured so that where the origin lies does not matter.

use super::{Flight, Line, Problem, Surface};
use crate::model::Stretch;

impl Problem {
    /// The lengths of a flight's transits: one before each of its stretches, and the way home. They are straight,
    /// unless they go round [zones](Self::zones).
    ///
    /// In the plane each is measured from the first vertex of a line that it touches, so it is as accurate far
    /// from the origin, and far from the other lines, as anywhere.
    ///
    /// # Panics
    /// If it has a depot or a line that this problem does not have.
    pub fn transits(&self, flight: &Flight) -> Vec<f64> {
        let mut transits = self.straight_transits(flight);
        let ways = flight.detours.iter().flat_map(|detours| &detours.transits);
        for (transit, way) in transits.iter_mut().zip(ways).filter(|(_, way)| way.len() > 2) {
            let local = |point: [f64; 2]| self.lines[0].local(point);
            let leg = |ends: &[[f64; 2]]| self.surface.distance(local(ends[0]), local(ends[1]));
            *transit = way.windows(2).map(leg).sum();
        }
        transits
    }

    /// The whole polyline that a flight flies, from its depot and back. No point repeats the one before it.
    ///
    /// # Panics
    /// If it has a depot or a line that this problem does not have.
    pub fn route(&self, flight: &Flight) -> Vec<[f64; 2]> {
        let mut ways = self.transit_ways(flight).into_iter();
        let mut route = ways.next().unwrap_or_default();
        for (index, way) in ways.enumerate() {
            let listed = flight.detours.as_ref().and_then(|detours| detours.stretches.get(index));
            let vertices =
                listed.cloned().unwrap_or_else(|| self.vertices(&flight.stretches[index]));
            route.extend(&vertices[1..vertices.len() - 1]);
            route.extend(way);
        }
        route.dedup();
        route
    }

    /// The polyline of each transit, with both of its ends.
    pub(crate) fn transit_ways(&self, flight: &Flight) -> Vec<Vec<[f64; 2]>> {
        match &flight.detours {
            Some(detours) => detours.transits.clone(),
            None => self.transit_ends(flight).into_iter().map(Vec::from).collect(),
        }
    }

    /// Where each transit starts and ends.
    pub(crate) fn transit_ends(&self, flight: &Flight) -> Vec<[[f64; 2]; 2]> {
        let depot = self.depots[flight.depot];
        let home = [depot.x, depot.y];
        let ends = |stretch: &Stretch| {
            [stretch.from, stretch.to].map(|t| self.point_at(&self.lines[stretch.line], t))
        };
        let mut points = vec![home];
        points.extend(flight.stretches.iter().flat_map(ends));
        points.push(home);
        points.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
    }

    fn straight_transits(&self, flight: &Flight) -> Vec<f64> {
        let depot = self.depots[flight.depot];
        let from_depot = |line: usize, t: f64| {
            let line = &self.lines[line];
            self.surface.distance(line.local([depot.x, depot.y]), self.local_point(line, t))
        };
        let first = flight.stretches[0];
        let last = flight.stretches[flight.stretches.len() - 1];
        let mut transits = vec![from_depot(first.line, first.from)];
        transits.extend(flight.stretches.windows(2).map(|pair| self.between(pair[0], pair[1])));
        transits.push(from_depot(last.line, last.to));
        transits
    }

    /// As [`Line::local_point`], where on a ring `t` may be in a second lap.
    fn local_point(&self, line: &Line, t: f64) -> [f64; 2] {
        let is_second_lap = self.rules.is_ring && t > line.length();
        let t = if is_second_lap { t - line.length() } else { t };
        line.local_point(t.clamp(0.0, line.length()))
    }

    /// The distance from the end of one stretch to the start of the `next`.
    fn between(&self, stretch: Stretch, next: Stretch) -> f64 {
        let line = &self.lines[stretch.line];
        let next_line = &self.lines[next.line];
        let shift = match self.surface {
            Surface::Plane => line.local(next_line.vertices()[0]),
            Surface::Earth => [0.0; 2],
        };
        let [x, y] = self.local_point(next_line, next.from);
        self.surface.distance(self.local_point(line, stretch.to), [x + shift[0], y + shift[1]])
    }
}
