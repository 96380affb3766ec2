//! Text cut into trimmed cells, in rows numbered as a spreadsheet numbers them.

use std::fmt::Display;

use csv::{Reader, ReaderBuilder, StringRecord};

use crate::InputError;

/// The most cells in a row: as many as Excel has columns.
const MAX_CELLS: usize = 16_384;

/// A row that is not blank.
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

    /// Whether it starts like a comment, or like the fence around a pasted table.
    pub fn is_comment(&self) -> bool {
        ["#", "//", "```"].iter().any(|mark| self.cell(0).starts_with(mark))
    }

    pub fn fault(&self, problem: impl Display) -> InputError {
        InputError::new(format!("row {}: {problem}", self.number))
    }
}

/// The rows of a text whose lines end in `\n`.
pub struct Rows<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    record: StringRecord,
    number: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.delimiter(separator).has_headers(false).flexible(true);
        let reader = builder.from_reader(text.as_bytes());
        Self { text, reader, record: StringRecord::new(), number: 0 }
    }

    /// The next row, blank or not.
    fn read(&mut self) -> Result<Option<Row>, InputError> {
        let start = self.reader.position().byte() as usize;
        let more = self.reader.read_record(&mut self.record);
        if !more.map_err(|error| InputError::new(format!("is not CSV: {error}")))? {
            return Ok(None);
        }
        let source = self.text.get(start..self.reader.position().byte() as usize).unwrap_or("");
        // The reader passes over empty lines.
        self.number += 1 + source.bytes().take_while(|&byte| byte == b'\n').count();
        let mut row = Row { number: self.number, cells: Vec::new() };
        if self.record.len() > MAX_CELLS {
            return Err(row.fault(format!("has over {MAX_CELLS} cells; delete unused columns")));
        }
        if let Some(column) = runaway_cell(&self.record, source) {
            return Err(InputError::new(format!(
                "row {}, column {}: a quote opens and does not close; close or delete it",
                row.number,
                column + 1
            )));
        }
        row.cells.extend(self.record.iter().map(trimmed));
        Ok(Some(row))
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.read() {
                Ok(Some(row)) if row.cells.iter().all(String::is_empty) => {}
                other => return other.transpose(),
            }
        }
    }
}

/// The reader forgives a stray quote, and takes the rows after it into one cell.
/// So a cell of several lines must stand in the source properly quoted.
fn runaway_cell(record: &StringRecord, mut source: &str) -> Option<usize> {
    for (column, cell) in record.iter().enumerate().filter(|(_, cell)| cell.contains('\n')) {
        match source.split_once(&format!("\"{}\"", cell.replace('"', "\"\""))) {
            Some((_, rest)) => source = rest,
            None => return Some(column),
        }
    }
    None
}

/// Without padding, of which NUL and DOS's end-of-file mark are kinds.
fn trimmed(cell: &str) -> String {
    let text = cell.trim_matches(|c: char| c.is_whitespace() || "\0\x1A\u{FEFF}".contains(c));
    // The reader keeps quotes that follow a space.
    let unquoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.filter(|_| cell.starts_with(' ')).unwrap_or(text).to_owned()
}
