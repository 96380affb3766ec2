//! JSON values as slices of the file, opened one level at a time.
//!
//! No tree is built, so nesting costs no stack. A slice keeps a number's text as
//! typed, and its address gives its place in the file for free.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer as _;
use serde::de::{Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::syntax;
use crate::formats::InputError;
use crate::formats::excerpt;

/// The text of one JSON value.
#[derive(Debug, Clone, Copy)]
pub struct Node<'a>(&'a str);

/// What is wrong with a value, and the cure.
#[derive(Debug)]
pub struct Complaint<'a> {
    node: Node<'a>,
    /// The way to the value, as in `depots[2].x`.
    path: String,
    problem: String,
}

impl Complaint<'_> {
    /// Puts a key or an index, such as `[2]`, at the front of the path.
    pub fn within(self, parent: impl fmt::Display) -> Self {
        let dot = if self.path.is_empty() || self.path.starts_with('[') { "" } else { "." };
        Self { path: format!("{parent}{dot}{}", self.path), ..self }
    }

    /// Finds the line and the column in `text`, the file that the value came from.
    pub fn place_in(self, text: &str) -> InputError {
        let offset = self.node.0.as_ptr().addr() - text.as_ptr().addr();
        let colon = if self.path.is_empty() { "" } else { ": " };
        InputError::after(&text[..offset], format!("{}{colon}{}", self.path, self.problem))
    }
}

impl<'a> Node<'a> {
    /// Checks the syntax of a whole file.
    pub fn root(text: &'a str) -> Result<Self, InputError> {
        let root: &RawValue = serde_json::from_str(text).map_err(|e| syntax::fault(text, &e))?;
        Ok(Self(root.get()))
    }

