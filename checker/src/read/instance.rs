//! The instance's file, with its values as typed. The solvers read it through this too.

use super::error::{InputError, Parse};
use super::names::Names;
use super::node::{Node, Read, optional, read_file, read_optional};
use super::number;
use super::offer::{self, Offer};
use super::polygons::list_of_polygons;
use crate::number::Rational;
use crate::problem::{DepotTerms, Polygon, Rule};

/// The most depots in an instance.
pub const MAX_DEPOTS: usize = 5_000_000;
/// The most lines in an instance.
pub const MAX_LINES: usize = 10_000;
/// The most vertices of all lines together.
pub const MAX_VERTICES: usize = 5_000_000;

const NO_BARRIER: &str =
    r#"the key "length" is missing; add it, or "path" for a bent barrier, or "lines" for several"#;

/// What is to be covered, by the key that gives it.
#[derive(Debug)]
pub enum Barrier<T> {
    /// The x axis from 0 to this length.
    Length(T),
    /// One line through these vertices.
    Path(Vec<[T; 2]>),
    /// Several such lines.
    Lines(Vec<Vec<[T; 2]>>),
}

/// An instance with the right keys. Its methods turn each number's text into a value with the
/// caller's function `parse`, and give that function's complaint its place in the file.
#[derive(Debug)]
pub struct InstanceFile<'a> {
    text: &'a str,
    barrier: Barrier<Node<'a>>,
    range: Option<Node<'a>>,
    max_drones: Option<Node<'a>>,
    max_depots: Option<Node<'a>>,
    length_cost: Option<Node<'a>>,
    avoid: Option<Node<'a>>,
    clearance: Option<Node<'a>>,
    speed: Option<Node<'a>>,
    turnaround: Option<Node<'a>>,
    depots: Vec<DepotEntry<'a>>,
    /// What one flight may cover. Unless the file says, that is many stretches only if it has "lines".
    pub rule: Rule,
    /// Whether that rule was asked for by name. A partial plan may lift only a default.
    pub is_rule_named: bool,
    /// Whether the file says that a flight may cross the line's first vertex.
    pub is_ring: bool,
}

#[derive(Debug)]
struct DepotEntry<'a> {
    name: Option<Node<'a>>,
    x: Node<'a>,
    y: Node<'a>,
    /// Most depots state no terms, and there may be millions.
    offer: Option<Box<Offer<'a>>>,
}

impl<'a> InstanceFile<'a> {
    /// Checks the syntax, the keys and the lengths of the lists.
    pub fn parse(text: &'a str) -> Result<Self, InputError> {
        read_file(text, |root| {
            let keys = [
                "length",
                "range",
                "max_drones",
                "depots",
                "path",
                "lines",
                "stretches",
                "ring",
                "max_depots",
                "length_cost",
                "avoid",
                "clearance",
                "speed",
                "turnaround",
            ];
            let wanted = r#"an object with "length", "range" and "depots""#;
            let [length, range, max_drones, depots, path, lines, stretches, ring, rest @ ..] =
                root.fields(keys, wanted)?;
            let [max_depots, length_cost, avoid, clearance, speed, turnaround] = rest;
            let barrier = barrier_entry(root, [length, path, lines].map(optional))?;
            let list = root.required("depots", depots)?;
            let too_many = format!("the limit is {MAX_DEPOTS} depots; split the barrier");
            let depots =
                list.limited_list("a list of depots", MAX_DEPOTS, &too_many, depot_entry)?;
            let is_rule_named = optional(stretches).is_some();
            let rule = match optional(stretches) {
                Some(word) => {
                    word.word(&[("one", Rule::OneStretch), ("many", Rule::ManyStretches)])?
                }
                None if matches!(barrier, Barrier::Lines(_)) => Rule::ManyStretches,
                None => Rule::OneStretch,
            };
            let is_ring = optional(ring).map_or(Ok(false), Node::boolean)?;
            Ok(Self {
                text,
                barrier,
                range,
                max_drones,
                max_depots,
                length_cost,
                avoid,
                clearance,
                speed,
                turnaround,
                depots,
                rule,
                is_rule_named,
                is_ring,
            })
        })
    }

