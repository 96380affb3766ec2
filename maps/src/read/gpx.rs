//! GPX 1.0 and 1.1: waypoints are points; routes and tracks are lines.

use super::collect::{Collector, Shapes};
use super::frame::CrsClaim;
use super::records::Fields;
use super::run::{RunKind, VertexRun};
use super::xml::{self, Element, XmlCursor};
use crate::shared::text::excerpt;
use crate::{Reference, Result, position};

/// Reads the waypoints, routes and tracks. A track's segments are its pieces.
pub fn read(bytes: Vec<u8>, map: &mut Collector) -> Result<()> {
    let text = xml::decode(bytes)?;
    let mut xml = XmlCursor::new(&text);
    let root = xml.root()?;
    map.frame.declare(CrsClaim::Wgs84);
    map.frame.prescribed = Some(Reference::Sea);
    if root.name() != "gpx" {
        let problem = format!("the root element is {}; export it as GPX", excerpt(root.name()));
        return Err(xml.fault(&root, problem));
    }
    while let Some(child) = xml.child()? {
        match child.name() {
            "wpt" | "rte" | "trk" => feature(&mut xml, &child, map)?,
            "trkseg" | "trkpt" | "rtept" => {
                return Err(xml.fault(&child, "is outside a track or route; put it in trk or rte"));
            }
            _ => xml.skip()?,
        }
    }
    xml.finish()
}

fn feature(xml: &mut XmlCursor, element: &Element, map: &mut Collector) -> Result<()> {
    let mut name = None;
    let mut height = f64::NAN;
    let mut shapes = Shapes::default();
    let mut route =
        VertexRun::geodesic(if element.name() == "trk" { RunKind::Track } else { RunKind::Line });
    while let Some(child) = xml.child()? {
        match child.name() {
            "name" => name = Some(xml.text()?),
            "ele" => height = elevation(xml)?,
            "rtept" | "trkpt" => vertices(xml, &child, &mut route, map)?,
            "trkseg" => {
                let mut piece = VertexRun::geodesic(RunKind::Track);
                vertices(xml, &child, &mut piece, map)?;
                piece.end(map, &mut shapes).map_err(|problem| xml.fault(&child, problem))?;
            }
            "wpt" | "rte" | "trk" => feature(xml, &child, map)?,
            "extensions" if element.name() == "wpt" => extensions(xml, map, &mut shapes.fields)?,
            _ => xml.skip()?,
        }
    }
    let fault = |problem| xml.fault(element, problem);
    if element.name() == "wpt" {
        let mut point = VertexRun::geodesic(RunKind::Points);
        add_position(xml, element, height, &mut point, map)?;
        point.end(map, &mut shapes).map_err(fault)?;
    }
    route.end(map, &mut shapes).map_err(fault)?;
    map.add(name.as_deref(), shapes).map_err(fault)
}

/// Takes the picked fields among a waypoint's extensions, where GDAL writes them, as in `<ogr:drones>`.
fn extensions(xml: &mut XmlCursor, map: &Collector, fields: &mut Fields) -> Result<()> {
    while let Some(child) = xml.child()? {
        if map.records.picks(child.name()) {
            fields.add(child.name(), &xml.text()?, false);
        } else {
            xml.skip()?;
        }
    }
    Ok(())
}

/// Adds the vertices in `element`. Garmin keeps the bends after a route point in its
/// extensions, as `rpt`.
fn vertices(
    xml: &mut XmlCursor,
    element: &Element,
    run: &mut VertexRun,
    map: &mut Collector,
) -> Result<()> {
    let mut is_due = is_vertex(element);
    let mut height = f64::NAN;
    while let Some(child) = xml.child()? {
        match child.name() {
            "ele" => height = elevation(xml)?,
            name if is_vertex(&child)
                || matches!(name, "trkseg" | "extensions" | "RoutePointExtension") =>
            {
                if std::mem::take(&mut is_due) {
                    add_position(xml, element, height, run, map)?;
                }
                vertices(xml, &child, run, map)?;
            }
            _ => xml.skip()?,
        }
    }
    if is_due { add_position(xml, element, height, run, map) } else { Ok(()) }
}

fn is_vertex(element: &Element) -> bool {
    matches!(element.name(), "trkpt" | "rtept" | "rpt")
}

/// No plan depends on a height, so one that is no number counts as none.
fn elevation(xml: &mut XmlCursor) -> Result<f64> {
    Ok(position::number(&xml.text()?).unwrap_or(f64::NAN))
}

fn add_position(
    xml: &XmlCursor,
    element: &Element,
    height: f64,
    run: &mut VertexRun,
    map: &mut Collector,
) -> Result<()> {
    let fault = |problem| xml.fault(element, problem);
    let Some((x, y)) = xml.attribute(element, "lon")?.zip(xml.attribute(element, "lat")?) else {
        return Err(fault(format!("{} lacks lat or lon; give both", element.name())));
    };
    let number = |text| position::number(text).map_err(fault);
    run.add(map, [number(&x)?, number(&y)?, height]).map_err(fault)
}
