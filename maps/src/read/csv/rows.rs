//! Text cut into rows of cells.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use crate::read::table::{MAX_CELLS, MAX_ROWS, Row, trimmed};
use crate::{InputError, Result};

/// The longest row, in MiB. It may hold a whole line as WKT.
const MAX_ROW_MIB: usize = 256;

/// The rows of a text whose lines end in `\n`, but for the blank ones.
pub struct CsvRows<'a> {
    rest: &'a str,
    reader: Reader,
    /// A row's cells, and where each ends. These buffers grow only up to the limits on a row.
    bytes: Vec<u8>,
    ends: Vec<usize>,
    number: usize,
    tidy: fn(&str) -> String,
}

impl<'a> CsvRows<'a> {
    pub fn new(text: &'a str, separator: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(separator).build();
        let bytes = vec![0; 1024];
        Self { rest: text, reader, bytes, ends: vec![0; 64], number: 0, tidy: trimmed }
    }

    /// With the cells as they are.
    pub fn untrimmed(self) -> Self {
        Self { tidy: str::to_owned, ..self }
    }

    /// The next row, blank or not.
    fn read(&mut self) -> Result<Option<Row>> {
        // The reader passes over empty lines.
        self.number += 1 + self.rest.bytes().take_while(|&byte| byte == b'\n').count();
        let mut row = Row { number: self.number, cells: Vec::new() };
        let mut taken = 0;
        let mut size = 0;
        let mut cells = 0;
        loop {
            let input = &self.rest.as_bytes()[taken..];
            let (result, read, written, ended) =
                self.reader.read_record(input, &mut self.bytes[size..], &mut self.ends[cells..]);
            taken += read;
            size += written;
            cells += ended;
            match result {
                ReadRecordResult::End => return Ok(None),
                _ if cells > MAX_CELLS => {
                    let problem = format!("has over {MAX_CELLS} cells; delete unused columns");
                    return Err(row.fault(problem));
                }
                _ if size >= MAX_ROW_MIB << 20 => {
                    return Err(row.fault(format!("is longer than the limit of {MAX_ROW_MIB} MiB; simplify its line, or close its quotes")));
                }
                _ if row.number > MAX_ROWS => {
                    return Err(row.fault("is past the limit of rows; export the corridor alone"));
                }
                ReadRecordResult::Record => break,
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => self.bytes.resize(2 * self.bytes.len(), 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * self.ends.len(), 0),
            }
        }
        // The reader cuts only at ASCII, so each part is text.
        let source = self.rest.get(..taken).unwrap_or_default();
        self.rest = self.rest.get(taken..).unwrap_or_default();
        let ends = &self.ends[..cells];
        let cells = [&0].into_iter().chain(ends).zip(ends);
        let cells =
            cells.map(|(&start, &end)| str::from_utf8(&self.bytes[start..end]).unwrap_or_default());
        if let Some(column) = runaway_cell(cells.clone(), source) {
            let place = format!("row {}, column {}", row.number, column + 1);
            let problem = "a quote opens and does not close; close or delete it";
            return Err(InputError::new(format!("{place}: {problem}")));
        }
        row.cells.extend(cells.map(self.tidy));
        Ok(Some(row))
    }
}

impl Iterator for CsvRows<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.read() {
                Ok(Some(row)) if row.is_blank() => {}
                other => return other.transpose(),
            }
        }
    }
}

/// The reader forgives a stray quote, and takes the rows after it into one cell.
/// So a cell of several lines must stand in the source properly quoted.
fn runaway_cell<'a>(cells: impl Iterator<Item = &'a str>, mut source: &str) -> Option<usize> {
    for (column, cell) in cells.enumerate().filter(|(_, cell)| cell.contains('\n')) {
        match source.split_once(&format!("\"{}\"", cell.replace('"', "\"\""))) {
            Some((_, rest)) => source = rest,
            None => return Some(column),
        }
    }
    None
}
