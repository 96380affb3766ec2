//! The lines that a map of a plan shows, with what it says of each. GeoJSON and KML only spell them.

use super::flight::{Flight, Stretch};
use super::flights::Flights;
use super::track::{drawn, in_short_legs};
use crate::Position;
use crate::shared::geodesic::Edge;

pub struct Feature<'a> {
    /// `flight`, `transit`, `stretch` or `uncovered`.
    pub kind: &'static str,
    /// `None` for what is not covered.
    pub flier: Option<Flier<'a>>,
    /// Those of `line`, `from`, `to`, `length`, `time`, `start` and `end` that it has, in this order.
    pub figures: Vec<(&'static str, f64)>,
    pub lines: Vec<Vec<Position>>,
}

/// The flight that a feature belongs to.
#[derive(Clone)]
pub struct Flier<'a> {
    /// The flight's index.
    pub index: usize,
    /// The drone's number.
    pub drone: usize,
    pub depot: &'a str,
    /// As [`Flights::numbers`].
    pub numbers: Vec<(&'static str, usize)>,
    name: String,
}

impl<'a> Flier<'a> {
    fn of(plan: &'a Flights, index: usize) -> Self {
        let flight = &plan.flights[index];
        let trip = plan.trips[index];
        let mut name = format!("Drone {}", trip.drone);
        if flight.slot.is_some() {
            name += &format!(", trip {} of {}", trip.place, trip.of);
        }
        let depot = &plan.depots[flight.depot].name;
        Self { index, drone: trip.drone, depot, numbers: plan.numbers(index), name }
    }
}

impl Feature<'_> {
    pub fn name(&self) -> String {
        match &self.flier {
            Some(flier) if self.kind == "flight" => flier.name.clone(),
            Some(flier) => format!("{}, {}", flier.name, self.kind),
            None => "Not covered".into(),
        }
    }
}

/// Each flight as a whole, from its depot and back.
pub fn flights(plan: &Flights) -> impl Iterator<Item = Feature<'_>> {
    plan.flights.iter().enumerate().map(|(index, flight)| {
        let mut route = Vec::new();
        for (leg, transit) in transits(plan, flight).into_iter().enumerate() {
            route.extend(transit);
            route.extend(flight.stretches.get(leg).into_iter().flat_map(|own| &own.vertices));
        }
        let flier = Some(Flier::of(plan, index));
        Feature { kind: "flight", flier, figures: plan.figures(flight), lines: drawn(route) }
    })
}

/// The stretches and transits of the itemised flights in the order flown, and then what is not
/// covered. A transit of no length is left out.
pub fn details(plan: &Flights) -> Vec<Feature<'_>> {
    let on_line = |kind, flier, stretch: &Stretch| {
        let Stretch { line, from, to, .. } = *stretch;
        let length = (to - from).abs();
        let figures = vec![("line", line as f64), ("from", from), ("to", to), ("length", length)];
        Feature { kind, flier, figures, lines: drawn(stretch.vertices.clone()) }
    };
    let transit = |flier, way: Vec<Position>| {
        let length: f64 = way.windows(2).map(|leg| Edge::new(leg[0], leg[1]).length).sum();
        let figures = vec![("length", length)];
        (length > 0.0).then(|| Feature { kind: "transit", flier, figures, lines: drawn(way) })
    };
    let mut details = Vec::new();
    for (index, flight) in plan.flights.iter().enumerate().filter(|(_, own)| own.is_itemised) {
        let flier = Some(Flier::of(plan, index));
        for (leg, way) in transits(plan, flight).into_iter().enumerate() {
            details.extend(transit(flier.clone(), way));
            let stretch = flight.stretches.get(leg);
            details.extend(stretch.map(|own| on_line("stretch", flier.clone(), own)));
        }
    }
    details.extend(plan.uncovered.iter().map(|stretch| on_line("uncovered", None, stretch)));
    details
}

/// The line of each transit of a `flight`, with both its ends.
fn transits(plan: &Flights, flight: &Flight) -> Vec<Vec<Position>> {
    let home = plan.depots[flight.depot].at;
    let mut ends = vec![home];
    for stretch in &flight.stretches {
        ends.extend([stretch.vertices.first(), stretch.vertices.last()].into_iter().flatten());
    }
    ends.push(home);
    let way = |(index, ends): (usize, &[Position])| {
        let way = [&ends[..1], flight.corners_of(index), &ends[1..]].concat();
        // A way that passes close by a zone must not be drawn across it.
        if flight.corners.is_empty() { way } else { in_short_legs(&way) }
    };
    ends.chunks(2).enumerate().map(way).collect()
}
