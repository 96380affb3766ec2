//! Measuring a path on the Earth for `verify`, from its vertices alone.

use crate::{Depot, Instance};
use barrier_cover_oracle::{Enclosure, Rational, Survey};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use crate::formats::number::nearest;
use crate::formats::verdict::{BarrierKind, Terms};

/// The error allowed for in a leg, in metres. GeographicLib states 15 nm for each solution on
/// WGS 84. A leg takes three: the edge, the point on it, and the way there. The rest is for the
/// rounding of the coordinates.
const LEG_ERROR: f64 = 50e-9;

/// Distances along the path are sums of its edges' lengths as measured here.
pub struct Earth<'a> {
    geodesic: Geodesic,
    instance: &'a Instance,
    edges: Vec<Edge>,
    length: Rational,
    range: Rational,
    radius: Rational,
    /// [`LEG_ERROR`], and the rounding of a distance along the path.
    error: f64,
}

struct Edge {
    /// Longitude and latitude.
    start: [f64; 2],
    azimuth: f64,
    /// The distance along the path to `start`.
    mark: f64,
}

impl<'a> Earth<'a> {
    /// Measures the edges of an `instance` on the Earth.
    pub fn new(instance: &'a Instance) -> Self {
        let path = instance.path().expect("a barrier on the Earth is a path");
        let geodesic = Geodesic::wgs84();
        let mut edges = Vec::with_capacity(path.len());
        let (mut mark, mut lost) = (0.0, 0.0);
        for (&start, end) in path.iter().zip(path.iter().skip(1)) {
            let (length, azimuth, _, _): (f64, f64, f64, f64) =
                geodesic.inverse(start[1], start[0], end[1], end[0]);
            edges.push(Edge { start, azimuth, mark });
            // Kahan's sum: the error does not grow with the number of edges.
            let term = length - lost;
            let next = mark + term;
            (mark, lost) = (next, (next - mark) - term);
        }
        Self {
            length: exact(mark),
            range: exact(instance.range()),
            radius: exact(geodesic.equatorial_radius()),
            error: LEG_ERROR + 2.0 * f64::EPSILON * mark,
            geodesic,
            instance,
            edges,
        }
    }

    pub fn terms(&self) -> Terms<'_> {
        let kind = BarrierKind::Earth { error: 2.0 * self.error };
        Terms { length: &self.length, range: &self.range, max_drones: self.max_drones(), kind }
    }
}

impl Survey for Earth<'_> {
    fn length(&self) -> &Rational {
        &self.length
    }

    fn extent(&self) -> &Rational {
        &self.radius
    }

    fn range(&self) -> &Rational {
        &self.range
    }

    fn max_drones(&self) -> Option<usize> {
        self.instance.max_drones()
    }

    fn depots(&self) -> usize {
        self.instance.depots().len()
    }

    fn leg(&self, depot: usize, along: &Rational) -> Enclosure {
        let along = nearest(along);
        let index = self.edges.partition_point(|edge| edge.mark <= along).saturating_sub(1);
        let Edge { start, azimuth, mark } = self.edges[index];
        let (latitude, longitude): (f64, f64) =
            self.geodesic.direct(start[1], start[0], azimuth, along - mark);
        let Depot { x, y, .. } = self.instance.depots()[depot];
        let leg: f64 = self.geodesic.inverse(y, x, latitude, longitude);
        let (lower, upper) = ((leg - self.error).next_down(), (leg + self.error).next_up());
        Enclosure { lower: exact(lower.max(0.0)), upper: exact(upper) }
    }
}

fn exact(length: f64) -> Rational {
    Rational::from_float(length).expect("a valid instance has finite lengths")
}
