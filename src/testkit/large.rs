//! Instances past the oracle's search, of the kinds that are hard on rounding.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::case::least_range;
use crate::{Depot, Instance, NoCover, Options, Outcome, solve};

/// What makes an instance hard.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Depots anywhere, some of them on the line.
    Scattered,
    /// A long run of tours of exactly the range.
    Lattice,
    /// Pairs of depots from 1e-13 to 1e-7 apart.
    Twins,
    /// Depots on the line or all but on it, whose reaches meet or overlap by a sliver.
    Slivers,
    /// A range at most 1e-6 above the least.
    NearLeast,
}

/// Every kind.
pub const KINDS: [Kind; 5] =
    [Kind::Scattered, Kind::Lattice, Kind::Twins, Kind::Slivers, Kind::NearLeast];

/// The legs of right triangles: a tour from the foot of a depot over the first leg.
pub const TRIANGLES: [(u32, u32); 8] =
    [(6, 8), (8, 6), (3, 4), (5, 12), (12, 5), (8, 15), (7, 24), (20, 21)];

impl Kind {
    /// An instance of `count` depots, with an unlimited fleet.
    pub fn instance(self, count: usize, rng: &mut Rng) -> Instance {
        match self {
            Self::Scattered => with_room(&scattered(count, rng), rng),
            Self::Lattice => lattice(count, TRIANGLES[rng.usize(..8)], rng.i32(-3..=2), rng.bool()),
            Self::Twins => with_room(&twins(count, rng), rng),
            Self::Slivers => slivers(count, rng),
            Self::NearLeast => {
                let (length, depots) = scattered(count, rng);
                let excess = 10f64.powf(-6.0 - 4.0 * rng.f64().powi(2));
                instance(length, least(length, &depots) * (1.0 + excess), &depots)
            }
        }
    }
}

/// A number of depots, as likely to be in one octave as in another.
pub fn size(depots: RangeInclusive<usize>, rng: &mut Rng) -> usize {
    let fewest = *depots.start() as f64;
    let most = *depots.end() as f64 + 1.0;
    ((fewest * (most / fewest).powf(rng.f64())) as usize).min(*depots.end())
}

/// The instance with a fleet that is free, binding, the least or too small.
pub fn with_fleet(free: Instance, rng: &mut Rng) -> Instance {
    let limited = |most| free.clone().with_max_drones(most).ok();
    let mut fleet = || {
        let unlimited = solve(&free, &Options::new().with_gap(1e-2)).ok()?.plan()?.drones();
        let fewest = match solve(&limited(1)?, &Options::new()).ok()? {
            Outcome::NoCover(NoCover::TooFewDrones { needed, .. }) => needed,
            _ => 1,
        };
        match rng.u8(..8) {
            0..=2 => None,
            3 => Some(fewest),
            4 => Some((fewest - 1).max(1)),
            _ => Some(rng.usize(fewest..=unlimited.max(fewest + 1))),
        }
    };
    fleet().and_then(limited).unwrap_or(free)
}

fn depots(places: &[(f64, f64)]) -> Vec<Depot> {
    places.iter().map(|&(x, y)| Depot::new(x, y)).collect()
}

fn instance(length: f64, range: f64, places: &[(f64, f64)]) -> Instance {
    Instance::new(length, range, depots(places)).expect("a valid instance")
}

fn least(length: f64, places: &[(f64, f64)]) -> f64 {
    least_range(length, &depots(places))
}

/// `digits` · 10^`exponent`, as it is read from a file.
pub fn decimal(digits: impl std::fmt::Display, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().expect("a decimal")
}

/// `value` to so many decimal places.
pub fn typed(value: f64, places: i32) -> f64 {
    decimal((value * 10f64.powi(places)).round(), -places)
}

/// `cells` tours of exactly the range, each from the foot of its depot, and no other cover as small.
pub fn lattice(
    cells: usize,
    (along, across): (u32, u32),
    exponent: i32,
    is_mirrored: bool,
) -> Instance {
    let range = along + across + (along * along + across * across).isqrt();
    let at = |cell: usize| decimal(cell * along as usize, exponent);
    let depot = |cell: usize| (at(cell + usize::from(is_mirrored)), decimal(across, exponent));
    instance(at(cells), decimal(range, exponent), &Vec::from_iter((0..cells).map(depot)))
}

fn scattered(count: usize, rng: &mut Rng) -> (f64, Vec<(f64, f64)>) {
    let places = [0, 1, 3, 12][rng.usize(..4)];
    let width = [2.0, 10.0, 30.0][rng.usize(..3)];
    let is_spread = rng.bool();
    let on_line = [0.0, 0.0, 0.2, 1.0][rng.usize(..4)];
    let length = 20.0 * count as f64;
    let mut depot = |index: usize| {
        let x = if is_spread {
            20.0 * (index as f64 + rng.f64())
        } else {
            length * (1.1 * rng.f64() - 0.05)
        };
        let y = if rng.f64() < on_line { 0.0 } else { width * (2.0 * rng.f64() - 1.0) };
        (typed(x, places), typed(y, places))
    };
    (length, (0..count).map(&mut depot).collect())
}

/// A range from a little too short to three times the least.
fn with_room((length, depots): &(f64, Vec<(f64, f64)>), rng: &mut Rng) -> Instance {
    let room = [0.97, 1.01, 1.05, 1.1, 1.2, 1.3, 1.5, 2.0, 3.0][rng.usize(..9)];
    instance(*length, typed(least(*length, depots) * room, rng.i32(0..=3)), depots)
}

fn twins(count: usize, rng: &mut Rng) -> (f64, Vec<(f64, f64)>) {
    let (length, mut depots) = scattered(count.div_ceil(2), rng);
    let apart = 10f64.powi(-rng.i32(7..=13));
    for index in 0..count / 2 {
        let (x, y) = depots[index];
        depots.push((x + apart * f64::from(rng.i8(-1..=1)), y + apart * f64::from(rng.i8(-1..=1))));
    }
    (length, depots)
}

fn slivers(count: usize, rng: &mut Rng) -> Instance {
    let y = [0.0, 0.0, 1e-9, 1e-6, 1e-3][rng.usize(..5)];
    let mut depots = Vec::new();
    let mut reached = 0.0;
    for _ in 0..count {
        let overlap = [0.0, 1e-9, 1e-6, 1e-3, 4.0][rng.usize(if y == 0.0 { 0..5 } else { 2..5 })];
        let x = typed(reached + 10.0 - overlap, 10);
        depots.push((x, if rng.bool() { y } else { 0.0 }));
        reached = x + 10.0;
    }
    instance(typed(reached - 1e-3, 10), 20.0, &depots)
}
