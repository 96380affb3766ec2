//! All that the verifier needs to follow a route, and to hold it against the zones.

use super::exact::Leg;
use super::geometry::Point;
use crate::number::{Enclosure, Rational};

/// Places lines, depots and zones. A verdict on a route is as good as these answers.
pub trait Chart {
    /// The coordinates of a location.
    fn point(&self, location: Location) -> Point;

    /// The vertices of a line that lie between two distances along it, in rising order.
    fn vertices(&self, line: usize, between: [&Rational; 2]) -> Vec<Point>;

    /// The point that a route means by one that it `lists`, or `None` if there is no such place.
    fn meant(&self, lists: &Point) -> Option<Point>;

    /// Whether a `point` is on a `leg`, but for the rounding of coordinates. The leg may have no length.
    fn is_on(&self, leg: Leg, point: &Point) -> bool;

    /// Encloses the distance between two spots. The two ends are equal only if that is exact.
    fn span(&self, from: Spot, to: Spot) -> Enclosure;

    /// The zones that a `leg` enters or comes too near, by their indices. It is to keep the clearance, and
    /// this much to `spare`.
    fn zones_met(&self, leg: Leg, spare: &Rational) -> Vec<usize>;
}

/// One end of a straight flight.
#[derive(Clone, Copy, Debug)]
pub enum Location<'a> {
    /// The depot with this index.
    Depot(usize),
    /// The point at a distance along the line with this index, from 0 to the lower end of its length.
    OnLine(usize, &'a Rational),
}

/// One end of a leg of a route.
#[derive(Clone, Copy, Debug)]
pub enum Spot<'a> {
    /// A depot, or a point on a line.
    At(Location<'a>),
    /// A point where the route turns.
    Turn(&'a Point),
}
