//! The lines that a map of a plan shows, with what it says of each. GeoJSON and KML only spell them.

use super::flights::{Flights, Stretch};
use super::track::drawn;
use crate::Position;
use crate::shared::geodesic::Edge;

pub struct Feature<'a> {
    /// `flight`, `transit`, `stretch` or `uncovered`.
    pub kind: &'static str,
    /// The number of the drone that flies it, and the name of its depot.
    pub drone: Option<(usize, &'a str)>,
    /// Those of `line`, `from`, `to`, `length` and `time` that it has, in this order.
    pub figures: Vec<(&'static str, f64)>,
    pub lines: Vec<Vec<Position>>,
}

impl Feature<'_> {
    pub fn name(&self) -> String {
        match self.drone {
            Some((drone, _)) if self.kind == "flight" => format!("Drone {drone}"),
            Some((drone, _)) => format!("Drone {drone}, {}", self.kind),
            None => "Not covered".into(),
        }
    }
}

/// Each flight as a whole, from its depot and back.
pub fn flights(plan: &Flights) -> impl Iterator<Item = Feature<'_>> {
    plan.flights.iter().zip(1..).map(|(flight, number)| {
        let depot = &plan.depots[flight.depot];
        let lines = drawn([&[depot.at][..], &flight.vertices(), &[depot.at]].concat());
        let drone = Some((number, depot.name.as_str()));
        Feature { kind: "flight", drone, figures: plan.figures(flight), lines }
    })
}

/// The stretches and transits of the itemised flights in the order flown, and then what is not
/// covered. A transit of no length is left out.
pub fn details(plan: &Flights) -> Vec<Feature<'_>> {
    let on_line = |kind, drone, stretch: &Stretch| {
        let Stretch { line, from, to, .. } = *stretch;
        let length = (to - from).abs();
        let figures = vec![("line", line as f64), ("from", from), ("to", to), ("length", length)];
        Feature { kind, drone, figures, lines: drawn(stretch.vertices.clone()) }
    };
    let transit = |drone, from: Position, to: Position| {
        let length = Edge::new(from, to).length;
        let figures = vec![("length", length)];
        let lines = drawn(vec![from, to]);
        (length > 0.0).then_some(Feature { kind: "transit", drone, figures, lines })
    };
    let mut details = Vec::new();
    for (flight, number) in plan.flights.iter().zip(1..) {
        let depot = &plan.depots[flight.depot];
        let drone = Some((number, depot.name.as_str()));
        let mut last = depot.at;
        for stretch in flight.itemised() {
            details.extend(transit(drone, last, stretch.vertices[0]));
            details.push(on_line("stretch", drone, stretch));
            last = stretch.vertices[stretch.vertices.len() - 1];
        }
        details.extend(transit(drone, last, depot.at));
    }
    details.extend(plan.uncovered.iter().map(|stretch| on_line("uncovered", None, stretch)));
    details
}
