//! The plan to check, from any format that `solve` writes it in.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

use barrier_cover_maps::Edges;
use barrier_cover_maps::read::{Format, StatedFlight, StatedPart, StatedPlan};
use barrier_cover_maps::write::MissionFormat;
use barrier_cover_oracle::{ClaimedPlan, ClaimedStretch, ClaimedTour, Rational};
use serde::de::IgnoredAny;

use crate::formats::json::{NOT_FOR_ONE_LINE, PlanFile, UNKNOWN, line_index};
use crate::formats::{Names, csv, number, printable};
use crate::job::Failure;
use crate::job::source::Source;

/// A plan that has been read, and not yet matched with an instance.
pub struct Unmatched<'a> {
    source: Source<'a>,
    content: Content,
}

enum Content {
    Json(String),
    Other(StatedPlan, Format),
}

impl<'a> Unmatched<'a> {
    pub fn read(source: Source<'a>) -> Result<Self, Failure> {
        let bytes = source.bytes()?;
        let extension = source.extension();
        let has = |key: &str| {
            serde_json::from_slice::<HashMap<String, IgnoredAny>>(&bytes)
                .is_ok_and(|keys| keys.contains_key(key))
        };
        if MissionFormat::of(&format!(".{extension}")).is_some()
            && (bytes.starts_with(b"QGC") || has("fileType"))
        {
            let problem = "is one drone's mission, not a whole plan; write the plan too, as with -o plan.json, and give that";
            return Err(Failure::at(source, problem));
        }
        let content = match Format::of(&bytes, &extension).map_err(|error| source.blame(error))? {
            Some(format) if format != Format::Geojson || !has("tours") => Content::Other(
                StatedPlan::read(bytes, format).map_err(|error| source.blame(error))?,
                format,
            ),
            _ => Content::Json(source.decode(bytes)?),
        };
        Ok(Self { source, content })
    }

    /// How it took the edges of a map. A plan that does not say took them as geodesics.
    pub fn edges(&self) -> Result<Edges, Failure> {
        let edges = match &self.content {
            Content::Json(text) => {
                PlanFile::edges(text).map_err(|error| self.source.blame(error))?
            }
            Content::Other(plan, _) => plan.edges,
        };
        Ok(edges.unwrap_or(Edges::Geodesic))
    }

    /// What it states, if it is not in JSON.
    pub fn stated(&self) -> &StatedPlan {
        static NOTHING: LazyLock<StatedPlan> = LazyLock::new(StatedPlan::default);
        match &self.content {
            Content::Json(_) => &NOTHING,
            Content::Other(plan, _) => plan,
        }
    }

    /// Whether its tours are in the form of a network's.
    pub fn has_stretches(&self) -> bool {
        match &self.content {
            Content::Json(text) => PlanFile::has_stretches(text),
            Content::Other(plan, _) => plan.flights.iter().any(|flight| !flight.parts.is_empty()),
        }
    }

    /// The plan for the depots with these `names`.
    pub fn matched(&self, names: &Names, is_network: bool) -> Result<PlanFile<'_>, Failure> {
        let (stated, format) = match &self.content {
            Content::Json(text) => {
                return PlanFile::parse(text, names, is_network)
                    .map_err(|error| self.source.blame(error));
            }
            Content::Other(plan, format) => (plan, *format),
        };
        if !is_network && (self.has_stretches() || !stated.uncovered.is_empty()) {
            return Err(Failure::at(self.source, NOT_FOR_ONE_LINE));
        }
        let indices = names.indices();
        let spelt = spellings(names, format);
        let exact = |place: String, text: &String| {
            number::exact(text.trim())
                .map_err(|problem| Failure::at(self.source, format!("{place}: {problem}")))
        };
        let stretches = |place: &str, parts: &[StatedPart]| {
            let stretch = |[line, from, to]: &[String; 3]| {
                let line = line_index(line.trim())
                    .map_err(|problem| Failure::at(self.source, format!("{place}: {problem}")))?;
                Ok(ClaimedStretch::new(
                    line,
                    exact(format!("{place}, from"), from)?,
                    exact(format!("{place}, to"), to)?,
                ))
            };
            parts
                .iter()
                .filter_map(|part| part.place.as_ref())
                .map(stretch)
                .collect::<Result<Vec<_>, Failure>>()
        };
        let tour = |(index, flight): (usize, &StatedFlight)| {
            let exact = |key: &str, text| exact(format!("flight {}, {key}", index + 1), text);
            let depots = spelt.get(&flight.depot).map(Vec::as_slice);
            let depot = match depots {
                Some(&[depot]) => depot,
                Some(_) => {
                    let problem = format!(
                        "flight {}: two depots look alike in this format; give the plan in JSON",
                        index + 1
                    );
                    return Err(Failure::at(self.source, problem));
                }
                None => indices
                    .get(flight.depot.as_str())
                    .or(indices.get(flight.depot.trim()))
                    .copied()
                    .unwrap_or(UNKNOWN),
            };
            let mut tour = if is_network {
                ClaimedTour::over(
                    depot,
                    stretches(&format!("flight {}", index + 1), &flight.parts)?,
                )
            } else {
                ClaimedTour::new(depot, exact("from", &flight.from)?, exact("to", &flight.to)?)
            };
            // A table of parts states a flight's length as their sum, if it has the transits too.
            let has_transits = flight.parts.iter().any(|part| part.place.is_none());
            let parts =
                flight.parts.iter().map(|part| part.length.as_ref()).collect::<Option<Vec<_>>>();
            let lengths =
                flight.length.as_ref().map(|own| vec![own]).or(parts.filter(|_| has_transits));
            let sum = |lengths: Vec<_>| {
                lengths
                    .into_iter()
                    .map(|length| exact("length", length))
                    .sum::<Result<Rational, _>>()
            };
            tour.length = lengths.map(sum).transpose()?;
            Ok(tour)
        };
        let mut plan = ClaimedPlan::new(
            stated.flights.iter().enumerate().map(tour).collect::<Result<_, _>>()?,
        );
        plan.uncovered = stretches("what is not covered", &stated.uncovered)?;
        plan.total_length = stated
            .total_length
            .as_ref()
            .map(|total| exact("total_length".into(), total))
            .transpose()?;
        let depots = stated.flights.iter().map(|flight| Cow::from(&flight.depot)).collect();
        Ok(PlanFile { plan, depots, objective: None })
    }
}

/// The depots by their names as this format writes them.
fn spellings(names: &Names, format: Format) -> HashMap<String, Vec<usize>> {
    let mut spelt = HashMap::<_, Vec<_>>::new();
    for (name, depot) in names.indices() {
        let name = match format {
            Format::Csv => {
                format!("{}{}", csv::guard(&name), name.replace("\r\n", "\n").replace('\r', "\n"))
            }
            Format::Kml => printable(&name),
            _ => name.into(),
        };
        spelt.entry(name).or_default().push(depot);
    }
    spelt
}
