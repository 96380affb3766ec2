//! The plan's file. Keys that the check does not need are passed over.

use std::borrow::Cow;
use std::collections::HashMap;

use super::error::{InputError, Parse, Parsed};
use super::names::Names;
use super::node::{Node, Read, optional, read_file, read_optional};
use super::number;
use crate::number::{nearest, parse_number};
use crate::plan::{Flight, Plan, Stretch};
use crate::problem::Rule;
use crate::text::excerpt;

/// The version of the layout of plans and verdicts.
pub const PLAN_FORMAT: usize = 1;

/// What is said of a plan with stretches for an instance of one line.
pub const NOT_FOR_ONE_LINE: &str =
    "is for a network, and the instance has one line; if the plan is partial, add --partial";

const A_PLAN: &str = r#"an object with "tours""#;

/// A plan, with what its file says besides.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct PlanFile {
    /// The plan.
    pub plan: Plan,
    /// What each flight calls its depot. There must be one name for each flight.
    pub depots: Vec<String>,
    /// What the plan says that it makes least.
    pub objective: Option<String>,
}

impl PlanFile {
    /// Reads a plan for the depots with these `names`, in the layout that goes with the `rule`.
    pub fn parse(text: &str, names: &Names, rule: Rule) -> Result<Self, InputError> {
        read_file(text, |root| {
            let keys = ["format", "tours", "total_length", "drones", "objective"];
            let [format, tours, total, drones, objective] = root.known_fields(keys, A_PLAN)?;
            read_optional(format, known_format)?;
            let no_tours =
                r#"the key "tours" is missing; give a plan as solve --format json writes it"#;
            let tours = tours.ok_or_else(|| root.complain(no_tours))?;
            let indices = names.indices();
            let flights = tours.list("a list of tours", |item| flight(item, &indices, rule))?;
            let (flights, depots) = flights.into_iter().unzip();
            let mut plan = Plan { flights, ..Plan::default() };
            if rule == Rule::ManyStretches
                && let [Some(list)] = root.known_fields(["uncovered"], A_PLAN)?.map(optional)
            {
                plan.uncovered = stretches(list)?;
            }
            plan.total_length = read_optional(total, number::exact)?;
            plan.drones = read_optional(drones, whole)?;
            // Other programs may use this key for the objective's value.
            let objective = objective.filter(Node::is_string).and_then(|node| node.text("").ok());
            Ok(Self { plan, depots, objective: objective.map(String::from) })
        })
    }

    /// The length of what it says that it leaves out, for printing.
    pub(crate) fn uncovered_length(&self) -> f64 {
        self.plan.uncovered.iter().fold(0.0, |sum, own| sum + nearest(&(&own.to - &own.from)).abs())
    }

    /// Whether the first tour of the plan in `text` has stretches.
    pub fn has_stretches(text: &str) -> bool {
        let root = serde_json::from_str::<serde_json::Value>;
        text.contains("\"stretches\"")
            && root(text).is_ok_and(|root| root["tours"][0]["stretches"].is_array())
    }

    /// Parses the string under "edges" of the plan in `text`, if it has one.
    pub fn edges<T>(text: &str, parse: Parse<T>) -> Result<Option<T>, InputError> {
        // This spares a second pass over most plans.
        if !text.contains("\"edges\"") {
            return Ok(None);
        }
        read_file(text, |root| {
            let [edges] = root.known_fields(["edges"], A_PLAN)?;
            read_optional(edges.filter(Node::is_string), parse)
        })
    }
}

/// A flight, and what it calls its depot.
fn flight(item: Node, indices: &HashMap<Cow<str>, usize>, rule: Rule) -> Read<(Flight, String)> {
    let wanted = match rule {
        Rule::OneStretch => r#"an object such as {"depot": "west", "from": 0, "to": 68}"#,
        Rule::ManyStretches => r#"an object with "depot" and "stretches""#,
    };
    let keys = ["depot", "from", "to", "length", "stretches"];
    let [depot, from, to, length, list] = item.known_fields(keys, wanted)?;
    let depot = item.required("depot", depot)?;
    let name = depot.text("a depot's name")?;
    // A table of floats writes the depot 2 as 2.0.
    let as_number = || name.strip_suffix(".0").filter(|_| !depot.is_string());
    let depot = indices.get(&name).or_else(|| indices.get(as_number()?)).copied();
    let stretches = if rule == Rule::ManyStretches {
        stretches(item.required("stretches", list)?)?
    } else if from.is_none() && list.is_some() {
        return Err(item.complain(NOT_FOR_ONE_LINE));
    } else {
        let from = item.required("from", from)?.read(number::exact)?;
        vec![Stretch::new(0, from, item.required("to", to)?.read(number::exact)?)]
    };
    let length = read_optional(length, number::exact)?;
    Ok((Flight { depot, stretches, length }, name.into()))
}

fn stretches(list: Node) -> Read<Vec<Stretch>> {
    list.list("a list of stretches", |item| {
        let wanted = r#"an object such as {"line": 1, "from": 0, "to": 68}"#;
        let [line, from, to] = item.known_fields(["line", "from", "to"], wanted)?;
        let from = item.required("from", from)?.read(number::exact)?;
        let to = item.required("to", to)?.read(number::exact)?;
        Ok(Stretch::new(item.required("line", line)?.read(line_index)?, from, to))
    })
}

/// The index of the line with this number. Files count lines from 1.
pub fn line_index(text: &str) -> Parsed<usize> {
    let index = whole(text).ok().and_then(|number| number.checked_sub(1));
    index.ok_or_else(|| format!("{} is no line; count the lines from 1", excerpt(text)))
}

fn known_format(text: &str) -> Parsed<()> {
    let cure = format!("give a plan in format {PLAN_FORMAT}");
    let is_known = whole(text) == Ok(PLAN_FORMAT);
    if is_known { Ok(()) } else { Err(format!("version {} is unknown; {cure}", excerpt(text))) }
}

fn whole(text: &str) -> Parsed<usize> {
    let whole = parse_number(text).ok().filter(|value| value.is_integer());
    let count = whole.and_then(|value| value.numer().try_into().ok());
    count.ok_or_else(|| format!("{} is not a count; give one, or leave it out", excerpt(text)))
}
