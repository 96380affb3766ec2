//! GPX 1.0 and 1.1: waypoints are points; routes and tracks are lines.

use super::collect::{Collector, Shapes};
use super::xml::{self, Cursor, Element};
use crate::InputError;
use crate::shared::text::excerpt;
use crate::{MapFile, Position, position};

/// Reads the waypoints, routes and tracks. A track's segments are its pieces.
pub fn read(bytes: Vec<u8>) -> Result<MapFile, InputError> {
    let text = xml::decode(bytes)?;
    let (mut xml, mut map) = (Cursor::new(&text), Collector::default());
    let root = xml.root()?;
    if root.name() != "gpx" {
        let problem = format!("the root element is {}; export it as GPX", excerpt(root.name()));
        return Err(xml.fault(&root, problem));
    }
    while let Some(child) = xml.child()? {
        match child.name() {
            "wpt" | "rte" | "trk" => feature(&mut xml, &child, &mut map)?,
            "trkseg" | "trkpt" | "rtept" => {
                return Err(xml.fault(&child, "is outside a track or route; put it in trk or rte"));
            }
            _ => xml.skip()?,
        }
    }
    xml.finish()?;
    Ok(map.finish())
}

fn feature(xml: &mut Cursor, element: &Element, map: &mut Collector) -> Result<(), InputError> {
    let (mut name, mut shapes, mut route) = (None, Shapes::default(), Vec::new());
    if element.name() == "wpt" {
        shapes.points.push(place(xml, element)?);
    }
    while let Some(child) = xml.child()? {
        match child.name() {
            "name" => name = Some(xml.text()?),
            "rtept" | "trkpt" => vertices(xml, &child, &mut route)?,
            "trkseg" => {
                let mut piece = Vec::new();
                vertices(xml, &child, &mut piece)?;
                shapes.pieces.push(piece);
            }
            _ => xml.skip()?,
        }
    }
    shapes.pieces.push(route);
    map.add(name.as_deref(), shapes).map_err(|problem| xml.fault(element, problem))
}

/// Adds the vertices in `element`. Garmin keeps the bends after a route point in its
/// extensions, as `rpt`.
fn vertices(
    xml: &mut Cursor,
    element: &Element,
    piece: &mut Vec<Position>,
) -> Result<(), InputError> {
    match element.name() {
        "trkpt" | "rtept" | "rpt" => piece.push(place(xml, element)?),
        "trkseg" | "extensions" | "RoutePointExtension" => {}
        _ => return xml.skip(),
    }
    while let Some(child) = xml.child()? {
        vertices(xml, &child, piece)?;
    }
    Ok(())
}

fn place(xml: &Cursor, element: &Element) -> Result<Position, InputError> {
    match (xml.attribute(element, "lon")?, xml.attribute(element, "lat")?) {
        (Some(longitude), Some(latitude)) => position::parse(&longitude, &latitude),
        _ => Err(format!("{} lacks lat or lon; give both", element.name())),
    }
    .map_err(|problem| xml.fault(element, problem))
}
