//! KML 2.0 to 2.3, with Google's `gx` tracks.

use super::collect::{Collector, Shapes, Unused};
use super::xml::{self, Cursor, Element};
use crate::InputError;
use crate::shared::text::excerpt;
use crate::{MapFile, Position, position};

/// Reads the placemarks of all folders.
pub fn read(bytes: Vec<u8>) -> Result<MapFile, InputError> {
    let mut map = Collector::default();
    read_into(bytes, &mut map)?;
    Ok(map.finish())
}

pub(super) fn read_into(bytes: Vec<u8>, map: &mut Collector) -> Result<(), InputError> {
    let text = xml::decode(bytes)?;
    let mut kml = Kml { xml: Cursor::new(&text), map };
    let root = kml.xml.root()?;
    if !matches!(root.name(), "kml" | "Document" | "Folder" | "Placemark") {
        let name = excerpt(root.name());
        let problem = format!("the root element is {name}; export the file as KML, GPX or GeoJSON");
        return Err(kml.xml.fault(&root, problem));
    }
    kml.feature(&root)?;
    kml.xml.finish()
}

struct Kml<'a> {
    xml: Cursor<'a>,
    map: &'a mut Collector,
}

impl Kml<'_> {
    /// Reads a container or a placemark. In KML 2.0 a schema can give placemarks any tag,
    /// so whatever holds a geometry is one.
    fn feature(&mut self, element: &Element) -> Result<(), InputError> {
        let (mut name, mut field, mut shapes) = (None, None, Shapes::default());
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "name" => name = Some(self.xml.text()?).filter(|name| !name.trim().is_empty()),
                "ExtendedData" => field = self.name_field()?,
                "Point" | "LineString" | "LinearRing" | "Polygon" | "Track" | "MultiTrack"
                | "MultiGeometry" | "GeometryCollection" => self.geometry(&child, &mut shapes)?,
                "NetworkLink" | "NetworkLinkControl" => self.leave_out(Unused::Link)?,
                "GroundOverlay" | "ScreenOverlay" | "PhotoOverlay" | "Model" | "Tour" => {
                    self.leave_out(Unused::Overlay)?;
                }
                "description" | "Snippet" | "snippet" | "Metadata" | "Style" | "StyleMap" => {
                    self.xml.skip()?;
                }
                _ => self.feature(&child)?,
            }
        }
        if element.name() == "Placemark" || !shapes.is_empty() {
            let added = self.map.add(name.or(field).as_deref(), shapes);
            added.map_err(|problem| self.xml.fault(element, problem))?;
        }
        Ok(())
    }

    /// The data field called "name", which is where a GIS may put it.
    fn name_field(&mut self) -> Result<Option<String>, InputError> {
        let mut name = None;
        while let Some(child) = self.xml.child()? {
            let key = self.xml.attribute(&child, "name")?;
            let is_name = key.is_some_and(|key| key.eq_ignore_ascii_case("name"));
            match (child.name(), is_name) {
                ("SchemaData", _) | ("Data", true) => name = self.name_field()?.or(name),
                ("SimpleData", true) | ("value", _) => name = Some(self.xml.text()?),
                _ => self.xml.skip()?,
            }
        }
        Ok(name)
    }

    fn geometry(&mut self, element: &Element, shapes: &mut Shapes) -> Result<(), InputError> {
        match element.name() {
            "Point" => match self.vertices()?[..] {
                [] => {}
                [at] => shapes.points.push(at),
                _ => {
                    let problem = "a Point has several positions; keep one, or use a LineString";
                    return Err(self.xml.fault(element, problem));
                }
            },
            "LineString" | "Track" => shapes.pieces.push(self.vertices()?),
            "LinearRing" => shapes.add_ring(self.vertices()?),
            "innerBoundaryIs" => self.leave_out(Unused::Hole)?,
            "Model" => self.leave_out(Unused::Overlay)?,
            "coordinates" => {
                let problem = "coordinates are outside a Point, LineString or LinearRing; add one";
                return Err(self.xml.fault(element, problem));
            }
            _ => {
                while let Some(child) = self.xml.child()? {
                    self.geometry(&child, shapes)?;
                }
            }
        }
        Ok(())
    }

    fn vertices(&mut self) -> Result<Vec<Position>, InputError> {
        let mut vertices = Vec::new();
        while let Some(child) = self.xml.child()? {
            let result = match child.name() {
                "coordinates" => tuples(&self.xml.text()?, &mut vertices),
                "coord" => sample(&self.xml.text()?).map(|at| match at {
                    Some(at) => vertices.push(at),
                    None => self.map.leave_out(Unused::Sample),
                }),
                _ => Ok(self.xml.skip()?),
            };
            result.map_err(|problem| self.xml.fault(&child, problem))?;
        }
        Ok(vertices)
    }

    fn leave_out(&mut self, what: Unused) -> Result<(), InputError> {
        self.map.leave_out(what);
        self.xml.skip()
    }
}

/// Reads `lon,lat[,alt]` tuples between spaces. Like Google Earth, allows spaces at a comma.
fn tuples(text: &str, vertices: &mut Vec<Position>) -> Result<(), String> {
    let mut words = text.split_whitespace().peekable();
    let mut tuple = String::new();
    while let Some(word) = words.next() {
        tuple.push_str(word);
        if words.peek().is_some_and(|next| word.ends_with(',') || next.starts_with(',')) {
            continue;
        }
        let mut numbers = tuple.split(',');
        let at = match [(); 4].map(|()| numbers.next()) {
            [Some(longitude), Some(latitude), _, None] => position::parse(longitude, latitude),
            _ => Err(format!(
                "{} is not longitude,latitude[,altitude]; write decimal points, commas within \
                 a position and spaces between positions",
                excerpt(&tuple)
            )),
        };
        vertices.push(at.map_err(|problem| format!("position {}: {problem}", vertices.len() + 1))?);
        tuple.clear();
    }
    Ok(())
}

/// Reads a track's `lon lat [alt]`, which is empty where there was no fix.
fn sample(text: &str) -> Result<Option<Position>, String> {
    let mut numbers = text.split_whitespace();
    match [(); 4].map(|()| numbers.next()) {
        [None, ..] => Ok(None),
        [Some(longitude), Some(latitude), _, None] => {
            position::parse(longitude, latitude).map(Some)
        }
        _ => Err(format!("{} is no position; write longitude latitude altitude", excerpt(text))),
    }
}
