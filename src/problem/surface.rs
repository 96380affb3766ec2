//! Distances in the plane, and on the WGS 84 ellipsoid.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use std::sync::LazyLock;

static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// The longest chord, in metres, from which a distance is estimated.
const NEAR: f64 = 40e3;

/// Where a path lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Surface {
    Plane,
    /// Points are longitude and latitude. There is no projection, so the poles and the
    /// antimeridian are no special case.
    Earth,
}

impl Surface {
    /// The length of the shortest way from `a` to `b`.
    pub fn distance(self, a: [f64; 2], b: [f64; 2]) -> f64 {
        match self {
            Self::Plane => (b[0] - a[0]).hypot(b[1] - a[1]),
            Self::Earth => WGS84.inverse(a[1], a[0], b[1], b[0]),
        }
    }

    /// That length, and the way's heading at `a`: an azimuth on the Earth, unused in the plane.
    pub fn course(self, a: [f64; 2], b: [f64; 2]) -> (f64, f64) {
        match self {
            Self::Plane => (self.distance(a, b), 0.0),
            Self::Earth => {
                let (length, azimuth, _, _): (f64, f64, f64, f64) =
                    WGS84.inverse(a[1], a[0], b[1], b[0]);
                (length, azimuth)
            }
        }
    }

    /// The point at the distance `along` on the way from `a` to `b`, which has this heading.
    pub fn towards(self, a: [f64; 2], b: [f64; 2], heading: f64, along: f64) -> [f64; 2] {
        match self {
            Self::Plane => {
                let share = along / self.distance(a, b);
                [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share)
            }
            Self::Earth => {
                let (latitude, longitude): (f64, f64) = WGS84.direct(a[1], a[0], heading, along);
                [longitude, latitude]
            }
        }
    }

    /// The point in space. No chord between two of these is longer than their distance.
    pub fn in_space(self, [x, y]: [f64; 2]) -> [f64; 3] {
        if self == Self::Plane {
            return [x, y, 0.0];
        }
        let (sin_lon, cos_lon) = x.to_radians().sin_cos();
        let (sin_lat, cos_lat) = y.to_radians().sin_cos();
        let squash = (1.0 - WGS84.flattening()).powi(2);
        let normal = WGS84.equatorial_radius() / (1.0 - (1.0 - squash) * sin_lat * sin_lat).sqrt();
        [normal * cos_lat * cos_lon, normal * cos_lat * sin_lon, normal * squash * sin_lat]
    }

    /// The distance between two points [in space](Self::in_space), if they are near enough
    /// to tell it from their chord. On the Earth that is fifty times faster than a geodesic,
    /// which over a few kilometres is a circle's arc to within nanometres.
    pub fn distance_by_chord(self, a: [f64; 3], b: [f64; 3]) -> Option<f64> {
        let dot = |weights: [f64; 3], v: [f64; 3]| -> f64 {
            (0..3).map(|i| weights[i] * v[i] * v[i]).sum()
        };
        let chord = [0, 1, 2].map(|axis| b[axis] - a[axis]);
        let squared = dot([1.0; 3], chord);
        if self == Self::Plane || squared == 0.0 {
            return Some(squared.sqrt());
        }
        // The ellipsoid is dot(form, p) = 1. This is its curvature along the chord, above
        // the chord's middle.
        let across = WGS84.equatorial_radius().powi(-2);
        let form = [across, across, across / (1.0 - WGS84.flattening()).powi(2)];
        let middle = [0, 1, 2].map(|axis| a[axis].midpoint(b[axis]));
        let curvature_squared = (dot(form, chord) / squared).powi(2) * dot(form, middle)
            / dot(form.map(|w| w * w), middle);
        let bend = curvature_squared * squared;
        (squared <= NEAR * NEAR)
            .then(|| squared.sqrt() * (1.0 + bend / 24.0 + 3.0 * bend * bend / 640.0))
    }

    /// A bound on the error of a tour's length that does not shrink with the tour.
    /// GeographicLib states 15 nanometres for each geodesic.
    pub fn error(self) -> f64 {
        if self == Self::Plane { 0.0 } else { 1e-7 }
    }

    /// Within this distance of a point, the distance to it is convex along any edge.
    pub fn convex_within(self) -> f64 {
        if self == Self::Plane { f64::INFINITY } else { 9e6 }
    }
}

#[cfg(test)]
mod tests {
    use super::Surface::Earth;

    #[test]
    fn a_near_chord_gives_the_geodesics_length() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut near = 0;
        let mut worst = 0f64;
        for _ in 0..50_000 {
            let a = [360.0 * rng.f64() - 180.0, (190.0 * rng.f64() - 95.0).clamp(-90.0, 90.0)];
            let b = Earth.towards(a, a, 360.0 * rng.f64(), 80e3 * rng.f64());
            if let Some(length) = Earth.distance_by_chord(Earth.in_space(a), Earth.in_space(b)) {
                near += 1;
                worst = worst.max((length - Earth.distance(a, b)).abs());
            }
        }
        assert!((24_000..26_000).contains(&near) && worst < 1.5e-8, "{near} {worst}");
    }
}
