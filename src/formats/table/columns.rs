//! Rows of text in aligned columns.

use std::io::{self, Write};
use std::iter;

use unicode_width::UnicodeWidthStr;

/// A longer name pushes its own row out of line, and does not widen all the others.
const MAX_COLUMN: usize = 60;

/// The spaces between two columns.
const BETWEEN: usize = 2;

const SPACES: [u8; MAX_COLUMN + BETWEEN] = [b' '; _];

/// Columns that have no heading are left out.
pub fn write_columns<const N: usize>(
    out: &mut impl Write,
    header: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> io::Result<()> {
    let shown = Vec::from_iter((0..N).filter(|&column| !header[column].is_empty()));
    let mut widths = Vec::from_iter(shown.iter().map(|&column| header[column].len()));
    // A plan may have millions of cells, so they share one text.
    let mut text = String::new();
    let mut sizes = Vec::new();
    for row in iter::once(header.map(String::from)).chain(rows) {
        for (width, &column) in widths.iter_mut().zip(&shown) {
            let cell = &row[column];
            *width = width_of(cell).clamp(*width, MAX_COLUMN);
            text.push_str(cell);
            sizes.push(cell.len() as u32);
        }
    }
    writeln!(out)?;
    let mut rest = text.as_str();
    for row in sizes.chunks(shown.len()) {
        // A row has no spaces at its end.
        let Some(last) = row.iter().rposition(|&size| size > 0) else { continue };
        for (column, &size) in row[..=last].iter().enumerate() {
            let cell;
            (cell, rest) = rest.split_at(size as usize);
            let padding = widths[column].saturating_sub(width_of(cell)) + BETWEEN;
            out.write_all(cell.as_bytes())?;
            out.write_all(if column == last { b"\n" } else { &SPACES[..padding] })?;
        }
    }
    Ok(())
}

/// The `heading` of a column, or none if it is not to be shown.
pub fn shown_if(is_shown: bool, heading: &str) -> &str {
    if is_shown { heading } else { "" }
}

fn width_of(cell: &str) -> usize {
    if cell.is_ascii() { cell.len() } else { cell.width() }
}
