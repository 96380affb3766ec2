//! The plan's file. Whatever it states besides its flights is kept as text, to be checked or listed.

use std::borrow::Cow;
use std::collections::HashMap;

use super::error::{InputError, Parse, Parsed};
use super::names::Names;
use super::node::{Node, Read, optional, read_file, read_optional};
use super::number;
use crate::certificate::Objective;
use crate::number::{Enclosure, Rational, parse_number};
use crate::plan::{Flight, Plan, Stretch};
use crate::problem::Rule;
use crate::text::excerpt;

/// The version of the layout of plans and verdicts.
pub const PLAN_FORMAT: usize = 1;

/// What is said of a plan with stretches for an instance of one line.
pub const NOT_FOR_ONE_LINE: &str = "lists stretches, and the rule is one stretch for each flight; add --stretches many, or if the plan is partial, add --partial";

const A_PLAN: &str = r#"an object with "tours""#;

/// A plan, with what its file says besides.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct PlanFile {
    /// The plan.
    pub plan: Plan,
    /// What each flight calls its depot. There must be one name for each flight.
    pub depots: Vec<String>,
    /// All that it states besides the plan's own fields.
    pub figures: Vec<Figure>,
    /// The lines' lengths while the file is read, for the word `end`.
    lengths: Vec<Enclosure>,
}

/// A value that a plan states.
#[derive(Clone, Debug)]
pub struct Figure {
    /// What it is about.
    pub owner: Owner,
    /// Its key. One inside an object that is no tour starts with that object's, as in `rules.ring`.
    pub key: String,
    /// The value as typed, without a string's quotes.
    pub text: String,
}

/// What a [`Figure`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// The whole plan.
    Plan,
    /// The tour with this index.
    Tour(usize),
    /// The line with this index.
    Line(usize),
}

impl Owner {
    pub(crate) fn tour(self) -> Option<usize> {
        if let Self::Tour(index) = self { Some(index) } else { None }
    }
}

impl PlanFile {
    /// Reads a plan for the depots with these `names`. A tour may list its stretches only if the `layout`
    /// is that of many.
    pub fn parse(text: &str, names: &Names, layout: Rule) -> Result<Self, InputError> {
        Self::parse_for(text, names, layout, &[])
    }

    /// As [`Self::parse`], for lines of these `lengths`. The word `end` then means the end of a line.
    pub fn parse_for(
        text: &str,
        names: &Names,
        layout: Rule,
        lengths: &[Enclosure],
    ) -> Result<Self, InputError> {
        read_file(text, |root| {
            let mut file = Self { lengths: lengths.into(), ..Self::default() };
            let keys = ["format", "tours", "total_length", "drones", "uncovered"];
            let [format, tours, total, drones, uncovered] =
                root.open_fields(keys, A_PLAN, |key, value| file.keep_of_plan(key, value))?;
            read_optional(format, known_format)?;
            let no_tours =
                r#"the key "tours" is missing; give a plan as solve --format json writes it"#;
            let tours = tours.ok_or_else(|| root.complain(no_tours))?;
            let indices = names.indices();
            let flight = |item| file.flight(item, &indices, layout);
            file.plan.flights = tours.list("a list of tours", flight)?;
            if let Some(list) = optional(uncovered) {
                match file.stretches("uncovered", list, layout) {
                    // Another program's plan for one line may mean something else by this key.
                    Err(_) if layout == Rule::OneStretch => {
                        file.keep(Owner::Plan, "uncovered", list)
                    }
                    stretches => file.plan.uncovered = stretches?,
                }
            }
            file.plan.total_length = read_optional(total, number::exact)?;
            file.plan.drones = read_optional(drones, whole)?;
            Ok(file)
        })
    }

    /// The text that the whole plan states under this `key`.
    pub fn stated(&self, key: &str) -> Option<&str> {
        let figure = self.figures.iter().find(|own| own.owner == Owner::Plan && own.key == key);
        figure.map(|own| own.text.as_str())
    }

    /// What it says that it makes least. Other programs may use that key for anything.
    pub fn objective(&self) -> Option<Objective> {
        let stated = self.stated("objective");
        let mut all = Objective::ALL.iter().copied().chain([Objective::Time, Objective::Covered]);
        all.find(|objective| stated == Some(objective.name()))
    }

    /// The layout of the plan in `text`, which is to be checked under the `rule`. A whole cover that says
    /// that it takes many stretches is read as such, and then fails only if it needs them. So is any
    /// plan that lists stretches and `may_be_partial`.
    pub fn layout(text: &str, rule: Rule, may_be_partial: bool) -> Rule {
        if rule == Rule::ManyStretches || (may_be_partial && Self::has_stretches(text)) {
            return Rule::ManyStretches;
        }
        let says_many = |root: Node| {
            let [rules, uncovered] = root.known_fields(["rules", "uncovered"], "")?;
            let [stretches] = root.required("rules", rules)?.known_fields(["stretches"], "")?;
            Ok(uncovered.is_none() && stretches.is_some_and(|own| own.any_text() == "many"))
        };
        let is_many = text.contains("\"many\"") && read_file(text, says_many) == Ok(true);
        if is_many { Rule::ManyStretches } else { rule }
    }

