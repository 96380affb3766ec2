//! A row of trimmed cells, numbered as a spreadsheet numbers it.

use std::fmt::Display;

use crate::InputError;
use crate::shared::cell::lack_of_value;

/// The most cells in a row: as many as Excel has columns.
pub const MAX_CELLS: usize = 16_384;

/// The most rows of a table, blank ones included.
pub const MAX_ROWS: usize = 12_000_000;

/// A row of a table.
#[derive(Clone)]
pub struct Row {
    /// From 1, counting blank rows.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// The cell in this column, empty if the row ends before it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The cell in this column, unless it is empty, an error or a formula with no value.
    pub fn value(&self, column: usize) -> Option<&str> {
        Some(self.cell(column)).filter(|cell| !cell.is_empty() && lack_of_value(cell).is_none())
    }

    /// Whether it starts like a comment, or like the fence around a pasted table.
    pub fn is_comment(&self) -> bool {
        self.value(0)
            .is_some_and(|cell| ["#", "//", "```"].iter().any(|mark| cell.starts_with(mark)))
    }

    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }

    pub fn fault(&self, problem: impl Display) -> InputError {
        InputError::new(format!("row {}: {problem}", self.number))
    }
}

/// Without padding, of which NUL and DOS's end-of-file mark are kinds.
pub fn trimmed(cell: &str) -> String {
    let text = cell.trim_matches(|c: char| c.is_whitespace() || "\0\x1A\u{FEFF}".contains(c));
    // The reader keeps quotes that follow a space.
    let unquoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.filter(|_| cell.starts_with(' ')).unwrap_or(text).to_owned()
}
