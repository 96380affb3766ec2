//! Excel's workbooks, a cell at a time.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Cursor};

use calamine::XlsxCellFormulaMetadataRecord as Cell;
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::cells::{CellBudget, DATE, MAX_MIB, MAX_SHEETS, SheetSink, too_many_sheets};
use super::scan::AttributeScan;
use crate::read::table::Row;
use crate::read::unzip::{UnzipBudget, Zip};
use crate::shared::cell::NO_VALUE;
use crate::shared::text::{excerpt, printable};
use crate::{InputError, Result};

/// The entry that every such workbook has.
pub const MAIN: &str = "xl/workbook.xml";

/// The most MiB of the strings, styles and other parts that the crate keeps in memory.
const MAX_KEPT_MIB: u64 = 128;

/// Says whether anything in a sheet is hidden.
pub fn read(zip: Zip, bytes: &[u8], sheet: SheetSink) -> Result<bool> {
    let mut scan = AttributeScan::default();
    check_sizes(zip, &mut scan)?;
    if scan.has_far_cell {
        return Err(damaged("it names a cell past the last of any sheet"));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().to_vec();
    let mut budget = CellBudget::default();
    if sheets.len() > MAX_SHEETS {
        return Err(too_many_sheets());
    }
    for about in sheets.iter().filter(|about| about.typ == SheetType::WorkSheet) {
        let mut reader = workbook.worksheet_cells_reader(&about.name).map_err(damaged)?;
        let next_cell = || reader.next_cell_with_formula_metadata().map_err(unread).transpose();
        let mut cells = std::iter::from_fn(next_cell).fuse().peekable();
        let mut next_row = || -> Result<Option<Row>> {
            while let Some(first) = cells.next().transpose()? {
                let index = first.pos.0;
                let mut row = Row { number: index as usize + 1, cells: Vec::new() };
                let is_in_row =
                    |cell: &Result<Cell>| cell.as_ref().is_ok_and(|cell| cell.pos.0 == index);
                let others = std::iter::from_fn(|| cells.next_if(is_in_row)).flatten();
                for cell in [first].into_iter().chain(others) {
                    match text(&cell, scan.is_uncalculated) {
                        Some(text) => budget.put(&mut row, cell.pos.1 as usize, &text)?,
                        None => budget.count(&row, 1, 0)?,
                    }
                }
                cells.next_if(Result::is_err).transpose()?;
                if !row.is_blank() {
                    return Ok(Some(row));
                }
            }
            Ok(None)
        };
        let mut rows = std::iter::from_fn(|| next_row().transpose());
        sheet(&about.name, about.visible != SheetVisible::Visible, &mut rows)?;
    }
    Ok(scan.has_hidden)
}

/// The crate unzips without a limit, and makes room for as many strings as the file says that it has.
fn check_sizes(mut zip: Zip, scan: &mut AttributeScan) -> Result<()> {
    let mut sheets = UnzipBudget::of_mib(MAX_MIB);
    let mut kept = UnzipBudget::of_mib(MAX_KEPT_MIB);
    for index in 0..zip.paths.len() {
        let path = zip.paths[index].to_lowercase();
        if path.contains("sheets/") || !path.ends_with(".xml") && !path.ends_with(".rels") {
            let to: &mut dyn io::Write =
                if path.ends_with(".xml") { scan } else { &mut io::sink() };
            zip.copy(index, &mut sheets, to)?;
            continue;
        }
        let bytes = zip.unzip(index, &mut kept)?;
        if path == MAIN {
            let about = String::from_utf8_lossy(&bytes);
            scan.is_uncalculated = matches!(stated(&about, "fullCalcOnLoad"), Some("1" | "true"));
        }
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 16)]);
        let count = stated(&start, "uniqueCount").and_then(|count| count.parse::<u64>().ok());
        if count.is_some_and(|count| count > bytes.len().max(1 << 20) as u64) {
            return Err(damaged("it has fewer strings than it says"));
        }
    }
    Ok(())
}

/// The value of the first attribute with this `key`.
fn stated<'a>(xml: &'a str, key: &str) -> Option<&'a str> {
    xml.split_once(key)?.1.split(['"', '\'']).nth(1)
}

/// A date, a time, an error and a formula with no value become words that no number can be read from.
fn text<'a>(cell: &'a Cell, is_uncalculated: bool) -> Option<Cow<'a, str>> {
    let is_formula = cell.formula.is_some();
    Some(match &cell.value {
        DataRef::Empty if is_formula => NO_VALUE.into(),
        // A program that cannot calculate writes 0, and asks the spreadsheet to calculate on loading.
        DataRef::Float(0.0) if is_formula && is_uncalculated => NO_VALUE.into(),
        DataRef::Empty => return None,
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::Bool(flag) => flag.to_string().into(),
        DataRef::String(text) => text.into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => DATE.into(),
        DataRef::Error(error) => error.to_string().into(),
    })
}

/// The crate reads no further than an error that it does not know.
fn unread(error: XlsxError) -> InputError {
    let XlsxError::CellError(code) = error else { return damaged(error) };
    InputError::new(format!("a cell holds the error {}; correct or clear it", excerpt(&code)))
}

fn damaged(error: impl Display) -> InputError {
    let cause: String = printable(&error.to_string()).chars().take(200).collect();
    InputError::new(format!("is a damaged workbook ({cause}); open it and save it again"))
}
