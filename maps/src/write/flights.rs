//! What the writers are handed.

use super::flight::{Flight, Stretch};
use super::roster::{self, Trip};
use crate::shared::geodesic::wrapped;
use crate::{Edges, InputError, Position, Result, position};

/// A place that drones leave from and return to.
#[derive(Debug, Clone, PartialEq)]
pub struct Depot {
    pub(super) name: String,
    pub(super) at: Position,
    terms: Option<Terms>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct Terms {
    max_drones: Option<usize>,
    range: f64,
    cost: f64,
}

impl Depot {
    /// The depot called `name`.
    pub fn new(name: impl Into<String>, at: Position) -> Self {
        Self { name: name.into(), at, terms: None }
    }

    /// States the most drones that it may send, their range in metres, and its cost. A map then also says
    /// whether it is used, unused or closed.
    #[must_use]
    pub fn with_terms(self, max_drones: Option<usize>, range: f64, cost: f64) -> Self {
        Self { terms: Some(Terms { max_drones, range, cost }), ..self }
    }

    /// `used`, `unused` or `closed` where it sends these `drones`, if its terms are stated.
    pub(super) fn status(&self, drones: usize) -> Option<&'static str> {
        Some(match (self.terms?.max_drones, drones) {
            (Some(0), _) => "closed",
            (_, 0) => "unused",
            _ => "used",
        })
    }

    /// Its terms, with their keys.
    pub(super) fn figures(&self) -> Vec<(&'static str, f64)> {
        let Some(Terms { max_drones, range, cost }) = self.terms else { return Vec::new() };
        let limit = max_drones.map(|most| ("max_drones", most as f64));
        let figures = limit.into_iter().chain([("range", range), ("cost", cost)]);
        figures.filter(|(_, value)| value.is_finite()).collect()
    }

    /// Its position, with a longitude from −180° to 180°.
    pub(super) fn position(&self) -> Position {
        [wrapped(self.at[0]), self.at[1]]
    }
}

/// The flights of a plan, with all its depots.
#[derive(Debug, Clone, PartialEq)]
pub struct Flights {
    pub(super) depots: Vec<Depot>,
    pub(super) flights: Vec<Flight>,
    /// One for each flight.
    pub(super) trips: Vec<Trip>,
    pub(super) total_length: f64,
    pub(super) lower_bound: Option<f64>,
    pub(super) edges: Option<Edges>,
    pub(super) speed: Option<f64>,
    pub(super) uncovered: Vec<Stretch>,
    /// Whether the rules let a flight cross the first vertex.
    pub(super) is_ring: bool,
    /// The objective, where a check of the plan needs it.
    pub(super) objective: Option<&'static str>,
    /// The terms that the plan was made with.
    pub(super) made_with: Option<serde_json::Value>,
}

impl Flights {
    /// The `flights` in the order of their numbers.
    ///
    /// # Errors
    /// If there is no flight, one names no depot of the list, a position is not in degrees, a length
    /// or a time is not finite, or only some flights have a [slot](Flight::with_slot).
    pub fn new(depots: Vec<Depot>, flights: Vec<Flight>, total_length: f64) -> Result<Self> {
        if let Some(index) = flights.iter().position(|flight| flight.depot >= depots.len()) {
            let problem = format!("flights[{index}] has no depot; give an index into the depots");
            return Err(InputError::new(problem));
        }
        check(flights.iter().flat_map(Flight::itemised))?;
        let stretches = || flights.iter().flat_map(|flight| &flight.stretches);
        let vertices = stretches().flat_map(|stretch| &stretch.vertices);
        let corners = flights.iter().flat_map(|flight| &flight.corners).flatten();
        position::check_all(depots.iter().map(|depot| &depot.at).chain(vertices).chain(corners))?;
        check_patrol(&flights)?;
        let ends = stretches().flat_map(|stretch| [stretch.from, stretch.to]);
        let lengths = ends.chain(flights.iter().map(|flight| flight.length));
        if flights.is_empty() || !lengths.chain([total_length]).all(f64::is_finite) {
            return Err(InputError::new("give at least one flight, and finite lengths"));
        }
        Ok(Self {
            depots,
            trips: roster::trips(&flights),
            flights,
            total_length,
            lower_bound: None,
            edges: None,
            speed: None,
            uncovered: Vec::new(),
            is_ring: false,
            objective: None,
            made_with: None,
        })
    }

    /// States what no flight covers.
    ///
    /// # Errors
    /// If a stretch has fewer than two vertices, or one is not in degrees.
    pub fn with_uncovered(self, uncovered: Vec<Stretch>) -> Result<Self> {
        check(uncovered.iter())?;
        Ok(Self { uncovered, ..self })
    }

    /// States a total that no plan is below.
    #[must_use]
    pub fn with_lower_bound(self, lower_bound: Option<f64>) -> Self {
        Self { lower_bound, ..self }
    }

