//! The plan to check, from any format that `solve` writes it in.

use std::cell::LazyCell;
use std::collections::HashMap;

use barrier_cover_checker::number::{Enclosure, Rational};
use barrier_cover_checker::read::{self, Figure, NOT_FOR_ONE_LINE, Owner, PlanFile, line_index};
use barrier_cover_checker::{Flight, Plan, Rule, Stretch};
use barrier_cover_maps::Edges;
use barrier_cover_maps::read::{
    Format, StatedFigure, StatedFlight, StatedMark, StatedPart, StatedPlan,
};
use barrier_cover_maps::write::MissionFormat;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use crate::Objective;
use crate::exact::numbers;
use crate::formats::{NamedProblem, Names, OBJECTIVES, csv, excerpt, number, printable};
use crate::job::Failure;
use crate::job::settings::one_of;
use crate::job::source::Source;

/// A plan's file. It is read before the instance, since it says how a map's edges are to be taken.
pub struct GivenPlan<'a> {
    pub source: Source<'a>,
    content: PlanText,
}

enum PlanText {
    Json(String),
    /// What a table or a map states.
    Stated(StatedPlan, Format),
}

impl<'a> GivenPlan<'a> {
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
        let blame = |error| source.blame(error);
        let content = match Format::of(&bytes, &extension).map_err(blame)? {
            Some(format) if format != Format::Geojson || !has("tours") => {
                PlanText::Stated(StatedPlan::read(bytes, format).map_err(blame)?, format)
            }
            _ => PlanText::Json(source.decode(bytes)?),
        };
        Ok(Self { source, content })
    }

    /// How it took the edges of a map, if it says.
    pub fn edges(&self) -> Result<Option<Edges>, Failure> {
        match &self.content {
            PlanText::Json(text) => {
                PlanFile::edges(text, Edges::parse).map_err(|error| self.source.blame(error))
            }
            PlanText::Stated(plan, _) => Ok(plan.edges),
        }
    }

    /// The objective that it names. A plan in CSV names none.
    pub fn objective(&self) -> Option<Objective> {
        let text = match &self.content {
            PlanText::Json(text) => text,
            PlanText::Stated(plan, _) => {
                let is_objective =
                    |own: &&StatedFigure| own.flight.is_none() && own.key == "objective";
                return one_of(&OBJECTIVES, plan.figures.iter().find(is_objective)?.text.trim())
                    .ok();
            }
        };
        let keys: HashMap<String, &RawValue> = serde_json::from_str(text).ok()?;
        let name: String = serde_json::from_str(keys.get("objective")?.get()).ok()?;
        one_of(&OBJECTIVES, &name).ok()
    }

    /// What it states, if it is not in JSON.
    pub fn stated(&self) -> Option<&StatedPlan> {
        match &self.content {
            PlanText::Json(_) => None,
            PlanText::Stated(plan, _) => Some(plan),
        }
    }

    /// Whether it lists the stretches of its flights.
    pub fn has_stretches(&self) -> bool {
        match &self.content {
            PlanText::Json(text) => PlanFile::has_stretches(text),
            PlanText::Stated(plan, _) => plan.flights.iter().any(|flight| !flight.parts.is_empty()),
        }
    }

    /// Each feature that is no flight, with the depots that have its name.
    pub fn marks(&self, names: &Names) -> Vec<(&StatedMark, Vec<usize>)> {
        let PlanText::Stated(plan, format) = &self.content else { return Vec::new() };
        let spelt = spellings(names, *format);
        let depots = |name: &str| spelt.get(name).or(spelt.get(name.trim())).cloned();
        plan.marks.iter().map(|mark| (mark, depots(&mark.name).unwrap_or_default())).collect()
    }

    /// The plan, to be checked against the problem that is `named`, whose lines have these `lengths`.
    pub fn for_problem(
        &self,
        named: &NamedProblem,
        lengths: &[Enclosure],
    ) -> Result<PlanFile, Failure> {
        let names = &named.names;
        let rule = numbers::rule(named.problem());
        let may_be_partial = named.problem().rules().is_partial;
        let (stated, format) = match &self.content {
            PlanText::Json(text) => {
                let layout = PlanFile::layout(text, rule, may_be_partial);
                return PlanFile::parse_for(text, names, layout, lengths)
                    .map_err(|error| self.source.blame(error));
            }
            PlanText::Stated(plan, format) => (plan, *format),
        };
        let mut file = PlanFile::default();
        let figure = |own: &StatedFigure| {
            let owner = own.flight.map_or(Owner::Plan, Owner::Tour);
            Figure { owner, key: own.key.clone(), text: own.text.trim().into() }
        };
        file.figures = stated.figures.iter().map(figure).collect();
        // As in JSON, a whole cover that says that it takes many stretches fails only if it needs them.
        let is_unannounced = file.stated("rules.stretches") != Some("many");
        let is_itemised = stated.flights.iter().any(|flight| flight.parts.len() > 1);
        let is_for_many = is_itemised && (is_unannounced || !stated.uncovered.is_empty());
        if is_for_many && rule == Rule::OneStretch && !may_be_partial {
            return Err(Failure::at(self.source, NOT_FOR_ONE_LINE));
        }
        let plan = to_plan(stated, names, format, lengths);
        file.plan = plan.map_err(|problem| Failure::at(self.source, problem))?;
        file.depots = stated.flights.iter().map(|flight| flight.depot.clone()).collect();
        for (tour, (flight, own)) in stated.flights.iter().zip(&file.plan.flights).enumerate() {
            // Another program may mean something else by a start.
            let unread = flight.start.as_ref().filter(|_| own.start.is_none());
            for (key, text) in [("start", unread), ("end", flight.end.as_ref())] {
                let figure = |text: &String| Figure {
                    owner: Owner::Tour(tour),
                    key: key.into(),
                    text: text.clone(),
                };
                file.figures.extend(text.map(figure));
            }
        }
        Ok(file)
    }
}

