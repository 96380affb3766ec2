//! Well-known text, as QGIS, GDAL and PostGIS write it.

use super::syntax::{Syntax, TYPES, Type};
use crate::shared::text::excerpt;

pub struct Wkt<'a> {
    rest: &'a str,
    /// Whether a third number is a measure, and no height.
    is_measured: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    Empty,
    Opened,
    Begun,
}

/// Splits off PostGIS's `SRID=4326;`.
pub fn split_system(text: &str) -> (Option<String>, &str) {
    let start = text.split_at_checked(5).filter(|(key, _)| key.eq_ignore_ascii_case("SRID="));
    let parts = start.and_then(|(_, rest)| rest.split_once(';'));
    parts.map_or((None, text), |(code, rest)| (Some(code.into()), rest))
}

impl<'a> Wkt<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim_start(), is_measured: false }
    }

    /// Passes over `word`, if that comes next.
    fn eat(&mut self, word: &str) -> bool {
        let split = self.rest.split_at_checked(word.len());
        let rest = split.filter(|(start, _)| start.eq_ignore_ascii_case(word));
        rest.map(|(_, rest)| self.rest = rest.trim_start()).is_some()
    }

    fn expect(&mut self, word: &str) -> Result<(), String> {
        if self.eat(word) { Ok(()) } else { Err(self.flaw(word)) }
    }

    fn number(&mut self) -> Option<f64> {
        let end = self.rest.find(|c: char| c.is_whitespace() || c == ',' || c == ')');
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        word.parse().ok().inspect(|_| self.rest = rest.trim_start())
    }

    fn flaw(&self, expected: &str) -> String {
        let found = if self.rest.is_empty() { "the end".into() } else { excerpt(self.rest) };
        format!(
            "is not WKT that can be read: it has {found} in place of {expected}; give a POINT, LINESTRING or \
             POLYGON, or rename the column if it holds something else"
        )
    }
}

impl Syntax for Wkt<'_> {
    type List = List;

    fn tag(&mut self, usual: Option<Type>) -> Result<Type, String> {
        let Some((form, _)) = TYPES.into_iter().find(|(_, name)| self.eat(name)) else {
            return usual.ok_or_else(|| self.flaw("a type of geometry"));
        };
        let has_z = self.eat("Z");
        self.is_measured = self.eat("M") && !has_z;
        Ok(form)
    }

    fn open(&mut self) -> Result<List, String> {
        if self.eat("EMPTY") { Ok(List::Empty) } else { self.expect("(").map(|()| List::Opened) }
    }

    fn has_next(&mut self, list: &mut List) -> Result<bool, String> {
        match std::mem::replace(list, List::Begun) {
            List::Empty => Ok(false),
            List::Opened => Ok(true),
            List::Begun if self.eat(",") => Ok(true),
            List::Begun => self.expect(")").map(|()| false),
        }
    }

    fn position(&mut self) -> Result<[f64; 3], String> {
        match [(); 4].map(|()| self.number()) {
            [Some(x), Some(y), z, _] => {
                Ok([x, y, z.filter(|_| !self.is_measured).unwrap_or(f64::NAN)])
            }
            _ => Err(self.flaw("a number")),
        }
    }

    fn point(&mut self) -> Result<Option<[f64; 3]>, String> {
        if self.eat("EMPTY") {
            return Ok(None);
        }
        // In a MULTIPOINT the brackets may be left out.
        let is_open = self.eat("(");
        let position = self.position()?;
        self.expect(if is_open { ")" } else { "" }).map(|()| Some(position))
    }

    fn finish(&self) -> Result<(), String> {
        match self.rest {
            "" => Ok(()),
            rest => Err(format!("{} follows the geometry; give each its own row", excerpt(rest))),
        }
    }
}
