//! A plan as GeoJSON (RFC 7946), one feature to a line: the flights, then the depots.

use std::io::{self, Write};

use serde_json::json;

use super::track::{depot_position, track};
use crate::formats::Report;

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let (total, lower) = (json!(report.total_length), json!(report.bound.map(|bound| bound.lower)));
    write!(out, r#"{{"type": "FeatureCollection", "unit": "m", "total_length": {total}, "#)?;
    write!(out, r#""lower_bound": {lower}, "features": ["#)?;
    for (index, tour) in report.tours.iter().enumerate() {
        let (drone, depot) = (index + 1, json!(report.names.get(tour.depot)));
        let [from, to, length] = [tour.from, tour.to, tour.length].map(|value| json!(value));
        let properties = format!(
            r#""kind": "flight", "name": "Drone {drone}", "drone": {drone}, "depot": {depot}, "from": {from}, "to": {to}, "length": {length}"#
        );
        out.write_all(if index == 0 { b"" } else { b"," })?;
        match track(report, tour).as_slice() {
            [line] => write_feature(out, &properties, "LineString", line)?,
            parts => write_feature(out, &properties, "MultiLineString", &parts)?,
        }
    }
    for (depot, drones) in report.drones_by_depot().into_iter().enumerate() {
        let name = json!(report.names.get(depot));
        let properties = format!(r#""kind": "depot", "name": {name}, "drones": {drones}"#);
        out.write_all(b",")?;
        write_feature(out, &properties, "Point", &depot_position(report, depot))?;
    }
    out.write_all(b"\n]}\n")
}

fn write_feature(
    out: &mut impl Write,
    properties: &str,
    geometry: &str,
    coordinates: &impl serde::Serialize,
) -> io::Result<()> {
    write!(out, "\n{{\"type\": \"Feature\", \"properties\": {{{properties}}}, ")?;
    write!(out, r#""geometry": {{"type": "{geometry}", "coordinates": "#)?;
    serde_json::to_writer(&mut *out, coordinates)?;
    out.write_all(b"}}")
}
