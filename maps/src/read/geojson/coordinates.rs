//! A geometry's nested lists of positions, read straight into its shapes.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};

use super::object::seed;
use crate::read::collect::{Collector, Shapes};
use crate::read::run::{Kind, Run};

/// Positions within so many `lists`.
pub struct Coordinates<'m> {
    pub kind: Kind,
    pub lists: usize,
    pub map: &'m mut Collector,
    pub shapes: &'m mut Shapes,
}

impl<'a> DeserializeSeed<'a> for Coordinates<'_> {
    type Value = ();
    seed!(deserialize_seq);
}

impl<'a> Visitor<'a> for Coordinates<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.lists == 0 { "[longitude, latitude]" } else { "a list" })
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<(), A::Error> {
        let (Self { mut kind, lists, map, shapes }, mut run) = (self, None);
        match lists {
            0 => Vertex(run.insert(Run::flat(kind)), map).visit_seq(list)?,
            1 => {
                let run = run.insert(Run::flat(kind));
                while list.next_element_seed(Vertex(run, map))?.is_some() {}
            }
            _ => {
                while list
                    .next_element_seed(Coordinates { kind, lists: lists - 1, map, shapes })?
                    .is_some()
                {
                    // A polygon's later rings are holes.
                    kind = if (kind, lists) == (Kind::Ring, 2) { Kind::Hole } else { kind };
                }
            }
        }
        run.map_or(Ok(()), |run| run.end(map, shapes)).map_err(Error::custom)
    }
}

/// A position, which is added to a run.
struct Vertex<'m>(&'m mut Run, &'m mut Collector);

impl<'a> DeserializeSeed<'a> for Vertex<'_> {
    type Value = ();
    seed!(deserialize_seq);
}

impl<'a> Visitor<'a> for Vertex<'_> {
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
                return self
                    .0
                    .add(self.1, [x, y, z.flatten().unwrap_or(0.0)])
                    .map_err(Error::custom);
            };
            z.get_or_insert(further);
        }
        Err(Error::custom("a position is too long; give [longitude, latitude, altitude]"))
    }
}
