//! Measuring lines on the Earth for `verify`, from their vertices alone.

use barrier_cover_checker::number::{Enclosure, Rational, nearest};
use barrier_cover_checker::{Chart, Ground, Leg, Location, Point, Ruler, Shape, Spot, Terms};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::earth_zones::{EarthZones, offset};
use crate::exact::numbers;
use crate::{Line, Problem};

/// The error allowed for in a leg, in metres, for each of its ends that is on a line. GeographicLib states 15 nm
/// for each solution on WGS 84. An end takes three: the edge, the point on it, and the way there. The rest is for
/// the rounding of the coordinates.
const LEG_ERROR: f64 = 50e-9;

/// The same for each of its ends that is a turn of a route, which takes only the solution for the way there.
const TURN_ERROR: f64 = 10e-9;

/// How far a point of a route may be from the one that it stands for, in metres. The table's ends are within that.
const NEAR: f64 = 0.02;

/// Distances along a line are sums of its edges' lengths as measured here.
pub struct Earth<'a> {
    geodesic: Geodesic,
    problem: &'a Problem,
    lines: Vec<Vec<Edge>>,
    lengths: Vec<Enclosure>,
    terms: Terms,
    radius: Rational,
    zones: EarthZones,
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
    /// Measures the edges of a `problem` on the Earth. Complaints call its `lines` and `zones` by these labels.
    pub fn new(problem: &'a Problem, lines: &[String], zones: Vec<String>) -> Self {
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
        let mut terms = numbers::terms(problem, exact(problem.range()));
        terms.lines = lines.into();
        terms.zones = zones;
        let (lines, lengths): (Vec<_>, Vec<f64>) =
            problem.lines().iter().map(Line::vertices).map(measure).unzip();
        Self {
            terms,
            zones: EarthZones::new(problem.zones()),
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
    fn find(&self, spot: Spot) -> ((f64, f64), f64) {
        match spot {
            Spot::Turn([longitude, latitude]) => {
                ((nearest(latitude), nearest(longitude)), TURN_ERROR)
            }
            Spot::At(Location::Depot(depot)) => {
                ((self.problem.depots()[depot].y, self.problem.depots()[depot].x), 0.0)
            }
            Spot::At(Location::OnLine(line, along)) => {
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
        self.span(Spot::At(from), Spot::At(to))
    }

    fn chart(&self) -> Option<&dyn Chart> {
        Some(self)
    }
}

impl Chart for Earth<'_> {
    fn point(&self, location: Location) -> Point {
        let ((latitude, longitude), _) = self.find(Spot::At(location));
        [longitude, latitude].map(exact)
    }

    fn vertices(&self, line: usize, between: [&Rational; 2]) -> Vec<Point> {
        let edges = &self.lines[line];
        let [first, last] =
            between.map(nearest).map(|along| edges.partition_point(|edge| edge.mark <= along));
        edges[first..last].iter().map(|edge| edge.start.map(exact)).collect()
    }

    fn meant(&self, lists: &Point) -> Option<Point> {
        let [longitude, latitude] = in_floats(lists);
        (longitude.abs() <= 360.0 && latitude.abs() <= 90.0).then(|| lists.clone())
    }

    fn is_on(&self, [from, to]: Leg, point: &Point) -> bool {
        let [from, to, point] = [from, to, point].map(in_floats);
        // In the chart of distances and azimuths from the leg's start, the leg is straight.
        let flat = |at: [f64; 2]| {
            if at == from {
                return [0.0; 2];
            }
            let (distance, azimuth, _, _): (f64, f64, f64, f64) =
                self.geodesic.inverse(from[1], from[0], at[1], at[0]);
            let (east, north) = azimuth.to_radians().sin_cos();
            [distance * east, distance * north]
        };
        offset([[0.0; 2], flat(to)], flat(point)) <= NEAR
    }

    fn zones_met(&self, leg: Leg, spare: &Rational) -> Vec<usize> {
        self.zones.met_by(leg.map(in_floats), self.problem.clearance() + nearest(spare))
    }

    fn span(&self, from: Spot, to: Spot) -> Enclosure {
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

fn in_floats(point: &Point) -> [f64; 2] {
    point.each_ref().map(nearest)
}

fn exact(length: f64) -> Rational {
    Rational::from_float(length).expect("a valid instance has finite lengths")
}
