//! The row of titles, and what stands above it.

use std::fmt::Display;

use super::angle::Axis;
use super::columns::{Columns, Coordinate};
use super::datum;
use super::row::Row;
use super::titles::Titles;
use crate::read::collect::Collector;
use crate::read::frame::CrsClaim;
use crate::read::well_known;
use crate::shared::cell::lack_of_value;
use crate::shared::text::excerpt;
use crate::{InputError, Result};

/// How a table's cells are stored.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    /// As text, parted by this separator.
    Text(u8),
    /// In a workbook, which knows numbers from text.
    Workbook,
}

/// The row of titles, and what it says about the rows below.
pub struct Header {
    pub row: Row,
    pub columns: Columns,
    pub storage: Storage,
}

impl Header {
    /// Takes the `rows` up to the `titles`, and those too.
    pub fn new(
        titles: Titles,
        rows: &mut impl Iterator<Item = Result<Row>>,
        storage: Storage,
        map: &mut Collector,
    ) -> Result<Self> {
        let mut header = Self { columns: Columns::of(&titles, map)?, row: titles.row, storage };
        let number = header.row.number;
        if header.row.cells.iter().any(|title| lack_of_value(title).is_some()) {
            map.note(format!("row {number} has an error or a formula with no value as a title, and that column is not read"));
        }
        let mut above = Vec::new();
        while let Some(row) = rows.next().transpose()?.filter(|row| row.number < number) {
            if !row.is_comment() && header.has_position(&row, map) {
                return Err(row.fault(format!(
                    "has coordinates, but is above the header in row {number}; move or delete it"
                )));
            }
            if header.columns.claim == CrsClaim::Nothing {
                let named =
                    datum::in_prose(&row.cells.join(" ")).map_err(|problem| row.fault(problem))?;
                header.columns.claim = named.unwrap_or(CrsClaim::Nothing);
            }
            above.push(row.number);
        }
        match above[..] {
            [] => {}
            [row] => map.note(format!("skipped row {row}, above the header")),
            [first, .., last] => {
                map.note(format!("skipped rows {first} to {last}, above the header"))
            }
        }
        Ok(header)
    }

    /// Whether commas part the cells.
    pub fn has_commas(&self) -> bool {
        self.storage == Storage::Text(b',')
    }

    /// The numbers in the columns of the coordinates, in range or not.
    pub fn numbers(&self, row: &Row, [x, y]: [Coordinate; 2]) -> Result<[f64; 2]> {
        let read = |own: Coordinate, axis| {
            own.read(row, axis).map_err(|problem| self.fault(row, own.column, problem))
        };
        Ok([read(x, Axis::Longitude)?, read(y, Axis::Latitude)?])
    }

    /// Whether both coordinates of `row` are numbers, or it has a geometry.
    pub fn has_position(&self, row: &Row, map: &Collector) -> bool {
        let has_geometry = |column| well_known::text(row.cell(column), &mut map.fresh()).is_ok();
        self.columns.coordinates.is_some_and(|pair| self.numbers(row, pair).is_ok())
            || self.columns.wkt.is_some_and(has_geometry)
    }

    /// A flaw in one cell.
    pub fn fault(&self, row: &Row, column: usize, problem: impl Display) -> InputError {
        let title = excerpt(self.row.cell(column));
        InputError::new(format!("row {}, column {} ({title}): {problem}", row.number, column + 1))
    }
}
