//! A line that is, on one cell, at least a hair below a depot's distance.

use super::band::{Band, Slant};
use crate::model::Distances;
use crate::planner::Geometry;
use crate::planner::geometry::BarrierSpot;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Tangent {
    pub depot: u32,
    touch: f64,
    at_touch: f64,
    slope: f64,
    distance: TrueDistance,
}

/// What is known about the true distance, from which the tangent's error follows.
#[derive(Debug, Clone, Copy)]
enum TrueDistance {
    /// It is the distance to a depot in the plane. This is the vector from the depot to the point of touch,
    /// along the edge and across it.
    Hyperbola([f64; 2]),
    /// It is at most this much above the tangent.
    Within(f64),
}

impl Tangent {
    /// The line that a certificate's checker takes for a part of one edge in the plane. `way` leads from
    /// the depot to the point `touch`, and is `r` long. The part's ends are within `spread` of that point.
    pub fn on_edge(depot: u32, touch: f64, way: [f64; 2], r: f64, spread: f64, hair: f64) -> Self {
        let slope = if r > 0.0 { (way[0] / r).clamp(-1.0, 1.0) } else { 0.0 };
        // Near the depot, rounding also changes the slope, so the line is lowered to allow for that.
        let at_touch = r - hair - (0.5 * hair / r).min(2.0) * spread;
        Self { depot, touch, at_touch, slope, distance: TrueDistance::Hyperbola(way) }
    }

    /// For any part of any path, given by its ends and its vertices: the chord of the distance, lowered
    /// until it touches. `None` if the depot is nowhere within `reach`.
    pub fn under(
        geometry: &Geometry,
        depot: u32,
        spots: &[BarrierSpot],
        reach: f64,
        hair: f64,
    ) -> Option<Self> {
        let node = |spot: &BarrierSpot| (spot.t, (geometry.r_at(depot, spot) - hair).max(0.0));
        let first = node(&spots[0]);
        let last = node(&spots[spots.len() - 1]);
        let width = last.0 - first.0;
        if first.1 + last.1 - width > 2.0 * reach {
            return None;
        }
        let slope = if width > 0.0 { ((last.1 - first.1) / width).clamp(-1.0, 1.0) } else { 0.0 };
        let slant = Slant { start: first.0, slope, hair };
        let Band { lowest, highest } = match &geometry.shade {
            Some(shade) if geometry.is_shaded(depot, first.0, last.0) => {
                slant.shaded_band(geometry, shade, depot, [first, last])
            }
            _ => slant.band(spots, 0.0, |spot| geometry.straight_to(depot, spot)),
        };
        let distance = TrueDistance::Within(highest - slant.height(lowest) + hair);
        let tangent = Self { depot, touch: lowest.0, at_touch: lowest.1 - hair, slope, distance };
        (tangent.at(first.0).min(tangent.at(last.0)) <= reach).then_some(tangent)
    }

    pub fn at(&self, t: f64) -> f64 {
        self.at_touch + self.slope * (t - self.touch)
    }

    /// How far it is below the distance at `t`, at most.
    pub fn error(&self, t: f64) -> f64 {
        match self.distance {
            TrueDistance::Hyperbola([along, across]) => {
                ((along + (t - self.touch)).powi(2) + across.powi(2)).sqrt() - self.at(t)
            }
            TrueDistance::Within(most) => most,
        }
    }

    /// The point of the barrier that is nearest to the depot. It is accurate only for a depot that is very
    /// near the barrier.
    pub fn foot(&self) -> f64 {
        match self.distance {
            TrueDistance::Hyperbola([along, _]) => self.touch - along,
            TrueDistance::Within(_) => self.touch,
        }
    }

    /// Roughly the distance from the depot to the point of touch. The shorter it is, the more rounding can
    /// change the slope. `None` for a line that was lowered from a chord, which has no such error.
    pub fn lever(&self) -> Option<f64> {
        let TrueDistance::Hyperbola([along, across]) = self.distance else { return None };
        Some(along.abs() + across.abs())
    }

    /// The same with t turned into `sign` · t.
    pub fn turned(self, sign: f64) -> Self {
        let distance = match self.distance {
            TrueDistance::Hyperbola([along, across]) => {
                TrueDistance::Hyperbola([sign * along, across])
            }
            distance => distance,
        };
        Self { touch: sign * self.touch, slope: sign * self.slope, distance, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Depot;
    use crate::problem::{Problem, Rules};

    #[test]
    fn a_line_is_nowhere_above_the_distance_and_somewhere_near_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        for trial in 0..600 {
            let size = [1e-3, 0.1, 30.0][trial % 3];
            let mut point = || [size * rng.f64(), 45.0 + size * rng.f64()];
            let vertices = Vec::from_iter((0..2 + trial % 5).map(|_| point()));
            let [x, y] = if trial % 7 == 0 { vertices[1] } else { point() };
            let depots = vec![Depot::new(x, y)];
            let (problem, hair) = match trial % 2 {
                0 => (Problem::on_earth(vec![vertices], 1e7, depots, Rules::new()).unwrap(), 1e-7),
                _ => (Problem::in_plane(vec![vertices], 1e2, depots, Rules::new()).unwrap(), 1e-12),
            };
            let geometry = Geometry::new(&problem);
            let length = problem.length();
            let from = 0.3 * length * rng.f64();
            let to = length * (1.0 - 0.6 * rng.f64());
            let line =
                Tangent::under(&geometry, 0, &geometry.spots(from, to), f64::MAX, hair).unwrap();
            let at = |step: u32| from + (to - from) * f64::from(step) / 400.0;
            let above = (0..=400).map(at).map(|t| geometry.r(0, t) - line.at(t));
            let least = above.fold(f64::MAX, f64::min);
            assert!((0.0..0.02 * length).contains(&least), "trial {trial}: {least}");
        }
    }
}
