//! A plan as it was written in CSV, GeoJSON or KML, read back to be checked. Numbers stay text, so that
//! they can be taken exactly.

use std::collections::HashMap;

use serde_json::value::RawValue;

use super::context::Context;
use super::csv::{CsvRows, SEPARATORS, with_plain_line_ends};
use super::encoding;
use super::format::Format;
use super::plan_table::{self, Fields, PlanTable};
use super::presence::{LACKS_READERS, no_readers};
use super::table::MAX_PREAMBLE;
use super::xml::{self, XmlCursor};
use crate::shared::text::excerpt;
use crate::{Edges, InputError, Position, Result};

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
    /// The features of a map that are neither flights nor their parts, such as depots.
    pub marks: Vec<StatedMark>,
    /// All else that it states, but for the names that label its features.
    pub figures: Vec<StatedFigure>,
    /// The index of each flight that has parts, by its own number or else by its drone's.
    numbered: HashMap<String, usize>,
}

/// A feature that is neither a flight nor a part of one.
#[derive(Debug)]
#[non_exhaustive]
pub struct StatedMark {
    /// Its name as the format spells it, or an empty one.
    pub name: String,
    /// The points that it draws.
    pub points: Vec<Position>,
    /// Whether it draws lines too.
    pub has_lines: bool,
}

