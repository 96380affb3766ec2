//! Rows of text in aligned columns.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// A longer name pushes its own row out of line, and does not widen all the others.
const MAX_COLUMN: usize = 60;

/// Rows are made twice, to measure and to write, so that none is stored. Columns that have no heading are
/// left out.
pub fn write_columns<const N: usize>(
    out: &mut impl Write,
    header: [&str; N],
    mut rows: impl Iterator<Item = [String; N]> + Clone,
) -> io::Result<()> {
    writeln!(out)?;
    let mut widths = header.map(str::len);
    for row in rows.clone() {
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = cell.width().clamp(*width, MAX_COLUMN);
        }
    }
    let shown = Vec::from_iter((0..N).filter(|&column| !header[column].is_empty()));
    write_row(out, &header.map(String::from), &shown, &widths)?;
    rows.try_for_each(|row| write_row(out, &row, &shown, &widths))
}

/// The `heading` of a column, or none if it is not to be shown.
pub fn shown_if(is_shown: bool, heading: &str) -> &str {
    if is_shown { heading } else { "" }
}

/// Writes the columns that are `shown`, with no spaces at the end.
fn write_row(
    out: &mut impl Write,
    row: &[String],
    shown: &[usize],
    widths: &[usize],
) -> io::Result<()> {
    let Some(last) = shown.iter().rposition(|&column| !row[column].is_empty()) else {
        return Ok(());
    };
    for &column in &shown[..last] {
        let cell = &row[column];
        let padding = widths[column].saturating_sub(cell.width());
        write!(out, "{cell}{:padding$}  ", "")?;
    }
    writeln!(out, "{}", row[shown[last]])
}
