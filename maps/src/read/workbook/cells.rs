//! What both kinds of workbook share: their limits, and rows made of scattered cells.

use crate::read::table::{MAX_CELLS, MAX_ROWS, Row, trimmed};
use crate::{InputError, Result};

/// The most MiB that a workbook may unzip to.
pub const MAX_MIB: u64 = 768;

/// The most sheets.
pub const MAX_SHEETS: usize = 1000;

/// The most cells in all rows, and the most bytes of text in them. A few bytes of a file can stand for
/// many cells, so these are counted as they are made.
const MAX_ALL_CELLS: usize = 60_000_000;
const MAX_TEXT: usize = 512 << 20;

/// What stands for a date or a time. A spreadsheet may make one of a typed `10.07` or `50:00:18`.
pub const DATE: &str = "(a date or a time)";

/// The rows of a sheet, but for the blank ones.
pub type SheetRows<'a> = &'a mut dyn Iterator<Item = Result<Row>>;

/// Takes a sheet's name, whether it is hidden, and its rows.
pub type SheetSink<'a> = &'a mut dyn FnMut(&str, bool, SheetRows) -> Result<()>;

/// What the sheets so far have held.
#[derive(Default)]
pub struct CellBudget {
    cells: usize,
    text: usize,
}

impl CellBudget {
    /// Puts `text` into a `column` of the `row`.
    pub fn put(&mut self, row: &mut Row, column: usize, text: &str) -> Result<()> {
        if column >= MAX_CELLS || row.number > MAX_ROWS {
            return Err(row.fault(
                "has a cell past the last row or column of any sheet; save the workbook again",
            ));
        }
        self.count(row, (column + 1).saturating_sub(row.cells.len()).max(1), text.len())?;
        row.cells.resize(row.cells.len().max(column + 1), String::new());
        row.cells[column] = trimmed(text);
        Ok(())
    }

    pub fn count(&mut self, row: &Row, cells: usize, text: usize) -> Result<()> {
        self.cells += cells;
        self.text += text;
        if self.cells > MAX_ALL_CELLS || self.text > MAX_TEXT {
            let mib = MAX_TEXT >> 20;
            return Err(row.fault(format!("is past the limits of {MAX_ALL_CELLS} cells and {mib} MiB of text; delete unused columns and sheets")));
        }
        Ok(())
    }
}

pub fn too_many_sheets() -> InputError {
    let problem =
        format!("has over {MAX_SHEETS} sheets, the limit; save the one with the depots alone");
    InputError::new(problem)
}
