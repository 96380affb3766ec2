//! The straight parts of a flight, measured so that where the origin lies does not matter.

use super::{Flight, Line, Problem, Surface};
use crate::model::Stretch;

impl Problem {
    /// The lengths of the straight parts of a flight: one before each of its stretches, and the way home.
    ///
    /// In the plane each is measured from the first vertex of a line that it touches, so it is as accurate far
    /// from the origin, and far from the other lines, as anywhere.
    ///
    /// # Panics
    /// If it has a depot or a line that this problem does not have.
    pub fn transits(&self, flight: &Flight) -> Vec<f64> {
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
