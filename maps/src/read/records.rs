//! The fields of points that the caller asks for. What they mean is the caller's to say.

use std::sync::Arc;

use super::fields::words_of;
use super::words::{self, has_any};
use crate::{Field, Record};

/// The most MiB that the fields of one file may take.
const MAX_MIB: usize = 1024;

/// The most titles that are listed.
const MAX_TITLES: usize = 100;

/// The picked fields of the feature that is being read.
#[derive(Debug, Default)]
pub struct Fields {
    pub list: Vec<Field>,
    /// What the format calls the feature, and its number. Without one it is known by its first point.
    pub place: Option<(&'static str, usize)>,
    pub has_decimal_commas: bool,
}

impl Fields {
    /// Adds a field, unless it is empty.
    pub fn add(&mut self, title: &str, text: &str, is_number: bool) {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\0');
        if !text.is_empty() {
            self.list.push(Field { title: title.into(), text: text.into(), is_number });
        }
    }
}

/// Makes the records of one file.
#[derive(Default)]
pub struct Records {
    picks: Option<fn(&str) -> bool>,
    are_kept: bool,
    /// The layers that the reader is in, as they start a message.
    pub layers: String,
    pub titles: Vec<String>,
    bytes: usize,
}

impl Records {
    pub fn new(picks: Option<fn(&str) -> bool>, are_kept: bool) -> Self {
        Self { picks, are_kept, ..Self::default() }
    }

    /// Whether a field is needed, by the caller or for a height.
    pub fn picks(&self, title: &str) -> bool {
        may_be_height(title) || self.picks.is_some_and(|picks| picks(title))
    }

    /// Drops the `fields` that were needed only for a height.
    pub fn keep_picked(&self, fields: &mut Fields) {
        let is_picked = |title: &str| self.picks.is_some_and(|picks| picks(title));
        fields.list.retain(|field| !may_be_height(&field.title) || is_picked(&field.title));
    }

    /// The indices of the `titles` that are picked.
    pub fn picked(&self, titles: &[String]) -> Vec<usize> {
        (0..titles.len()).filter(|&index| self.picks(&titles[index])).collect()
    }

    pub fn are_kept(&self) -> bool {
        self.are_kept
    }

    /// The record of a feature with these `fields`, whose first `point` has this number in the file.
    pub fn make(&mut self, fields: Fields, point: usize) -> Result<Option<Arc<Record>>, String> {
        for Field { title, .. } in &fields.list {
            if self.titles.len() < MAX_TITLES && !self.titles.contains(title) {
                self.titles.push(title.clone());
            }
        }
        if !self.are_kept || fields.list.is_empty() {
            return Ok(None);
        }
        let (noun, number) = fields.place.unwrap_or(("point", point));
        let place = format!("{}{noun} {number}", self.layers);
        let size = |field: &Field| size_of::<Field>() + field.title.len() + field.text.len();
        self.bytes += place.len() + fields.list.iter().map(size).sum::<usize>();
        if self.bytes > MAX_MIB << 20 {
            return Err(format!(
                "the fields pass the limit of {MAX_MIB} MiB; delete unused columns"
            ));
        }
        let Fields { list, has_decimal_commas, .. } = fields;
        Ok(Some(Arc::new(Record { place, fields: list, has_decimal_commas })))
    }
}

/// Whether a field with this `title` may hold a height, be it one that is read or not.
pub fn may_be_height(title: &str) -> bool {
    let title = words_of(title);
    has_any(words::ANY_HEIGHT, &title) && !has_any(words::NO_HEIGHT, &title)
}
