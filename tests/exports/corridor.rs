//! Corridors to export, and lengths by GeographicLib.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use serde_json::{Value, json};

/// Longitude and latitude.
pub type Position = [f64; 2];

pub const EQUATOR: Position = [32.0, -0.05];
pub const ARCTIC: Position = [15.0, 78.0];
pub const ANTIMERIDIAN: Position = [179.91, -16.8];
pub const POLE: Position = [-100.0, 89.92];

pub fn distance(a: Position, b: Position) -> f64 {
    Geodesic::wgs84().inverse(a[1], a[0], b[1], b[0])
}

pub fn length(line: &[Position]) -> f64 {
    line.windows(2).map(|edge| distance(edge[0], edge[1])).sum()
}

/// The place so many metres east and north of `start`.
pub fn offset(start: Position, [east, north]: [f64; 2]) -> Position {
    let azimuth = east.atan2(north).to_degrees();
    let (lat, lon) = Geodesic::wgs84().direct(start[1], start[0], azimuth, east.hypot(north));
    [lon, lat]
}

/// A line and named depots as GeoJSON, from metres east and north of `start`.
pub fn map(start: Position, line: &[[f64; 2]], depots: &[(&str, [f64; 2])]) -> Value {
    let feature = |name: &str, kind: &str, coordinates: Value| {
        let geometry = json!({"type": kind, "coordinates": coordinates});
        json!({"type": "Feature", "properties": {"name": name}, "geometry": geometry})
    };
    let line: Vec<_> = line.iter().map(|&at| offset(start, at)).collect();
    let mut features = vec![feature("route", "LineString", json!(line))];
    let point = |&(name, at): &(&str, _)| feature(name, "Point", json!(offset(start, at)));
    features.extend(depots.iter().map(point));
    json!({"type": "FeatureCollection", "features": features})
}

/// A zigzag to the north-east with a depot of each name, which a range of 12 km needs all of.
pub fn corridor(start: Position, names: &[&str]) -> Value {
    let along = |metres: f64, aside: f64| [0.6 * metres - 0.8 * aside, 0.8 * metres + 0.6 * aside];
    let line = (0..=2 * names.len()).map(|at| along(3500.0 * at as f64, 900.0 * (at % 2) as f64));
    let depots = names.iter().enumerate();
    let depots = depots.map(|(at, &name)| (name, along(7000.0 * (at as f64 + 0.5), -1100.0)));
    map(start, &line.collect::<Vec<_>>(), &depots.collect::<Vec<_>>())
}

pub fn ordinary(start: Position) -> Value {
    corridor(start, &["a", "b", "c", "d"])
}
