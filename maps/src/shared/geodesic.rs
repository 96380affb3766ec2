//! Geodesics on WGS 84, as flat maps need them.

use std::sync::LazyLock;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use crate::Position;

/// The most metres between an edge that is drawn straight in degrees and its geodesic.
const MAX_SAG: f64 = 0.5;

/// The longest edge that is drawn, in metres: other projections bend meridians too.
const MAX_EDGE: f64 = 10_000.0;

static EARTH: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// The shortest way from one position to another.
#[derive(Debug, Clone, Copy)]
pub struct Edge {
    from: Position,
    azimuth: f64,
    pub length: f64,
}

impl Edge {
    pub fn new(from: Position, to: Position) -> Self {
        let (length, azimuth, _, _) = EARTH.inverse(from[1], from[0], to[1], to[0]);
        Self { from, azimuth, length }
    }

    /// The position after this many metres.
    pub fn at(&self, distance: f64) -> Position {
        let (latitude, longitude) =
            EARTH.direct(self.from[1], self.from[0], self.azimuth, distance);
        [longitude, latitude]
    }

    /// About how many degrees the way turns, from this short edge into the `next`.
    pub fn turn(&self, next: &Self) -> f64 {
        wrapped(next.azimuth - self.azimuth).abs()
    }

    /// About how many metres a `position` near the edge is to its side.
    pub fn offset(&self, position: Position) -> f64 {
        let way = Self::new(self.from, position);
        (way.length * (way.azimuth - self.azimuth).to_radians().sin()).abs()
    }

    /// Adds the positions that are needed strictly between two, each with its distance.
    fn fill(&self, start: (f64, Position), end: (f64, Position), line: &mut Vec<Position>) {
        // Against the geodesic, a line that is straight in degrees turns by at most twice its
        // change of longitude; and an arc sags by an eighth of its length times its turn.
        let length = end.0 - start.0;
        let turn = 2.0 * wrapped(end.1[0] - start.1[0]).to_radians();
        if length > MAX_EDGE || length * turn.abs() / 8.0 > MAX_SAG {
            let distance = start.0.midpoint(end.0);
            let middle = (distance, self.at(distance));
            self.fill(start, middle, line);
            line.push(middle.1);
            self.fill(middle, end, line);
        }
    }
}

/// `line` with enough points on its long edges that any viewer draws the geodesics.
pub fn densified(line: &[Position]) -> Vec<Position> {
    let mut dense: Vec<Position> = line.first().copied().into_iter().collect();
    for pair in line.windows(2) {
        let edge = Edge::new(pair[0], pair[1]);
        edge.fill((0.0, pair[0]), (edge.length, pair[1]), &mut dense);
        dense.push(pair[1]);
    }
    dense
}

/// The same longitude from −180° to 180°.
pub fn wrapped(longitude: f64) -> f64 {
    if longitude.abs() <= 180.0 { longitude } else { (longitude + 180.0).rem_euclid(360.0) - 180.0 }
}

/// The azimuthal equidistant projection: metres east and north of a centre. It has no seam at
/// 180° and none at the poles.
#[derive(Debug, Clone, Copy)]
pub struct Projection {
    pub centre: Position,
}

impl Projection {
    /// Centres on the box in space that holds the `positions`.
    pub fn around(positions: impl Iterator<Item = Position>) -> Self {
        let mut min = [1.0_f64; 3];
        let mut max = [-1.0_f64; 3];
        for position in positions {
            let [(sin, cos), (z, radius)] = position.map(|angle| angle.to_radians().sin_cos());
            for (axis, value) in [radius * cos, radius * sin, z].into_iter().enumerate() {
                min[axis] = min[axis].min(value);
                max[axis] = max[axis].max(value);
            }
        }
        let [x, y, z] = [0, 1, 2].map(|axis| min[axis].midpoint(max[axis]));
        Self { centre: [y.atan2(x), z.atan2(x.hypot(y))].map(f64::to_degrees) }
    }

    pub fn project(&self, position: Position) -> [f64; 2] {
        let Edge { azimuth, length, .. } = Edge::new(self.centre, position);
        let (east, north) = azimuth.to_radians().sin_cos();
        [length * east, length * north]
    }

    /// The unit vector that points north at this point of the plane.
    pub fn north_at(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let azimuth = x.atan2(y).to_degrees();
        let (_, _, arrival) = EARTH.direct(self.centre[1], self.centre[0], azimuth, x.hypot(y));
        (azimuth - arrival).to_radians().sin_cos().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn north_points_at_the_pole_from_every_side() {
        let projection = Projection { centre: [179.0, 89.95] };
        let pole = projection.project([0.0, 90.0]);
        for [x, y] in [[9e3, 0.0], [-9e3, 9e3], [0.0, 2e4], [0.0, -2e4]] {
            let [east, north] = projection.north_at([x, y]);
            let way = [pole[0] - x, pole[1] - y];
            assert!((east * way[0] + north * way[1]) / way[0].hypot(way[1]) > 0.9999, "{x} {y}");
        }
    }
}