    pub fn complain(self, problem: impl Into<String>) -> Complaint<'a> {
        Complaint { node: self, path: String::new(), problem: problem.into() }
    }

    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    pub fn is_string(self) -> bool {
        self.0.starts_with('"')
    }

    /// A string's content, or a number as typed. `wanted` words the complaint at anything else.
    pub fn text(self, wanted: &str) -> Result<Cow<'a, str>, Complaint<'a>> {
        match self.0.as_bytes() {
            [b'-' | b'0'..=b'9', ..] => Ok(self.0.into()),
            [b'"', inner @ .., b'"'] if !inner.contains(&b'\\') => {
                Ok(self.0[1..=inner.len()].into())
            }
            [b'"', ..] => serde_json::from_str(self.0).map(Cow::Owned).map_err(|_| {
                self.complain("has half of a \\u surrogate pair; complete it or remove it")
            }),
            _ => Err(self.mismatch(wanted)),
        }
    }

    /// An object's values in the order of `keys`. Any other key, or a repeat, is a complaint.
    pub fn fields<const N: usize>(
        self,
        keys: [&str; N],
        wanted: &str,
    ) -> Result<[Option<Self>; N], Complaint<'a>> {
        self.pick(keys, wanted, |key, name| Err(key.complain(unknown_key(name, &keys))))
    }

    /// Like [`Self::fields`], but passes over other keys.
    pub fn known_fields<const N: usize>(
        self,
        keys: [&str; N],
        wanted: &str,
    ) -> Result<[Option<Self>; N], Complaint<'a>> {
        self.pick(keys, wanted, |_, _| Ok(()))
    }

    /// `value`, which this object must have under `key`.
    pub fn required(self, key: &str, value: Option<Self>) -> Result<Self, Complaint<'a>> {
        value.ok_or_else(|| self.complain(format!("the key {key:?} is missing; add it")))
    }

    /// Parses the text of a number, the value of `key`.
    pub fn read<T>(
        self,
        key: &str,
        parse: impl Fn(&str) -> Result<T, String>,
    ) -> Result<T, Complaint<'a>> {
        let text = self.text("a number");
        let value = text.and_then(|text| parse(&text).map_err(|problem| self.complain(problem)));
        value.map_err(|complaint| complaint.within(key))
    }

    fn pick<const N: usize>(
        self,
        keys: [&str; N],
        wanted: &str,
        other: impl Fn(Self, &str) -> Result<(), Complaint<'a>>,
    ) -> Result<[Option<Self>; N], Complaint<'a>> {
        let mut values = [None; N];
        self.children('{', wanted, |key, value| {
            let name = key.text("a key")?;
            let Some(index) = keys.iter().position(|&known| known == name) else {
                return other(key, &name);
            };
            match values[index].replace(value) {
                Some(_) => Err(key.complain(format!("the key {name:?} is repeated; keep one"))),
                None => Ok(()),
            }
        })?;
        Ok(values)
    }

    /// Visits a list's items in order.
    pub fn items(
        self,
        wanted: &str,
        mut visit: impl FnMut(Self) -> Result<(), Complaint<'a>>,
    ) -> Result<(), Complaint<'a>> {
        self.children('[', wanted, |_, item| visit(item))
    }

    /// Reads a list's items. `too_many` words the complaint as soon as there are more than `most`.
    pub fn list<T>(
        self,
        wanted: &str,
        most: usize,
        too_many: impl Fn() -> String,
        mut read: impl FnMut(Self) -> Result<T, Complaint<'a>>,
    ) -> Result<Vec<T>, Complaint<'a>> {
        let mut values = Vec::new();
        self.items(wanted, |item| {
            let index = values.len();
            let value = if index < most { read(item) } else { Err(item.complain(too_many())) };
            values.push(value.map_err(|complaint| complaint.within(format!("[{index}]")))?);
            Ok(())
        })?;
        Ok(values)
    }

    fn children(
        self,
        bracket: char,
        wanted: &str,
        mut visit: impl FnMut(Self, Self) -> Result<(), Complaint<'a>>,
    ) -> Result<(), Complaint<'a>> {
        if !self.0.starts_with(bracket) {
            return Err(self.mismatch(wanted));
        }
        let mut complaint = None;
        let visitor = Children(|key, value| {
            complaint = visit(key, value).err();
            complaint.is_none()
        });
        let result = serde_json::Deserializer::from_str(self.0).deserialize_any(visitor);
        result.map_err(|error| complaint.unwrap_or_else(|| self.complain(error.to_string())))
    }

    fn mismatch(self, wanted: &str) -> Complaint<'a> {
        let found = match self.0.as_bytes() {
            [b'{', ..] => "an object",
            [b'[', ..] => "a list",
            [b'"', ..] => "a string",
            [b'-' | b'0'..=b'9', ..] => "a number",
            _ => self.0,
        };
        self.complain(format!("is {found}; give {wanted}"))
    }
}

/// `null` is how many programs leave a key out.
pub fn optional(value: Option<Node<'_>>) -> Option<Node<'_>> {
    value.filter(|node| !node.is_null())
}

fn unknown_key(name: &str, keys: &[&str]) -> String {
    let typed = name.trim().chars().take(64).collect::<String>().to_lowercase();
    let near = keys
        .iter()
        .map(|key| (strsim::damerau_levenshtein(&typed, key), key))
        .filter(|&(distance, key)| 5 * distance <= 2 * key.len())
        .min();
    match near {
        Some((_, key)) => format!("unknown key {}; did you mean {key:?}?", excerpt(name)),
        None => format!("unknown key {}; remove it, or use one of {keys:?}", excerpt(name)),
    }
}

/// Calls back with each key and value until told to stop. A list's item is its own key.
struct Children<F>(F);

impl<'a, F: FnMut(Node<'a>, Node<'a>) -> bool> Visitor<'a> for Children<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or a list")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<(), A::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            if !self.0(Node(key.get()), Node(value.get())) {
                return Err(A::Error::custom("stopped"));
            }
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> Result<(), A::Error> {
        while let Some(item) = list.next_element::<&RawValue>()? {
            if !self.0(Node(item.get()), Node(item.get())) {
                return Err(A::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}
