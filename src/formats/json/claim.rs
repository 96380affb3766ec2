//! Anyone's plan, read for `verify`. Keys that it does not need are passed over.

use std::borrow::Cow;
use std::collections::HashMap;

use barrier_cover_maps::Edges;
use barrier_cover_oracle::{ClaimedPlan, ClaimedTour, parse_number};

use super::node::{Complaint, Node, optional};
use super::plan::FORMAT;
use crate::formats::excerpt;
use crate::formats::{InputError, Names, number};

const A_PLAN: &str = r#"an object with "tours""#;
const NO_TOURS: &str =
    r#"the key "tours" is missing; give a plan as solve --format json writes it"#;
const A_TOUR: &str = r#"an object such as {"depot": "west", "from": 0, "to": 68}"#;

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
    pub fn parse(text: &'a str, names: &Names) -> Result<Self, InputError> {
        Self::from_root(Node::root(text)?, names).map_err(|complaint| complaint.place_in(text))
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

    fn from_root(root: Node<'a>, names: &Names) -> Result<Self, Complaint<'a>> {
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
                file.add(item, &indices).map_err(|complaint| complaint.within(format!("[{index}]")))
            });
        result.map_err(|complaint| complaint.within("tours"))?;

        let total = optional(total).map(|node| node.read("total_length", number::exact));
        file.plan.total_length = total.transpose()?;
        file.plan.drones = optional(drones).map(|node| node.read("drones", whole)).transpose()?;
        Ok(file)
    }

    fn add(
        &mut self,
        item: Node<'a>,
        indices: &HashMap<Cow<str>, usize>,
    ) -> Result<(), Complaint<'a>> {
        let keys = ["depot", "from", "to", "length"];
        let [depot, from, to, length] = item.known_fields(keys, A_TOUR)?;
        let depot = item.required("depot", depot)?;
        let name = depot.text("a depot's name").map_err(|complaint| complaint.within("depot"))?;
        // A table of floats writes the depot 2 as 2.0.
        let as_number = || name.strip_suffix(".0").filter(|_| !depot.is_string());
        let index = indices.get(&name).or_else(|| indices.get(as_number()?));

        let from = item.required("from", from)?.read("from", number::exact)?;
        let to = item.required("to", to)?.read("to", number::exact)?;
        let mut tour = ClaimedTour::new(index.copied().unwrap_or(UNKNOWN), from, to);
        tour.length =
            optional(length).map(|node| node.read("length", number::exact)).transpose()?;
        self.plan.tours.push(tour);
        self.depots.push(name);
        Ok(())
    }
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
