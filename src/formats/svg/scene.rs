//! A plan, or some of its tours, as polylines and points in the plane, before any layout.

use std::collections::BTreeSet;

use super::canvas::{COLOURS, colour_in_turn};
use super::plane::{Bounds, Point, flat};
use super::zones;
use crate::Flight;
use crate::formats::Report;
use barrier_cover_maps::shared::geodesic::Projection;

/// With more flights of several stretches than this, their colours just take turns.
const MAX_COLOURED: usize = 64;

/// The share of its size by which a picture may grow on each side, to show a zone whole.
const ZONE_MARGIN: f64 = 0.1;

#[derive(Debug)]
pub struct Scene {
    /// How the Earth was made flat, if the plan is on it.
    pub projection: Option<Projection>,
    /// The lines that the flights cover.
    pub barrier: Vec<Vec<Point>>,
    /// What a partial plan leaves out, in the plan's order.
    pub uncovered: Vec<Vec<Point>>,
    /// In the plan's order.
    pub flights: Vec<DrawnFlight>,
    /// The depots that are in the picture.
    pub depots: Vec<DepotMark>,
    pub bounds: Bounds,
    /// The [extent](zones::extents) of each zone. Only the scene of the whole plan has them.
    pub zones: Vec<Bounds>,
    /// Whether its flights take one stretch each, and each starts where the one before it ends.
    pub is_one_run: bool,
    /// Whether transits are drawn as lines. If not, a flight is the area that it goes round.
    pub shows_transits: bool,
}

#[derive(Debug)]
pub struct DrawnFlight {
    /// The tour's index in the plan.
    pub tour: usize,
    pub colour: usize,
    /// The transits: before each stretch, and home.
    pub legs: Vec<Vec<Point>>,
    /// The parts of the barrier that it covers, each of at least two points.
    pub stretches: Vec<Vec<Point>>,
}

#[derive(Debug)]
pub struct DepotMark {
    /// The depot's index in the instance.
    pub depot: usize,
    pub at: Point,
    /// The drones that fly from it in the whole plan.
    pub drones: usize,
    pub status: Status,
}

/// What a plan makes of a depot.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Status {
    Used,
    Unused,
    /// It may send no drone.
    Closed,
}

impl Scene {
    /// The whole plan, with the unused depots that are near.
    pub fn whole(report: &Report) -> Self {
        let drones = report.drones_by_depot();
        let mut scene = Self::part(report, &Vec::from_iter(0..report.flights().len()), &drones);
        let uncovered =
            report.solution.uncovered().iter().map(|own| report.problem().vertices(own));
        scene.uncovered = uncovered.map(|line| flat(scene.projection, &line)).collect();
        let around = Bounds::around(scene.barrier.iter().flatten().copied());
        let is_near =
            |place: &DepotMark| around.grown(shown_reach(report, place.depot)).contains(place.at);
        let unused = (0..drones.len()).filter(|&depot| drones[depot] == 0);
        let unused = unused.map(|depot| DepotMark::new(report, scene.projection, depot, 0));
        scene.depots.extend(unused.filter(is_near));
        let corners =
            scene.uncovered.iter().flatten().copied().chain([scene.bounds.min, scene.bounds.max]);
        scene.bounds = Bounds::around(scene.depots.iter().map(|place| place.at).chain(corners));
        scene.zones = zones::extents(report, scene.projection);
        scene.take_in_zones();
        scene
    }

    /// Widens the picture to the zones that reach into it, where a little more shows them whole.
    fn take_in_zones(&mut self) {
        let [width, height] = self.bounds.size();
        let widest = self.bounds.grown(ZONE_MARGIN * width.max(height));
        let is_taken = |zone: &&Bounds| {
            zone.meets(&self.bounds) && widest.contains(zone.min) && widest.contains(zone.max)
        };
        let boxes = self.zones.iter().filter(is_taken).chain([&self.bounds]);
        self.bounds = Bounds::around(boxes.flat_map(Bounds::corners));
    }

    /// Adds the unused depots of the `whole` plan that lie among this part's flights.
    pub fn add_unused(&mut self, report: &Report, whole: &Self) {
        let flights = self.flights.iter().map(|flight| &whole.flights[flight.tour]);
        let among = Bounds::around(flights.flat_map(DrawnFlight::points));
        let unused =
            whole.depots.iter().filter(|place| place.drones == 0 && among.contains(place.at));
        let unused = unused.map(|place| DepotMark::new(report, self.projection, place.depot, 0));
        self.depots.extend(unused.filter(|place| self.bounds.contains(place.at)));
    }

