//! Whether a geodesic keeps clear of zones on the Earth, for `verify`. It shares no code with the solvers.
//!
//! Legs and edges are cut into short pieces. Each piece of a leg is then tested in the stereographic chart
//! about its start, where the pieces near it are straight to well within a millimetre.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use crate::Zone;

/// The longest piece, in metres.
const PIECE: f64 = 2000.0;
/// The metres by which a leg may enter a zone or its clearance unseen.
const DEPTH: f64 = 1e-3;

/// A longitude and a latitude.
type Position = [f64; 2];
/// A place in metres from the Earth's centre.
type Vector = [f64; 3];
/// How far along a piece of a leg a place is, and how far to its left.
type Flat = [f64; 2];

pub struct EarthZones {
    geodesic: Geodesic,
    zones: Vec<Outline>,
}

/// A zone's rings, each with its first point again at its end, and a ball that holds the zone.
struct Outline {
    rings: Vec<Vec<Vector>>,
    centre: Vector,
    radius: f64,
}

impl EarthZones {
    pub fn new(zones: &[Zone]) -> Self {
        let geodesic = Geodesic::wgs84();
        let ring = |corners: &Vec<Position>| {
            let edges = corners.iter().zip(corners.iter().cycle().skip(1));
            let starts = edges.flat_map(|(&from, &to)| pieces(&geodesic, [from, to]));
            let positions = starts.map(|piece| piece.start).chain(corners.first().copied());
            Vec::from_iter(positions.map(|position| in_space(&geodesic, position)))
        };
        let outline = |zone: &Zone| {
            let rings = Vec::from_iter(zone.rings().iter().map(ring));
            let centre = *rings.first()?.first()?;
            let radius = rings.iter().flatten().map(|&at| distance(at, centre)).fold(0.0, f64::max);
            Some(Outline { rings, centre, radius })
        };
        let zones = zones.iter().map(|zone| outline(zone).expect("a valid zone has corners"));
        Self { zones: zones.collect(), geodesic }
    }

    /// The zones that the geodesic between these `ends` enters, or comes nearer to than the `clearance`.
    pub fn met_by(&self, ends: [Position; 2], clearance: f64) -> Vec<usize> {
        if self.zones.is_empty() {
            return Vec::new();
        }
        pieces(&self.geodesic, ends)
            .iter()
            .flat_map(|piece| self.met_by_piece(piece, clearance))
            .collect()
    }

    /// A piece is inside the union of the zones where it has a zone on both of its sides.
    fn met_by_piece(&self, piece: &Piece, clearance: f64) -> Vec<usize> {
        let origin = in_space(&self.geodesic, piece.start);
        let axes = piece.axes();
        let diameter = 2.0 * self.geodesic.equatorial_radius();
        let flat = |at: &Vector| {
            let from_origin = [0, 1, 2].map(|k| at[k] - origin[k]);
            let shrinking = (1.0 - dot(from_origin, from_origin) / (diameter * diameter)).max(1e-9);
            axes.map(|axis| dot(from_origin, axis) / shrinking)
        };
        // The chart stretches a distance along the Earth to this.
        let least = diameter * (clearance / diameter).min(1.0).tan() - DEPTH;
        let reach = piece.length + clearance + PIECE / 100.0;
        let mut met = Vec::new();
        let mut beside = [Vec::new(), Vec::new()];
        for (index, zone) in self.zones.iter().enumerate() {
            if distance(origin, zone.centre) > zone.radius + reach {
                continue;
            }
            let edges = zone.rings.iter().flat_map(|ring| ring.windows(2));
            let edges = Vec::from_iter(edges.map(|ends| [flat(&ends[0]), flat(&ends[1])]));
            for (parts, offset) in beside.iter_mut().zip([DEPTH, -DEPTH]) {
                parts.extend(inside(&edges, offset, piece.length).map(|part| (index, part)));
            }
            let leg = [[0.0, 0.0], [piece.length, 0.0]];
            let is_near = |a: [Flat; 2], b: [Flat; 2]| b.iter().any(|&end| offset(a, end) < least);
            if least > 0.0 && edges.iter().any(|&edge| is_near(leg, edge) || is_near(edge, leg)) {
                met.push(index);
            }
        }
        let mut between = Vec::new();
        for &(left, [from, to]) in &beside[0] {
            for &(right, _) in
                beside[1].iter().filter(|(_, [start, end])| *start < to && from < *end)
            {
                if left == right { met.push(left) } else { between.extend([left, right]) }
            }
        }
        if met.is_empty() { between } else { met }
    }
}

/// A short part of a geodesic.
struct Piece {
    start: Position,
    /// In degrees from north, at the start.
    azimuth: f64,
    length: f64,
}

impl Piece {
    /// The directions ahead and to the left, at its start.
    fn axes(&self) -> [Vector; 2] {
        let [(sin_lon, cos_lon), (sin_lat, cos_lat), (sin, cos)] =
            [self.start[0], self.start[1], self.azimuth].map(|angle| angle.to_radians().sin_cos());
        let east = [-sin_lon, cos_lon, 0.0];
        let north = [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat];
        let ahead = [0, 1, 2].map(|k| sin * east[k] + cos * north[k]);
        let left = [0, 1, 2].map(|k| sin * north[k] - cos * east[k]);
        [ahead, left]
    }
}

