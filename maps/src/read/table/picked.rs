//! The cells of a row that the caller picked.

use super::header::{Header, Storage};
use super::row::Row;
use crate::Result;
use crate::read::records::Fields;
use crate::shared::text::split_words;

/// The titles of the `header`, each with what a row of `units` adds to it.
pub fn titles_with(header: &Header, units: &Row) -> Row {
    let mut titles = header.row.clone();
    for column in columns(header, units) {
        let unit = units.cell(column);
        let title = &mut titles.cells[column];
        let is_said = split_words(title).ends_with(&[unit.to_lowercase()]);
        if !is_said && unit.chars().any(|c| c != '-') {
            *title += &format!(" ({unit})");
        }
    }
    titles
}

/// The fields of a `row`, under these `titles`.
pub fn fields(header: &Header, titles: &Row, row: &Row) -> Fields {
    let mut fields = Fields::default();
    fields.place = Some(("row", row.number));
    let mut coordinates = header.columns.coordinates.into_iter().flatten();
    fields.has_decimal_commas = coordinates.any(|own| row.cell(own.column).contains(','));
    for column in columns(header, row) {
        let cell = row.cell(column);
        // A workbook's numbers come in their shortest form, which a text such as `52.000` lacks.
        let is_number = header.storage == Storage::Workbook
            && cell.parse::<f64>().is_ok_and(|number| number.to_string() == cell);
        fields.add(titles.cell(column), cell, is_number);
    }
    fields
}

/// Refuses a row in which a comma may have cut a number in two, and pushed only an empty cell past the titles.
pub fn check_whole(header: &Header, row: &Row) -> Result<()> {
    if !header.has_commas() || row.cells.len() <= header.row.cells.len() {
        return Ok(());
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let is_cut = |&column: &usize| {
        let next = row.cell(column + 1);
        row.cell(column).ends_with(is_digit)
            && next.chars().take_while(|&c| is_digit(c)).count() == 3
    };
    let Some(column) = columns(header, row).find(is_cut) else { return Ok(()) };
    let problem = "the row has more cells than the header, and a comma may have split this number; put quotes \
                   around it, or delete the comma that ends the row";
    Err(header.fault(row, column, problem))
}

/// The picked columns that the `row` is long enough to have.
fn columns(header: &Header, row: &Row) -> impl Iterator<Item = usize> {
    header.columns.picked.iter().copied().take_while(|&column| column < row.cells.len())
}
