//! Measuring lines on the Earth for `verify`, from their vertices alone.

use barrier_cover_checker::number::{Enclosure, Rational, nearest};
use barrier_cover_checker::{Ground, Location, Ruler, Shape, Terms};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use crate::exact::numbers;
use crate::{Line, Problem};

/// The error allowed for in a leg, in metres, for each of its ends that is on a line. GeographicLib states 15 nm
/// for each solution on WGS 84. An end takes three: the edge, the point on it, and the way there. The rest is for
/// the rounding of the coordinates.
const LEG_ERROR: f64 = 50e-9;

/// Distances along a line are sums of its edges' lengths as measured here.
pub struct Earth<'a> {
    geodesic: Geodesic,
    problem: &'a Problem,
    lines: Vec<Vec<Edge>>,
    lengths: Vec<Enclosure>,
    terms: Terms,
    radius: Rational,
    /// [`LEG_ERROR`], and the rounding of a distance along a line.
    error: f64,
}

struct Edge {
    /// Longitude and latitude.
    start: [f64; 2],
    azimuth: f64,
    /// The distance along the line to `start`.
    mark: f64,
}

impl<'a> Earth<'a> {
    /// Measures the edges of a `problem` on the Earth.
    pub fn new(problem: &'a Problem) -> Self {
        let geodesic = Geodesic::wgs84();
        let measure = |path: &[[f64; 2]]| {
            let mut edges = Vec::with_capacity(path.len());
            let mut mark = 0.0;
            let mut lost = 0.0;
            for (&start, end) in path.iter().zip(path.iter().skip(1)) {
                let (length, azimuth, _, _): (f64, f64, f64, f64) =
                    geodesic.inverse(start[1], start[0], end[1], end[0]);
                edges.push(Edge { start, azimuth, mark });
                // Kahan's sum: the error does not grow with the number of edges.
                let term = length - lost;
                let next = mark + term;
                lost = (next - mark) - term;
                mark = next;
            }
            (edges, mark)
        };
        let (lines, lengths): (Vec<_>, Vec<f64>) =
            problem.lines().iter().map(Line::vertices).map(measure).unzip();
        Self {
            terms: numbers::terms(problem, exact(problem.range())),
            radius: exact(geodesic.equatorial_radius()),
            error: LEG_ERROR + 2.0 * f64::EPSILON * lengths.iter().copied().fold(0.0, f64::max),
            lengths: lengths.into_iter().map(|length| exact(length).into()).collect(),
            geodesic,
            problem,
            lines,
        }
    }

    /// What the checker measures a plan against.
    pub fn ground(&self) -> Ground<'_> {
        Ground::Earth(self, &self.terms, self.error)
    }

    /// Its latitude and longitude, and the error that comes of it.
    fn find(&self, location: Location) -> ((f64, f64), f64) {
        match location {
            Location::Depot(depot) => {
                ((self.problem.depots()[depot].y, self.problem.depots()[depot].x), 0.0)
            }
            Location::OnLine(line, along) => {
                let edges = &self.lines[line];
                let along = nearest(along);
                let Edge { start, azimuth, mark } =
                    edges[edges.partition_point(|edge| edge.mark <= along).saturating_sub(1)];
                (self.geodesic.direct(start[1], start[0], azimuth, along - mark), self.error)
            }
        }
    }
}

impl Ruler for Earth<'_> {
    fn lengths(&self) -> &[Enclosure] {
        &self.lengths
    }

    fn extent(&self) -> &Rational {
        &self.radius
    }

    fn depot_count(&self) -> usize {
        self.problem.depots().len()
    }

    fn shape(&self) -> Shape {
        shape(self.problem)
    }

    fn distance(&self, from: Location, to: Location) -> Enclosure {
        let (from, first) = self.find(from);
        let (to, second) = self.find(to);
        let leg: f64 = self.geodesic.inverse(from.0, from.1, to.0, to.1);
        let error = first + second;
        Enclosure {
            lower: exact((leg - error).next_down().max(0.0)),
            upper: exact((leg + error).next_up()),
        }
    }
}

/// The shape of a `problem`'s first line, on the Earth or in the plane.
pub fn shape(problem: &Problem) -> Shape {
    match &problem.lines()[0] {
        line if line.is_closed() => Shape::Closed,
        line if line.vertices().len() > 2 => Shape::Bent,
        _ => Shape::Segment,
    }
}

fn exact(length: f64) -> Rational {
    Rational::from_float(length).expect("a valid instance has finite lengths")
}
