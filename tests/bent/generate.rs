//! Seeded paths that come back on themselves, where the straight barrier's lemmas fail.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::case::{Case, Point};

const SHAPES: [fn(&mut Rng) -> Vec<Point>; 5] = [hairpins, spiral, ring, crossing, lattice];

pub fn case(seed: u64) -> Case {
    let rng = &mut Rng::with_seed(seed);
    let path = SHAPES[seed as usize % SHAPES.len()](rng).into_iter().map(hundredths).collect();
    let mut case = Case { path, depots: Vec::new(), range: 0.0 };
    for _ in 0..rng.usize(1..=5) {
        let [x, y] = case.point(rng.f64() * case.length());
        case.depots.push(match rng.u8(..4) {
            0 => case.path[rng.usize(..case.path.len())],
            1 => [x, y],
            _ => hundredths([x + between(rng, -5.0, 5.0), y + between(rng, -5.0, 5.0)]),
        });
    }
    let room = match rng.u8(..12) {
        0 => between(rng, 0.8, 1.0),
        1..=3 => between(rng, 1.002, 1.03),
        4..=9 => between(rng, 1.1, 1.8),
        _ => between(rng, 1.8, 3.5),
    };
    let range = least_range(&case) * room;
    // Whole numbers make ties.
    let range = if room > 1.1 && rng.bool() { range.ceil() } else { (range * 1e3).ceil() / 1e3 };
    Case { range, ..case }
}

/// About the way to the remotest point and back.
pub fn least_range(case: &Case) -> f64 {
    let nearest = |along| case.legs(along).into_iter().fold(f64::INFINITY, f64::min);
    2.0 * case.samples(300).into_iter().map(nearest).fold(0.0, f64::max)
}

/// Out and back, once or more, perhaps on the very same line.
fn hairpins(rng: &mut Rng) -> Vec<Point> {
    let width = if rng.u8(..5) == 0 { 0.0 } else { between(rng, 0.1, 6.0) };
    let mut path = vec![[0.0, 0.0]];
    for lane in 0..rng.u8(2..=3) {
        let x = if lane % 2 == 0 { between(rng, 15.0, 30.0) } else { between(rng, -3.0, 5.0) };
        path.extend([lane, lane + 1].map(|lane| [x, width * f64::from(lane)]));
    }
    path.pop();
    path
}

fn spiral(rng: &mut Rng) -> Vec<Point> {
    let turn = between(rng, 0.8, 1.7);
    let growth = between(rng, 0.5, 1.2);
    let vertex = |step: f64| polar(2.0 + growth * step, turn * step);
    (0..rng.u8(6..=11)).map(f64::from).map(vertex).collect()
}

fn ring(rng: &mut Rng) -> Vec<Point> {
    let sides = rng.u8(3..=8);
    let vertex = |side| polar(between(rng, 6.0, 14.0), TAU * f64::from(side) / f64::from(sides));
    let mut path: Vec<_> = (0..sides).map(vertex).collect();
    path.push(path[0]);
    path
}

/// It starts with a bow tie, so it crosses itself.
fn crossing(rng: &mut Rng) -> Vec<Point> {
    let corners = [[-1.0, -1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0]];
    let mut path = Vec::from(corners.map(|corner| corner.map(|c| c * between(rng, 4.0, 10.0))));
    path.extend((0..rng.u8(..3)).map(|_| [(); 2].map(|()| between(rng, -10.0, 10.0))));
    path
}

/// Edges of whole lengths, parallel to the axes in turn.
pub fn lattice(rng: &mut Rng) -> Vec<Point> {
    let mut path = vec![[0.0, 0.0]];
    for edge in 0..rng.usize(2..=5) {
        let mut next = path[edge];
        next[edge % 2] += f64::from(rng.u8(1..=12)) * if rng.bool() { 1.0 } else { -1.0 };
        path.push(next);
    }
    path
}

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

fn polar(radius: f64, angle: f64) -> Point {
    [radius * angle.cos(), radius * angle.sin()]
}

fn hundredths(point: Point) -> Point {
    point.map(|value| (value * 100.0).round() / 100.0)
}
