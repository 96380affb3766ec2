//! A plan as it was written in CSV, GeoJSON or KML, read back to be checked. Numbers stay text, so that
//! they can be taken exactly.

use std::collections::HashMap;

use serde_json::value::RawValue;

use super::code_page;
use super::context::Context;
use super::csv::{Rows, SEPARATORS, with_plain_line_ends};
use super::format::Format;
use super::table::MAX_PREAMBLE;
use super::xml::{self, Cursor};
use crate::shared::encoding;
use crate::shared::text::excerpt;
use crate::{Edges, InputError, Position};

/// The most flights in a plan.
const MAX_FLIGHTS: usize = 10_000_000;

/// What a file says of a plan.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct StatedPlan {
    /// How it took the edges of its line, if it says.
    pub edges: Option<Edges>,
    /// The sum of its flights' lengths.
    pub total_length: Option<String>,
    /// Its flights, in the file's order.
    pub flights: Vec<StatedFlight>,
    /// What it says that it leaves out.
    pub uncovered: Vec<StatedPart>,
    /// The index of each drone's flight.
    drones: HashMap<String, usize>,
}

/// What a file says of one flight.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct StatedFlight {
    /// The depot's name, as the format spells it.
    pub depot: String,
    /// Where its stretch starts. On a network this is empty.
    pub from: String,
    /// Where its stretch ends.
    pub to: String,
    /// The length of the whole flight.
    pub length: Option<String>,
    /// The lines that a map draws for it.
    pub track: Option<Vec<Vec<Position>>>,
    /// On a network, its transits and stretches in the file's order.
    pub parts: Vec<StatedPart>,
}

/// What a file says of a transit or a stretch.
#[derive(Debug)]
#[non_exhaustive]
pub struct StatedPart {
    /// Its `line`, `from` and `to`, unless it is a transit.
    pub place: Option<[String; 3]>,
    /// Its length.
    pub length: Option<String>,
    /// The lines that a map draws for it.
    pub track: Option<Vec<Vec<Position>>>,
}

type Track = Vec<Vec<Position>>;

/// The fields of a row, a feature or a placemark, by their keys in lower case.
type Fields = HashMap<String, String>;

impl StatedPlan {
    /// Reads a plan in this `format`.
    ///
    /// # Errors
    /// If the file holds no such plan.
    pub fn read(bytes: Vec<u8>, format: Format) -> Result<Self, InputError> {
        let mut plan = Self::default();
        match format {
            Format::Csv => {
                plan.csv(&with_plain_line_ends(code_page::decode_or_guess(bytes, |_| true)?.0))?
            }
            Format::Geojson => plan.geojson(&encoding::decode(bytes)?)?,
            Format::Kml => {
                let text = xml::decode(bytes)?;
                let mut xml = Cursor::new(&text);
                plan.kml(&mut xml, &mut Fields::new(), &mut Vec::new())?;
            }
            _ => {}
        }
        for (flight, number) in
            plan.flights.iter().zip(1..).filter(|(flight, _)| flight.parts.is_empty())
        {
            if let Some((key, _)) =
                [("from", &flight.from), ("to", &flight.to)].iter().find(|(_, end)| end.is_empty())
            {
                return Err(InputError::new(format!("flight {number} has no {key:?}; add it")));
            }
        }
        if plan.flights.is_empty() {
            return Err(InputError::new(
                "holds no flights; give a plan as solve writes it, in JSON, CSV, GeoJSON or KML",
            ));
        }
        Ok(plan)
    }

    /// Adds a flight, if the fields are those of one.
    fn add(&mut self, mut fields: Fields, track: Option<Track>) -> Result<(), String> {
        self.take_settings(&mut fields)?;
        if ["from", "to", "drone"].iter().all(|key| !fields.contains_key(*key)) {
            return Ok(());
        }
        let number = self.flights.len() + 1;
        if number > MAX_FLIGHTS {
            return Err(format!("has over {MAX_FLIGHTS} flights, the limit"));
        }
        let [kind, drone, depot, length] =
            ["kind", "drone", "depot", "length"].map(|key| fields.remove(key));
        let kind = kind.unwrap_or_default().trim().to_lowercase();
        if !["stretch", "transit", "uncovered"].contains(&&*kind) {
            if !["", "flight"].contains(&&*kind)
                && (fields.contains_key("line") || !fields.contains_key("from"))
            {
                return Err(format!(
                    "the kind {} is unknown; give stretch, transit or uncovered",
                    excerpt(&kind)
                ));
            }
            let [from, to] = ["from", "to"].map(|key| fields.remove(key).unwrap_or_default());
            let depot = depot.ok_or_else(|| format!("flight {number} has no \"depot\"; add it"))?;
            self.drones.extend(drone.filter(|_| from.is_empty()).map(|drone| (drone, number - 1)));
            self.flights.push(StatedFlight { depot, from, to, length, track, parts: Vec::new() });
            return Ok(());
        }
        let lacks = |key: &str| format!("a part of the kind {kind} has no {key:?}; add it");
        let mut field = |key: &str| fields.remove(key).ok_or_else(|| lacks(key));
        let place = if kind == "transit" {
            None
        } else {
            Some([field("line")?, field("from")?, field("to")?])
        };
        let part = StatedPart { place, length, track };
        if kind == "uncovered" {
            self.uncovered.push(part);
            return Ok(());
        }
        let (drone, depot) =
            (drone.ok_or_else(|| lacks("drone"))?, depot.ok_or_else(|| lacks("depot"))?);
        let index = *self.drones.entry(drone).or_insert(number - 1);
        if index == self.flights.len() {
            self.flights.push(StatedFlight { depot: depot.clone(), ..StatedFlight::default() });
        }
        if self.flights[index].depot != depot {
            return Err(format!("flight {} has two depots; give it one", index + 1));
        }
        self.flights[index].parts.push(part);
        Ok(())
    }

