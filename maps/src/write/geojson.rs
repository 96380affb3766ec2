//! A plan as GeoJSON (RFC 7946), one feature to a line: the flights, then the depots.

use std::io::{self, Write};

use serde_json::json;

use super::flights::Flights;
use super::track::{depot_position, track};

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
        let properties = format!(
            r#""kind": "flight", "name": "Drone {drone}", "drone": {drone}, "depot": {depot}, "from": {from}, "to": {to}, "length": {length}{time}"#
        );
        out.write_all(if index == 0 { b"" } else { b"," })?;
        match track(plan, flight).as_slice() {
            [line] => write_feature(out, &properties, "LineString", line)?,
            parts => write_feature(out, &properties, "MultiLineString", &parts)?,
        }
    }
    for (depot, drones) in plan.drones_by_depot() {
        let name = json!(depot.name);
        let properties = format!(r#""kind": "depot", "name": {name}, "drones": {drones}"#);
        out.write_all(b",")?;
        write_feature(out, &properties, "Point", &depot_position(depot))?;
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
