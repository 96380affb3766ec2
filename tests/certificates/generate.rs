//! Instances past the oracle's search, of the kinds that are hard on rounding.

use std::ops::RangeInclusive;

use barrier_cover::{Depot, Instance, Objective, Options, solve};
use fastrand::Rng;

use crate::common::{fewest, instance, least_range};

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
    /// A bent path, far from the origin.
    FarPath,
}

pub const KINDS: [Kind; 6] =
    [Kind::Scattered, Kind::Lattice, Kind::Twins, Kind::Slivers, Kind::NearLeast, Kind::FarPath];

/// The legs of right triangles: a tour from the foot of a depot over the first leg.
pub const TRIANGLES: [(u32, u32); 8] =
    [(6, 8), (8, 6), (3, 4), (5, 12), (12, 5), (8, 15), (7, 24), (20, 21)];

pub struct Case {
    pub instance: Instance,
    pub objective: Objective,
}

impl Case {
    /// The same on every machine. The fleet is free, binding, the least or too small.
    pub fn new(kind: Kind, depots: RangeInclusive<usize>, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        // As many instances in each octave of size.
        let (fewest, most) = (*depots.start() as f64, *depots.end() as f64 + 1.0);
        let count = (fewest * (most / fewest).powf(rng.f64())) as usize;
        let free = match kind {
            Kind::Scattered => with_room(&scattered(count, rng), rng),
            Kind::Lattice => lattice(count, TRIANGLES[rng.usize(..8)], rng.i32(-3..=2), rng.bool()),
            Kind::Twins => with_room(&twins(count, rng), rng),
            Kind::Slivers => slivers(count, rng),
            Kind::NearLeast => {
                let (length, depots) = scattered(count, rng);
                let excess = 10f64.powf(-6.0 - 4.0 * rng.f64().powi(2));
                instance(length, least_range(length, &depots) * (1.0 + excess), &depots)
            }
            Kind::FarPath => far_path(count, rng),
        };
        let objective = [Objective::Total, Objective::Total, Objective::Drones, Objective::Longest];
        let objective = objective[rng.usize(..4)];
        let fleet = fleet(&free, rng).or((objective == Objective::Longest).then_some(2 * count));
        let instance = fleet.map_or(free.clone(), |most| free.with_max_drones(most).unwrap());
        Self { instance, objective }
    }

    pub fn options(&self) -> Options {
        // At the least range a path is barely coverable, and slow to solve.
        let gap = if self.objective == Objective::Longest { 1e-2 } else { 1e-4 };
        Options::new().with_objective(self.objective).with_gap(gap)
    }

    /// The instance's file, and the flag that goes with it.
    pub fn text(&self) -> String {
        let instance = &self.instance;
        let barrier = instance
            .path()
            .map_or(format!(r#""length": {}"#, instance.length()), |p| format!(r#""path": {p:?}"#));
        let fleet = instance.max_drones().map_or("null".into(), |most| most.to_string());
        let depots =
            instance.depots().iter().map(|d| format!(r#"{{"x": {:?}, "y": {:?}}}"#, d.x, d.y));
        let (range, depots) = (instance.range(), Vec::from_iter(depots).join(", "));
        let objective = format!("{:?}", self.objective).to_lowercase();
        format!(
            r#"--objective {objective} {{{barrier}, "range": {range}, "max_drones": {fleet}, "depots": [{depots}]}}"#
        )
    }
}

fn fleet(free: &Instance, rng: &mut Rng) -> Option<usize> {
    let unlimited = solve(free, &Options::new().with_gap(1e-2)).ok()?.plan()?.drones();
    let fewest = fewest(free);
    match rng.u8(..8) {
        0..=2 => None,
        3 => Some(fewest),
        4 => Some((fewest - 1).max(1)),
        _ => Some(rng.usize(fewest..=unlimited.max(fewest + 1))),
    }
}

/// `digits` · 10^`exponent`, as it is read from a file.
pub fn decimal(digits: impl std::fmt::Display, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap()
}

fn typed(value: f64, places: i32) -> f64 {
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
    let (places, width) = ([0, 1, 3, 12][rng.usize(..4)], [2.0, 10.0, 30.0][rng.usize(..3)]);
    let (is_spread, on_line) = (rng.bool(), [0.0, 0.0, 0.2, 1.0][rng.usize(..4)]);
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
    instance(*length, typed(least_range(*length, depots) * room, rng.i32(0..=3)), depots)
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
    let (mut depots, mut reached) = (Vec::new(), 0.0);
    for _ in 0..count {
        let overlap = [0.0, 1e-9, 1e-6, 1e-3, 4.0][rng.usize(if y == 0.0 { 0..5 } else { 2..5 })];
        let x = typed(reached + 10.0 - overlap, 10);
        depots.push((x, if rng.bool() { y } else { 0.0 }));
        reached = x + 10.0;
    }
    instance(typed(reached - 1e-3, 10), 20.0, &depots)
}

fn far_path(count: usize, rng: &mut Rng) -> Instance {
    let origin = [[0.0, 0.0], [512_000.0, 5_400_000.0], [-3e8, 7e9]][rng.usize(..3)];
    let (bend, mut heading, mut at) = ([0.0, 0.5, 2.0][rng.usize(..3)], 6.0 * rng.f64(), [0.0; 2]);
    let place = |at: [f64; 2]| [0, 1].map(|axis| typed(origin[axis] + at[axis], 2));
    let (mut vertices, mut depots) = (vec![place(at)], Vec::new());
    for _ in 0..count {
        let [x, y] = place(at.map(|coordinate| coordinate + 30.0 * (rng.f64() - 0.5)));
        depots.push(Depot::new(x, y));
        heading += bend * (rng.f64() - 0.5);
        let edge = 5.0 + 30.0 * rng.f64();
        at = [at[0] + edge * heading.cos(), at[1] + edge * heading.sin()];
        vertices.push(place(at));
    }
    Instance::on_path(vertices, f64::from(rng.u8(70..=160)), depots).unwrap()
}
