//! Distances for checks and messages. Searches for what is near use a sphere, and lengths are on WGS 84.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use crate::Position;

/// The Earth's mean radius, in metres.
const RADIUS: f64 = 6_371_008.8;

/// A point in space, in metres from the Earth's centre.
pub type Vector = [f64; 3];

/// The length on WGS 84 of the line through `vertices`, in metres.
pub fn length(vertices: &[Position]) -> f64 {
    let earth = Geodesic::wgs84();
    let edge = |e: &[Position]| -> f64 { earth.inverse(e[0][1], e[0][0], e[1][1], e[1][0]) };
    vertices.windows(2).map(edge).sum()
}

pub fn in_space([longitude, latitude]: Position) -> Vector {
    let (sin_east, cos_east) = longitude.to_radians().sin_cos();
    let (sin_north, cos_north) = latitude.to_radians().sin_cos();
    [RADIUS * cos_north * cos_east, RADIUS * cos_north * sin_east, RADIUS * sin_north]
}

/// Straight segments along a line. A long edge is cut, so as to stay near the surface.
pub fn chords(vertices: &[Position], mut each: impl FnMut(Line<Vector>)) {
    let mut points = vertices.iter().map(|&vertex| in_space(vertex));
    let Some(mut from) = points.next() else { return };
    for to in points {
        let start = from;
        let parts = (distance(start, to) / 50e3).ceil().min(16.0);
        for part in 1..parts as u8 {
            let inside = between(start, to, f64::from(part), parts);
            let next = inside.map(|x| x * RADIUS / distance([0.0; 3], inside).max(1.0));
            each(Line::new(from, next));
            from = next;
        }
        if from != to {
            each(Line::new(from, to));
        }
        from = to;
    }
}

/// The [`chords`] of all the `lines`, in a tree that finds the nearest.
pub fn chord_tree(lines: &[impl AsRef<[Position]>]) -> RTree<Line<Vector>> {
    let mut all = Vec::new();
    lines.iter().for_each(|line| chords(line.as_ref(), |chord| all.push(chord)));
    RTree::bulk_load(all)
}

/// The middles of `count` equal parts of a run of `chords`, unless that is shorter than `least`.
pub fn spread(
    chords: impl Iterator<Item = Line<Vector>> + Clone,
    count: usize,
    least: f64,
) -> Vec<Vector> {
    let total: f64 = chords.clone().map(|chord| distance(chord.from, chord.to)).sum();
    let part = total / count as f64;
    let mut ahead = part / 2.0;
    let mut points = Vec::new();
    for chord in chords.filter(|_| part * count as f64 >= least) {
        let length = distance(chord.from, chord.to);
        while ahead < length {
            points.push(between(chord.from, chord.to, ahead, length));
            ahead += part;
        }
        ahead -= length;
    }
    points
}

/// The point at `part / whole` of the straight way from one point to another.
fn between(from: Vector, to: Vector, part: f64, whole: f64) -> Vector {
    [0, 1, 2].map(|i| from[i] + (to[i] - from[i]) * part / whole)
}

fn distance(from: Vector, to: Vector) -> f64 {
    from.distance_2(&to).sqrt()
}

/// A length as messages give it.
pub fn describe(metres: f64) -> String {
    match metres {
        ..0.01 => "under 0.01 m".into(),
        ..100.0 => format!("{metres:.2} m"),
        ..100e3 => format!("{metres:.1} m"),
        _ => format!("{:.1} km", metres / 1e3),
    }
}