    /// Some `tours` and their depots. `drones` is [`Report::drones_by_depot`].
    pub fn part(report: &Report, tours: &[usize], drones: &[usize]) -> Self {
        let rows = Vec::from_iter(tours.iter().map(|&tour| &report.flights()[tour]));
        let vertices = |flight: &Flight| {
            Vec::from_iter(flight.stretches.iter().map(|own| report.problem().vertices(own)))
        };
        let follows = |pair: &[&Flight]| pair[0].stretches[0].to == pair[1].stretches[0].from;
        let is_one_run = !report.lists_stretches() && rows.windows(2).all(follows);
        let barrier = if is_one_run {
            vec![report.problem().vertices(&report.run(tours[0], tours[tours.len() - 1]))]
        } else {
            rows.iter().flat_map(|row| vertices(row)).collect()
        };
        let used: BTreeSet<usize> = rows.iter().map(|tour| tour.depot).collect();
        let positions =
            barrier.iter().flatten().copied().chain(used.iter().map(|&at| report.depot_at(at)));
        let projection = report.problem().is_on_earth().then(|| Projection::around(positions));

        let flights = tours.iter().zip(&rows).map(|(&tour, row)| {
            let ways = report.problem().transit_ways(row);
            let legs = ways.iter().map(|way| flat(projection, way)).collect();
            let stretches = vertices(row).iter().map(|line| flat(projection, line)).collect();
            let colour =
                colour_in_turn(tour, report.flights().len(), report.problem().rules().is_ring);
            DrawnFlight { tour, colour, legs, stretches }
        });
        let mut flights: Vec<DrawnFlight> = flights.collect();
        let stretches = flights.iter().flat_map(|flight| flight.stretches.iter().cloned());
        let barrier = match (is_one_run, projection) {
            (false, _) => stretches.collect(),
            (true, Some(_)) => vec![stretches.flatten().collect()],
            (true, None) => barrier,
        };
        if report.lists_stretches() && flights.len() <= MAX_COLOURED {
            colour_apart(&mut flights);
        }
        let mark = |&depot: &usize| DepotMark::new(report, projection, depot, drones[depot]);
        let depots = used.iter().map(mark).collect();
        let bounds = Bounds::around(flights.iter().flat_map(DrawnFlight::points));
        Self {
            projection,
            barrier,
            uncovered: Vec::new(),
            flights,
            depots,
            bounds,
            zones: Vec::new(),
            is_one_run,
            // An area would lie over the zones that its flight goes round.
            shows_transits: report.lists_stretches() || report.has_zones(),
        }
    }
}

/// How far out an unused `depot` may lie, and still widen the picture: as far as a used one may, or as far as a
/// range of its own reaches. A range that dwarfs the barrier must not shrink it to a dot.
fn shown_reach(report: &Report, depot: usize) -> f64 {
    let problem = report.problem();
    let own = problem.depot_terms(depot).range.map_or(0.0, |range| range.min(problem.length()));
    own.max(report.solution.longest_flight()) / 2.0
}

/// Gives each flight the colour whose earlier flights are farthest from it.
fn colour_apart(flights: &mut [DrawnFlight]) {
    let corners = Vec::from_iter(flights.iter().map(|flight| {
        Vec::from_iter(flight.legs.iter().take(20).flat_map(|leg| [leg[0], leg[leg.len() - 1]]))
    }));
    let apart = |one: usize, other: usize| {
        let pairs = corners[one]
            .iter()
            .flat_map(|a| corners[other].iter().map(move |b| (a[0] - b[0]).hypot(a[1] - b[1])));
        pairs.fold(f64::INFINITY, f64::min)
    };
    for index in 0..flights.len() {
        let mut nearest = [f64::INFINITY; COLOURS];
        for (other, earlier) in flights[..index].iter().enumerate() {
            nearest[earlier.colour] = nearest[earlier.colour].min(apart(index, other));
        }
        flights[index].colour =
            (0..COLOURS).rev().max_by(|&a, &b| nearest[a].total_cmp(&nearest[b])).unwrap_or(0);
    }
}

impl DepotMark {
    fn new(report: &Report, projection: Option<Projection>, depot: usize, drones: usize) -> Self {
        let at = report.depot_at(depot);
        let status = match drones {
            1.. => Status::Used,
            0 if report.problem().depot_terms(depot).is_open() => Status::Unused,
            0 => Status::Closed,
        };
        Self { depot, at: projection.map_or(at, |map| map.project(at)), drones, status }
    }
}

impl DrawnFlight {
    /// The corners of the whole flight.
    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.legs.iter().chain(&self.stretches).flatten().copied()
    }

    /// The longest stretch's midpoint, and the unit normal there that points away from the depot: to
    /// the right of the flight, if the depot is in line with that edge.
    pub fn outside(&self) -> (Point, Point) {
        self.outside_at(0.5)
    }

    /// The same for the point at this `share` of that stretch.
    pub fn outside_at(&self, share: f64) -> (Point, Point) {
        let length = |edge: &[Point]| (edge[1][0] - edge[0][0]).hypot(edge[1][1] - edge[0][1]);
        let part = |line: &[Point]| line.windows(2).map(length).sum::<f64>() * share;
        let parts = self.stretches.iter().map(|line| (part(line), &line[..]));
        let (mut rest, mut edges) = parts.max_by(|a, b| a.0.total_cmp(&b.0)).expect("a stretch");
        while edges.len() > 2 && length(edges) < rest {
            rest -= length(edges);
            edges = &edges[1..];
        }
        let [ax, ay] = edges[0];
        let [bx, by] = edges[1];
        let depot = self.legs[0][0];
        let length = length(edges).max(f64::MIN_POSITIVE);
        let right = [(by - ay) / length, (ax - bx) / length];
        let towards_depot = right[0] * (depot[0] - ax) + right[1] * (depot[1] - ay) > 0.0;
        let middle = [ax - rest * right[1], ay + rest * right[0]];
        (middle, if towards_depot { right.map(|v| -v) } else { right })
    }
}
