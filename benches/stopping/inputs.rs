//! Made-up instances, as the files that a user would give.

use std::f64::consts::{PI, TAU};

use barrier_cover::testkit::Family;
use fastrand::Rng;
use serde_json::{Value, json};

type Point = [f64; 2];

fn depots(places: impl IntoIterator<Item = Point>) -> Value {
    places.into_iter().map(|[x, y]| json!({"x": x, "y": y})).collect()
}

/// `edges` + 1 points of a curve, whose parameter runs from 0 to 1.
fn sampled(edges: u32, curve: impl Fn(f64) -> Point) -> Vec<Point> {
    (0..=edges).map(|index| curve(f64::from(index) / f64::from(edges))).collect()
}

fn polar(radius: f64, angle: f64) -> Point {
    [radius * angle.cos(), radius * angle.sin()]
}

/// The `instance` with a further key.
pub fn with(mut instance: Value, key: &str, value: Value) -> Value {
    instance[key] = value;
    instance
}

/// A straight barrier of one of the families of `generate`.
pub fn family(family: Family, count: usize) -> Value {
    let instance = family.instance(count, 1).expect("a size within the limits");
    let places = instance.depots().iter().map(|depot| [depot.x, depot.y]);
    json!({"length": instance.length(), "range": instance.range(), "depots": depots(places)})
}

/// A straight barrier with evenly spaced depots, all at one `height`.
pub fn row(count: u32, spacing: f64, height: f64, range: f64) -> Value {
    let places = (0..count).map(|index| [spacing * (f64::from(index) + 0.5), height]);
    json!({"length": spacing * f64::from(count), "range": range, "depots": depots(places)})
}

/// The barrier of a `straight` instance as a path, with a slight bend at its end.
pub fn as_path(mut straight: Value) -> Value {
    let length = straight.as_object_mut().and_then(|keys| keys.remove("length")?.as_f64());
    let length = length.expect("a straight barrier");
    with(straight, "path", json!([[0.0, 0.0], [length - 1.0, 0.0], [length, 1e-4]]))
}

/// The `instance` with a limit and a cost of its own at each depot.
pub fn differing(mut instance: Value) -> Value {
    let mut rng = Rng::with_seed(2);
    for depot in instance["depots"].as_array_mut().expect("a list") {
        depot["max_drones"] = json!(rng.u32(1..=2));
        depot["cost"] = json!(rng.u32(1..=9));
    }
    instance
}

/// Half a circle round its depot. The range has only `spare` for the stretch, so the tours are very many.
pub fn arc(edges: u32, spare: f64) -> Value {
    let path = sampled(edges, |share| polar(5.0, PI * share));
    json!({"path": path, "range": 10.0 + spare, "depots": depots([[0.0, 0.0]])})
}

/// That arc and one short line, as a network.
pub fn arc_in_network(spare: f64) -> Value {
    let lines = json!([arc(500, spare)["path"], [[0, 0], [1, 0]]]);
    json!({"lines": lines, "range": 10.0 + spare, "depots": depots([[0.0, 0.0]])})
}

fn wave_at(x: f64) -> f64 {
    25.0 * (x / 70.0).sin()
}

/// A winding path with a depot about every 50, and a range of 140.
pub fn wave(edges: u32, count: u32) -> Value {
    let mut rng = Rng::with_seed(1);
    let length = 50.0 * f64::from(count);
    let path = sampled(edges, |share| [length * share, wave_at(length * share)]);
    let places = (0..count).map(|index| {
        let x = 50.0 * (f64::from(index) + 0.25 + 0.5 * rng.f64());
        [x, wave_at(x) + 40.0 * (rng.f64() - 0.5)]
    });
    json!({"path": path, "range": 140, "depots": depots(places)})
}

/// A ring with a depot about every 50, and a range of 140.
pub fn ring(count: u32) -> Value {
    let mut rng = Rng::with_seed(1);
    let radius = 50.0 * f64::from(count) / TAU;
    let mut path = sampled(5 * count, |share| polar(radius, TAU * share));
    path[5 * count as usize] = path[0];
    let places = (0..count).map(|index| {
        let angle = TAU * (f64::from(index) + 0.5 * rng.f64()) / f64::from(count);
        polar(radius + 50.0 * (rng.f64() - 0.5), angle)
    });
    json!({"path": path, "ring": true, "range": 140, "depots": depots(places)})
}

/// Laps of a circle round a crowd of depots, each of which reaches all of it.
pub fn coil(laps: u32, count: u32) -> Value {
    let mut rng = Rng::with_seed(1);
    let path = sampled(50 * laps, |share| polar(3.0, TAU * f64::from(laps) * share));
    let places = (0..count).map(|_| [rng.f64(), rng.f64()]);
    json!({"path": path, "range": 12, "depots": depots(places)})
}

/// A zone with so many `corners`, every other one of which is drawn in.
fn star([x, y]: Point, radius: f64, corners: u32) -> Vec<Point> {
    let corner = |index: u32| {
        let reach = if index.is_multiple_of(2) { radius } else { 0.9 * radius };
        let [east, north] = polar(reach, TAU * f64::from(index) / f64::from(corners));
        [x + east, y + north]
    };
    (0..corners).map(corner).collect()
}

