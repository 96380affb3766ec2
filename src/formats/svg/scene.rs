//! A plan, or some of its tours, as polylines and points in the plane, before any layout.

use std::collections::BTreeSet;
use std::ops::Range;

use super::plane::{Bounds, Point};
use crate::formats::Report;
use barrier_cover_maps::shared::geodesic::{Projection, densified};

#[derive(Debug)]
pub struct Scene {
    /// How the Earth was made flat, if the plan is on it.
    pub projection: Option<Projection>,
    /// The part of the barrier that the flights cover.
    pub barrier: Vec<Point>,
    /// In the plan's order.
    pub flights: Vec<Flight>,
    /// The depots that are in the picture.
    pub depots: Vec<Place>,
    pub bounds: Bounds,
}

#[derive(Debug)]
pub struct Flight {
    /// The tour's index in the plan.
    pub tour: usize,
    /// From the depot to the stretch, and from the stretch to the depot.
    pub legs: [Vec<Point>; 2],
    /// The part of the barrier that it covers: at least two points.
    pub stretch: Vec<Point>,
}

#[derive(Debug)]
pub struct Place {
    /// The depot's index in the instance.
    pub depot: usize,
    pub at: Point,
    /// The drones that fly from it in the whole plan.
    pub drones: usize,
}

impl Scene {
    /// The whole plan, with the unused depots that are near.
    pub fn whole(report: &Report) -> Self {
        let drones = report.drones_by_depot();
        let mut scene = Self::part(report, 0..report.tours.len(), &drones);
        // No used depot is further out than this, and no unused one may widen the picture more.
        let near = Bounds::around(scene.barrier.iter().copied()).grown(report.longest_tour() / 2.0);
        let unused = (0..drones.len()).filter(|&depot| drones[depot] == 0);
        let unused = unused.map(|depot| Place::new(report, scene.projection, depot, 0));
        scene.depots.extend(unused.filter(|place| near.contains(place.at)));
        let corners = [scene.bounds.min, scene.bounds.max];
        scene.bounds = Bounds::around(scene.depots.iter().map(|place| place.at).chain(corners));
        scene
    }

    /// Some `tours` and their depots. `drones` is [`Report::drones_by_depot`].
    pub fn part(report: &Report, tours: Range<usize>, drones: &[usize]) -> Self {
        let (instance, rows) = (&report.instance, &report.tours[tours.clone()]);
        let barrier = instance.stretch(rows[0].from, rows[rows.len() - 1].to);
        let used: BTreeSet<usize> = rows.iter().map(|tour| tour.depot).collect();
        let positions = barrier.iter().copied().chain(used.iter().map(|&at| report.depot_at(at)));
        let projection = instance.is_on_earth().then(|| Projection::around(positions));
        let flat = |line: &[Point]| match projection {
            Some(map) => densified(line).into_iter().map(|at| map.project(at)).collect(),
            None => line.to_vec(),
        };

        let flights = tours.zip(rows).map(|(tour, row)| {
            let (depot, stretch) = (report.depot_at(row.depot), instance.stretch(row.from, row.to));
            let legs = [flat(&[depot, stretch[0]]), flat(&[stretch[stretch.len() - 1], depot])];
            Flight { tour, legs, stretch: flat(&stretch) }
        });
        let flights: Vec<Flight> = flights.collect();
        let barrier = match projection {
            Some(_) => flights.iter().flat_map(|flight| flight.stretch.iter().copied()).collect(),
            None => barrier,
        };
        let depots = used.iter().map(|&depot| Place::new(report, projection, depot, drones[depot]));
        let bounds = Bounds::around(flights.iter().flat_map(Flight::points));
        Self { projection, barrier, flights, depots: depots.collect(), bounds }
    }
}

impl Place {
    fn new(report: &Report, projection: Option<Projection>, depot: usize, drones: usize) -> Self {
        let at = report.depot_at(depot);
        Self { depot, at: projection.map_or(at, |map| map.project(at)), drones }
    }
}

impl Flight {
    /// The corners of the whole flight.
    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.legs.iter().flatten().chain(&self.stretch).copied()
    }

    /// The stretch's midpoint, and the unit normal there that points away from the depot: to
    /// the right of the flight, if the depot is in line with that edge.
    pub fn outside(&self) -> (Point, Point) {
        let length = |edge: &[Point]| (edge[1][0] - edge[0][0]).hypot(edge[1][1] - edge[0][1]);
        let mut rest = self.stretch.windows(2).map(length).sum::<f64>() / 2.0;
        let mut edges = &self.stretch[..];
        while edges.len() > 2 && length(edges) < rest {
            (rest, edges) = (rest - length(edges), &edges[1..]);
        }
        let ([ax, ay], [bx, by], depot) = (edges[0], edges[1], self.legs[0][0]);
        let length = length(edges).max(f64::MIN_POSITIVE);
        let right = [(by - ay) / length, (ax - bx) / length];
        let towards_depot = right[0] * (depot[0] - ax) + right[1] * (depot[1] - ay) > 0.0;
        let middle = [ax - rest * right[1], ay + rest * right[0]];
        (middle, if towards_depot { right.map(|v| -v) } else { right })
    }
}
