//! Anyone's plan, read for `verify`. Keys that it does not need are passed over.

use std::borrow::Cow;
use std::collections::HashMap;

use barrier_cover_maps::Edges;
use barrier_cover_oracle::{ClaimedPlan, ClaimedStretch, ClaimedTour, Rational, parse_number};

use super::node::{Complaint, Node, optional};
use super::plan::FORMAT;
use crate::formats::excerpt;
use crate::formats::{InputError, Names, number};

const A_PLAN: &str = r#"an object with "tours""#;
const NO_TOURS: &str =
    r#"the key "tours" is missing; give a plan as solve --format json writes it"#;
const A_TOUR: &str = r#"an object such as {"depot": "west", "from": 0, "to": 68}"#;

const A_TOUR_OF_STRETCHES: &str = r#"an object with "depot" and "stretches""#;
const A_STRETCH: &str = r#"an object such as {"line": 1, "from": 0, "to": 68}"#;

/// What is said of a plan with stretches for an instance of one line.
pub const NOT_FOR_ONE_LINE: &str =
    "is for a network, and the instance has one line; if the plan is partial, add --partial";

/// The index of a depot that the instance does not have.
pub const UNKNOWN: usize = usize::MAX;

/// A plan, and what each tour calls its depot.
#[derive(Debug)]
pub struct PlanFile<'a> {
    pub plan: ClaimedPlan,
    pub depots: Vec<Cow<'a, str>>,
    /// What the plan says that it makes least.
    pub objective: Option<Cow<'a, str>>,
}

impl<'a> PlanFile<'a> {
    /// Reads a plan for the depots with these `names`. Whether it holds is not looked at here.
    pub fn parse(text: &'a str, names: &Names, is_network: bool) -> Result<Self, InputError> {
        Self::from_root(Node::root(text)?, names, is_network)
            .map_err(|complaint| complaint.place_in(text))
    }

    /// The length of what it says that it leaves out.
    pub fn uncovered_length(&self) -> f64 {
        self.plan
            .uncovered
            .iter()
            .fold(0.0, |sum, own| sum + number::nearest(&(&own.to - &own.from)).abs())
    }

    /// Whether the first tour of a plan has stretches.
    pub fn has_stretches(text: &str) -> bool {
        let root = serde_json::from_str::<serde_json::Value>;
        text.contains("\"stretches\"")
            && root(text).is_ok_and(|root| root["tours"][0]["stretches"].is_array())
    }

    /// The edges that the plan states. They are needed before the instance is read.
    pub fn edges(text: &str) -> Result<Option<Edges>, InputError> {
        // This spares a second pass over most plans.
        if !text.contains("\"edges\"") {
            return Ok(None);
        }
        let read = |root: Node<'_>| {
            let [edges] = root
                .known_fields(["edges"], A_PLAN)
                .map_err(|complaint| complaint.place_in(text))?;
            // Other programs may use this key for something else.
            let Some(node) = edges.filter(|node| node.is_string()) else { return Ok(None) };
            node.read("edges", Edges::parse).map(Some).map_err(|complaint| complaint.place_in(text))
        };
        read(Node::root(text)?)
    }

    fn from_root(root: Node<'a>, names: &Names, is_network: bool) -> Result<Self, Complaint<'a>> {
        let keys = ["format", "tours", "total_length", "drones", "objective"];
        let [format, tours, total, drones, objective] = root.known_fields(keys, A_PLAN)?;
        optional(format).map(|node| node.read("format", known_format)).transpose()?;

        let indices = names.indices();
        // Other programs may use this key for the objective's value.
        let objective =
            objective.filter(|node| node.is_string()).and_then(|node| node.text("").ok());
        let mut file = Self { plan: ClaimedPlan::new(Vec::new()), depots: Vec::new(), objective };
        let result =
            tours.ok_or_else(|| root.complain(NO_TOURS))?.items("a list of tours", |item| {
                let index = file.depots.len();
                file.add(item, &indices, is_network)
                    .map_err(|complaint| complaint.within(format!("[{index}]")))
            });
        result.map_err(|complaint| complaint.within("tours"))?;

        if is_network && let [Some(list)] = root.known_fields(["uncovered"], A_PLAN)?.map(optional)
        {
            file.plan.uncovered =
                stretches(list).map_err(|complaint| complaint.within("uncovered"))?;
        }
        let total = optional(total).map(|node| node.read("total_length", number::exact));
        file.plan.total_length = total.transpose()?;
        file.plan.drones = optional(drones).map(|node| node.read("drones", whole)).transpose()?;
        Ok(file)
    }

    fn add(
        &mut self,
        item: Node<'a>,
        indices: &HashMap<Cow<str>, usize>,
        is_network: bool,
    ) -> Result<(), Complaint<'a>> {
        let keys = ["depot", "from", "to", "length", "stretches"];
        let [depot, from, to, length, list] =
            item.known_fields(keys, if is_network { A_TOUR_OF_STRETCHES } else { A_TOUR })?;
        let depot = item.required("depot", depot)?;
        let name = depot.text("a depot's name").map_err(|complaint| complaint.within("depot"))?;
        // A table of floats writes the depot 2 as 2.0.
        let as_number = || name.strip_suffix(".0").filter(|_| !depot.is_string());
        let index = indices.get(&name).or_else(|| indices.get(as_number()?));

        let index = index.copied().unwrap_or(UNKNOWN);
        let mut tour = if is_network {
            let list = stretches(item.required("stretches", list)?);
            ClaimedTour::over(index, list.map_err(|complaint| complaint.within("stretches"))?)
        } else if from.is_none() && list.is_some() {
            return Err(item.complain(NOT_FOR_ONE_LINE));
        } else {
            let [from, to] = ends(item, [from, to])?;
            ClaimedTour::new(index, from, to)
        };
        tour.length =
            optional(length).map(|node| node.read("length", number::exact)).transpose()?;
        self.plan.tours.push(tour);
        self.depots.push(name);
        Ok(())
    }
}

fn stretches(list: Node<'_>) -> Result<Vec<ClaimedStretch>, Complaint<'_>> {
    list.list("a list of stretches", usize::MAX, String::new, |item| {
        let [line, from, to] = item.known_fields(["line", "from", "to"], A_STRETCH)?;
        let [from, to] = ends(item, [from, to])?;
        Ok(ClaimedStretch::new(item.required("line", line)?.read("line", line_index)?, from, to))
    })
}

fn ends<'a>(
    item: Node<'a>,
    [from, to]: [Option<Node<'a>>; 2],
) -> Result<[Rational; 2], Complaint<'a>> {
    let end = |key, node| item.required(key, node)?.read(key, number::exact);
    Ok([end("from", from)?, end("to", to)?])
}

/// The index of the line with this number.
pub fn line_index(text: &str) -> Result<usize, String> {
    let index = whole(text).ok().and_then(|number| number.checked_sub(1));
    index.ok_or_else(|| format!("{} is no line; count the lines from 1", excerpt(text)))
}

fn known_format(text: &str) -> Result<(), String> {
    if whole(text) == Ok(FORMAT) {
        return Ok(());
    }
    Err(format!("version {} is unknown; give a plan in format {FORMAT}", excerpt(text)))
}

fn whole(text: &str) -> Result<usize, String> {
    let whole = parse_number(text).ok().filter(|value| value.is_integer());
    let count = whole.and_then(|value| value.numer().try_into().ok());
    count.ok_or_else(|| format!("{} is not a count; give one, or leave it out", excerpt(text)))
}
