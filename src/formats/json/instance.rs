//! The instance file.

use barrier_cover::Depot;
use barrier_cover::limits::MAX_DEPOTS;

use super::node::{Complaint, Node};
use crate::formats::{Fault, Names, Overrides, Values, number};

const AN_INSTANCE: &str = r#"an object with "length", "range" and "depots""#;
const A_DEPOT: &str = r#"an object such as {"x": 18, "y": 10}"#;

/// An instance with the right keys, and every value still as typed.
#[derive(Debug)]
pub struct InstanceFile<'a> {
    text: &'a str,
    length: Node<'a>,
    range: Option<Node<'a>>,
    max_drones: Option<Node<'a>>,
    depots: Vec<DepotEntry<'a>>,
}

#[derive(Debug)]
struct DepotEntry<'a> {
    name: Option<Node<'a>>,
    x: Node<'a>,
    y: Node<'a>,
}

impl<'a> InstanceFile<'a> {
    /// Checks the syntax and the keys.
    pub fn parse(text: &'a str) -> Result<Self, Fault> {
        Self::from_root(text, Node::root(text)?).map_err(|complaint| complaint.place_in(text))
    }

    /// Reads the numbers. The file's own must be numbers even where they are overridden.
    pub fn values(&self, overrides: Overrides) -> Result<Values, Fault> {
        let place = |complaint: Complaint| complaint.place_in(self.text);
        let length = read(self.length, "length", number::rational).map_err(place)?;
        let range = self.range.map(|node| read(node, "range", number::rational));
        let range = overrides
            .range
            .or(range.transpose().map_err(place)?)
            .ok_or_else(|| Fault::new(r#"the key "range" is missing; add it, or give --range"#))?;
        let max_drones = self.max_drones.map(|node| read(node, "max_drones", number::count));
        let max_drones = overrides.max_drones.or(max_drones.transpose().map_err(place)?);
        let depots = self.each_depot(|depot| {
            let x = read(depot.x, "x", number::rational)?;
            Ok(Depot::new(x, read(depot.y, "y", number::radical)?))
        })?;
        Ok(Values { length, range, max_drones, depots })
    }

    /// Reads the depots' names. A blank one counts as none.
    pub fn names(&self) -> Result<Names, Fault> {
        let given = self.each_depot(|depot| {
            let name = depot.name.map(|node| node.text("a string")).transpose();
            let name = name.map_err(|complaint| complaint.within("name"))?;
            Ok(name.filter(|name| !name.trim().is_empty()).map(String::from))
        })?;
        Ok(Names::new(given))
    }

    fn from_root(text: &'a str, root: Node<'a>) -> Result<Self, Complaint<'a>> {
        let keys = ["length", "range", "max_drones", "depots", "path"];
        let [length, range, max_drones, depots, path] = root.fields(keys, AN_INSTANCE)?;
        if let Some(path) = optional(path) {
            let problem = r#"only a straight barrier is supported; give "length" instead"#;
            return Err(path.complain(problem).within("path"));
        }
        Ok(Self {
            text,
            length: required(root, "length", length)?,
            range: optional(range),
            max_drones: optional(max_drones),
            depots: depot_entries(required(root, "depots", depots)?)?,
        })
    }

    /// Maps the depots. A complaint must already name the depot's key that it is about.
    fn each_depot<T>(
        &self,
        convert: impl Fn(&DepotEntry<'a>) -> Result<T, Complaint<'a>>,
    ) -> Result<Vec<T>, Fault> {
        let mut results = Vec::with_capacity(self.depots.len());
        for (index, depot) in self.depots.iter().enumerate() {
            let place = |c: Complaint| c.within(format!("depots[{index}]")).place_in(self.text);
            results.push(convert(depot).map_err(place)?);
        }
        Ok(results)
    }
}

fn depot_entries(list: Node<'_>) -> Result<Vec<DepotEntry<'_>>, Complaint<'_>> {
    let mut entries = Vec::new();
    let result = list.items("a list of depots", |item| {
        let index = entries.len();
        let entry = if index < MAX_DEPOTS {
            depot_entry(item)
        } else {
            Err(item.complain(format!("the limit is {MAX_DEPOTS} depots; split the barrier")))
        };
        entries.push(entry.map_err(|complaint| complaint.within(format!("[{index}]")))?);
        Ok(())
    });
    result.map(|()| entries).map_err(|complaint| complaint.within("depots"))
}

fn depot_entry(item: Node<'_>) -> Result<DepotEntry<'_>, Complaint<'_>> {
    let [name, x, y] = item.fields(["name", "x", "y"], A_DEPOT)?;
    Ok(DepotEntry { name: optional(name), x: required(item, "x", x)?, y: required(item, "y", y)? })
}

fn required<'a>(
    object: Node<'a>,
    key: &str,
    value: Option<Node<'a>>,
) -> Result<Node<'a>, Complaint<'a>> {
    value.ok_or_else(|| object.complain(format!("the key {key:?} is missing; add it")))
}

/// `null` is how many programs leave a key out.
fn optional(value: Option<Node<'_>>) -> Option<Node<'_>> {
    value.filter(|node| !node.is_null())
}

fn read<'a, T>(
    node: Node<'a>,
    key: &str,
    parse: fn(&str) -> Result<T, String>,
) -> Result<T, Complaint<'a>> {
    let value = node.text("a number").and_then(|text| parse(&text).map_err(|e| node.complain(e)));
    value.map_err(|complaint| complaint.within(key))
}
