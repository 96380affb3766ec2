//! A plan as GeoJSON (RFC 7946), one feature to a line: the flights, on a network their parts, and the depots.

use std::io::{self, Write};

use serde_json::json;

use super::flights::Flights;
use super::parts;
use super::track::{depot_position, track};
use crate::Position;

/// Writes the flights and the depots as a GeoJSON feature collection.
///
/// # Errors
/// If the stream fails.
pub fn write(out: &mut impl Write, plan: &Flights) -> io::Result<()> {
    let (total, lower) = (json!(plan.total_length), json!(plan.lower_bound));
    write!(out, r#"{{"type": "FeatureCollection", "unit": "m", "total_length": {total}, "#)?;
    if let Some(edges) = plan.edges {
        write!(out, r#""edges": "{}", "#, edges.name())?;
    }
    if let Some(speed) = plan.speed {
        write!(out, r#""speed": {}, "#, json!(speed))?;
    }
    write!(out, r#""lower_bound": {lower}, "features": ["#)?;
    for (index, flight) in plan.flights.iter().enumerate() {
        let (drone, depot) = (index + 1, json!(plan.depots[flight.depot].name));
        let [from, to, length] = [flight.from, flight.to, flight.length].map(|value| json!(value));
        let time = plan
            .time(flight)
            .map(|time| format!(r#", "time": {}"#, json!(time)))
            .unwrap_or_default();
        let ends = if flight.stretches.is_empty() {
            format!(r#""from": {from}, "to": {to}, "#)
        } else {
            String::new()
        };
        let properties = format!(
            r#""kind": "flight", "name": "Drone {drone}", "drone": {drone}, "depot": {depot}, {ends}"length": {length}{time}"#
        );
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write_lines(out, &properties, &track(plan, flight))?;
    }
    for part in parts::of(plan) {
        let mut properties = format!(r#""kind": "{}", "name": "{}""#, part.kind, part.name());
        if let Some((drone, depot)) = part.drone {
            properties += &format!(r#", "drone": {drone}, "depot": {}"#, json!(depot));
        }
        properties.extend(part.figures.iter().map(|(key, value)| format!(r#", "{key}": {value}"#)));
        out.write_all(b",")?;
        write_lines(out, &properties, &part.lines)?;
    }
    for (depot, drones) in plan.drones_by_depot() {
        let name = json!(depot.name);
        let properties = format!(r#""kind": "depot", "name": {name}, "drones": {drones}"#);
        out.write_all(b",")?;
        write_feature(out, &properties, "Point", &depot_position(depot))?;
    }
    out.write_all(b"\n]}\n")
}

fn write_lines(out: &mut impl Write, properties: &str, lines: &[Vec<Position>]) -> io::Result<()> {
    match lines {
        [line] => write_feature(out, properties, "LineString", line),
        _ => write_feature(out, properties, "MultiLineString", &lines),
    }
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
