//! Small instances with depots on or almost on the line, in each form that an instance can take.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::Run;

type Point = [f64; 2];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Length,
    Path,
    Lines,
    Map,
}

/// Edges of a whole length, which make exact ties, and two of an irrational one.
const STEPS: [Point; 8] = [
    [1.0, 0.0],
    [4.0, 0.0],
    [7.0, 0.0],
    [0.0, 2.0],
    [3.0, 4.0],
    [-4.0, 3.0],
    [2.0, 2.0],
    [5.0, -1.0],
];

/// How far a depot is off the line.
const OFFSETS: [f64; 9] = [0.0, 0.0, 0.0, 0.0, 1e-20, 1e-12, 1e-9, 1e-6, 1e-3];

const ORIGINS: [Point; 4] = [[0.0, 0.0], [-17.3, 4.1], [431_207.4, 5_412_903.8], [-2e7, 9e6]];

/// Longitude and latitude: on the equator, in the middle latitudes, by the antimeridian and far north.
const PLACES: [Point; 5] = [[0.0, 0.0], [33.0, 0.0], [-71.3, 44.2], [179.5, -17.0], [15.6, 78.2]];

/// The metres in a degree of the equator.
const DEGREE: f64 = 111_319.490_793_273_57;

pub fn run(form: Form, seed: u64) -> Run {
    let rng = &mut Rng::with_seed(seed);
    let count = if form == Form::Lines { rng.usize(1..=3) } else { 1 };
    let lines = Vec::from_iter((0..count).map(|index| line(rng, form, index)));
    let depots = Vec::from_iter((0..rng.usize(count..=4)).map(|i| depot(rng, &lines[i % count])));
    let range = range(rng, &lines, &depots);
    let run = match form {
        Form::Map => on_map(rng, &lines[0], &depots, range),
        _ => in_plane(rng, form, &lines, &depots, range),
    };
    let objective = pick(rng, &["total", "drones", "longest"]);
    let run = run.with("objective", objective);
    if objective == "longest" || rng.bool() { run.with("max-drones", rng.u8(1..=8)) } else { run }
}

fn line(rng: &mut Rng, form: Form, index: usize) -> Vec<Point> {
    if form == Form::Length {
        return vec![[0.0, 0.0], [f64::from(rng.u8(1..=20)), 0.0]];
    }
    let mut vertices = vec![[0.0, 3.0 * index as f64]];
    let mut step = pick(rng, &STEPS);
    for last in 0..rng.usize(1..=3) {
        vertices.push([0, 1].map(|axis| vertices[last][axis] + step[axis]));
        if rng.bool() {
            step = pick(rng, &STEPS);
        }
    }
    vertices
}

/// A depot by an edge of the `line`, or by that edge's extension.
fn depot(rng: &mut Rng, line: &[Point]) -> Point {
    let edge = rng.usize(..line.len() - 1);
    let [start, end] = [line[edge], line[edge + 1]];
    let anywhere = 1.6 * rng.f64() - 0.3;
    let share = pick(rng, &[0.0, 1.0, 0.5, 0.25, -0.25, 1.5, anywhere, anywhere]);
    let offset = pick(rng, &OFFSETS) / distance(start, end);
    let [x, y] = [end[0] - start[0], end[1] - start[1]];
    [start[0] + share * x - offset * y, start[1] + share * y + offset * x]
}

/// A range that just reaches the furthest point that is tried, is a round number, or is ample.
fn range(rng: &mut Rng, lines: &[Vec<Point>], depots: &[Point]) -> f64 {
    let edges = lines.iter().flat_map(|line| line.windows(2));
    let points = edges.flat_map(|at| [at[0], at[1], [0, 1].map(|k| at[0][k].midpoint(at[1][k]))]);
    let nearest = |at| depots.iter().map(|&depot| distance(at, depot)).fold(f64::MAX, f64::min);
    let least = 2.0 * points.map(nearest).fold(0.5, f64::max);
    let ample = least * (1.0 + 3.0 * rng.f64());
    pick(
        rng,
        &[least, least * (1.0 + 1e-15), least.ceil(), ample.ceil(), ample.ceil(), ample, ample],
    )
}

fn in_plane(rng: &mut Rng, form: Form, lines: &[Vec<Point>], depots: &[Point], range: f64) -> Run {
    let unit = pick(rng, &[0.01, 1.0, 1.0, 10.0, 250.0]);
    let origin = if form == Form::Length { ORIGINS[0] } else { pick(rng, &ORIGINS) };
    // Most coordinates are as someone would type them, and the others as a program would write them.
    let digits = pick(rng, &[14, 14, 14, 16]);
    let typed = |value: f64| format!("{value:.digits$e}").parse::<f64>().unwrap();
    let place = |at: &Point| [0, 1].map(|axis| typed(origin[axis] + unit * at[axis]));
    let depots = Vec::from_iter(depots.iter().map(place).map(|[x, y]| json!({"x": x, "y": y})));
    let lines = Vec::from_iter(lines.iter().map(|line| Vec::from_iter(line.iter().map(place))));
    let mut instance = json!({"range": unit * range, "depots": depots});
    match form {
        Form::Length => instance["length"] = json!(lines[0][1][0]),
        Form::Path => instance["path"] = json!(lines[0]),
        _ => instance["lines"] = json!(lines),
    }
    Run::new(instance)
}

fn on_map(rng: &mut Rng, line: &[Point], depots: &[Point], range: f64) -> Run {
    let unit = pick(rng, &[1.0, 10.0, 40.0, 130.0, 1000.0]);
    let origin = pick(rng, &PLACES);
    let degrees = [unit / DEGREE / origin[1].to_radians().cos(), unit / DEGREE];
    let place = |at: &Point| [0, 1].map(|axis| origin[axis] + degrees[axis] * at[axis]);
    let [line, depots] = [line, depots].map(|points| Vec::from_iter(points.iter().map(place)));
    let edges = pick(rng, &["geodesic", "straight"]);
    Run::new(map(&line, &depots)).with("range", unit * range).with("edges", edges)
}

/// GeoJSON with one line and its depots.
pub fn map(line: &[Point], depots: &[Point]) -> Value {
    let feature = |kind: &str, coordinates: Value| {
        let geometry = json!({"type": kind, "coordinates": coordinates});
        json!({"type": "Feature", "properties": {}, "geometry": geometry})
    };
    let mut features = vec![feature("LineString", json!(line))];
    features.extend(depots.iter().map(|at| feature("Point", json!(at))));
    json!({"type": "FeatureCollection", "features": features})
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn distance(a: Point, b: Point) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}
