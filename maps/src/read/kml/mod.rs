//! KML 2.0 to 2.3, with Google's `gx` tracks.

mod altitude;
mod coordinates;

use super::collect::{Collector, Shapes, Unused};
use super::fields::BestName;
use super::frame::CrsClaim;
use super::records::Fields;
use super::run::{RunKind, VertexRun};
use super::words::has;
use super::xml::{self, Element, XmlCursor};
use crate::position::CONVERT;
use crate::shared::text::{counted, excerpt};
use crate::{Height, Reference, Result};
use altitude::Dji;

/// Reads the placemarks of all folders.
pub fn read(bytes: Vec<u8>, map: &mut Collector) -> Result<()> {
    let text = xml::decode(bytes)?;
    map.frame.declare(CrsClaim::Wgs84);
    map.frame.prescribed = Some(Reference::Unstated);
    let mut kml =
        Kml { xml: XmlCursor::new(&text), map, hidden: Default::default(), dji: Dji::default() };
    let root = kml.xml.root()?;
    if !matches!(root.name(), "kml" | "Document" | "Folder" | "Placemark") {
        let cure = match root.name() {
            "osm" | "FeatureCollection" => CONVERT,
            _ => "export the file as KML, GPX or GeoJSON",
        };
        let problem = format!("the root element is {}; {cure}", excerpt(root.name()));
        return Err(kml.xml.fault(&root, problem));
    }
    kml.feature(&root, false)?;
    for (noun, (count, first)) in ["hidden line", "hidden point"].into_iter().zip(kml.hidden) {
        if count > 0 {
            let example =
                first.map_or(String::new(), |name| format!(", such as {}", excerpt(&name)));
            let count = counted(count, noun);
            kml.map.note(format!("read {count}{example}; delete what is not to be used"));
        }
    }
    kml.xml.finish()
}

/// Whether the element `name` in `parent` is read as a geometry. In a placemark any may hold one, as `MultiPoint` does.
fn is_geometry(name: &str, parent: &Element) -> bool {
    let known = "Point LineString LinearRing Polygon Track GeometryCollection coordinates";
    let is_feature = matches!(name, "Placemark" | "Folder" | "Document");
    has(known, name) || name.starts_with("Multi") || (parent.name() == "Placemark" && !is_feature)
}

struct Kml<'a> {
    xml: XmlCursor<'a>,
    map: &'a mut Collector,
    /// The lines and the points that a viewer does not show, with the first name among them.
    hidden: [(usize, Option<String>); 2],
    dji: Dji,
}