    fn take_settings(&mut self, fields: &mut Fields) -> Result<(), String> {
        if let Some(name) = fields.remove("edges") {
            let edges = Edges::parse(name.trim())
                .map_err(|cure| format!("its edges are {}; {cure}", excerpt(&name)))?;
            if self.edges.replace(edges).is_some_and(|other| other != edges) {
                return Err("has both straight and geodesic edges; give one".into());
            }
        }
        self.total_length = fields.remove("total_length").or(self.total_length.take());
        Ok(())
    }

    fn csv(&mut self, text: &str) -> Result<(), InputError> {
        let key = |title: &String| title.trim().to_lowercase();
        for separator in SEPARATORS {
            let mut rows = Rows::new(text, separator).untrimmed();
            let header = rows
                .by_ref()
                .take(MAX_PREAMBLE)
                .map_while(Result::ok)
                .find(|row| row.cells.iter().any(|title| key(title) == "depot"));
            let Some(header) = header else { continue };
            for row in rows {
                let row = row?;
                let cells = header
                    .cells
                    .iter()
                    .map(key)
                    .zip(row.cells.iter().cloned())
                    .filter(|(_, cell)| !cell.trim().is_empty());
                // A spreadsheet may have saved it with decimal commas.
                let fields = Fields::from_iter(cells.map(|(key, cell)| {
                    if key == "depot" { (key, cell) } else { (key, cell.replace(',', ".")) }
                }));
                self.add(fields, None).map_err(|problem| row.fault(problem))?;
            }
            break;
        }
        Ok(())
    }

    fn geojson(&mut self, text: &str) -> Result<(), InputError> {
        type Members<'a> = HashMap<String, &'a RawValue>;
        let flaw = |error: serde_json::Error| {
            InputError::new(format!("is not a plan in GeoJSON: {error}; write it again"))
        };
        let fields = |members: &Members| -> Fields {
            let plain =
                members.iter().filter(|(_, value)| !value.get().starts_with(['{', '[', 'n']));
            plain
                .map(|(key, value)| {
                    (
                        key.to_lowercase(),
                        serde_json::from_str(value.get())
                            .unwrap_or_else(|_| value.get().to_owned()),
                    )
                })
                .collect()
        };
        let root: Members = serde_json::from_str(text).map_err(flaw)?;
        self.take_settings(&mut fields(&root)).map_err(InputError::new)?;
        let features: Vec<&RawValue> =
            serde_json::from_str(root.get("features").map_or("[]", |list| list.get()))
                .map_err(flaw)?;
        for feature in features {
            let members: Members = serde_json::from_str(feature.get()).map_err(flaw)?;
            let properties: Option<Members> =
                serde_json::from_str(members.get("properties").map_or("null", |all| all.get()))
                    .map_err(flaw)?;
            let track = track(Format::Geojson, feature.get())?;
            self.add(fields(&properties.unwrap_or_default()), Some(track))
                .map_err(InputError::new)?;
        }
        Ok(())
    }

    /// Reads the children of the open element. `fields` and `track` are those of the placemark that it is in.
    fn kml(
        &mut self,
        xml: &mut Cursor,
        fields: &mut Fields,
        track: &mut Track,
    ) -> Result<(), InputError> {
        while let Some(child) = xml.child()? {
            match child.name() {
                "Placemark" | "Document" => {
                    let (mut fields, mut track) = (Fields::new(), Vec::new());
                    self.kml(xml, &mut fields, &mut track)?;
                    self.add(fields, Some(track)).map_err(|problem| xml.fault(&child, problem))?;
                }
                "SimpleData" => drop(fields.insert(
                    xml.attribute(&child, "name")?.unwrap_or_default().to_lowercase(),
                    xml.text()?,
                )),
                "Data" => {
                    let key = xml.attribute(&child, "name")?.unwrap_or_default().to_lowercase();
                    while let Some(part) = xml.child()? {
                        let text = xml.text()?;
                        fields.extend((part.name() == "value").then(|| (key.clone(), text)));
                    }
                }
                "coordinates" => {
                    let line = format!(
                        "<Placemark><LineString><coordinates>{}</coordinates></LineString></Placemark>",
                        xml.text()?
                    );
                    track.extend(
                        self::track(Format::Kml, &line)
                            .map_err(|fault| xml.fault(&child, fault.problem()))?,
                    );
                }
                _ => self.kml(xml, fields, track)?,
            }
        }
        Ok(())
    }
}

/// The lines in a part of a map.
fn track(format: Format, text: &str) -> Result<Track, InputError> {
    let map = format.read(text.into(), &Context { edges: Edges::Geodesic, ..Context::default() });
    let flaw = |fault: InputError| match fault.problem() {
        problem if problem.contains("--crs") => {
            InputError::new("is not in degrees on WGS 84; give the plan as solve wrote it")
        }
        problem => InputError::new(problem),
    };
    Ok(map.map_err(flaw)?.lines.into_iter().flat_map(|line| line.pieces).collect())
}
