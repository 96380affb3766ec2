//! What the writers are handed.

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

/// One drone's flight: from its depot along its stretches in turn, and back.
#[derive(Debug, Clone, PartialEq)]
pub struct Flight {
    pub(super) depot: usize,
    stretches: Vec<Stretch>,
    length: f64,
    /// Whether the output gives each stretch an entry of its own. If not, there is one stretch, and its
    /// ends are among the flight's own figures.
    is_itemised: bool,
}

/// A part of one line.
#[derive(Debug, Clone, PartialEq)]
pub struct Stretch {
    pub(super) line: usize,
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) vertices: Vec<Position>,
}

impl Stretch {
    /// The part between two distances along the line with this number. Its `vertices` are in the order flown.
    pub fn new(line: usize, [from, to]: [f64; 2], vertices: Vec<Position>) -> Self {
        Self { line, from, to, vertices }
    }
}

impl Flight {
    /// A flight of this `length` from the depot with this index. It covers the line between the
    /// distances `from` and `to`, and `stretch` holds the vertices of that part with both its ends.
    pub fn new(depot: usize, [from, to]: [f64; 2], stretch: Vec<Position>, length: f64) -> Self {
        let stretches = vec![Stretch::new(1, [from, to], stretch)];
        Self { depot, stretches, length, is_itemised: false }
    }

    /// A flight on a network, which goes straight from each of its `stretches` to the next.
    pub fn over(depot: usize, stretches: Vec<Stretch>, length: f64) -> Self {
        if stretches.is_empty() {
            return Self::new(depot, [0.0; 2], Vec::new(), length);
        }
        Self { depot, stretches, length, is_itemised: true }
    }

    /// The vertices of all its stretches, in the order flown.
    pub(super) fn vertices(&self) -> Vec<Position> {
        self.stretches.iter().flat_map(|stretch| &stretch.vertices).copied().collect()
    }

    /// The stretches that have entries of their own in the output.
    pub(super) fn itemised(&self) -> &[Stretch] {
        if self.is_itemised { &self.stretches } else { &[] }
    }
}

/// The flights of a plan, with all its depots.
#[derive(Debug, Clone, PartialEq)]
pub struct Flights {
    pub(super) depots: Vec<Depot>,
    pub(super) flights: Vec<Flight>,
    pub(super) total_length: f64,
    pub(super) lower_bound: Option<f64>,
    pub(super) edges: Option<Edges>,
    pub(super) speed: Option<f64>,
    pub(super) uncovered: Vec<Stretch>,
    /// Whether the rules let a flight cross the first vertex.
    pub(super) is_ring: bool,
}

impl Flights {
    /// The `flights` in the order of their drones' numbers.
    ///
    /// # Errors
    /// If there is no flight, one names no depot of the list, a position is not in degrees, or a
    /// length is not finite.
    pub fn new(depots: Vec<Depot>, flights: Vec<Flight>, total_length: f64) -> Result<Self> {
        if let Some(index) = flights.iter().position(|flight| flight.depot >= depots.len()) {
            let problem = format!("flights[{index}] has no depot; give an index into the depots");
            return Err(InputError::new(problem));
        }
        check(flights.iter().flat_map(Flight::itemised))?;
        let stretches = || flights.iter().flat_map(|flight| &flight.stretches);
        let vertices = stretches().flat_map(|stretch| &stretch.vertices);
        position::check_all(depots.iter().map(|depot| &depot.at).chain(vertices))?;
        let ends = stretches().flat_map(|stretch| [stretch.from, stretch.to]);
        let lengths = ends.chain(flights.iter().map(|flight| flight.length));
        if flights.is_empty() || !lengths.chain([total_length]).all(f64::is_finite) {
            return Err(InputError::new("give at least one flight, and finite lengths"));
        }
        Ok(Self {
            depots,
            flights,
            total_length,
            lower_bound: None,
            edges: None,
            speed: None,
            uncovered: Vec::new(),
            is_ring: false,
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

    /// The rule of stretches, as the files spell it. Flights [over](Flight::over) a list may take many.
    pub(super) fn stretches_rule(&self) -> &'static str {
        if self.flights.iter().any(|flight| flight.is_itemised) { "many" } else { "one" }
    }

    /// The numbers that every format states for a `flight`, with their keys. Its time is in seconds.
    pub(super) fn figures(&self, flight: &Flight) -> Vec<(&'static str, f64)> {
        let mut figures = Vec::new();
        if let Some(only) = flight.stretches.first().filter(|_| !flight.is_itemised) {
            figures.extend([("from", only.from), ("to", only.to)]);
        }
        figures.push(("length", flight.length));
        figures.extend(self.speed.map(|speed| ("time", flight.length / speed)));
        figures
    }

    /// Each depot, with the number of drones that fly from it.
    pub(super) fn drones_by_depot(&self) -> impl Iterator<Item = (&Depot, usize)> {
        let mut drones = vec![0; self.depots.len()];
        self.flights.iter().for_each(|flight| drones[flight.depot] += 1);
        self.depots.iter().zip(drones)
    }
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
