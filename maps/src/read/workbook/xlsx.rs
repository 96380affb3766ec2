//! Excel's workbooks, a cell at a time.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Cursor};

use calamine::{Cell, DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::cells::{CellBudget, DATE, MAX_MIB, MAX_SHEETS, SheetSink, too_many_sheets};
use super::scan::AttributeScan;
use crate::read::table::Row;
use crate::read::unzip::{UnzipBudget, Zip};
use crate::shared::text::printable;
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
        let mut cells = std::iter::from_fn(|| reader.next_cell().transpose()).fuse().peekable();
        let mut next_row = || -> Result<Option<Row>> {
            while let Some(first) = cells.peek() {
                let number = |cell: &Cell<DataRef>| cell.get_position().0 as usize + 1;
                let current = first.as_ref().map(number).map_err(damaged)?;
                let mut row = Row { number: current, cells: Vec::new() };
                let is_in_row = |cell: &Cell<DataRef>| number(cell) == current;
                while let Some(Ok(cell)) = cells.next_if(|cell| cell.as_ref().is_ok_and(is_in_row))
                {
                    let column = cell.get_position().1 as usize;
                    match text(cell.get_value()) {
                        Some(text) => budget.put(&mut row, column, &text)?,
                        None => budget.count(&row, 1, 0)?,
                    }
                }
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
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 16)]);
        let stated = start.split_once("uniqueCount").map_or("", |(_, rest)| rest);
        let count = stated.split(['"', '\'']).nth(1).and_then(|count| count.parse::<u64>().ok());
        if count.is_some_and(|count| count > bytes.len().max(1 << 20) as u64) {
            return Err(damaged("it has fewer strings than it says"));
        }
    }
    Ok(())
}

/// A date, a time and an error become words that no coordinate can be read from.
fn text<'a>(value: &'a DataRef) -> Option<Cow<'a, str>> {
    Some(match value {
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

fn damaged(error: impl Display) -> InputError {
    let cause: String = printable(&error.to_string()).chars().take(200).collect();
    InputError::new(format!("is a damaged workbook ({cause}); open it and save it again"))
}