    /// Whether a tour of the plan in `text` has stretches.
    pub fn has_stretches(text: &str) -> bool {
        let root = serde_json::from_str::<serde_json::Value>;
        // This spares most plans a second pass. Their rules have the same key, but no list under it.
        let is_list =
            |rest: &str| rest.trim_start_matches([':', ' ', '\t', '\r', '\n']).starts_with('[');
        let has_list = |tour: &serde_json::Value| tour["stretches"].is_array();
        text.split("\"stretches\"").skip(1).any(is_list)
            && root(text)
                .is_ok_and(|root| root["tours"].as_array().into_iter().flatten().any(has_list))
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

    fn keep(&mut self, owner: Owner, key: &str, value: Node) {
        self.figures.push(Figure { owner, key: key.into(), text: value.any_text() });
    }

    /// Keeps a value of the whole plan. It opens `rules` and `lines` if they are as `solve` writes them.
    fn keep_of_plan(&mut self, key: &str, value: Node) {
        let mut open = |owner, object: Node| {
            let keep = |inner: &str, own| self.keep(owner, &format!("{key}.{inner}"), own);
            object.open_fields([], "", keep).map(drop)
        };
        let mut count = 0;
        if key == "rules" && open(Owner::Plan, value).is_ok() {
            return;
        }
        let line = |item| open(Owner::Line(count), item).inspect(|_| count += 1);
        if key == "lines" && value.list("", line).is_ok() {
            let text = count.to_string();
            return self.figures.push(Figure { owner: Owner::Plan, key: key.into(), text });
        }
        self.keep(Owner::Plan, key, value);
    }

    fn flight(
        &mut self,
        item: Node,
        indices: &HashMap<Cow<str>, usize>,
        layout: Rule,
    ) -> Read<Flight> {
        let wanted = match layout {
            Rule::OneStretch => r#"an object such as {"depot": "west", "from": 0, "to": 68}"#,
            Rule::ManyStretches => r#"an object with "depot" and "stretches""#,
        };
        let owner = Owner::Tour(self.depots.len());
        let keys = ["depot", "from", "to", "length", "stretches", "drone", "start", "route"];
        let [depot, from, to, length, list, drone, start, route] =
            item.open_fields(keys, wanted, |key, value| self.keep(owner, key, value))?;
        let depot = item.required("depot", depot)?;
        let name = depot.text("a depot's name")?;
        // A table of floats writes the depot 2 as 2.0.
        let as_number = || name.strip_suffix(".0").filter(|_| !depot.is_string());
        let depot = indices.get(&name).or_else(|| indices.get(as_number()?)).copied();
        self.depots.push(name.into());
        let is_listed = layout == Rule::ManyStretches && (list.is_some() || from.is_none());
        let unread =
            if is_listed { &[("from", from), ("to", to)][..] } else { &[("stretches", list)] };
        for &(key, value) in unread {
            optional(value).inspect(|&value| self.keep(owner, key, value));
        }
        let stretches = if is_listed {
            self.stretches("stretch", item.required("stretches", list)?, layout)?
        } else if from.is_none() && list.is_some_and(|list| list.any_text().starts_with('[')) {
            return Err(item.complain(NOT_FOR_ONE_LINE));
        } else {
            vec![self.stretch(item, 0, [from, to])?]
        };
        let name = |node: Node| Ok(node.text("")?.trim().trim_end_matches(".0").to_owned());
        let points = |node: Node| node.list("", |point| point.point(number::exact));
        let length = read_optional(length, number::exact)?;
        let drone = self.read_or_keep(owner, "drone", drone, name).filter(|name| !name.is_empty());
        let start = self.read_or_keep(owner, "start", start, |node| node.read(number::time));
        let route = self.read_or_keep(owner, "route", route, points);
        Ok(Flight { depot, stretches, length, drone, start, route })
    }

    /// Another program may mean something else by the `key`. A value that cannot be `read` is kept as a figure.
    fn read_or_keep<T>(
        &mut self,
        owner: Owner,
        key: &str,
        value: Option<Node>,
        read: impl Fn(Node) -> Read<T>,
    ) -> Option<T> {
        let value = optional(value)?;
        read(value).inspect_err(|_| self.keep(owner, key, value)).ok()
    }

    fn stretch(&self, item: Node, line: usize, [from, to]: [Option<Node>; 2]) -> Read<Stretch> {
        let read = |key, value| {
            let node = item.required(key, value)?;
            along(&node.text("a number")?, line, &self.lengths).map_err(|flaw| node.complain(flaw))
        };
        Ok(Stretch::new(line, read("from", from)?, read("to", to)?))
    }

    /// In the `layout` for one stretch there is only one line, so a stretch need not name it.
    fn stretches(&mut self, kind: &str, list: Node, layout: Rule) -> Read<Vec<Stretch>> {
        list.list("a list of stretches", |item| {
            let wanted = r#"an object such as {"line": 1, "from": 0, "to": 68}"#;
            let keep = |key: &str, value| self.keep(Owner::Plan, &format!("{kind}.{key}"), value);
            let [line, from, to] = item.open_fields(["line", "from", "to"], wanted, keep)?;
            let line = match (line, layout) {
                (None, Rule::OneStretch) => 0,
                _ => item.required("line", line)?.read(line_index)?,
            };
            self.stretch(item, line, [from, to])
        })
    }
}

/// A distance along the `line` with this index, among lines of these `lengths`: a number, or the word `end`.
pub fn along(text: &str, line: usize, lengths: &[Enclosure]) -> Parsed<Rational> {
    // A line that does not exist is a fault of the plan, and is found later.
    let length = lengths.get(line).or(lengths.last());
    let end = length.filter(|_| text.trim().eq_ignore_ascii_case("end"));
    end.map_or_else(|| number::exact(text), |length| Ok(length.lower.clone()))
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
