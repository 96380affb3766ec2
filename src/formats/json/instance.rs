//! The instance file.

use std::borrow::Cow;
use std::cell::Cell;

use crate::Depot;
use crate::limits::{MAX_DEPOTS, MAX_LINES, MAX_VERTICES};
use barrier_cover_oracle as oracle;

use super::node::{Complaint, Node, optional};
use crate::formats::values::Barrier;
use crate::formats::{InputError, Names, Number, Overrides, Values, number};

const AN_INSTANCE: &str = r#"an object with "length", "range" and "depots""#;
const A_DEPOT: &str = r#"an object such as {"x": 18, "y": 10}"#;
const A_VERTEX: &str = "a list of two numbers, such as [18, 10]";
const NO_BARRIER: &str =
    r#"the key "length" is missing; add it, or "path" for a bent barrier, or "lines" for several"#;
const NO_RANGE: &str = r#"the key "range" is missing; add it, or give --range"#;

/// A number as it was typed.
type Text<'a> = Cow<'a, str>;

/// An instance with the right keys, and every value still as typed.
#[derive(Debug)]
pub struct RawInstance<'a> {
    text: &'a str,
    barrier: BarrierEntry<'a>,
    range: Option<Node<'a>>,
    max_drones: Option<Node<'a>>,
    depots: Vec<DepotEntry<'a>>,
}