/// A value that has no field of its own.
#[derive(Debug)]
#[non_exhaustive]
pub struct StatedFigure {
    /// The index of the flight that it is about, if it is about one.
    pub flight: Option<usize>,
    /// Its key in lower case. That of a part or a depot starts with the kind, as in `transit.time`.
    pub key: String,
    /// The value.
    pub text: String,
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
    /// What it calls its drone.
    pub drone: Option<String>,
    /// When it takes off.
    pub start: Option<String>,
    /// When it lands.
    pub end: Option<String>,
    /// The coordinates of the polyline that a table lists for it.
    pub route: Option<Vec<[String; 2]>>,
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

/// A row, a feature or a placemark, with the lines and points that it draws.
#[derive(Default)]
struct Entry {
    fields: Fields,
    track: Option<Track>,
    points: Vec<Position>,
}

impl StatedPlan {
    /// Reads a plan in this `format`.
    ///
    /// # Errors
    /// If the file holds no such plan.
    pub fn read(bytes: Vec<u8>, format: Format) -> Result<Self> {
        if LACKS_READERS {
            return Err(no_readers());
        }
        let mut plan = Self::default();
        match format {
            Format::Csv => {
                let (text, _) = encoding::decode_or_guess(bytes, |_| true)?;
                plan.csv(&with_plain_line_ends(text))?;
            }
            Format::Geojson => plan.geojson(&encoding::decode(bytes)?)?,
            Format::Kml => {
                plan.kml(&mut XmlCursor::new(&xml::decode(bytes)?), &mut Entry::default())?
            }
            _ => {}
        }
        for (flight, number) in plan.flights.iter().zip(1..) {
            if flight.parts.is_empty() && (flight.from.is_empty() || flight.to.is_empty()) {
                let key = if flight.from.is_empty() { "from" } else { "to" };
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

    /// Adds the flight or the part that the entry states, if it states one.
    fn add(&mut self, mut entry: Entry) -> Result<(), String> {
        let fields = &mut entry.fields;
        self.take_settings(fields)?;
        if ["from", "to", "drone", "flight"].iter().all(|key| !fields.contains_key(*key)) {
            // Of the entries that are no flights, only a KML document draws nothing.
            let is_drawn = entry.track.is_some();
            if let Some(track) = entry.track {
                let name = fields.remove("name").unwrap_or_default();
                let has_lines = !track.is_empty();
                self.marks.push(StatedMark { name, points: entry.points, has_lines });
            }
            self.keep(None, if is_drawn { "depot." } else { "" }, entry.fields);
            return Ok(());
        }
        if self.flights.len() == MAX_FLIGHTS {
            return Err(format!("has over {MAX_FLIGHTS} flights, the limit"));
        }
        // Another program may have given a flight a kind of its own.
        let has_only_ends = fields.contains_key("from") && !fields.contains_key("line");
        match &*fields.remove("kind").unwrap_or_default().trim().to_lowercase() {
            kind @ ("stretch" | "transit" | "uncovered") => self.add_part(kind, entry),
            kind if has_only_ends || matches!(kind, "" | "flight") => self.add_flight(entry),
            kind => Err(format!(
                "the kind {} is unknown; give stretch, transit or uncovered",
                excerpt(kind)
            )),
        }
    }

    fn add_flight(&mut self, Entry { mut fields, track, .. }: Entry) -> Result<(), String> {
        let index = self.flights.len();
        let [depot, length] = ["depot", "length"].map(|key| fields.remove(key));
        let depot =
            depot.ok_or_else(|| format!("flight {} has no \"depot\"; add it", index + 1))?;
        let [from, to] = ["from", "to"].map(|key| fields.remove(key).unwrap_or_default());
        // A flight that states no ends gets its stretches from the parts with its number.
        let number = number_of(&mut fields).filter(|_| from.is_empty());
        self.numbered.extend(number.map(|number| (number, index)));
        let mut flight = StatedFlight { depot, from, to, length, track, ..StatedFlight::default() };
        flight.take_own(&mut fields, index)?;
        self.keep(Some(index), "", fields);
        self.flights.push(flight);
        Ok(())
    }

    fn add_part(
        &mut self,
        kind: &str,
        Entry { mut fields, track, .. }: Entry,
    ) -> Result<(), String> {
        let number = number_of(&mut fields);
        let read = ["line", "from", "to", "drone", "depot", "start", "end", "route_wkt"];
        let is_figure = |key: &String| !read.contains(&&**key);
        self.keep(
            None,
            &format!("{kind}."),
            fields.clone().into_iter().filter(|(key, _)| is_figure(key)),
        );
        let length = fields.remove("length");
        let lacks = |key: &str| format!("a part of the kind {kind} has no {key:?}; add it");
        let mut field = |key: &str| fields.remove(key).ok_or_else(|| lacks(key));
        let place = match kind {
            "transit" => None,
            _ => Some([field("line")?, field("from")?, field("to")?]),
        };
        let part = StatedPart { place, length, track };
        if kind == "uncovered" {
            self.uncovered.push(part);
            return Ok(());
        }
        let number = number.ok_or_else(|| lacks("drone"))?;
        let index = *self.numbered.entry(number).or_insert(self.flights.len());
        let depot = field("depot")?;
        if index == self.flights.len() {
            self.flights.push(StatedFlight { depot: depot.clone(), ..StatedFlight::default() });
        }
        if self.flights[index].depot != depot {
            return Err(format!("flight {} has two depots; give it one", index + 1));
        }
        self.flights[index].parts.push(part);
        self.flights[index].take_own(&mut fields, index)
    }

    /// Keeps the `fields` that nothing else has read, and puts the `prefix` before each key.
    fn keep(
        &mut self,
        flight: Option<usize>,
        prefix: &str,
        fields: impl IntoIterator<Item = (String, String)>,
    ) {
        for (key, text) in fields {
            if !["name", "kind", "type"].contains(&&*key) {
                let is_rule =
                    flight.is_none() && prefix.is_empty() && ["stretches", "ring"].contains(&&*key);
                let prefix = if is_rule { "rules." } else { prefix };
                self.figures.push(StatedFigure { flight, key: format!("{prefix}{key}"), text });
            }
        }
    }

    fn take_settings(&mut self, fields: &mut Fields) -> Result<(), String> {
        if let Some(name) = fields.remove("edges") {
            let edges = Edges::parse(name.trim())
                .map_err(|cure| format!("its edges are {}; {cure}", excerpt(&name)))?;
            if self.edges.replace(edges).is_some_and(|other| other != edges) {
                return Err("has both straight and geodesic edges; give one".into());
            }
        }
        if let Some(total) = fields.remove("total_length") {
            // A total that is stated twice must be right both times.
            let other = self.total_length.replace(total.clone()).filter(|other| *other != total);
            self.keep(None, "", other.map(|other| ("total_length".into(), other)));
        }
        Ok(())
    }

    fn csv(&mut self, text: &str) -> Result<()> {
        // The header is the first row with the most titles that a plan needs, by any separator.
        let headers = SEPARATORS.into_iter().flat_map(|separator| {
            let top = CsvRows::new(text, separator).untrimmed().take(MAX_PREAMBLE);
            top.map_while(Result::ok).map(move |row| (PlanTable::new(&row.cells), separator, row))
        });
        let best = headers
            .filter(|(table, ..)| table.missing().len() < 3)
            .min_by_key(|(table, ..)| table.missing().len());
        let Some((mut table, separator, header)) = best else { return Ok(()) };
        if let Some(title) = table.missing().first() {
            let cure = "a plan needs depot, from and to, and on a map its lengths are metres";
            return Err(header.fault(format!("no column is titled {title:?}; {cure}")));
        }
        let rows = CsvRows::new(text, separator).untrimmed();
        for row in rows.skip_while(|row| row.as_ref().is_ok_and(|row| row.number <= header.number))
        {
            let row = row?;
            for fields in table.entries(&row.cells).map_err(|problem| row.fault(problem))? {
                self.add(Entry { fields, ..Entry::default() })
                    .map_err(|problem| row.fault(problem))?;
            }
        }
        Ok(())
    }

    fn geojson(&mut self, text: &str) -> Result<()> {
        let mut root: JsonObject = parse(text)?;
        let features: Vec<&RawValue> = parse(root.remove("features").map_or("[]", RawValue::get))?;
        let mut fields = fields_of(&root);
        self.take_settings(&mut fields).map_err(InputError::new)?;
        if let Some(rules) = root.get("rules").and_then(|rules| parse(rules.get()).ok()) {
            fields.remove("rules");
            self.keep(None, "rules.", fields_of(&rules));
        }
        self.keep(None, "", fields);
        for feature in features {
            let members: JsonObject = parse(feature.get())?;
            let properties = members.get("properties").map_or("null", |all| all.get());
            let fields = fields_of(&parse::<Option<_>>(properties)?.unwrap_or_default());
            let (track, points) = drawing(Format::Geojson, feature.get())?;
            self.add(Entry { fields, track: Some(track), points }).map_err(InputError::new)?;
            let geometry = members.get("geometry").and_then(|own| parse(own.get()).ok());
            self.keep_foreign("geometry.", geometry.unwrap_or_default(), &["coordinates"]);
            self.keep_foreign("feature.", members, &["properties", "geometry"]);
        }
        Ok(())
    }

    /// Keeps the `members` of a feature or a geometry, but for those that were `read`.
    fn keep_foreign(&mut self, prefix: &str, mut members: JsonObject, read: &[&str]) {
        members.retain(|key, _| !read.contains(&key.as_str()));
        self.keep(None, prefix, fields_of(&members));
    }

    /// Reads the children of the open element into the `entry` of the placemark that it is in.
    fn kml(&mut self, xml: &mut XmlCursor, entry: &mut Entry) -> Result<()> {
        while let Some(child) = xml.child()? {
            match child.name() {
                "Placemark" | "Document" => {
                    let track = (child.name() == "Placemark").then(Track::new);
                    let mut inner = Entry { track, ..Entry::default() };
                    self.kml(xml, &mut inner)?;
                    self.add(inner).map_err(|problem| xml.fault(&child, problem))?;
                }
                // A placemark's text repeats its data, and the document's may state a bound.
                "description" if entry.track.is_none() => {
                    entry.fields.insert("description".into(), xml.text()?);
                }
                "name" if entry.track.is_some() => {
                    entry.fields.entry("name".into()).or_insert(xml.text()?);
                }
                "Point" => {
                    while let Some(part) = xml.child()? {
                        let text = xml.text()?;
                        if part.name() == "coordinates" {
                            let drawn = kml_drawing("Point", &text);
                            let (_, points) =
                                drawn.map_err(|fault| xml.fault(&part, fault.problem()))?;
                            entry.points.extend(points);
                        }
                    }
                }
                "SimpleData" => {
                    let key = xml.attribute(&child, "name")?.unwrap_or_default().to_lowercase();
                    entry.fields.insert(key, xml.text()?);
                }
                "Data" => {
                    let key = xml.attribute(&child, "name")?.unwrap_or_default().to_lowercase();
                    while let Some(part) = xml.child()? {
                        let text = xml.text()?;
                        entry.fields.extend((part.name() == "value").then(|| (key.clone(), text)));
                    }
                }
                "coordinates" => {
                    let drawn = kml_drawing("LineString", &xml.text()?);
                    let (lines, _) = drawn.map_err(|fault| xml.fault(&child, fault.problem()))?;
                    entry.track.get_or_insert_default().extend(lines);
                }
                _ => self.kml(xml, entry)?,
            }
        }
        Ok(())
    }
}

impl StatedFlight {
    /// Takes the `fields` that are about the whole flight with this `index`. Each of its parts may repeat them.
    fn take_own(&mut self, fields: &mut Fields, index: usize) -> Result<(), String> {
        let flight = format!("flight {}", index + 1);
        for (key, own) in
            [("drone", &mut self.drone), ("start", &mut self.start), ("end", &mut self.end)]
        {
            let Some(stated) = fields.remove(key).filter(|text| !text.trim().is_empty()) else {
                continue;
            };
            if own.get_or_insert(stated.trim().into()) != stated.trim() {
                return Err(format!("{flight} has two values for {key:?}; give it one"));
            }
        }
        let Some(text) = fields.remove("route_wkt") else { return Ok(()) };
        let route = plan_table::route(&text).map_err(|problem| format!("{flight}: {problem}"))?;
        if *self.route.get_or_insert(route.clone()) != route {
            return Err(format!("{flight} has two routes; give it one"));
        }
        Ok(())
    }
}

/// What ties a flight to its parts: its own number, or else its drone's.
fn number_of(fields: &mut Fields) -> Option<String> {
    fields.remove("flight").or_else(|| fields.get("drone").cloned())
}

type JsonObject<'a> = HashMap<String, &'a RawValue>;

fn parse<'a, T: serde::Deserialize<'a>>(json: &'a str) -> Result<T> {
    let flaw = |error| format!("is not a plan in GeoJSON: {error}; write it again");
    serde_json::from_str(json).map_err(flaw).map_err(InputError::new)
}

/// The members that are not null. Any but a string keeps its text.
fn fields_of(object: &JsonObject) -> Fields {
    let text = |json: &str| serde_json::from_str(json).unwrap_or_else(|_| json.to_owned());
    let stated = object.iter().filter(|(_, value)| value.get() != "null");
    stated.map(|(key, value)| (key.to_lowercase(), text(value.get()))).collect()
}

/// What a KML element of this `kind` draws with these `coordinates`.
fn kml_drawing(kind: &str, coordinates: &str) -> Result<(Track, Vec<Position>)> {
    let list = format!("<coordinates>{coordinates}</coordinates>");
    drawing(Format::Kml, &format!("<Placemark><{kind}>{list}</{kind}></Placemark>"))
}

/// The lines and the points in a part of a map.
fn drawing(format: Format, text: &str) -> Result<(Track, Vec<Position>)> {
    let map = format.read(text.into(), &Context { edges: Edges::Geodesic, ..Context::default() });
    let flaw = |fault: InputError| match fault.problem() {
        problem if problem.contains("--crs") => {
            InputError::new("is not in degrees on WGS 84; give the plan as solve wrote it")
        }
        problem => InputError::new(problem),
    };
    let map = map.map_err(flaw)?;
    let track = map.lines.into_iter().flat_map(|line| line.pieces).collect();
    Ok((track, map.points.iter().map(|point| point.at).collect()))
}
