//! Seeded paths and rings of about a given length.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::sample::Point;

pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// It turns either way by up to a right angle, and may cross itself.
pub fn walk(length: f64, rng: &mut Rng) -> Vec<Point> {
    let mut heading = 0.0_f64;
    let mut path = vec![[0.0, 0.0]];
    for edge in 0..(length / 8.0) as usize {
        let [x, y] = path[edge];
        let step = between(rng, 3.0, 13.0);
        path.push([x + step * heading.cos(), y + step * heading.sin()]);
        heading += between(rng, -0.25, 0.25) * TAU;
    }
    path
}

/// Out and back, so that a depot serves parts that are far apart along the line.
pub fn hairpins(length: f64, rng: &mut Rng) -> Vec<Point> {
    let lane = between(rng, 0.3, 0.5) * length.min(100.0);
    let width = between(rng, 2.0, 15.0);
    let lanes = (length / (lane + width)).round().max(2.0) as u32;
    let corner =
        |index: u32| [lane * f64::from(index.div_ceil(2) % 2), width * f64::from(index / 2)];
    (0..2 * lanes).map(corner).collect()
}

/// Edges of whole lengths, parallel to the axes in turn.
pub fn stairs(length: f64, rng: &mut Rng) -> Vec<Point> {
    let mut path = vec![[0.0, 0.0]];
    for edge in 0..(length / 8.0) as usize {
        let mut next = path[edge];
        next[edge % 2] +=
            f64::from(rng.u8(3..=12)) * if edge % 2 == 1 && rng.bool() { -1.0 } else { 1.0 };
        path.push(next);
    }
    path
}

/// A polygon round the origin.
pub fn star(length: f64, rng: &mut Rng) -> Vec<Point> {
    let sides = rng.u32(3..=6 + (length / 20.0) as u32);
    let vertex = |side: u32| {
        let radius = length / TAU + between(rng, 0.0, 5.0);
        let angle = TAU * f64::from(side) / f64::from(sides);
        [radius * angle.cos(), radius * angle.sin()]
    };
    let mut path = Vec::from_iter((0..sides).map(vertex));
    path.push(path[0]);
    path
}

/// It may be so narrow that a depot serves both of its long sides.
pub fn rectangle(length: f64, rng: &mut Rng) -> Vec<Point> {
    let width = (length * between(rng, 0.02, 0.25)).ceil();
    let side = length / 2.0 - width;
    vec![[0.0, 0.0], [side, 0.0], [side, width], [0.0, width], [0.0, 0.0]]
}

/// It winds, and never turns back.
pub fn corridor(length: f64, rng: &mut Rng) -> Vec<Point> {
    let mut path = vec![[0.0, 0.0]];
    for edge in 0..(length / 15.0) as usize {
        let [x, y] = path[edge];
        let step = between(rng, 5.0, 25.0);
        let heading = between(rng, -0.2, 0.2) * TAU;
        path.push([x + step * heading.cos(), y + step * heading.sin()]);
    }
    path
}

/// A rectangle that is at most three times as long as it is wide.
pub fn yard(length: f64, rng: &mut Rng) -> Vec<Point> {
    let width = (length * between(rng, 0.125, 0.25)).ceil();
    let side = length / 2.0 - width;
    vec![[0.0, 0.0], [side, 0.0], [side, width], [0.0, width], [0.0, 0.0]]
}
