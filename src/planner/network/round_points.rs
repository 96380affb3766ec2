//! Moving all hand-overs to round distances at once.
//!
//! In instances that people write, the best plan often has flights of just the range, which hand over at round
//! distances. Sliding stays inside the range, so it stops short of them, and may leave a flight for a sliver.

use super::check::measure;
use super::slide::tidy;
use super::terms;
use crate::model::range::longest_allowed;
use crate::model::range::network::LEAST_GAIN;
use crate::model::{Clock, decimal};
use crate::problem::{Flight, Problem, total_length};

/// The steps that are tried, as powers of ten below the scale.
const DIGITS: std::ops::RangeInclusive<i32> = 2..=6;

/// The `flights` of a whole cover, with round hand-overs if they are then within their ranges, and either were
/// not before or are shorter.
pub fn rounded(problem: &Problem, scale: f64, flights: Vec<Flight>, clock: &Clock) -> Vec<Flight> {
    let mut best = flights.clone();
    for digits in DIGITS.take_while(|_| !clock.is_over()) {
        let moved = at_multiples(problem, flights.clone(), scale.log10().floor() as i32 - digits);
        let is_within = moved.iter().all(|flight| fits(problem, flight));
        let is_shorter = total_length(&moved) < total_length(&best) * (1.0 - LEAST_GAIN);
        let was_too_long = best.iter().any(|flight| terms::excess(problem, flight) > 0.0);
        if is_within && (is_shorter || was_too_long) {
            best = moved;
        }
    }
    best
}

/// Whether a `flight` is within range, and within the tolerance however its geodesics are measured.
fn fits(problem: &Problem, flight: &Flight) -> bool {
    let error = 2.0 * problem.surface.error() * flight.stretches.len() as f64;
    let range = problem.range_of(flight.depot);
    flight.length <= range && flight.length + error <= longest_allowed(range)
}

/// Moves each hand-over to the nearest multiple of 10^`exponent`. That keeps their order, and so the cover.
fn at_multiples(problem: &Problem, mut flights: Vec<Flight>, exponent: i32) -> Vec<Flight> {
    let step = 10f64.powi(exponent);
    for stretch in flights.iter_mut().flat_map(|flight| &mut flight.stretches) {
        let length = problem.lines[stretch.line].length();
        for t in [&mut stretch.from, &mut stretch.to].into_iter().filter(|t| **t < length) {
            *t = decimal::from_parts((*t / step).round() as i128, exponent).min(length);
        }
    }
    let mut flights = tidy(flights);
    measure(problem, &mut flights);
    flights
}
