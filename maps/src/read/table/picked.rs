//! The cells of a row that the caller picked.

use super::header::{Header, Storage};
use super::position;
use super::row::Row;
use crate::Result;
use crate::read::records::{Fields, may_be_height};
use crate::read::words::{REMARK, has_any};
use crate::shared::text::{excerpt, split_words};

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
    let mut fields = Fields { place: Some(("row", row.number)), ..Fields::default() };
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

/// Whether an unquoted comma may have cut a number of the `row` in two. Where that is likely, it refuses the row.
pub fn may_be_cut(header: &Header, row: &Row) -> Result<bool> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut is_in_doubt = false;
    for column in columns(header, row).filter(|_| header.has_commas()) {
        let cell = row.cell(column);
        let next = row.cell(column + 1);
        let before = cell.trim_end_matches(is_digit);
        let after = next.trim_start_matches(is_digit);
        let digits = next.len() - after.len();
        // What follows the digits may be cents or a unit, but no sentence.
        let may_be_rest = digits > 0 && after.chars().count() <= 4;
        let is_code = before.ends_with(char::is_alphabetic) && !next.starts_with("000");
        let is_position = || position::columns(header, row).any(|own| own == column + 1);
        let is_height = || may_be_height(header.row.cell(column));
        if before == cell
            || before.contains('.')
            || is_code
            || !may_be_rest
            || is_position()
            || is_height()
        {
            continue;
        }
        let is_prose = has_any(REMARK, &split_words(header.row.cell(column + 1)));
        let is_thousands = digits == 3 && cell.len() - before.len() <= 3;
        let is_too_long = row.cells.len() > header.row.cells.len();
        if is_thousands && (is_prose || is_too_long || next.starts_with("000")) {
            let [whole, apart] =
                [format!("{cell},{next}"), format!("{cell}.0")].map(|own| excerpt(&own));
            let problem = format!(
                "a comma may have split this number; write {whole} with the quotes, or {apart} if it ends there"
            );
            return Err(header.fault(row, column, problem));
        }
        // Three digits are no surprise among heights, or among other terms unless they follow a currency.
        let is_expected = header.columns.picked.contains(&(column + 1));
        is_in_doubt |= is_prose || is_thousands && !(is_expected && before.is_empty());
    }
    Ok(is_in_doubt)
}

/// The picked columns that the `row` is long enough to have.
fn columns(header: &Header, row: &Row) -> impl Iterator<Item = usize> {
    header.columns.picked.iter().copied().take_while(|&column| column < row.cells.len())
}
