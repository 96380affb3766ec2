//! Finding the header, and with it the separator: the one that makes a row name positions.

use std::fmt::Display;

use super::angle::{Axis, degrees};
use super::columns::{Columns, Titles};
use super::rows::{Row, Rows};
use crate::InputError;
use crate::shared::text::excerpt;

/// In order of preference: a comma is the likeliest to be part of a title or of WKT.
const SEPARATORS: [u8; 4] = *b"\t;|,";

/// The header is among this many rows at the top, not counting blank ones.
const MAX_PREAMBLE: usize = 100;

/// The row of titles, and what it says about the rows below.
pub struct Header {
    pub row: Row,
    pub columns: Columns,
    pub separator: u8,
}

impl Header {
    /// The header and the rows below it.
    pub fn find<'a>(
        text: &'a str,
        notes: &mut Vec<String>,
    ) -> Result<(Self, Rows<'a>), InputError> {
        let declared = declared_separator(text);
        let separators = Vec::from_iter(declared.into_iter().chain(SEPARATORS));
        let found = separators.iter().filter_map(|&each| Some((titles(text, each)?, each)));
        let best =
            found.min_by_key(|(Titles { row, .. }, _)| (row.is_comment(), row.cells.len() == 1));
        let (titles, separator) = best.ok_or_else(|| missing(text, &separators))?;
        let header = Self { columns: titles.columns(notes)?, row: titles.row, separator };

        let mut rows = Rows::new(text, separator);
        let mut above = Vec::new();
        while let Some(row) = rows.next().transpose()?.filter(|row| row.number < header.row.number)
        {
            if !row.is_comment() && header.has_position(&row) {
                let number = header.row.number;
                return Err(row.fault(format!(
                    "has coordinates, but is above the header in row {number}; move or delete it"
                )));
            }
            above.extend(Some(row.number).filter(|&number| number > 1 || declared.is_none()));
        }
        match above[..] {
            [] => {}
            [row] => notes.push(format!("skipped row {row}, above the header")),
            [first, .., last] => {
                notes.push(format!("skipped rows {first} to {last}, above the header"));
            }
        }
        Ok((header, rows))
    }

    /// Whether both coordinates of `row` are numbers, or it has a geometry.
    pub fn has_position(&self, row: &Row) -> bool {
        let Columns { coordinates, wkt, .. } = self.columns;
        let reads = |column, axis| degrees(row.cell(column), axis).is_ok();
        coordinates.is_some_and(|[x, y]| reads(x, Axis::Longitude) && reads(y, Axis::Latitude))
            || wkt.is_some_and(|column| super::geometry::parse(row.cell(column)).is_ok())
    }

    /// A flaw in one cell.
    pub fn fault(&self, row: &Row, column: usize, problem: impl Display) -> InputError {
        let title = excerpt(self.row.cell(column));
        InputError::new(format!("row {}, column {} ({title}): {problem}", row.number, column + 1))
    }
}

/// The separator of a first line such as `sep=;`, which is Excel's convention.
fn declared_separator(text: &str) -> Option<u8> {
    match text.lines().next()?.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator] => Some(*separator),
        _ => None,
    }
}

/// The last row before the data that names positions: a title above it may name them too.
fn titles(text: &str, separator: u8) -> Option<Titles> {
    let mut found: Option<Titles> = None;
    for row in Rows::new(text, separator).take(MAX_PREAMBLE).map_while(Result::ok) {
        let titles = Titles::new(row);
        if titles.place().is_some() {
            if found.as_ref().is_none_or(|old| old.row.is_comment() || !titles.row.is_comment()) {
                found = Some(titles);
            }
        } else if let Some(column) = found.as_ref().and_then(Titles::place)
            && !titles.row.is_comment()
            && titles.row.cell(column).contains(|c: char| c.is_ascii_digit())
        {
            break;
        }
    }
    found
}

/// Why no row is a header.
fn missing(text: &str, separators: &[u8]) -> InputError {
    let top = |&separator: &u8| Rows::new(text, separator).take(MAX_PREAMBLE).map_while(Result::ok);
    let tables = separators.iter().flat_map(top).filter(|row| row.cells.len() > 1);
    if let Some(fault) = tables.map(Titles::new).find_map(|titles| titles.lack()) {
        return fault;
    }
    match Rows::new(text, b',').next() {
        None => {
            InputError::new("is empty; give a header such as name,lat,lon and a row for each depot")
        }
        Some(Err(fault)) => fault,
        Some(Ok(row)) => row.fault(format!(
            "{} is no header, nor is one below it, so latitude cannot be told from longitude; \
             start with a row such as name,lat,lon in the order of your columns, \
             separated by commas, semicolons, tabs or bars",
            excerpt(&row.cells.join(","))
        )),
    }
}