    /// States whether the line is a ring, whose first vertex a flight may cross. That flight's stretch ends
    /// past the line's length.
    #[must_use]
    pub fn with_ring(self, is_ring: bool) -> Self {
        Self { is_ring, ..self }
    }

    /// States how the edges of the line's files were read.
    #[must_use]
    pub fn with_edges(self, edges: Option<Edges>) -> Self {
        Self { edges, ..self }
    }

    /// States the speed in metres in a second, which adds times. One that is not above 0 counts as none.
    #[must_use]
    pub fn with_speed(self, speed: Option<f64>) -> Self {
        Self { speed: speed.filter(|speed| speed.is_normal() && *speed > 0.0), ..self }
    }

    /// States whether the plan may leave out what its fleet cannot cover, though a depot reaches it.
    #[must_use]
    pub fn with_most_line(self, is_for_most_line: bool) -> Self {
        Self { objective: is_for_most_line.then_some("covered"), ..self }
    }

    /// States the terms that the plan was made with. A map holds them under the key `made_with`.
    #[must_use]
    pub fn with_made_with(self, made_with: serde_json::Value) -> Self {
        Self { made_with: Some(made_with), ..self }
    }

    /// The seconds until the last drone lands, if the flights have slots.
    pub(super) fn patrol_time(&self) -> Option<f64> {
        self.flights.iter().filter_map(|flight| Some(flight.slot?.end)).reduce(f64::max)
    }

    /// The number of aircraft.
    pub(super) fn drones(&self) -> usize {
        self.trips.iter().filter(|trip| trip.place == 1).count()
    }

    /// The whole numbers that name the flight with this `index`, with their keys.
    pub(super) fn numbers(&self, index: usize) -> Vec<(&'static str, usize)> {
        match self.flights[index].slot {
            Some(_) => vec![("flight", index + 1), ("trip", self.trips[index].place)],
            None => Vec::new(),
        }
    }

    /// The rule of stretches, as the files spell it. Flights [over](Flight::over) a list may take many.
    pub(super) fn stretches_rule(&self) -> &'static str {
        if self.flights.iter().any(|flight| flight.is_itemised) { "many" } else { "one" }
    }

    /// The numbers that every format states for a `flight`, with their keys. Its times are in seconds.
    pub(super) fn figures(&self, flight: &Flight) -> Vec<(&'static str, f64)> {
        let mut figures = Vec::new();
        if let Some(only) = flight.stretches.first().filter(|_| !flight.is_itemised) {
            figures.extend([("from", only.from), ("to", only.to)]);
        }
        figures.push(("length", flight.length));
        figures.extend(self.speed.map(|speed| ("time", flight.length / speed)));
        if let Some(slot) = flight.slot {
            figures.extend([("start", slot.start), ("end", slot.end)]);
        }
        figures
    }

    /// Each depot, with the number of drones that fly from it.
    pub(super) fn drones_by_depot(&self) -> impl Iterator<Item = (&Depot, usize)> {
        let mut drones = vec![0; self.depots.len()];
        for (flight, trip) in self.flights.iter().zip(&self.trips) {
            drones[flight.depot] += usize::from(trip.place == 1);
        }
        self.depots.iter().zip(drones)
    }
}

/// Checks the slots, and the number of transits that have corners.
fn check_patrol(flights: &[Flight]) -> Result<()> {
    for flight in flights {
        let is_finite = flight.slot.is_none_or(|slot| (slot.end - slot.start).is_finite());
        if !is_finite || flight.slot.is_some() != flights[0].slot.is_some() {
            return Err(InputError::new(
                "give every flight a slot with finite times, or give none",
            ));
        }
        if !flight.corners.is_empty() && flight.corners.len() != flight.stretches.len() + 1 {
            return Err(InputError::new("give a list of corners for every transit, or give none"));
        }
    }
    Ok(())
}

fn check<'a>(mut stretches: impl Iterator<Item = &'a Stretch>) -> Result<()> {
    stretches.try_for_each(|own| {
        if own.vertices.len() < 2 || !(own.to - own.from).is_finite() {
            return Err(InputError::new("give each stretch two vertices, and finite ends"));
        }
        position::check_all(own.vertices.iter())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flights_that_no_writer_could_draw_are_refused() {
        let refusal = |depot, at| {
            let flight = Flight::new(depot, [0.0, 1.0], vec![[8.0, 48.0], at], 5.0);
            let flights = Flights::new(vec![Depot::new("dock", [8.0, 48.0])], vec![flight], 5.0);
            flights.err().map(|error| error.to_string())
        };
        assert_eq!(refusal(0, [8.1, 48.0]), None);
        assert!(refusal(1, [8.1, 48.0]).unwrap().contains("flights[0] has no depot"));
        assert!(refusal(0, [f64::NAN, 48.0]).unwrap().contains("is not in degrees"));
        assert!(Flights::new(vec![Depot::new("dock", [8.0, 48.0])], Vec::new(), 0.0).is_err());
    }
}
