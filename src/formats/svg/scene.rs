//! A plan as polylines and points in the plane, before any layout.

use super::plane::{Bounds, Point};
use crate::formats::Report;

#[derive(Debug)]
pub struct Scene {
    pub barrier: Vec<Point>,
    /// One for each tour, in the plan's order.
    pub flights: Vec<Flight>,
    /// The depots that are in the picture.
    pub depots: Vec<Place>,
    /// The number of unused depots that are too far away to be in it.
    pub left_out: usize,
    pub bounds: Bounds,
}

#[derive(Debug)]
pub struct Flight {
    pub depot: Point,
    /// The part of the barrier that it covers: at least two points.
    pub stretch: Vec<Point>,
}

#[derive(Debug)]
pub struct Place {
    /// The depot's index in the instance.
    pub depot: usize,
    pub at: Point,
    pub drones: usize,
}

impl Scene {
    pub fn straight(report: &Report) -> Self {
        let depots: Vec<Point> = report.instance.depots().iter().map(|at| [at.x, at.y]).collect();
        let flights = report.tours.iter().map(|tour| Flight {
            depot: depots[tour.depot],
            stretch: vec![[tour.from, 0.0], [tour.to, 0.0]],
        });
        let barrier = vec![[0.0, 0.0], [report.instance.length(), 0.0]];
        Self::new(report, barrier, flights.collect(), &depots)
    }

    fn new(report: &Report, barrier: Vec<Point>, flights: Vec<Flight>, depots: &[Point]) -> Self {
        let mut drones = vec![0; depots.len()];
        report.tours.iter().for_each(|tour| drones[tour.depot] += 1);
        // No used depot is further out than this, and no unused one may widen the picture more.
        let near = Bounds::around(barrier.iter().copied()).grown(report.longest_tour() / 2.0);
        let places: Vec<Place> = (depots.iter().zip(drones).enumerate())
            .map(|(depot, (&at, drones))| Place { depot, at, drones })
            .filter(|place| place.drones > 0 || near.contains(place.at))
            .collect();
        let points = barrier.iter().copied().chain(places.iter().map(|place| place.at));
        let (bounds, left_out) = (Bounds::around(points), depots.len() - places.len());
        Self { barrier, flights, depots: places, left_out, bounds }
    }
}

impl Flight {
    /// The corners of the whole flight.
    pub fn outline(&self) -> impl Iterator<Item = Point> {
        std::iter::once(self.depot).chain(self.stretch.iter().copied())
    }

    /// The midpoint of the stretch's middle edge, and the unit normal there that points away
    /// from the depot: to the right of the flight, if the depot is in line with that edge.
    pub fn outside(&self) -> (Point, Point) {
        let edge = self.stretch.len() / 2;
        let ([ax, ay], [bx, by]) = (self.stretch[edge - 1], self.stretch[edge]);
        let length = (bx - ax).hypot(by - ay).max(f64::MIN_POSITIVE);
        let right = [(by - ay) / length, (ax - bx) / length];
        let towards_depot = right[0] * (self.depot[0] - ax) + right[1] * (self.depot[1] - ay) > 0.0;
        ([ax.midpoint(bx), ay.midpoint(by)], if towards_depot { right.map(|v| -v) } else { right })
    }
}