/// A straight barrier with a zone between each depot and the line.
pub fn behind_zones(count: u32) -> Value {
    let zones = (0..count).map(|index| star([50.0 * f64::from(index) + 28.0, 14.0], 6.0, 24));
    with(row(count, 50.0, 30.0, 140.0), "avoid", json!(Vec::from_iter(zones)))
}

/// One depot behind a field of 400 zones.
pub fn field_of_zones() -> Value {
    let centre = |index: u32| [10.0 * f64::from(index % 20), 10.0 * f64::from(1 + index / 20)];
    let zones = Vec::from_iter((0..400).map(|index| star(centre(index), 3.0, 40)));
    json!({"length": 200, "range": 700, "depots": depots([[95.0, 215.0]]), "avoid": zones})
}

/// Short lines that are strewn over a square.
pub fn tiny_lines(count: u32) -> Value {
    let mut rng = Rng::with_seed(1);
    let mut line = |_| {
        let [x, y] = [100.0 * rng.f64(), 100.0 * rng.f64()];
        [[x, y], [x + rng.f64(), y + rng.f64()]]
    };
    let lines = Vec::from_iter((0..count).map(&mut line));
    json!({"lines": lines, "range": 200, "depots": depots([[30.0, 30.0], [70.0, 70.0]])})
}

/// Tiny lines in three tight clusters, so that one flight has thousands of stretches.
pub fn clusters(count: u32) -> Value {
    let mut rng = Rng::with_seed(1);
    let line = |index: u32| {
        let [x, y] = [2500.0 * f64::from(index % 3) + 20.0 * rng.f64(), 20.0 * rng.f64()];
        let [east, north] = polar(2.0, TAU * rng.f64());
        [[x, y], [x + east, y + north]]
    };
    let lines = Vec::from_iter((0..count).map(line));
    json!({"lines": lines, "range": 12_000, "depots": depots([[1500.0, 1500.0], [4500.0, 1500.0]])})
}

/// Thirty lines among a crowd of depots, each of which reaches most of them.
pub fn lines_among_depots(count: u32) -> Value {
    let mut rng = Rng::with_seed(1);
    let mut point = || [6000.0 * rng.f64(), 6000.0 * rng.f64()];
    let lines = Vec::from_iter((0..30).map(|_| [point(), point()]));
    json!({"lines": lines, "range": 12_000, "depots": depots((0..count).map(|_| point()))})
}

/// A square of zones with so many on each `side`, and four short lines for each zone. One flight can get to all.
pub fn lines_among_zones(side: u32) -> Value {
    let grid = |count: u32, step: f64| {
        (0..count * count)
            .map(move |index| [index / count, index % count].map(|own| step * f64::from(own)))
    };
    let lines = Vec::from_iter(grid(2 * side, 200.0).map(|[x, y]| [[x, y], [x + 100.0, y]]));
    let zones =
        Vec::from_iter(grid(side, 400.0).map(|[x, y]| star([x + 50.0, y + 100.0], 30.0, 24)));
    let places = [0.25, 0.75].map(|share| [400.0 * f64::from(side) * share + 150.0, 150.0]);
    json!({"lines": lines, "range": 1200 * side, "depots": depots(places), "avoid": zones})
}

/// A tree of two-point lines, as a power feeder is, with a depot at every thirtieth joint.
pub fn feeder(pieces: usize) -> Value {
    let mut rng = Rng::with_seed(1);
    let mut joints = vec![[0.0, 0.0]];
    let mut lines = Vec::new();
    for index in 0..pieces {
        let from = joints[if rng.u32(..10) == 0 { rng.usize(..=index) } else { index }];
        let [east, north] = polar(10.0, 4.0 * rng.f64());
        joints.push([from[0] + east, from[1] + north]);
        lines.push([from, joints[index + 1]]);
    }
    json!({"lines": lines, "range": 600, "depots": depots(joints.into_iter().step_by(30))})
}

/// A square grid of streets, with one drone that has ample range.
pub fn streets(side: u32) -> Value {
    let blocks = (0..side).flat_map(|along| (0..=side).map(move |across| (along, across)));
    let lines = blocks.flat_map(|(a, b)| [[[a, b], [a + 1, b]], [[b, a], [b, a + 1]]]);
    let range = 10 * side * side;
    json!({"lines": Vec::from_iter(lines), "range": range, "max_drones": 1, "depots": depots([[0.0; 2]])})
}

/// A map in GeoJSON.
pub fn map(line: &[Point], places: &[Point]) -> Value {
    let feature = |kind: &str, coordinates: Value| {
        let geometry = json!({"type": kind, "coordinates": coordinates});
        json!({"type": "Feature", "properties": {}, "geometry": geometry})
    };
    let points = places.iter().map(|place| feature("Point", json!(place)));
    let features = Vec::from_iter([feature("LineString", json!(line))].into_iter().chain(points));
    json!({"type": "FeatureCollection", "features": features})
}

/// A winding line along the equator, with a depot about every 4 km.
pub fn corridor(count: u32) -> Value {
    let mut rng = Rng::with_seed(1);
    let point = |east: f64| [east, 0.01 * (40.0 * east).sin()];
    let line = sampled(20 * count, |share| point(0.036 * f64::from(count) * share));
    let places = (0..count).map(|index| {
        let [east, north] = point(0.036 * (f64::from(index) + 0.5));
        [east, north + 0.02 * (rng.f64() - 0.5)]
    });
    map(&line, &Vec::from_iter(places))
}
