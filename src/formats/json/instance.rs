//! The instance file.

use crate::Depot;
use crate::limits::{MAX_DEPOTS, MAX_VERTICES};
use barrier_cover_oracle as oracle;

use super::node::{Complaint, Node, optional};
use crate::formats::values::Barrier;
use crate::formats::{InputError, Names, Number, Overrides, Values, number};

const AN_INSTANCE: &str = r#"an object with "length", "range" and "depots""#;
const A_DEPOT: &str = r#"an object such as {"x": 18, "y": 10}"#;
const A_VERTEX: &str = "a list of two numbers, such as [18, 10]";
const NO_BARRIER: &str = r#"the key "length" is missing; add it, or "path" for a bent barrier"#;
const NO_RANGE: &str = r#"the key "range" is missing; add it, or give --range"#;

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
        let text = |node: Node<'a>| node.text("a number").map_err(|c| c.place_in(self.text));
        let range = match overrides.range {
            Some(range) => range.text().into(),
            None => text(self.range.ok_or_else(|| InputError::new(NO_RANGE))?)?,
        };
        let depots = self.depots.iter().map(|depot| Ok((text(depot.x)?, text(depot.y)?)));
        let depots = depots.collect::<Result<Vec<_>, InputError>>()?;
        let instance = match &self.barrier {
            BarrierEntry::Length(length) => oracle::Instance::new(&text(*length)?, &range, depots),
            BarrierEntry::Path(path) => {
                let path = path.iter().map(|&[x, y]| Ok([text(x)?, text(y)?]));
                oracle::Instance::on_path(
                    path.collect::<Result<Vec<_>, InputError>>()?,
                    &range,
                    depots,
                )
            }
        };
        let instance = instance.map_err(|error| InputError::new(error.to_string()))?;
        Ok(instance.with_max_drones(self.max_drones(overrides)?))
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
        let keys = ["length", "range", "max_drones", "depots", "path"];
        let [length, range, max_drones, depots, path] = root.fields(keys, AN_INSTANCE)?;
        let barrier = match (optional(length), optional(path)) {
            (Some(length), None) => BarrierEntry::Length(length),
            (None, Some(path)) => BarrierEntry::Path(vertex_entries(path)?),
            (None, None) => return Err(root.complain(NO_BARRIER)),
            (Some(length), Some(_)) => {
                let problem = r#"the barrier is given as "path" too; keep one of the two"#;
                return Err(length.complain(problem).within("length"));
            }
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
        let vertex = |(index, &[x, y]): (usize, &[Node<'a>; 2])| {
            let read = |node: Node<'a>, axis| {
                node.read(axis, number::rational).map_err(|c| c.within(format!("path[{index}]")))
            };
            Ok([read(x, "[0]")?, read(y, "[1]")?])
        };
        match self {
            Self::Length(length) => length.read("length", number::rational).map(Barrier::Length),
            Self::Path(path) => {
                path.iter().enumerate().map(vertex).collect::<Result<_, _>>().map(Barrier::Path)
            }
        }
    }
}

fn vertex_entries(list: Node<'_>) -> Result<Vec<[Node<'_>; 2]>, Complaint<'_>> {
    let wanted = "a list of vertices, such as [[0, 0], [30, 40]]";
    let too_many = || format!("the limit is {MAX_VERTICES} vertices; split the barrier");
    list.list(wanted, MAX_VERTICES, too_many, vertex_entry).map_err(|c| c.within("path"))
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