#[derive(Debug)]
enum BarrierEntry<'a> {
    Length(Node<'a>),
    Path(Vec<[Node<'a>; 2]>),
    Lines(Vec<Vec<[Node<'a>; 2]>>),
}

#[derive(Debug)]
struct DepotEntry<'a> {
    name: Option<Node<'a>>,
    x: Node<'a>,
    y: Node<'a>,
}

impl<'a> RawInstance<'a> {
    /// Checks the syntax and the keys.
    pub fn parse(text: &'a str) -> Result<Self, InputError> {
        Self::from_root(text, Node::root(text)?).map_err(|complaint| complaint.place_in(text))
    }

    /// Reads the numbers. The file's own must be numbers even where they are overridden.
    pub fn values(&self, overrides: Overrides) -> Result<Values, InputError> {
        let place = |complaint: Complaint| complaint.place_in(self.text);
        let barrier = self.barrier.value().map_err(place)?;
        let range = self.range.map(|node| node.read("range", number::rational));
        let range = overrides
            .range
            .map(Number::value)
            .or(range.transpose().map_err(place)?)
            .ok_or_else(|| InputError::new(NO_RANGE))?;
        let max_drones = self.max_drones(overrides)?;
        let depots = self.each_depot(|depot| {
            let x = depot.x.read("x", number::rational)?;
            Ok(Depot::new(x, depot.y.read("y", number::radical)?))
        })?;
        Ok(Values { barrier, range, max_drones, depots })
    }

    /// The instance that the numbers' text means, with nothing rounded.
    pub fn exactly(&self, overrides: Overrides) -> Result<oracle::Instance, InputError> {
        let range = self.range_text(overrides)?;
        let depots = self.depot_texts()?;
        let instance = match &self.barrier {
            BarrierEntry::Length(length) => {
                oracle::Instance::new(&self.text_of(*length)?, &range, depots)
            }
            BarrierEntry::Path(path) => {
                oracle::Instance::on_path(self.vertex_texts(path)?, &range, depots)
            }
            BarrierEntry::Lines(_) => {
                return Err(InputError::new("is a network; give one barrier"));
            }
        };
        let instance = instance.map_err(|error| InputError::new(error.to_string()))?;
        Ok(instance.with_max_drones(self.max_drones(overrides)?))
    }

    /// The same as a network, which may have just one line.
    pub fn exact_lines(&self, overrides: Overrides) -> Result<oracle::Lines, InputError> {
        let lines = match &self.barrier {
            BarrierEntry::Length(length) => {
                vec![vec![["0".into(), "0".into()], [self.text_of(*length)?, "0".into()]]]
            }
            BarrierEntry::Path(path) => vec![self.vertex_texts(path)?],
            BarrierEntry::Lines(lines) => {
                lines.iter().map(|line| self.vertex_texts(line)).collect::<Result<_, _>>()?
            }
        };
        oracle::Lines::new(
            lines,
            &self.range_text(overrides)?,
            self.depot_texts()?,
            self.max_drones(overrides)?,
        )
        .map_err(|error| InputError::new(error.to_string()))
    }

    fn text_of(&self, node: Node<'a>) -> Result<Text<'a>, InputError> {
        node.text("a number").map_err(|complaint| complaint.place_in(self.text))
    }

    fn range_text(&self, overrides: Overrides) -> Result<String, InputError> {
        match overrides.range {
            Some(range) => Ok(range.text().into()),
            None => Ok(self.text_of(self.range.ok_or_else(|| InputError::new(NO_RANGE))?)?.into()),
        }
    }

    fn depot_texts(&self) -> Result<Vec<(Text<'a>, Text<'a>)>, InputError> {
        self.depots
            .iter()
            .map(|depot| Ok((self.text_of(depot.x)?, self.text_of(depot.y)?)))
            .collect()
    }

    fn vertex_texts(&self, path: &[[Node<'a>; 2]]) -> Result<Vec<[Text<'a>; 2]>, InputError> {
        path.iter().map(|&[x, y]| Ok([self.text_of(x)?, self.text_of(y)?])).collect()
    }

    /// Reads the depots' names. A blank one counts as none.
    pub fn names(&self) -> Result<Names, InputError> {
        let given = self.each_depot(|depot| {
            let name = depot.name.map(|node| node.text("a string")).transpose();
            let name = name.map_err(|complaint| complaint.within("name"))?;
            Ok(name.filter(|name| !name.trim().is_empty()).map(String::from))
        })?;
        Ok(Names::new(given))
    }

    fn max_drones(&self, overrides: Overrides) -> Result<Option<usize>, InputError> {
        let own = self.max_drones.map(|node| node.read("max_drones", number::count)).transpose();
        Ok(overrides.max_drones.or(own.map_err(|complaint| complaint.place_in(self.text))?))
    }

    fn from_root(text: &'a str, root: Node<'a>) -> Result<Self, Complaint<'a>> {
        let keys = ["length", "range", "max_drones", "depots", "path", "lines"];
        let [length, range, max_drones, depots, path, lines] = root.fields(keys, AN_INSTANCE)?;
        let twice = |node: Node<'a>, key: &str, other: &str| {
            Err(node
                .complain(format!(r#"the barrier is given as "{other}" too; keep one of the two"#))
                .within(key))
        };
        let barrier = match [length, path, lines].map(optional) {
            [Some(length), None, None] => BarrierEntry::Length(length),
            [None, Some(path), None] => BarrierEntry::Path(
                vertex_entries(path, MAX_VERTICES).map_err(|c| c.within("path"))?,
            ),
            [None, None, Some(lines)] => BarrierEntry::Lines(line_entries(lines)?),
            [None, None, None] => return Err(root.complain(NO_BARRIER)),
            [Some(length), Some(_), _] => return twice(length, "length", "path"),
            [Some(length), None, _] => return twice(length, "length", "lines"),
            [None, Some(path), _] => return twice(path, "path", "lines"),
        };
        Ok(Self {
            text,
            barrier,
            range: optional(range),
            max_drones: optional(max_drones),
            depots: depot_entries(root.required("depots", depots)?)?,
        })
    }

    /// Maps the depots. A complaint must already name the depot's key that it is about.
    fn each_depot<T>(
        &self,
        convert: impl Fn(&DepotEntry<'a>) -> Result<T, Complaint<'a>>,
    ) -> Result<Vec<T>, InputError> {
        let mut results = Vec::with_capacity(self.depots.len());
        for (index, depot) in self.depots.iter().enumerate() {
            let place = |c: Complaint| c.within(format!("depots[{index}]")).place_in(self.text);
            results.push(convert(depot).map_err(place)?);
        }
        Ok(results)
    }
}

impl<'a> BarrierEntry<'a> {
    fn value(&self) -> Result<Barrier, Complaint<'a>> {
        let line = |vertices: &[[Node<'a>; 2]], key: &str| {
            let vertex = |(index, &[x, y]): (usize, &[Node<'a>; 2])| {
                let read = |node: Node<'a>, axis| {
                    node.read(axis, number::rational)
                        .map_err(|c| c.within(format!("{key}[{index}]")))
                };
                Ok([read(x, "[0]")?, read(y, "[1]")?])
            };
            vertices.iter().enumerate().map(vertex).collect::<Result<Vec<_>, _>>()
        };
        match self {
            Self::Length(length) => length.read("length", number::rational).map(Barrier::Length),
            Self::Path(path) => line(path, "path").map(Barrier::Path),
            Self::Lines(lines) => {
                let lines = lines
                    .iter()
                    .enumerate()
                    .map(|(index, own)| line(own, &format!("lines[{index}]")));
                lines.collect::<Result<_, _>>().map(Barrier::Lines)
            }
        }
    }
}

fn line_entries(list: Node<'_>) -> Result<Vec<Vec<[Node<'_>; 2]>>, Complaint<'_>> {
    let wanted = "a list of lines, such as [[[0, 0], [30, 40]]]";
    let room = Cell::new(MAX_VERTICES);
    let too_many = || format!("the limit is {MAX_LINES} lines; split the network");
    let line =
        |item| vertex_entries(item, room.get()).inspect(|line| room.set(room.get() - line.len()));
    list.list(wanted, MAX_LINES, too_many, line).map_err(|c| c.within("lines"))
}

/// There is `room` for so many more vertices.
fn vertex_entries(list: Node<'_>, room: usize) -> Result<Vec<[Node<'_>; 2]>, Complaint<'_>> {
    let wanted = "a list of vertices, such as [[0, 0], [30, 40]]";
    let too_many = || format!("the limit is {MAX_VERTICES} vertices; split the barrier");
    list.list(wanted, room, too_many, vertex_entry)
}

fn vertex_entry(item: Node<'_>) -> Result<[Node<'_>; 2], Complaint<'_>> {
    let mut pair = [None; 2];
    let mut free = pair.iter_mut();
    item.items(A_VERTEX, |value| {
        let too_many = || value.complain("has a third value; give only x and y, with no height");
        *free.next().ok_or_else(too_many)? = Some(value);
        Ok(())
    })?;
    match pair {
        [Some(x), Some(y)] => Ok([x, y]),
        _ => Err(item.complain(format!("is too short; give {A_VERTEX}"))),
    }
}

fn depot_entries(list: Node<'_>) -> Result<Vec<DepotEntry<'_>>, Complaint<'_>> {
    let too_many = || format!("the limit is {MAX_DEPOTS} depots; split the barrier");
    list.list("a list of depots", MAX_DEPOTS, too_many, depot_entry).map_err(|c| c.within("depots"))
}

fn depot_entry(item: Node<'_>) -> Result<DepotEntry<'_>, Complaint<'_>> {
    let [name, x, y] = item.fields(["name", "x", "y"], A_DEPOT)?;
    Ok(DepotEntry { name: optional(name), x: item.required("x", x)?, y: item.required("y", y)? })
}
