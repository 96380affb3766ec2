//! The parts of a network's plan, which maps draw one by one.

use super::flights::{Flights, Stretch};
use super::track::drawn;
use crate::Position;
use crate::shared::geodesic::Edge;

pub struct Part<'a> {
    /// `transit`, `stretch` or `uncovered`.
    pub kind: &'static str,
    /// The number of the drone that flies it, and the name of its depot.
    pub drone: Option<(usize, &'a str)>,
    /// Its `line`, `from` and `to` unless it is a transit, and its `length`.
    pub figures: Vec<(&'static str, f64)>,
    pub lines: Vec<Vec<Position>>,
}

impl Part<'_> {
    pub fn name(&self) -> String {
        self.drone
            .map_or("Not covered".into(), |(drone, _)| format!("Drone {drone}, {}", self.kind))
    }
}

/// Each flight's parts in the order flown, but for transits of no length, and then what is not covered.
pub fn of(plan: &Flights) -> Vec<Part<'_>> {
    let on_line = |kind, drone, own: &Stretch| {
        let figures = vec![
            ("line", own.line as f64),
            ("from", own.from),
            ("to", own.to),
            ("length", (own.to - own.from).abs()),
        ];
        Part { kind, drone, figures, lines: drawn(own.vertices.clone()) }
    };
    let mut parts = Vec::new();
    for (index, flight) in
        plan.flights.iter().enumerate().filter(|(_, flight)| !flight.stretches.is_empty())
    {
        let depot = &plan.depots[flight.depot];
        let (drone, mut last) = (Some((index + 1, depot.name.as_str())), depot.at);
        let transit = |from: Position, to: Position| {
            let length = Edge::new(from, to).length;
            (length > 0.0).then(|| Part {
                kind: "transit",
                drone,
                figures: vec![("length", length)],
                lines: drawn(vec![from, to]),
            })
        };
        for own in &flight.stretches {
            parts.extend(transit(last, own.vertices[0]));
            parts.push(on_line("stretch", drone, own));
            last = own.vertices[own.vertices.len() - 1];
        }
        parts.extend(transit(last, depot.at));
    }
    parts.extend(plan.uncovered.iter().map(|own| on_line("uncovered", None, own)));
    parts
}
