//! Following the route that a flight lists, and holding each of its legs against the zones.
//!
//! The route says only where the transits turn. What is measured and tested runs from the depot itself, through
//! those turns, to the true ends of the stretches, and along the lines' own edges.

use std::collections::BTreeMap;

use super::fault::Fault;
use crate::number::{Enclosure, Rational};
use crate::plan::{Flight, Stretch};
use crate::problem::{Chart, Location, Point};

/// The points at which each transit of a flight turns. A flight that never turns may have no list at all.
pub type Turns = Vec<Vec<Point>>;

/// The turns of the `flight` with the index `tour`, whose depot and stretches have been checked. It adds a fault
/// for each zone that the flight meets. The error is the fault of a route that is not this flight's.
pub(super) fn follow(
    chart: &dyn Chart,
    lengths: &[Enclosure],
    (tour, flight, depot): (usize, &Flight, usize),
    faults: &mut Vec<Fault>,
) -> Result<Turns, Fault> {
    let home = chart.point(Location::Depot(depot));
    let ways = flight.stretches.iter().map(|own| way(chart, &lengths[own.line].lower, own));
    let ways = Vec::from_iter(ways);
    let listed = match &flight.route {
        Some(route) => transits(chart, route, &home, &ways, tour)?,
        None => vec![&[][..]; ways.len() + 1],
    };
    // For each zone that is met, whether a stretch meets it.
    let mut met = BTreeMap::new();
    let mut turns = Turns::new();
    for (index, listed) in listed.into_iter().enumerate() {
        let from = index.checked_sub(1).and_then(|before| ways[before].last()).unwrap_or(&home);
        let to = ways.get(index).map_or(&home, |way| &way[0]);
        let meant: Option<Vec<_>> = listed.iter().map(|point| chart.meant(point)).collect();
        let (own, zones) = transit(chart, [from, to], &meant.ok_or(Fault::RouteOffMap { tour })?);
        met.extend(zones.into_iter().map(|zone| (zone, false)));
        turns.push(own);
    }
    met.extend(ways.iter().flat_map(|way| zones_met(chart, way.iter())).map(|zone| (zone, true)));
    let fault = |(zone, is_on_line)| Fault::InZone { tour, zone, is_on_line };
    faults.extend(met.into_iter().map(fault));
    Ok(turns)
}

/// The polyline of a stretch on a line of this `length`, in the direction flown.
pub(super) fn way(chart: &dyn Chart, length: &Rational, stretch: &Stretch) -> Vec<Point> {
    let Stretch { line, from, to } = stretch;
    let piece = |ends: [&Rational; 2]| {
        let [first, last] = ends.map(|along| chart.point(Location::OnLine(*line, along)));
        [vec![first], chart.vertices(*line, ends), vec![last]].concat()
    };
    let mut points = piece([from.min(to), from.max(to).min(length)]);
    if from.max(to) > length {
        points.extend(piece([&Rational::default(), &(from.max(to) - length)]).drain(1..));
    }
    if from > to {
        points.reverse();
    }
    points
}

fn zones_met<'a>(
    chart: &dyn Chart,
    polyline: impl Iterator<Item = &'a Point> + Clone,
) -> Vec<usize> {
    let legs = polyline.clone().zip(polyline.skip(1));
    legs.flat_map(|(from, to)| chart.zones_met([from, to], &Rational::default())).collect()
}

/// The parts of a `route` before, between and after the `ways` of its stretches, each with both of its ends.
fn transits<'a>(
    chart: &dyn Chart,
    mut route: &'a [Point],
    home: &Point,
    ways: &[Vec<Point>],
    tour: usize,
) -> Result<Vec<&'a [Point]>, Fault> {
    let is_home = |end: Option<&Point>| end.is_some_and(|end| chart.is_on([home; 2], end));
    if !is_home(route.first()) || !is_home(route.last()) {
        return Err(Fault::RouteFromElsewhere { tour });
    }
    let mut parts = Vec::new();
    for (stretch, way) in ways.iter().enumerate() {
        let passage = |start: usize| Some((start, start + along(chart, &route[start..], way)?));
        let passage = (0..route.len()).find_map(passage);
        let (start, end) = passage.ok_or(Fault::RouteOffStretch { tour, stretch })?;
        parts.push(&route[..=start]);
        route = &route[end..];
    }
    parts.push(route);
    Ok(parts)
}

/// If a `route` starts by following a `way`, the index of its last point on that way. Either may have more points
/// on the other's edges.
fn along(chart: &dyn Chart, route: &[Point], way: &[Point]) -> Option<usize> {
    let is_at =
        |index: usize, goal| route.get(index).is_some_and(|own| chart.is_on([goal; 2], own));
    let mut at = is_at(0, &way[0]).then_some(0)?;
    for goal in &way[1..] {
        while !is_at(at + 1, goal) && !is_at(at, goal) {
            let next = route.get(at + 1)?;
            if chart.is_on([&route[at], next], goal) {
                break;
            }
            at += chart.is_on([&route[at], goal], next).then_some(1)?;
        }
        at += usize::from(is_at(at + 1, goal));
    }
    Some(at)
}

/// The turns of a transit between these true `ends`, and the zones that it meets. Its first and last `listed`
/// points stand for those ends, and become turns only if that keeps the transit out of the zones.
fn transit(chart: &dyn Chart, ends: [&Point; 2], listed: &[Point]) -> (Vec<Point>, Vec<usize>) {
    let keeping = |[start, end]: [bool; 2]| {
        let kept = usize::from(!start)..listed.len().saturating_sub(usize::from(!end));
        let turns = listed.get(kept).unwrap_or_default();
        let met = zones_met(chart, [ends[0]].into_iter().chain(turns).chain([ends[1]]));
        (turns.to_vec(), met)
    };
    let plain = keeping([false, false]);
    if plain.1.is_empty() {
        return plain;
    }
    let mut others = [[true, false], [false, true], [true, true]].into_iter().map(keeping);
    others.find(|(_, met)| met.is_empty()).unwrap_or(plain)
}
