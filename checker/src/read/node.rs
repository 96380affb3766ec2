//! JSON values as slices of the file, opened one level at a time.
//!
//! No tree is built, so nesting costs no stack. A slice keeps a number's text as
//! typed, and its address gives its place in the file.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::error::{InputError, Parse};
use super::syntax;
use crate::text::excerpt;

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

type Fields<'a, const N: usize> = Read<'a, [Option<Node<'a>>; N]>;
pub type Read<'a, T> = Result<T, Complaint<'a>>;

impl Complaint<'_> {
    /// Puts a key or an index, such as `[2]`, at the front of the path.
    pub fn within(self, parent: &str) -> Self {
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

/// Checks the syntax of a whole file, and reads its value.
pub fn read_file<'a, T>(
    text: &'a str,
    read: impl FnOnce(Node<'a>) -> Read<'a, T>,
) -> Result<T, InputError> {
    let root: &RawValue = serde_json::from_str(text).map_err(|e| syntax::fault(text, &e))?;
    read(Node(root.get())).map_err(|complaint| complaint.place_in(text))
}

impl<'a> Node<'a> {
    pub fn complain(self, problem: impl Into<String>) -> Complaint<'a> {
        Complaint { node: self, path: String::new(), problem: problem.into() }
    }

    pub fn is_string(&self) -> bool {
        self.0.starts_with('"')
    }

    /// A string's content, or a number as typed. `wanted` words the complaint at anything else.
    pub fn text(self, wanted: &str) -> Read<'a, Cow<'a, str>> {
        match self.0.as_bytes() {
            [b'-' | b'0'..=b'9', ..] => Ok(self.0.into()),
            [b'"', ..] if !self.0.contains('\\') => Ok(self.0[1..self.0.len() - 1].into()),
            [b'"', ..] => serde_json::from_str(self.0).map(Cow::Owned).map_err(|_| {
                self.complain("has half of a \\u surrogate pair; complete it or remove it")
            }),
            _ => Err(self.mismatch(wanted)),
        }
    }

    /// An object's values in the order of `keys`. Any other key, or a repeat, is a complaint.
    pub fn fields<const N: usize>(self, keys: [&str; N], wanted: &str) -> Fields<'a, N> {
        self.pick(keys, wanted, true)
    }

    /// Like [`Self::fields`], but passes over other keys.
    pub fn known_fields<const N: usize>(self, keys: [&str; N], wanted: &str) -> Fields<'a, N> {
        self.pick(keys, wanted, false)
    }

    /// `value`, which this object must have under `key`.
    pub fn required(self, key: &str, value: Option<Self>) -> Read<'a, Self> {
        value.ok_or_else(|| self.complain(format!("the key {key:?} is missing; add it")))
    }

    /// Parses the text of a number, the value of `key`.
    pub fn read<T>(self, key: &str, parse: Parse<T>) -> Read<'a, T> {
        let text = self.text("a number");
        let value = text.and_then(|text| parse(&text).map_err(|problem| self.complain(problem)));
        value.map_err(|complaint| complaint.within(key))
    }

    /// Parses the text of `value`, which this object must have under `key`.
    pub fn read_required<T>(self, key: &str, value: Option<Self>, parse: Parse<T>) -> Read<'a, T> {
        self.required(key, value)?.read(key, parse)
    }

    fn pick<const N: usize>(self, keys: [&str; N], wanted: &str, is_strict: bool) -> Fields<'a, N> {
        let mut values = [None; N];
        let mut children = self.children('{', wanted)?;
        while let Some((key, value)) = children.next().zip(children.next()) {
            let name = key.text("a key")?;
            let index = keys.iter().position(|&known| known == name);
            if is_strict && index.is_none() {
                return Err(key.complain(unknown_key(&name, &keys)));
            }
            if index.is_some_and(|index| values[index].replace(value).is_some()) {
                return Err(key.complain(format!("the key {name:?} is repeated; keep one")));
            }
        }
        Ok(values)
    }

    /// Reads a list's items.
    pub fn list<T>(self, wanted: &str, read: impl FnMut(Self) -> Read<'a, T>) -> Read<'a, Vec<T>> {
        each("", self.children('[', wanted)?, read)
    }

    /// Like [`Self::list`], but complains as soon as there are more items than there is `room` for.
    pub fn limited_list<T>(
        self,
        wanted: &str,
        mut room: usize,
        too_many: &str,
        mut read: impl FnMut(Self) -> Read<'a, T>,
    ) -> Read<'a, Vec<T>> {
        self.list(wanted, |item| {
            room = room.checked_sub(1).ok_or_else(|| item.complain(too_many))?;
            read(item)
        })
    }

    /// Reads a list of exactly as many items as there are `values` to overwrite.
    pub fn fill<T>(
        self,
        values: &mut [T],
        wanted: &str,
        too_long: impl Fn() -> String,
        read: impl Fn(Self) -> Read<'a, T>,
    ) -> Read<'a, ()> {
        let mut items = self.children('[', wanted)?;
        for (index, value) in values.iter_mut().enumerate() {
            let too_short = || self.complain(format!("is too short; give {wanted}"));
            let item = items.next().ok_or_else(too_short)?;
            *value = read(item).map_err(|c| c.within(&format!("[{index}]")))?;
        }
        items.next().map_or(Ok(()), |extra| Err(extra.complain(too_long())))
    }

    /// A list's items, or an object's keys and values in turn.
    fn children(self, bracket: char, wanted: &str) -> Read<'a, impl Iterator<Item = Self>> {
        let mut rest = self.0.strip_prefix(bracket).ok_or_else(|| self.mismatch(wanted))?;
        Ok(std::iter::from_fn(move || {
            let is_filler = |byte: &u8| matches!(byte, b',' | b':') || byte.is_ascii_whitespace();
            rest = &rest[rest.bytes().take_while(is_filler).count()..];
            // Only the closing bracket is left after the last child.
            let mut source = (rest.len() > 1).then(|| serde_json::Deserializer::from_str(rest))?;
            let child = <&RawValue>::deserialize(&mut source).expect("it is valid JSON").get();
            rest = &rest[child.len()..];
            Some(Node(child))
        }))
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

/// Converts the items of the list under `key`.
pub fn each<'a, E, T>(
    key: &str,
    items: impl IntoIterator<Item = E>,
    mut convert: impl FnMut(E) -> Read<'a, T>,
) -> Read<'a, Vec<T>> {
    let convert = |(index, item)| convert(item).map_err(|c| c.within(&format!("{key}[{index}]")));
    items.into_iter().enumerate().map(convert).collect()
}

/// `null` is how many programs leave a key out.
pub fn optional(value: Option<Node<'_>>) -> Option<Node<'_>> {
    value.filter(|node| node.0 != "null")
}

/// Parses the text of the value of `key`, unless it is left out.
pub fn read_optional<'a, T>(
    key: &str,
    node: Option<Node<'a>>,
    parse: Parse<T>,
) -> Read<'a, Option<T>> {
    optional(node).map(|node| node.read(key, parse)).transpose()
}

fn unknown_key(name: &str, keys: &[&str]) -> String {
    let typed = name.trim().chars().take(64).collect::<String>().to_lowercase();
    let distances = keys.iter().map(|key| (strsim::damerau_levenshtein(&typed, key), key));
    match distances.filter(|&(distance, key)| 5 * distance <= 2 * key.len()).min() {
        Some((_, key)) => format!("unknown key {}; did you mean {key:?}?", excerpt(name)),
        None => format!("unknown key {}; remove it, or use one of {keys:?}", excerpt(name)),
    }
}