fn pieces(geodesic: &Geodesic, [from, to]: [Position; 2]) -> Vec<Piece> {
    let (whole, azimuth, _, _): (f64, f64, f64, f64) =
        geodesic.inverse(from[1], from[0], to[1], to[0]);
    let count = (whole / PIECE).ceil().max(1.0);
    let length = whole / count;
    let piece = |index: usize| {
        if index == 0 {
            return Piece { start: from, azimuth, length };
        }
        let (latitude, longitude, azimuth) =
            geodesic.direct(from[1], from[0], azimuth, index as f64 * length);
        Piece { start: [longitude, latitude], azimuth, length }
    };
    (0..count as usize).map(piece).collect()
}

fn in_space(geodesic: &Geodesic, position: Position) -> Vector {
    let [(sin_lon, cos_lon), (sin_lat, cos_lat)] =
        position.map(|angle| angle.to_radians().sin_cos());
    let squash = (1.0 - geodesic.flattening()).powi(2);
    let normal = geodesic.equatorial_radius() / (cos_lat.powi(2) + squash * sin_lat.powi(2)).sqrt();
    [normal * cos_lat * cos_lon, normal * cos_lat * sin_lon, normal * squash * sin_lat]
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn distance(a: Vector, b: Vector) -> f64 {
    let between = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    dot(between, between).sqrt()
}

/// The parts of a piece of this `length`, moved to its left by `offset`, that are within these `edges`.
fn inside(edges: &[[Flat; 2]], offset: f64, length: f64) -> impl Iterator<Item = [f64; 2]> + use<> {
    let across = edges.iter().filter(|[a, b]| (a[1] > offset) != (b[1] > offset));
    let places = across.map(|[a, b]| a[0] + (b[0] - a[0]) * (offset - a[1]) / (b[1] - a[1]));
    let mut places = Vec::from_iter(places.map(|place| place.max(DEPTH).min(length - DEPTH)));
    places.sort_by(f64::total_cmp);
    let parts = places.as_chunks().0.to_vec();
    parts.into_iter().filter(|[from, to]: &[f64; 2]| from < to)
}

/// The distance in the plane from a `point` to the nearest point between two others.
pub fn offset([from, to]: [Flat; 2], point: Flat) -> f64 {
    let [dx, dy] = [0, 1].map(|k| to[k] - from[k]);
    let [px, py] = [0, 1].map(|k| point[k] - from[k]);
    let share = ((px * dx + py * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (px - share * dx).hypot(py - share * dy)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The position at these metres `ahead` of a start on a geodesic to the north-east, and then to its `left`.
    fn beside(start: Position, ahead: f64, left: f64) -> Position {
        let geodesic = Geodesic::wgs84();
        let (latitude, longitude, azimuth): (f64, f64, f64) =
            geodesic.direct(start[1], start[0], 50.0, ahead);
        let (latitude, longitude) = geodesic.direct(latitude, longitude, azimuth - 90.0, left);
        [longitude, latitude]
    }

    const STARTS: [Position; 4] = [[10.0, 0.0], [-94.0, 30.0], [179.9, -60.0], [20.0, 89.9]];

    #[test]
    fn a_corner_is_seen_to_millimetres_from_a_long_leg() {
        for start in STARTS {
            let at = |ahead, left| beside(start, ahead, left);
            for clearance in [0.0, 50.0, 5000.0] {
                for (spare, expected) in [(0.003, false), (-0.003, true)] {
                    let corners = vec![at(61e3, clearance + spare), at(70e3, 2e4), at(50e3, 2e4)];
                    let zones = EarthZones::new(&[Zone::new(corners)]);
                    let is_met = !zones.met_by([start, at(100e3, 0.0)], clearance).is_empty();
                    assert_eq!(is_met, expected, "{start:?} {clearance} {spare}");
                }
            }
        }
    }

    #[test]
    fn a_zone_may_reach_beyond_the_horizon() {
        let zones = EarthZones::new(&[Zone::new(vec![[0.0, -9.0], [0.0, 9.0], [150.0, 0.0]])]);
        assert_eq!(zones.met_by([[1.0, 0.0], [1.01, 0.0]], 0.0), [0]);
        assert!(zones.met_by([[-1.0, 0.0], [-1.01, 0.0]], 0.0).is_empty());
        assert!(zones.met_by([[30.0, 20.0], [30.0, 20.01]], 0.0).is_empty());
    }

    #[test]
    fn a_leg_may_follow_an_outline_and_fly_in_a_hole_but_not_between_two_zones() {
        for start in STARTS {
            let at = |ahead, left| beside(start, ahead, left);
            let side = |left| Zone::new(vec![at(1e3, 0.0), at(41e3, 0.0), at(2e4, left)]);
            let leg = [start, at(5e4, 0.0)];
            assert!(EarthZones::new(&[side(9e3)]).met_by(leg, 0.0).is_empty());
            let met = EarthZones::new(&[side(9e3), side(-9e3)]).met_by(leg, 0.0);
            assert!(met.contains(&0) && met.contains(&1));

            let square = |half: f64| {
                vec![at(-half, -half), at(half, -half), at(half, half), at(-half, half)]
            };
            let short = [start, at(100.0, 0.0)];
            assert_eq!(EarthZones::new(&[Zone::new(square(9e4))]).met_by(short, 0.0), [0]);
            let ring = Zone::new(square(9e4)).with_hole(square(200.0));
            assert!(EarthZones::new(&[ring]).met_by(short, 99.0).is_empty());
        }
    }
}
