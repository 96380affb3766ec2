//! A plan as GeoJSON (RFC 7946), one feature to a line: the flights, their details, and the depots.

use std::io::{self, Write};

use serde_json::json;

use super::features::{self, Flier};
use super::flights::Flights;

/// Writes the flights and the depots as a GeoJSON feature collection.
///
/// # Errors
/// If the stream fails.
pub fn write(out: &mut impl Write, plan: &Flights) -> io::Result<()> {
    let total = json!(plan.total_length);
    write!(out, r#"{{"type": "FeatureCollection", "unit": "m", "total_length": {total}, "#)?;
    let stretches = plan.stretches_rule();
    write!(out, r#""rules": {{"stretches": "{stretches}", "ring": {}}}, "#, plan.is_ring)?;
    if let Some(edges) = plan.edges {
        write!(out, r#""edges": "{}", "#, edges.name())?;
    }
    if let Some(speed) = plan.speed {
        write!(out, r#""speed": {}, "#, json!(speed))?;
    }
    if let Some(objective) = plan.objective {
        write!(out, r#""objective": "{objective}", "#)?;
    }
    if let Some(made_with) = &plan.made_with {
        write!(out, r#""made_with": {made_with}, "#)?;
    }
    if let Some(time) = plan.patrol_time() {
        write!(out, r#""patrol_time": {}, "#, json!(time))?;
    }
    write!(out, r#""lower_bound": {}, "features": ["#, json!(plan.lower_bound))?;
    for (index, feature) in features::flights(plan).chain(features::details(plan)).enumerate() {
        let mut properties = format!(r#""kind": "{}", "name": "{}""#, feature.kind, feature.name());
        if let Some(Flier { drone, depot, numbers, .. }) = &feature.flier {
            properties += &format!(r#", "drone": {drone}, "depot": {}"#, json!(depot));
            for (key, number) in numbers {
                properties += &format!(r#", "{key}": {number}"#);
            }
        }
        for (key, value) in feature.figures {
            // A whole number is written as `5.0` for a flight, and as `5` for a detail.
            properties += &match feature.kind {
                "flight" => format!(r#", "{key}": {}"#, json!(value)),
                _ => format!(r#", "{key}": {value}"#),
            };
        }
        out.write_all(if index == 0 { b"" } else { b"," })?;
        match &feature.lines[..] {
            [line] => write_feature(out, &properties, "LineString", line)?,
            lines => write_feature(out, &properties, "MultiLineString", &lines)?,
        }
    }
    for (depot, drones) in plan.drones_by_depot() {
        let name = json!(depot.name);
        let mut properties = format!(r#""kind": "depot", "name": {name}, "drones": {drones}"#);
        if let Some(status) = depot.status(drones) {
            properties += &format!(r#", "status": "{status}""#);
        }
        for (key, value) in depot.figures() {
            properties += &format!(r#", "{key}": {value}"#);
        }
        out.write_all(b",")?;
        write_feature(out, &properties, "Point", &depot.position())?;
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
