//! From sorties to a checked solution.

use super::reach::{a_lap_later, joined_round, span_at};
use super::track::{Sortie, Span, Track};
use crate::model::range::longest_allowed;
use crate::model::{Distances, Doubt, Error, Stretch, Tour, decimal};
use crate::problem::{Flight, Solution};

/// An end moves to a multiple of a power of ten that is `DIGITS` below the scale, if that is within `NEAR` scales.
const DIGITS: i32 = 4;
const NEAR: f64 = 1e-7;

/// The solution of these `sorties`, with no bounds. The `free` parts of the line are those in no zone.
pub(super) fn solution(
    track: &Track,
    free: &[Span],
    mut sorties: Vec<Sortie>,
) -> Result<Solution, Error> {
    let length = track.length();
    let is_ring = track.problem.rules.is_ring;
    let free = if is_ring { joined_round(free, length) } else { free.to_vec() };
    lengthen(track, &free, &mut sorties);
    // A row of flights of exactly the range can only move to round distances together.
    let own_room = |own: &Sortie| room(&free, own.from.midpoint(own.to), length, is_ring);
    if let Some(round) = sorties.iter().map(|own| rounded(track, *own, own_room(own))).collect() {
        sorties = round;
    }
    for sortie in sorties.iter_mut().filter(|sortie| sortie.from >= length) {
        sortie.from -= length;
        sortie.to -= length;
    }
    sorties.retain(|sortie| sortie.from < sortie.to);
    sorties.sort_by(|a, b| a.from.total_cmp(&b.from));

    // Where a stretch crosses the first vertex of a ring, the lap starts at its end.
    let start = sorties.last().map_or(0.0, |last| (last.to - length).max(0.0));
    let mut solution = Solution::new(Vec::new());
    let mut covered_to = start;
    for mut sortie in sorties {
        sortie.from = sortie.from.max(covered_to);
        let Sortie { depot, from, to } = sortie;
        if covered_to < from {
            solution.uncovered.push(Stretch::new(covered_to, from));
        }
        covered_to = to;
        let tour = Tour { depot: depot as usize, from, to, length: track.flight_length(&sortie) };
        let range = track.range(depot);
        if !(from < to && tour.length <= longest_allowed(range.q)) {
            return Err(Error::internal(format!(
                "a tour from {from} to {to} is {} long",
                tour.length
            )));
        }
        if tour.length > range.inner() {
            solution.doubt = Doubt::Ties;
        }
        solution.flights.push(Flight::of_tour(&tour));
    }
    if covered_to < length {
        solution.uncovered.push(Stretch::new(covered_to, length));
    }
    let problem = track.problem;
    if solution.flights.len() > problem.allowed_drones() || !problem.allows_depots_of(&solution) {
        return Err(Error::internal("the tours pass a limit on drones or on depots"));
    }
    Ok(solution)
}

/// Lets each sortie beside a gap use the range that it has left. That takes it into the fringe.
fn lengthen(track: &Track, free: &[Span], sorties: &mut [Sortie]) {
    let length = track.length();
    let is_ring = track.problem.rules.is_ring;
    let count = sorties.len();
    for index in 0..count {
        let Sortie { depot, from, to } = sorties[index];
        let [mut low, mut high] = room(free, from.midpoint(to), length, is_ring);
        if index > 0 {
            low = low.max(sorties[index - 1].to);
        } else if is_ring {
            low = low.max(sorties[count - 1].to - length).max(0.0);
        }
        if index + 1 < count {
            high = high.min(sorties[index + 1].from);
        } else if is_ring {
            high = high.min(sorties[0].from + length).min(2.0 * length);
        }
        let room = [low.min(from), high.max(to)];
        let to = if to < high { track.furthest(depot, from, high).max(to) } else { to };
        let from = if low < from { track.furthest(depot, to, low).min(from) } else { from };
        sorties[index] = Sortie { depot, from, to };
        if let Some(round) = rounded(track, sorties[index], room) {
            sorties[index] = round;
        }
    }
}

/// The one of the `free` parts that holds the point `t`. On a ring that may be in another lap.
fn room(free: &[Span], t: f64, length: f64, is_ring: bool) -> Span {
    if is_ring && free == [[0.0, length]] {
        return [0.0, 2.0 * length];
    }
    let later = a_lap_later(span_at(free, t - length), length);
    let earlier = span_at(free, t + length).map(|end| end - length);
    let holds = |[low, high]: &Span| (*low..=*high).contains(&t);
    [span_at(free, t), later, earlier].into_iter().find(holds).unwrap_or([t, t])
}

/// The `sortie` with its ends at round distances, or at the ends of its `room`, if they are a hair from there and it
/// is then within range. In instances that people write, the best flights are often of exactly the range.
fn rounded(track: &Track, sortie: Sortie, room: Span) -> Option<Sortie> {
    let exponent = track.scale.log10().floor() as i32 - DIGITS;
    let snap = |t: f64, limit: f64| {
        let round = decimal::from_parts((t / 10f64.powi(exponent)).round() as i128, exponent);
        let is_near = |point: &f64| (point - t).abs() <= NEAR * track.scale;
        [limit, round.clamp(room[0], room[1])].into_iter().find(is_near).unwrap_or(t)
    };
    let round = Sortie { from: snap(sortie.from, room[0]), to: snap(sortie.to, room[1]), ..sortie };
    let range = track.range(sortie.depot);
    let most = if track.problem.is_on_earth() { range.inner() } else { range.q };
    (round == sortie || track.flight_length(&round) <= most).then_some(round)
}
