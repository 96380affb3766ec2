//! KML 2.0 to 2.3, with Google's `gx` tracks.

mod coordinates;

use super::collect::{Collector, Shapes, Unused};
use super::frame::CrsClaim;
use super::records::Fields;
use super::run::{RunKind, VertexRun};
use super::xml::{self, Element, XmlCursor};
use crate::Result;
use crate::position::CONVERT;
use crate::shared::text::{counted, excerpt};

/// Reads the placemarks of all folders.
pub fn read(bytes: Vec<u8>, map: &mut Collector) -> Result<()> {
    let text = xml::decode(bytes)?;
    map.frame.declare(CrsClaim::Wgs84);
    let mut kml = Kml { xml: XmlCursor::new(&text), map, hidden: Default::default() };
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

struct Kml<'a> {
    xml: XmlCursor<'a>,
    map: &'a mut Collector,
    /// The lines and the points that a viewer does not show, with the first name among them.
    hidden: [(usize, Option<String>); 2],
}

impl Kml<'_> {
    /// Reads a container or a placemark. In KML 2.0 a schema can give placemarks any tag,
    /// so whatever holds a geometry is one.
    fn feature(&mut self, element: &Element, mut is_hidden: bool) -> Result<()> {
        let mut name = None;
        let mut field = None;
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
                "ExtendedData" => field = self.data(&mut shapes.fields)?,
                "Point" | "LineString" | "LinearRing" | "Polygon" | "Track" | "MultiTrack"
                | "MultiGeometry" | "GeometryCollection" | "coordinates" => {
                    if self.map.is_wanted() {
                        self.geometry(&child, &mut shapes)?
                    } else {
                        self.xml.skip()?
                    }
                }
                "NetworkLink" | "NetworkLinkControl" => self.leave_out(Unused::Link)?,
                "GroundOverlay" | "ScreenOverlay" | "PhotoOverlay" | "Model" | "Tour" => {
                    self.leave_out(Unused::Overlay)?;
                }
                "description" | "Snippet" | "snippet" | "Metadata" | "Style" | "StyleMap" => {
                    self.xml.skip()?;
                }
                _ => self.feature(&child, is_hidden)?,
            }
        }
        if element.name() == "Placemark" && !self.map.is_wanted() {
            self.map.leave_out(Unused::OtherLayer);
        } else if element.name() == "Placemark" || !shapes.is_empty() {
            let name = name.or(field);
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

    /// The data field called "name", which is where a GIS may put it. Those that are picked go to `fields`.
    fn data(&mut self, fields: &mut Fields) -> Result<Option<String>> {
        let mut name = None;
        while let Some(child) = self.xml.child()? {
            let key = self.xml.attribute(&child, "name")?.unwrap_or_default();
            let is_name = key.eq_ignore_ascii_case("name");
            let is_picked = self.map.records.picks(&key);
            match child.name() {
                "SchemaData" => name = self.data(fields)?.or(name),
                "Data" if is_name => name = self.value()?.or(name),
                "SimpleData" if is_name => name = Some(self.xml.text()?),
                "Data" if is_picked => fields.add(&key, &self.value()?.unwrap_or_default(), false),
                "SimpleData" if is_picked => fields.add(&key, &self.xml.text()?, false),
                _ => self.xml.skip()?,
            }
        }
        Ok(name)
    }

    /// The value in the open `Data` element.
    fn value(&mut self) -> Result<Option<String>> {
        let mut value = None;
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "value" => value = Some(self.xml.text()?),
                _ => self.xml.skip()?,
            }
        }
        Ok(value)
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
        let mut is_above_ground = false;
        let mut holes = Vec::new();
        let earlier_polygons = shapes.polygons.len();
        while let Some(child) = self.xml.child()? {
            let read = match (child.name(), &mut run) {
                ("coordinates", Some(run)) => coordinates::tuples(&self.xml.text()?, run, self.map),
                ("coord", Some(run)) => coordinates::sample(&self.xml.text()?, run, self.map),
                ("innerBoundaryIs", _) if element.name() == "Polygon" => {
                    Ok(self.holes(&mut holes)?)
                }
                ("altitudeMode", _) => {
                    is_above_ground = self.xml.text()?.contains("relative");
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
        let Some(mut run) = run else { return Ok(()) };
        if element.name() == "Point" && run.len() > 1 {
            let problem = "a Point has several positions; keep one, or use a LineString";
            return Err(self.xml.fault(element, problem));
        }
        if is_above_ground {
            run.forget_heights();
        }
        run.end(self.map, shapes).map_err(|problem| self.xml.fault(element, problem))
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