    /// What is to be covered.
    pub fn barrier<T>(&self, parse: Parse<T>) -> Result<Barrier<T>, InputError> {
        let vertex = |&[x, y]: &[Node<'a>; 2]| Ok([x.read(parse)?, y.read(parse)?]);
        let line = |vertices: &Vec<_>| vertices.iter().map(vertex).collect::<Read<_>>();
        let barrier = match &self.barrier {
            Barrier::Length(length) => length.read(parse).map(Barrier::Length),
            Barrier::Path(path) => line(path).map(Barrier::Path),
            Barrier::Lines(lines) => {
                lines.iter().map(line).collect::<Read<_>>().map(Barrier::Lines)
            }
        };
        barrier.map_err(|complaint| complaint.place_in(self.text))
    }

    /// The range, or the one to take `instead`. Even then the file's own must be a number. If there is neither,
    /// each open depot must have its own, and the longest of those stands in.
    pub fn range<T>(&self, parse: Parse<T>, instead: Option<T>) -> Result<T, InputError> {
        let own = self.value(self.range, parse)?;
        if let Some(range) = instead.or(own) {
            return Ok(range);
        }
        let longest = offer::longest_range(self.offers(), &self.depot_terms()?)?;
        longest.read(parse).map_err(|complaint| complaint.place_in(self.text))
    }

    /// The file's own limit on the number of depots.
    pub fn max_depots(&self) -> Result<Option<usize>, InputError> {
        self.value(self.max_depots, number::count)
    }

    /// The file's own zones, each with at least three corners in every ring.
    pub fn zones<T>(&self, parse: Parse<T>) -> Result<Vec<Polygon<T>>, InputError> {
        let zones = optional(self.avoid).map(|list| list_of_polygons(list, parse)).transpose();
        Ok(zones.map_err(|complaint| complaint.place_in(self.text))?.unwrap_or_default())
    }

    /// The file's own distance to keep from the zones. It is not negative.
    pub fn clearance(&self) -> Result<Option<Rational>, InputError> {
        self.value(self.clearance, number::from_zero)
    }

    /// The file's own speed. It is positive.
    pub fn speed(&self) -> Result<Option<Rational>, InputError> {
        self.value(self.speed, number::above_zero)
    }

    /// The file's own least time between two flights of a drone. It is not negative.
    pub fn turnaround(&self) -> Result<Option<Rational>, InputError> {
        self.value(self.turnaround, number::from_zero)
    }

    fn value<T>(&self, node: Option<Node>, parse: Parse<T>) -> Result<Option<T>, InputError> {
        read_optional(node, parse).map_err(|complaint| complaint.place_in(self.text))
    }

    /// The file's own cost of a unit of length.
    pub fn length_cost(&self) -> Result<Rational, InputError> {
        Ok(self.value(self.length_cost, number::cost)?.unwrap_or_default())
    }

    /// The terms of each depot, or nothing if no depot states any.
    pub fn depot_terms(&self) -> Result<Vec<DepotTerms>, InputError> {
        if self.offers().all(|offer| offer.is_none()) {
            return Ok(Vec::new());
        }
        let terms = |offer: Option<&Offer>| offer.map_or(Ok(DepotTerms::default()), Offer::terms);
        let terms: Read<_> = self.offers().map(terms).collect();
        terms.map_err(|complaint| complaint.place_in(self.text))
    }

    fn offers(&self) -> impl Iterator<Item = Option<&Offer<'a>>> {
        self.depots.iter().map(|depot| depot.offer.as_deref())
    }

    /// The file's own fleet limit.
    pub fn max_drones(&self) -> Result<Option<usize>, InputError> {
        self.value(self.max_drones, number::count)
    }

    /// The x and the y of each depot.
    pub fn depots<X, Y>(&self, x: Parse<X>, y: Parse<Y>) -> Result<Vec<(X, Y)>, InputError> {
        let point = |depot: &DepotEntry<'a>| Ok((depot.x.read(x)?, depot.y.read(y)?));
        let depots: Read<_> = self.depots.iter().map(point).collect();
        depots.map_err(|complaint| complaint.place_in(self.text))
    }

    /// The depots' names. A blank one counts as none.
    pub fn names(&self) -> Result<Names, InputError> {
        let name = |depot: &DepotEntry| {
            let name = depot.name.map(|node| node.text("a string")).transpose()?;
            Ok(name.filter(|name| !name.trim().is_empty()).map(String::from))
        };
        let given: Read<_> = self.depots.iter().map(name).collect();
        given.map(Names::new).map_err(|complaint| complaint.place_in(self.text))
    }
}

fn barrier_entry<'a>(root: Node<'a>, given: [Option<Node<'a>>; 3]) -> Read<Barrier<Node<'a>>> {
    let twice = |other| format!(r#"the barrier is given as "{other}" too; keep one of the two"#);
    let mut room = MAX_VERTICES;
    let too_many = format!("the limit is {MAX_VERTICES} vertices; split the barrier");
    let mut line = |list: Node<'a>| {
        let wanted = "a list of vertices, such as [[0, 0], [30, 40]]";
        list.limited_list(wanted, room, &too_many, Node::pair).inspect(|own| room -= own.len())
    };
    match given {
        [Some(length), None, None] => Ok(Barrier::Length(length)),
        [None, Some(path), None] => line(path).map(Barrier::Path),
        [None, None, Some(lines)] => {
            let wanted = "a list of lines, such as [[[0, 0], [30, 40]]]";
            let too_many = format!("the limit is {MAX_LINES} lines; split the network");
            lines.limited_list(wanted, MAX_LINES, &too_many, line).map(Barrier::Lines)
        }
        [None, None, None] => Err(root.complain(NO_BARRIER)),
        [Some(length), Some(_), _] => Err(length.complain(twice("path"))),
        [Some(length), None, _] => Err(length.complain(twice("lines"))),
        [None, Some(path), _] => Err(path.complain(twice("lines"))),
    }
}

fn depot_entry(item: Node<'_>) -> Read<DepotEntry<'_>> {
    let keys = ["name", "x", "y", "max_drones", "range", "cost"];
    let [name, x, y, terms @ ..] = item.fields(keys, r#"an object such as {"x": 18, "y": 10}"#)?;
    let x = item.required("x", x)?;
    let y = item.required("y", y)?;
    Ok(DepotEntry { name: optional(name), x, y, offer: Offer::new(terms).map(Box::new) })
}
