//! JSON values as slices of the file, opened one level at a time.
//!
//! No tree is built, so nesting costs no stack. A slice keeps a number's text as
//! typed, and its address gives its line, its column and its path in the file.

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
pub struct Complaint {
    /// The address of the value whose path the message gives.
    value: usize,
    /// The address whose line and column it gives.
    flaw: usize,
    problem: String,
}

pub type Read<T> = Result<T, Complaint>;
type Fields<'a, const N: usize> = Read<[Option<Node<'a>>; N]>;

impl Complaint {
    /// Finds the line, the column and the path in `text`, the file that the value came from.
    pub fn place_in(self, text: &str) -> InputError {
        let problem = match Node(text.trim()).path_to(self.value) {
            Some(path) => format!("{}: {}", path.trim_start_matches('.'), self.problem),
            None => self.problem,
        };
        InputError::after(&text[..self.flaw - text.as_ptr().addr()], problem)
    }
}

/// Checks the syntax of a whole file, and reads its value.
pub fn read_file<'a, T>(
    text: &'a str,
    read: impl FnOnce(Node<'a>) -> Read<T>,
) -> Result<T, InputError> {
    let root: &RawValue = serde_json::from_str(text).map_err(|e| syntax::fault(text, &e))?;
    read(Node(root.get())).map_err(|complaint| complaint.place_in(text))
}

impl<'a> Node<'a> {
    pub fn complain(self, problem: impl Into<String>) -> Complaint {
        Complaint { value: self.address(), flaw: self.address(), problem: problem.into() }
    }

    pub fn is_string(&self) -> bool {
        self.0.starts_with('"')
    }

