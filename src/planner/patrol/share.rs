//! Shares given flights among aircraft, so that the last one lands early.
//!
//! For a given time, each depot needs so many aircraft, whatever the others do. A bisection finds the least time for
//! which those are within the limits. So no depot has an aircraft that does not shorten the patrol.

use super::depots::limit_of;
use super::packing::{Jobs, Packing};
use super::roster::{Roster, pause};
use crate::model::Clock;
use crate::problem::{Flight, Problem};

/// The bisection ends when it has the time to within this share.
const PRECISION: f64 = 1e-12;

/// The most times that are tried. It is reached only if rounding stalls the bisection.
const MOST_HALVINGS: usize = 100;

/// The steps that the exact packings may take for each time that is tried, at all depots together.
const EXACT_STEPS: usize = 400_000;

/// The flights of one depot.
struct Base {
    /// Their indices, the longest first.
    flights: Vec<usize>,
    jobs: Jobs,
    limit: usize,
}

/// Shares the `flights` among at most `fleet` aircraft. That must be enough for one at each of their depots.
pub fn among(problem: &Problem, flights: &[Flight], fleet: usize) -> Roster {
    among_by(problem, flights, fleet, Clock::ENDLESS).0
}

/// The same, but with very many flights the `clock` may end the bisection early. It also says whether it did.
pub fn among_by(
    problem: &Problem,
    flights: &[Flight],
    fleet: usize,
    clock: Clock,
) -> (Roster, bool) {
    let bases = bases(problem, flights);
    let steps = EXACT_STEPS / bases.len().max(1);
    let mut best = Vec::from_iter(bases.iter().map(|base| base.jobs.all_in_one()));
    let time_of = |packings: &[Packing]| packings.iter().map(|own| own.time).fold(0.0, f64::max);
    let mut too_short = flights.iter().map(Flight::length).fold(0.0, f64::max);
    // With aircraft enough, the patrol takes as long as its longest flight.
    let mut time = too_short;
    let mut pace = clock.pace();
    let mut was_stopped = false;
    for _ in 0..MOST_HALVINGS {
        match pack_all(&bases, time, fleet, steps) {
            Some(packings) => best = packings,
            None => too_short = time,
        }
        let enough = time_of(&best);
        if enough - too_short <= PRECISION * enough {
            break;
        }
        was_stopped = pace.spend(flights.len() / 2).is_err();
        if was_stopped {
            break;
        }
        time = too_short.midpoint(enough);
    }

    let mut aircraft = vec![0; flights.len()];
    let mut first = 0;
    for (base, packing) in bases.iter().zip(&best) {
        for (&flight, &own) in base.flights.iter().zip(&packing.aircraft) {
            aircraft[flight] = first + own;
        }
        first += packing.count;
    }
    (Roster(aircraft), was_stopped)
}

fn bases(problem: &Problem, flights: &[Flight]) -> Vec<Base> {
    let mut order = Vec::from_iter(0..flights.len());
    order.sort_by(|&a, &b| {
        let by_length = flights[b].length.total_cmp(&flights[a].length);
        flights[a].depot.cmp(&flights[b].depot).then(by_length)
    });
    let base = |own: &[usize]| Base {
        flights: own.to_vec(),
        jobs: Jobs {
            lengths: own.iter().map(|&flight| flights[flight].length).collect(),
            pause: pause(problem),
        },
        limit: limit_of(problem, flights[own[0]].depot),
    };
    order.chunk_by(|&a, &b| flights[a].depot == flights[b].depot).map(base).collect()
}

/// A packing for each depot that ends by this `time`, if the limits allow them all.
fn pack_all(bases: &[Base], time: f64, fleet: usize, steps: usize) -> Option<Vec<Packing>> {
    let mut left = fleet;
    let pack = |base: &Base| {
        let packing = base.jobs.pack(time, steps);
        left = left.checked_sub(packing.count)?;
        (packing.count <= base.limit).then_some(packing)
    };
    bases.iter().map(pack).collect()
}
