//! A row taken as titles, and which row of a table that is.

use super::angle::{Axis, degrees, is_angle, is_pair};
use super::notation::Notation;
use super::row::Row;
use crate::InputError;
use crate::read::fields::words_of;
use crate::read::well_known;
use crate::read::words::{self, has};
use crate::shared::text::excerpt;

/// The header is among this many rows at the top, not counting blank ones.
pub const MAX_PREAMBLE: usize = 100;

/// What a column holds, going by its title.
#[derive(Clone, Copy, PartialEq)]
pub enum ColumnRole {
    Longitude,
    Latitude,
    X,
    Y,
    Easting,
    Northing,
    Wkt,
    Hemisphere,
}

impl ColumnRole {
    /// As messages call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Longitude | Self::X => "longitude",
            Self::Latitude | Self::Y => "latitude",
            Self::Easting => "easting",
            Self::Northing => "northing",
            Self::Wkt => "geometry",
            Self::Hemisphere => "hemisphere",
        }
    }
}

/// The pairs of coordinates, best first.
const AXES: [[ColumnRole; 2]; 3] = [
    [ColumnRole::Longitude, ColumnRole::Latitude],
    [ColumnRole::X, ColumnRole::Y],
    [ColumnRole::Easting, ColumnRole::Northing],
];

/// A row, taken as the columns' titles.
pub struct Titles {
    pub row: Row,
    pub(super) words: Vec<Vec<String>>,
    pub(super) roles: Vec<Option<ColumnRole>>,
}

impl Titles {
    pub fn new(row: Row) -> Self {
        // The N of `48.2N` is no title of northings.
        let title = |column| row.value(column).filter(|cell| !is_angle(cell)).unwrap_or("");
        let words = Vec::from_iter((0..row.cells.len()).map(|column| words_of(title(column))));
        Self { roles: words.iter().map(|words| role(words)).collect(), words, row }
    }

    /// Finds the header: the last row with titles of positions before the data starts. A caption above
    /// the header may have such words too.
    pub fn among(rows: impl Iterator<Item = Row>) -> Option<Self> {
        let mut found: Option<Self> = None;
        for titles in rows.take(MAX_PREAMBLE).map(Self::new) {
            let is_comment = titles.row.is_comment();
            let column = found.as_ref().and_then(Self::position_column).filter(|_| !is_comment);
            let is_data = |cell: &str| match titles.position_column() {
                // A row of data looks like titles if it has cells that are ticked with x or Y.
                Some(_) => degrees(cell, Axis::Longitude).is_ok() || well_known::is_text(cell),
                None => cell.contains(|c: char| c.is_ascii_digit()),
            };
            if column.is_some_and(|column| is_data(titles.row.cell(column))) {
                break;
            }
            let may_replace = found.as_ref().is_none_or(|old| old.row.is_comment() || !is_comment);
            if titles.position_column().is_some() && may_replace {
                found = Some(titles);
            }
        }
        found
    }

    /// Why no table is found among the `rows`, if one of them shows it.
    pub fn lack_among(rows: impl Iterator<Item = Row>) -> Option<InputError> {
        rows.map(Self::new).find_map(|titles| titles.lack())
    }

    fn lack(&self) -> Option<InputError> {
        if self.position_column().is_some() {
            return Some(self.row.fault("the header has no data below it; add the rows"));
        }
        if let Some(column) = self.row.cells.iter().position(|cell| is_pair(cell)) {
            let problem =
                "holds both coordinates; give each a column of its own, titled lat and lon";
            return Some(self.fault(column, problem));
        }
        let mut pairs = AXES.into_iter().flat_map(|[x, y]| [(x, y), (y, x)]);
        let (column, other) =
            pairs.find_map(|(own, other)| Some((self.with(own).next()?, other)))?;
        let title = match other {
            ColumnRole::X => "x",
            ColumnRole::Y => "y",
            _ => other.name(),
        };
        let problem = format!("has no column of {}s beside it; title one {title:?}", other.name());
        Some(self.fault(column, &problem))
    }

    /// A column of positions, if the row is a header.
    fn position_column(&self) -> Option<usize> {
        self.with(self.axes().map_or(ColumnRole::Wkt, |[x, _]| x)).next()
    }

    pub(super) fn with(&self, role: ColumnRole) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == Some(role))
    }

    /// Beside a geometry, eastings and northings are only attributes.
    pub(super) fn axes(&self) -> Option<[ColumnRole; 2]> {
        let has_role = |role| self.roles.contains(&Some(role));
        let usable = if has_role(ColumnRole::Wkt) { &AXES[..2] } else { &AXES[..] };
        usable.iter().copied().find(|&[x, y]| has_role(x) && has_role(y))
    }

    /// Whether the title of `column` has a word of the `list`.
    pub(super) fn says(&self, column: usize, list: &str) -> bool {
        self.words.get(column).is_some_and(|title| words::has_any(list, title))
    }

    /// The first column whose title, without its punctuation, is in the `list`.
    pub(super) fn titled(&self, list: &str) -> Option<usize> {
        self.words.iter().position(|title| has(list, &title.concat()))
    }

    pub(super) fn fault(&self, column: usize, problem: &str) -> InputError {
        let title = excerpt(self.row.cell(column));
        InputError::new(format!(
            "row {}, column {}: {title} {problem}",
            self.row.number,
            column + 1
        ))
    }
}

fn role(title: &[String]) -> Option<ColumnRole> {
    let says = |list| words::has_any(list, title);
    let units = [words::METRES, words::FEET, words::OTHER_UNITS];
    let without = |lists: &[&str]| -> String {
        let is_aside = |word: &str| {
            lists.iter().chain(&units).any(|list| has(list, word)) || Notation::is_word_of(word)
        };
        title.iter().filter(|word| !is_aside(word)).map(String::as_str).collect()
    };
    let stem = without(&[words::FILLER, words::REVERSED]);
    let bare = without(&[]);
    let is_subunit = |word: &str| has(words::MINUTES, word) || has(words::SECONDS, word);
    let last = title.iter().take_while(|word| !is_subunit(word)).last();
    let long = stem == "long" || last.is_some_and(|word| word == "long");
    match (long || says(words::LONGITUDE), says(words::LATITUDE)) {
        _ if has(words::HEMISPHERE, &title.concat()) => Some(ColumnRole::Hemisphere),
        // One column for both does not say which comes first.
        (true, true) => None,
        (true, false) => Some(ColumnRole::Longitude),
        (false, true) => Some(ColumnRole::Latitude),
        _ if has(words::X, &stem) => Some(ColumnRole::X),
        _ if has(words::Y, &stem) => Some(ColumnRole::Y),
        _ if has(words::WKT, &title.concat()) => Some(ColumnRole::Wkt),
        _ if says(words::EASTING) || has("e east", &bare) => Some(ColumnRole::Easting),
        _ if says(words::NORTHING) || has("n north", &bare) => Some(ColumnRole::Northing),
        _ => None,
    }
}