    /// A string's content, or a number as typed. `wanted` words the complaint at anything else.
    pub fn text(self, wanted: &str) -> Read<Cow<'a, str>> {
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
        let refuse = |key: Self, name: &str, _| Err(key.complain(unknown_key(name, &keys)));
        self.pick(keys, wanted, refuse)
    }

    /// Like [`Self::fields`], but passes over other keys.
    pub fn known_fields<const N: usize>(self, keys: [&str; N], wanted: &str) -> Fields<'a, N> {
        self.pick(keys, wanted, |_, _, _| Ok(()))
    }

    /// Like [`Self::fields`], but gives each other key to `keep`, with its value unless that is `null`.
    pub fn open_fields<const N: usize>(
        self,
        keys: [&str; N],
        wanted: &str,
        mut keep: impl FnMut(&str, Self),
    ) -> Fields<'a, N> {
        self.pick(keys, wanted, |_, name, value| {
            optional(Some(value)).inspect(|&value| keep(name, value));
            Ok(())
        })
    }

    /// As [`Self::text`], and any other value as typed.
    pub fn any_text(self) -> String {
        self.text("").map_or_else(|_| self.0.into(), String::from)
    }

    /// `value`, which this object must have under `key`.
    pub fn required(self, key: &str, value: Option<Self>) -> Read<Self> {
        value.ok_or_else(|| self.complain(format!("the key {key:?} is missing; add it")))
    }

    /// Parses the text of a number.
    pub fn read<T>(self, parse: Parse<T>) -> Read<T> {
        parse(&self.text("a number")?).map_err(|problem| self.complain(problem))
    }

    /// The two items of a list that is a point.
    pub fn pair(self) -> Read<[Self; 2]> {
        let too_long = || "has a third value; give only x and y, with no height".into();
        let mut pair = [self; 2];
        self.fill(&mut pair, "a list of two numbers, such as [18, 10]", too_long, Ok)?;
        Ok(pair)
    }

    /// Parses the two numbers of a point.
    pub fn point<T>(self, parse: Parse<T>) -> Read<[T; 2]> {
        let [x, y] = self.pair()?;
        Ok([x.read(parse)?, y.read(parse)?])
    }

    /// How many lists open before the first value.
    pub fn depth(self) -> usize {
        self.0.bytes().filter(|byte| !byte.is_ascii_whitespace()).take_while(|&b| b == b'[').count()
    }

    /// The value that this string names.
    pub fn word<T: Copy>(self, names: &[(&str, T)]) -> Read<T> {
        let text = self.text("a string")?;
        names.iter().find(|(name, _)| *name == text).map(|&(_, value)| value).ok_or_else(|| {
            let known: Vec<_> = names.iter().map(|(name, _)| format!("{name:?}")).collect();
            self.complain(format!("{} is unknown; give {}", excerpt(&text), known.join(" or ")))
        })
    }

    pub fn boolean(self) -> Read<bool> {
        self.0.parse().map_err(|_| self.mismatch("true or false"))
    }

    fn pick<const N: usize>(
        self,
        keys: [&str; N],
        wanted: &str,
        mut other: impl FnMut(Self, &str, Self) -> Read<()>,
    ) -> Fields<'a, N> {
        let mut values = [None; N];
        for (key, value) in self.members(wanted)? {
            let name = key.text("a key")?;
            let index = keys.iter().position(|&known| known == name);
            if index.is_none() {
                other(key, &name, value)?;
            }
            if index.is_some_and(|index| values[index].replace(value).is_some()) {
                return Err(key.complain(format!("the key {name:?} is repeated; keep one")));
            }
        }
        Ok(values)
    }

    /// Reads a list's items.
    pub fn list<T>(self, wanted: &str, read: impl FnMut(Self) -> Read<T>) -> Read<Vec<T>> {
        self.children('[', wanted)?.map(read).collect()
    }

    /// Like [`Self::list`], but complains as soon as there are more items than there is `room` for.
    pub fn limited_list<T>(
        self,
        wanted: &str,
        mut room: usize,
        too_many: &str,
        mut read: impl FnMut(Self) -> Read<T>,
    ) -> Read<Vec<T>> {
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
        read: impl Fn(Self) -> Read<T>,
    ) -> Read<()> {
        let mut items = self.children('[', wanted)?;
        for value in values {
            let too_short = || self.complain(format!("is too short; give {wanted}"));
            *value = read(items.next().ok_or_else(too_short)?)?;
        }
        let Some(extra) = items.next() else { return Ok(()) };
        Err(Complaint { flaw: extra.address(), ..self.complain(too_long()) })
    }

    /// The way down to the value at `address`, as in `.depots[2].x`. For a key it ends at its object.
    fn path_to(self, address: usize) -> Option<String> {
        let holds = |own: &Self| (own.address()..own.address() + own.0.len()).contains(&address);
        let (step, child) = if let Ok(items) = self.children('[', "") {
            let (index, item) = items.enumerate().find(|(_, item)| holds(item))?;
            (format!("[{index}]"), item)
        } else {
            let (key, value) = self.members("").ok()?.find(|(_, value)| holds(value))?;
            (format!(".{}", key.text("").ok()?), value)
        };
        Some(step + &child.path_to(address).unwrap_or_default())
    }

    /// An object's keys with their values.
    fn members(self, wanted: &str) -> Read<impl Iterator<Item = (Self, Self)>> {
        let mut children = self.children('{', wanted)?;
        Ok(std::iter::from_fn(move || children.next().zip(children.next())))
    }

    /// A list's items, or an object's keys and values in turn.
    fn children(self, bracket: char, wanted: &str) -> Read<impl Iterator<Item = Self>> {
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

    fn address(self) -> usize {
        self.0.as_ptr().addr()
    }

    fn mismatch(self, wanted: &str) -> Complaint {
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
    value.filter(|node| node.0 != "null")
}

/// Parses the text of a value, unless it is left out.
pub fn read_optional<T>(value: Option<Node>, parse: Parse<T>) -> Read<Option<T>> {
    optional(value).map(|node| node.read(parse)).transpose()
}

fn unknown_key(name: &str, keys: &[&str]) -> String {
    let typed = name.trim().chars().take(64).collect::<String>().to_lowercase();
    let distances = keys.iter().map(|key| (strsim::damerau_levenshtein(&typed, key), key));
    match distances.filter(|&(distance, key)| 5 * distance <= 2 * key.len()).min() {
        Some((_, key)) => format!("unknown key {}; did you mean {key:?}?", excerpt(name)),
        None => format!("unknown key {}; remove it, or use one of {keys:?}", excerpt(name)),
    }
}
