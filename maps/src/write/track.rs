//! Geodesics as lines in longitude and latitude, for the formats of maps.

use crate::Position;
use crate::shared::geodesic::{Edge, densified, wrapped};

/// In metres. PX4 before 2023 refuses a leg over 900 m, as measured on a sphere.
const MAX_LEG: f64 = 890.0;

/// The geodesics through some `vertices`, cut into legs that an autopilot takes. None is empty.
pub fn in_short_legs(vertices: &[Position]) -> Vec<Position> {
    let mut points = vertices[..1].to_vec();
    for leg in vertices.windows(2) {
        let edge = Edge::new(leg[0], leg[1]);
        let parts = (edge.length / MAX_LEG).ceil();
        points.extend((1..parts as usize).map(|part| edge.at(edge.length * part as f64 / parts)));
        points.extend((edge.length > 0.0).then_some(leg[1]));
    }
    points
}

/// The geodesics through some vertices, in parts that do not cross 180°.
pub fn drawn(mut line: Vec<Position>) -> Vec<Vec<Position>> {
    line.iter_mut().for_each(|position| position[0] = wrapped(position[0]));
    line.dedup();
    // A stretch too short to show in degrees still makes a line of two points.
    line.resize(line.len().max(2), line[0]);
    cut(&densified(&line))
}

/// Cuts at the antimeridian, as RFC 7946 asks in section 3.1.9.
fn cut(line: &[Position]) -> Vec<Vec<Position>> {
    let mut parts = Vec::new();
    let mut part = vec![line[0]];
    let mut last = line[0];
    for &[longitude, latitude] in &line[1..] {
        let side = 180_f64.copysign(last[0]);
        let next = [if longitude.abs() == 180.0 { side } else { longitude }, latitude];
        if (next[0] - last[0]).abs() > 180.0 {
            let latitude = if last[0] == side { last[1] } else { crossing(last, next) };
            if last[0] != side {
                part.push([side, latitude]);
            }
            parts.push(std::mem::replace(&mut part, vec![[-side, latitude]]));
        }
        part.push(next);
        last = next;
    }
    parts.push(part);
    parts.retain(|part| part.len() > 1);
    parts
}

/// The latitude at which the geodesic between two positions meets the antimeridian.
fn crossing(from: Position, to: Position) -> f64 {
    let edge = Edge::new(from, to);
    let mut before = 0.0;
    let mut after = edge.length;
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = f64::midpoint(before, after);
        if (edge.at(middle)[0] > 0.0) == (from[0] > 0.0) {
            before = middle;
        } else {
            after = middle;
        }
    }
    edge.at(before)[1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vertex_on_the_antimeridian_takes_its_neighbours_side() {
        let touching = [[180.0, 0.0], [-179.0, 1.0], [180.0, 2.0], [-179.0, 3.0]];
        assert_eq!(cut(&touching), [[[-180.0, 0.0], [-179.0, 1.0], [-180.0, 2.0], [-179.0, 3.0]]]);
        let passing = [[179.0, 0.0], [-180.0, 1.0], [-179.0, 2.0]];
        assert_eq!(cut(&passing), [[[179.0, 0.0], [180.0, 1.0]], [[-180.0, 1.0], [-179.0, 2.0]]]);
    }
}