/// The checker's plan for what a table or a map states, or what is wrong with that.
fn to_plan(
    stated: &StatedPlan,
    names: &Names,
    format: Format,
    lengths: &[Enclosure],
) -> Result<Plan, String> {
    let indices = names.indices();
    let spelt = spellings(names, format);
    let by_words = LazyCell::new(|| by_words(&spelt));
    // A flight keeps a `line` only if that is no number. Among several lines it must not pass for the first.
    let is_unread_line = |own: &&StatedFigure| own.key == "line" && own.flight.is_some();
    if let Some(own) = stated.figures.iter().find(is_unread_line).filter(|_| lengths.len() > 1) {
        let cure = "give the number that the table of solve has for it, in the column Line";
        return Err(format!("the line {} is not read; {cure}", excerpt(&own.text)));
    }
    let mut plan = Plan::default();
    for (index, flight) in stated.flights.iter().enumerate() {
        let place = format!("flight {}", index + 1);
        let name = flight.depot.as_str();
        let mut own = Flight::default();
        own.depot = match spelt.get(name).map(Vec::as_slice) {
            Some(&[depot]) => Some(depot),
            Some(_) => {
                let problem = "two depots look alike in this format; give the plan in JSON";
                return Err(format!("{place}: {problem}"));
            }
            None => {
                let as_given = indices.get(name).or(indices.get(name.trim())).copied();
                as_given.or_else(|| *by_words.get(&with_plain_spaces(name))?)
            }
        };
        own.stretches = match flight.parts[..] {
            [] => vec![stretch(&place, 0, [&flight.from, &flight.to], lengths)?],
            _ => stretches(&place, &flight.parts, lengths)?,
        };
        own.length = length(&place, flight)?;
        own.drone = flight.drone.as_ref().map(|name| name.trim_end_matches(".0").into());
        own.start = flight.start.as_ref().and_then(|text| read::number::time(text).ok());
        let of_route = |text: &str| exact(&format!("{place}, route_wkt"), text);
        let point = |[x, y]: &[String; 2]| Ok::<_, String>([of_route(x)?, of_route(y)?]);
        own.route =
            flight.route.as_ref().map(|route| route.iter().map(point).collect()).transpose()?;
        plan.flights.push(own);
    }
    plan.uncovered = stretches("what is not covered", &stated.uncovered, lengths)?;
    let total = stated.total_length.as_ref().map(|total| exact("total_length", total));
    plan.total_length = total.transpose()?;
    Ok(plan)
}

fn stretches(
    place: &str,
    parts: &[StatedPart],
    lengths: &[Enclosure],
) -> Result<Vec<Stretch>, String> {
    let on_line = |[line, from, to]: &[String; 3]| {
        let line = line_index(line.trim()).map_err(|problem| format!("{place}: {problem}"))?;
        stretch(place, line, [from, to], lengths)
    };
    parts.iter().filter_map(|part| part.place.as_ref()).map(on_line).collect()
}

fn stretch(
    place: &str,
    line: usize,
    [from, to]: [&String; 2],
    lengths: &[Enclosure],
) -> Result<Stretch, String> {
    let along = |key: &str, text: &str| {
        read::along(text.trim(), line, lengths)
            .map_err(|problem| format!("{place}, {key}: {problem}"))
    };
    let from = along("from", from)?;
    let to = along("to", to)?;
    Ok(Stretch::new(line, from, to))
}

/// The length that a `flight` states. A table of its parts states it as their sum, if the transits are there.
fn length(place: &str, flight: &StatedFlight) -> Result<Option<Rational>, String> {
    let has_transits = flight.parts.iter().any(|part| part.place.is_none());
    let parts = flight.parts.iter().map(|part| part.length.as_ref()).collect::<Option<Vec<_>>>();
    let terms = flight.length.as_ref().map(|own| vec![own]).or(parts.filter(|_| has_transits));
    let term = |text: &String| exact(&format!("{place}, length"), text);
    terms.map(|terms| terms.into_iter().map(term).sum()).transpose()
}

fn exact(place: &str, text: &str) -> Result<Rational, String> {
    number::exact(text.trim()).map_err(|problem| format!("{place}: {problem}"))
}

/// The depots by their names with plain spaces, or `None` where several then have one name.
fn by_words(spelt: &HashMap<String, Vec<usize>>) -> HashMap<String, Option<usize>> {
    let mut found = HashMap::new();
    for (name, depots) in spelt {
        for &depot in depots {
            found
                .entry(with_plain_spaces(name))
                .and_modify(|own| *own = None)
                .or_insert(Some(depot));
        }
    }
    found
}

/// Text that was pasted from a page may have no-break spaces, doubled ones, or those of no width.
fn with_plain_spaces(name: &str) -> String {
    let visible = name.replace(['\u{200B}', '\u{2060}', '\u{FEFF}'], "");
    Vec::from_iter(visible.split_whitespace()).join(" ")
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
