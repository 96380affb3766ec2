//! A geometry's nested lists of positions, read straight into its shapes.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};

use crate::read::collect::{Collector, Shapes};
use crate::read::run::{RunKind, VertexRun};

/// Has a visitor read the next element of a list, which must be a list too.
struct Nested<V>(V);

impl<'a, V: Visitor<'a>> DeserializeSeed<'a> for Nested<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        deserializer.deserialize_seq(self.0)
    }
}

/// Reads positions that are nested in this number of `lists`.
pub struct Coordinates<'m> {
    pub kind: RunKind,
    pub lists: usize,
    pub map: &'m mut Collector,
    pub shapes: &'m mut Shapes,
}

impl<'a> Visitor<'a> for Coordinates<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.lists == 0 { "[longitude, latitude]" } else { "a list" })
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<(), A::Error> {
        let Self { mut kind, lists, map, shapes } = self;
        let mut run = VertexRun::flat(kind);
        match lists {
            0 => Numbers(&mut run, map).visit_seq(list)?,
            1 => while list.next_element_seed(Nested(Numbers(&mut run, map)))?.is_some() {},
            _ => loop {
                let inner = Coordinates { kind, lists: lists - 1, map, shapes };
                let Some(()) = list.next_element_seed(Nested(inner))? else { break };
                // A polygon's later rings are holes.
                kind = if (kind, lists) == (RunKind::Ring, 2) { RunKind::Hole } else { kind };
            },
        }
        run.end(map, shapes).map_err(Error::custom)
    }
}

/// Reads the numbers of one position, and adds it to a run.
struct Numbers<'m>(&'m mut VertexRun, &'m mut Collector);

impl<'a> Visitor<'a> for Numbers<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("[longitude, latitude]")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut numbers: A) -> Result<(), A::Error> {
        let short = || Error::custom("a position is too short; give [longitude, latitude]");
        let x = numbers.next_element()?.ok_or_else(short)?;
        let y = numbers.next_element()?.ok_or_else(short)?;
        // More than an altitude and a measure is a flat list of positions, or decimal commas.
        let mut z = None;
        for _ in 0..3 {
            let Some(further) = numbers.next_element::<Option<f64>>()? else {
                let height = z.flatten().unwrap_or(f64::NAN);
                return self.0.add(self.1, [x, y, height]).map_err(Error::custom);
            };
            z.get_or_insert(further);
        }
        Err(Error::custom("a position is too long; give [longitude, latitude, altitude]"))
    }
}
