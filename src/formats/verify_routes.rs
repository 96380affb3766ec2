//! A plan's flights as the solvers take them, and the routes that a plan leaves out. What is found here is only
//! proposed: the checker tests it like any route that a plan lists.

use barrier_cover_checker::number::{Enclosure, nearest};
use barrier_cover_checker::{self as checker, Plan, Point};

use crate::exact::numbers::decimal;
use crate::planner::zoned::route_flights;
use crate::problem::Detours;
use crate::problem::airspace::Fit;
use crate::{Error, Flight, Problem, Stretch, Stretches};

/// A stretch that a plan states, in floats. The `lengths` are the lines' as the checker measures them. It is `None`
/// if the stretch is far from being on a line.
pub fn stretch(
    problem: &Problem,
    lengths: &[Enclosure],
    own: &checker::Stretch,
) -> Option<Stretch> {
    let length = problem.lines().get(own.line)?.length();
    let laps = if problem.rules().is_ring { 2.0 } else { 1.0 };
    let [from, to] = [&own.from, &own.to].map(|end| {
        if *end == lengths[own.line].lower {
            length
        } else {
            nearest(end).clamp(0.0, laps * length)
        }
    });
    let may_run_back = problem.rules().stretches == Stretches::Many;
    let is_on_line = from.min(to) <= length && (to - from).abs() <= length * 1.001;
    (is_on_line && (from <= to || may_run_back)).then_some(Stretch { line: own.line, from, to })
}

/// A flight that a plan states, in floats. Its transits have these `turns`, or are straight if there are none.
pub fn flight(
    problem: &Problem,
    lengths: &[Enclosure],
    own: &checker::Flight,
    turns: &[Vec<Point>],
) -> Option<Flight> {
    let depot = own.depot.filter(|_| !own.stretches.is_empty())?;
    let stretches = own.stretches.iter().map(|own| stretch(problem, lengths, own));
    let mut flight = Flight::new(depot, stretches.collect::<Option<_>>()?, 0.0);
    if !turns.is_empty() {
        let way = |([from, to], turns): ([[f64; 2]; 2], &Vec<Point>)| {
            let turns = turns.iter().map(|turn| turn.each_ref().map(nearest));
            [from].into_iter().chain(turns).chain([to]).collect()
        };
        let transits = problem.transit_ends(&flight).into_iter().zip(turns).map(way).collect();
        flight.detours = Some(Detours { transits, stretches: Vec::new() }.into());
    }
    let on_lines = flight.stretches.iter().map(Stretch::length);
    flight.length = problem.transits(&flight).into_iter().chain(on_lines).sum();
    Some(flight)
}

/// A flight that cannot fly straight, with its shortest way round the zones.
pub struct WayRound {
    pub tour: usize,
    pub route: Vec<Point>,
    /// Whether the flight states the length of that way, to within the table's rounding.
    pub is_stated: bool,
}

/// The way round for each flight of a `plan` that lists no route and needs one, and the tours that have no such way.
///
/// # Errors
/// If the zones are past a limit of the solvers.
pub fn ways_round(
    problem: &Problem,
    lengths: &[Enclosure],
    plan: &Plan,
) -> Result<(Vec<WayRound>, Vec<usize>), Error> {
    let bare = plan.flights.iter().enumerate().filter(|(_, own)| own.route.is_none());
    if problem.zones().is_empty() || bare.clone().next().is_none() {
        return Ok(Default::default());
    }
    let Some(airspace) = problem.new_airspace(Fit::Safe)? else { return Ok(Default::default()) };
    let bare = bare.filter_map(|(tour, own)| Some((tour, flight(problem, lengths, own, &[])?)));
    let (tours, mut flights): (Vec<_>, Vec<_>) = bare.unzip();
    // The most by which the table's rounding moves an end. That may have moved it into the solver's margin.
    let rounding = if problem.is_on_earth() { 0.0051 } else { 6e-13 * problem.length() };
    let mut lost = Vec::new();
    for index in route_flights(problem, &airspace, &mut flights) {
        let flight = &mut flights[index..=index];
        for stretch in &mut flight[0].stretches {
            let step = rounding.min(stretch.length() / 2.0).copysign(stretch.to - stretch.from);
            stretch.from += step;
            stretch.to -= step;
        }
        lost.extend(route_flights(problem, &airspace, flight).iter().map(|_| tours[index]));
    }
    let way_round = |(tour, flight): (usize, Flight)| {
        problem.transit_ways(&flight).iter().find(|way| way.len() > 2)?;
        // This only chooses the route. The checker then holds the stated length to its own margin.
        let margin = 1e-8 * flight.length + 10.0 * rounding * flight.stretches.len() as f64;
        let stated = plan.flights[tour].length.as_ref().map(nearest);
        let is_stated = stated.is_some_and(|stated| (stated - flight.length).abs() <= margin);
        let route = problem.route(&flight).into_iter().map(|at| at.map(decimal)).collect();
        Some(WayRound { tour, route, is_stated })
    };
    Ok((tours.into_iter().zip(flights).filter_map(way_round).collect(), lost))
}
