//! A problem and its plan as points in a plane, which the page only has to scale.

use std::borrow::Cow;

use barrier_cover::formats::NamedProblem;
use barrier_cover::{Solution, Stretch};
use barrier_cover_maps::shared::geodesic::{Projection, densified};
use serde::{Deserialize, Serialize};

/// More flights than this are not drawn, since they would hold up the page.
const MAX_FLIGHTS: usize = 50_000;

type Point = [f64; 2];

/// What there is before any plan.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Ground<'a> {
    is_on_earth: bool,
    lines: Vec<Vec<Point>>,
    /// The outline and the holes of each zone.
    zones: Vec<Vec<Vec<Point>>>,
    depots: Vec<Depot<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Depot<'a> {
    name: Cow<'a, str>,
    at: Point,
    /// How far from it a drone can get, and still return.
    reach: f64,
    is_open: bool,
}

/// What a solve adds to the ground.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Drawing {
    flights: Vec<Flight>,
    has_too_many_flights: bool,
    used_depots: Vec<usize>,
    /// The parts of the lines that are out of reach, or that the plan leaves out.
    uncovered: Vec<Vec<Point>>,
}

#[derive(Serialize)]
struct Flight {
    route: Vec<Point>,
    stretches: Vec<Vec<Point>>,
}

/// The part of the JSON of `--cause` that can be drawn.
#[derive(Deserialize)]
struct Cause {
    stretches: Vec<Part>,
}

#[derive(Deserialize)]
struct Part {
    /// Counted from 1.
    line: usize,
    from: f64,
    to: f64,
}

/// A problem, and how it is made flat if it is on the Earth. The command's pictures use the same projection.
pub struct Sheet {
    named: NamedProblem,
    projection: Option<Projection>,
}

impl Sheet {
    pub fn new(named: NamedProblem) -> Self {
        let problem = named.problem();
        let vertices = problem.lines().iter().flat_map(|line| line.vertices()).copied();
        let projection = problem.is_on_earth().then(|| Projection::around(vertices));
        Self { named, projection }
    }

    pub fn is_on_earth(&self) -> bool {
        self.projection.is_some()
    }

    pub fn ground(&self) -> Ground<'_> {
        let problem = self.named.problem();
        let depots = problem.depots().iter().enumerate().map(|(index, depot)| Depot {
            name: self.named.depot_name(index).unwrap_or_default(),
            at: self.flat_point([depot.x, depot.y]),
            reach: problem.range_of(index) / 2.0,
            is_open: problem.depot_terms(index).is_open(),
        });
        let rings = |rings: &[Vec<Point>]| rings.iter().map(|ring| self.flat(ring)).collect();
        Ground {
            is_on_earth: problem.is_on_earth(),
            lines: problem.lines().iter().map(|line| self.flat(line.vertices())).collect(),
            zones: problem.zones().iter().map(|zone| rings(zone.rings())).collect(),
            depots: depots.collect(),
        }
    }

    pub fn plan(&self, solution: &Solution) -> Drawing {
        let has_too_many_flights = solution.flights().len() > MAX_FLIGHTS;
        let drawn = if has_too_many_flights { &[] } else { solution.flights() };
        let flights = drawn.iter().map(|flight| Flight {
            route: self.flat(&self.named.problem().route(flight)),
            stretches: self.stretches(flight.stretches()),
        });
        Drawing {
            flights: flights.collect(),
            has_too_many_flights,
            used_depots: solution.depots_used(),
            uncovered: self.stretches(solution.uncovered()),
        }
    }

    /// `cause` is the JSON that says why there is no cover.
    pub fn no_cover(&self, cause: &str) -> Drawing {
        let cause: Cause = serde_json::from_str(cause).expect("the job's own JSON");
        let stretch = |part: &Part| Stretch::on_line(part.line - 1, part.from, part.to);
        let stretches = Vec::from_iter(cause.stretches.iter().map(stretch));
        Drawing { uncovered: self.stretches(&stretches), ..Drawing::default() }
    }

    fn stretches(&self, stretches: &[Stretch]) -> Vec<Vec<Point>> {
        stretches.iter().map(|stretch| self.flat(&self.named.problem().vertices(stretch))).collect()
    }

    fn flat(&self, line: &[Point]) -> Vec<Point> {
        match self.projection {
            Some(map) => densified(line).into_iter().map(|at| map.project(at)).collect(),
            None => line.to_vec(),
        }
    }

    fn flat_point(&self, at: Point) -> Point {
        self.projection.map_or(at, |map| map.project(at))
    }
}