impl Kml<'_> {
    /// Reads a container or a placemark. In KML 2.0 a schema can give placemarks any tag,
    /// so whatever holds a geometry is one.
    fn feature(&mut self, element: &Element, mut is_hidden: bool) -> Result<()> {
        let mut name = None;
        let mut field = BestName::default();
        let first_height = self.map.file.stated_heights.len();
        let mut shapes = Shapes::default();
        let mut key = None;
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "name" => {
                    name = Some(self.xml.text()?).filter(|name| !name.trim().is_empty());
                    let folder =
                        name.as_ref().filter(|_| matches!(element.name(), "Folder" | "Document"));
                    key = key.or_else(|| self.map.enter(folder?));
                }
                "visibility" => is_hidden |= matches!(self.xml.text()?.trim(), "0" | "false"),
                "ExtendedData" => self.data("", &mut field, &mut shapes.fields)?,
                "heightMode" | "executeHeightMode" | "globalHeight" | "useGlobalHeight"
                | "height" | "executeHeight" => self.dji.set(child.name(), self.xml.text()?.trim()),
                "NetworkLink" | "NetworkLinkControl" => self.leave_out(Unused::Link)?,
                "GroundOverlay" | "ScreenOverlay" | "PhotoOverlay" | "Model" | "Tour" => {
                    self.leave_out(Unused::Overlay)?;
                }
                "description" | "Snippet" | "snippet" | "Metadata" | "Style" | "StyleMap" => {
                    self.xml.skip()?;
                }
                name if !is_geometry(name, element) => self.feature(&child, is_hidden)?,
                _ if self.map.is_wanted() => self.geometry(&child, &mut shapes)?,
                _ => self.xml.skip()?,
            }
        }
        // An altitude with no mode, or a clamped one, is often that of the ground. But a 0 there is only a filler.
        let is_filler = |own: &Height| own.reference == Reference::Unstated && own.metres == 0.0;
        let heights = &mut self.map.file.stated_heights;
        heights.extract_if(first_height.., |own| is_filler(&own.1)).for_each(drop);
        let waypoint = if element.name() == "Placemark" { self.dji.take() } else { None };
        for (_, height) in &mut shapes.points {
            *height = waypoint.or(height.filter(|own| !is_filler(own)));
        }
        if element.name() == "Placemark" && !self.map.is_wanted() {
            self.map.leave_out(Unused::OtherLayer);
        } else if element.name() == "Placemark" || !shapes.is_empty() {
            let name = name.or(field.value());
            if is_hidden && !shapes.is_empty() {
                let (count, first) = &mut self.hidden[usize::from(shapes.pieces.is_empty())];
                *count += 1;
                *first = first.take().or_else(|| name.clone());
            }
            let added = self.map.add_labelled(name.as_deref(), shapes, usize::MAX);
            added.map_err(|problem| self.xml.fault(element, problem))?;
        }
        self.map.leave(key);
        Ok(())
    }

    /// Offers each data field as the `name`, for a GIS may put it there. Those that are picked go to `fields`.
    /// `key` is that of the open element, if it is a `Data`.
    fn data(&mut self, key: &str, name: &mut BestName<String>, fields: &mut Fields) -> Result<()> {
        while let Some(child) = self.xml.child()? {
            let own = self.xml.attribute(&child, "name")?;
            let key = own.as_deref().unwrap_or(key);
            match child.name() {
                "SchemaData" | "Data" => self.data(key, name, fields)?,
                "SimpleData" | "value" => match self.xml.text()? {
                    text if text.trim().is_empty() => {}
                    text if self.map.records.picks(key) => fields.add(key, &text, false),
                    text => name.offer(key, text),
                },
                _ => self.xml.skip()?,
            }
        }
        Ok(())
    }

    /// Reads every geometry in `element`, however they nest.
    fn geometry(&mut self, element: &Element, shapes: &mut Shapes) -> Result<()> {
        let mut run = match element.name() {
            "Point" => Some(VertexRun::geodesic(RunKind::Points)),
            "LineString" => Some(VertexRun::geodesic(RunKind::Line)),
            "Track" => Some(VertexRun::geodesic(RunKind::Track)),
            "LinearRing" => Some(VertexRun::geodesic(RunKind::Ring)),
            "innerBoundaryIs" if self.map.is_for_zones => {
                return Err(self.xml.fault(element, "a hole is outside a Polygon; put it in one"));
            }
            "innerBoundaryIs" => return self.leave_out(Unused::Hole),
            "Model" => return self.leave_out(Unused::Overlay),
            "ExtendedData" => return self.xml.skip(),
            "coordinates" | "coord" => {
                let problem = "coordinates are outside a Point, LineString or LinearRing; add one";
                return Err(self.xml.fault(element, problem));
            }
            _ => None,
        };
        let mut reference = None;
        let first_height = self.map.file.stated_heights.len();
        let first_point = shapes.points.len();
        let mut holes = Vec::new();
        let earlier_polygons = shapes.polygons.len();
        while let Some(child) = self.xml.child()? {
            let read = match (child.name(), &mut run) {
                ("coordinates", Some(run)) => coordinates::tuples(&self.xml.text()?, run, self.map),
                ("coord", Some(run)) => coordinates::sample(&self.xml.text()?, run, self.map),
                ("innerBoundaryIs", _) if element.name() == "Polygon" => {
                    Ok(self.holes(&mut holes)?)
                }
                ("altitudeMode" | "seaFloorAltitudeMode", _) => {
                    reference = altitude::reference(&self.xml.text()?).or(reference);
                    Ok(())
                }
                _ => Ok(self.geometry(&child, shapes)?),
            };
            read.map_err(|problem| self.xml.fault(&child, problem))?;
        }
        // A hole may be written before its outline.
        shapes.lacks_outline = shapes.polygons.len() == earlier_polygons;
        for hole in holes {
            hole.end(self.map, shapes).map_err(|problem| self.xml.fault(element, problem))?;
        }
        if let Some(run) = run {
            if element.name() == "Point" && run.len() > 1 {
                let problem = "a Point has several positions; keep one, or use a LineString";
                return Err(self.xml.fault(element, problem));
            }
            run.end(self.map, shapes).map_err(|problem| self.xml.fault(element, problem))?;
        }
        // The mode of a polygon or a MultiTrack holds for its parts, wherever it is written.
        let Some(reference) = reference else { return Ok(()) };
        let vertices =
            self.map.file.stated_heights[first_height..].iter_mut().map(|own| &mut own.1);
        let points = shapes.points[first_point..].iter_mut().flat_map(|own| &mut own.1);
        let unstated = vertices.chain(points).filter(|own| own.reference == Reference::Unstated);
        unstated.for_each(|height| height.reference = reference);
        Ok(())
    }

    /// Adds the rings in the open `innerBoundaryIs` to the `holes`. Unless they are those of a zone, one with a
    /// flaw is left out.
    fn holes(&mut self, holes: &mut Vec<VertexRun>) -> Result<()> {
        while let Some(child) = self.xml.child()? {
            if child.name() != "coordinates" {
                self.holes(holes)?;
                continue;
            }
            let text = self.xml.text()?;
            let mut hole = VertexRun::geodesic(RunKind::Hole);
            if self.map.is_for_zones {
                let read = coordinates::tuples(&text, &mut hole, self.map);
                read.map_err(|problem| self.xml.fault(&child, problem))?;
            } else if coordinates::tuples(&text, &mut hole, &mut self.map.fresh()).is_err() {
                self.map.leave_out(Unused::Hole);
                continue;
            }
            holes.push(hole);
        }
        Ok(())
    }

    fn leave_out(&mut self, what: Unused) -> Result<()> {
        self.map.leave_out(what);
        self.xml.skip()
    }
}
