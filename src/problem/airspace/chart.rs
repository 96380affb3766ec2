//! The flat chart on which it is decided what is in the way. Lengths are never measured on it.
//!
//! In the plane it only moves the origin. On the Earth it projects each point from an *apex* onto the plane that
//! touches the Earth at the chart's centre. The apex is where the vertical at the centre meets the Earth's axis.
//! A straight line on the chart is then all but a geodesic, and [`Chart::drift`] says how far apart they can be.

use geo::Coord;

use crate::model::decimal;
use crate::problem::Surface;

/// The equatorial radius of WGS 84 in metres, and the square of its eccentricity.
const RADIUS: f64 = 6_378_137.0;
const SQUARED_ECCENTRICITY: f64 = 6.694_379_990_141_316e-3;

/// The cosine of the greatest angle from its centre at which a chart shows a point. That is 60°.
const LEAST_COSINE: f64 = 0.5;

type Xyz = [f64; 3];

#[derive(Debug, Clone, Copy)]
pub(super) enum Chart {
    Plane { origin: [f64; 2] },
    Earth { apex: Xyz, height: f64, east: Xyz, north: Xyz, up: Xyz },
}

impl Chart {
    /// A chart for these `points`, of which there is at least one.
    pub fn about(surface: Surface, mut points: impl Iterator<Item = [f64; 2]>) -> Self {
        if surface == Surface::Plane {
            return Self::Plane { origin: points.next().unwrap_or_default() };
        }
        let add = |sum: Xyz, point: Xyz| [0, 1, 2].map(|axis| sum[axis] + point[axis]);
        let [longitude, latitude] =
            in_degrees(points.map(|point| surface.in_space(point)).fold([0.0; 3], add));
        let (sin_lon, cos_lon) = longitude.to_radians().sin_cos();
        let (sin_lat, cos_lat) = latitude.to_radians().sin_cos();
        let height = RADIUS / (1.0 - SQUARED_ECCENTRICITY * sin_lat * sin_lat).sqrt();
        Self::Earth {
            apex: [0.0, 0.0, -SQUARED_ECCENTRICITY * height * sin_lat],
            height,
            east: [-sin_lon, cos_lon, 0.0],
            north: [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
            up: [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
        }
    }

    /// Where it shows a `point`, unless that is too far round the Earth.
    pub fn place(&self, point: [f64; 2]) -> Option<Coord> {
        match *self {
            Self::Plane { origin } => {
                Some([0, 1].map(|axis| decimal::difference(point[axis], origin[axis])).into())
            }
            Self::Earth { apex, height, east, north, up } => {
                let in_space = Surface::Earth.in_space(point);
                let ray = [0, 1, 2].map(|axis| in_space[axis] - apex[axis]);
                let rise = dot(ray, up);
                let place = [east, north].map(|axis| dot(ray, axis) * height / rise);
                (rise >= LEAST_COSINE * height).then(|| place.into())
            }
        }
    }

    /// The point that it shows at a `place`.
    pub fn point(&self, place: Coord) -> [f64; 2] {
        match *self {
            Self::Plane { origin } => [origin[0] + place.x, origin[1] + place.y],
            Self::Earth { apex, height, east, north, up } => {
                let ray =
                    [0, 1, 2].map(|i| height * up[i] + place.x * east[i] + place.y * north[i]);
                // Once stretched along its axis the Earth is a ball, which the ray leaves at a root of a quadratic.
                let stretched = |[x, y, z]: Xyz| [x, y, z / (1.0 - SQUARED_ECCENTRICITY).sqrt()];
                let a = dot(stretched(ray), stretched(ray));
                let half_b = dot(stretched(ray), stretched(apex));
                let c = dot(stretched(apex), stretched(apex)) - RADIUS * RADIUS;
                let share = ((half_b * half_b - a * c).sqrt() - half_b) / a;
                in_degrees([0, 1, 2].map(|axis| apex[axis] + share * ray[axis]))
            }
        }
    }

    /// The most by which it enlarges a length, within this `radius` of its centre.
    pub fn scale(&self, radius: f64) -> f64 {
        match self {
            Self::Plane { .. } => 1.0,
            Self::Earth { .. } => 1.0 + 1.1 * (radius / RADIUS).powi(2),
        }
    }

    /// The most by which a geodesic of this `length` leaves the chart's straight line between its ends, within this
    /// `radius` of the centre. That line is a plane section of the Earth. Its plane is tilted from the vertical by at
    /// most e² times the angle from the centre, which bends the line by that over the Earth's radius.
    pub fn drift(&self, length: f64, radius: f64) -> f64 {
        match self {
            Self::Plane { .. } => 0.0,
            Self::Earth { .. } => {
                let bend = SQUARED_ECCENTRICITY * (radius / RADIUS).atan() / RADIUS;
                1.1 * bend * length * length / 8.0
            }
        }
    }
}

fn dot(a: Xyz, b: Xyz) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The longitude and latitude of the point of the Earth in this direction from its middle.
fn in_degrees([x, y, z]: Xyz) -> [f64; 2] {
    [y.atan2(x), z.atan2((1.0 - SQUARED_ECCENTRICITY) * x.hypot(y))].map(f64::to_degrees)
}

#[cfg(test)]
mod tests {
    use geo::Vector2DOps;

    use super::*;

    #[test]
    fn points_come_back_and_geodesics_keep_within_the_drift() {
        let mut rng = fastrand::Rng::with_seed(1);
        let earth = Surface::Earth;
        let mut tightest = 0f64;
        for _ in 0..2000 {
            let centre = [360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0];
            let chart = Chart::about(earth, [centre].into_iter());
            let start = earth.towards(centre, centre, 360.0 * rng.f64(), 3e6 * rng.f64());
            let heading = 360.0 * rng.f64();
            let length = 1e3 + 3e5 * rng.f64();
            let along = |share: f64| earth.towards(start, start, heading, share * length);
            let [a, middle, b] = [0.0, 0.5, 1.0].map(|share| chart.place(along(share)).unwrap());
            assert!(earth.distance(chart.point(a), start) < 1e-7);

            let radius = a.magnitude().max(b.magnitude());
            assert!((b - a).magnitude() <= length * chart.scale(radius));
            let off = (b - a).wedge_product(middle - a).abs() / (b - a).magnitude();
            tightest = tightest.max(off / chart.scale(radius) / chart.drift(length, radius));
        }
        assert!((0.5..1.0).contains(&tightest), "{tightest}");
    }
}
