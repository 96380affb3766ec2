//! Workbooks in `.xlsx` and `.ods`. Each sheet is a table, as a CSV file is.

mod cells;
mod ods;
mod scan;
mod xlsx;

use super::collect::{Collector, in_layer};
use super::table::{self, MAX_PREAMBLE, Row, Storage, Titles};
use super::unzip::Zip;
use crate::shared::text::{counted, excerpt, some_of};
use crate::{InputError, Result};
use cells::SheetRows;

/// How the files of Office before 2007 start, and those with a password.
pub const OLD_MAGIC: &[u8] = b"\xD0\xCF\x11\xE0";

pub const UNREAD: &str = "is a workbook in a format that is not read, or has a password; save it as .xlsx, .ods or \"CSV UTF-8\"";

pub fn is_one(zip: &Zip) -> bool {
    zip.find(xlsx::MAIN).is_some() || zip.find(ods::MAIN).and(zip.find("mimetype")).is_some()
}

/// Reads every sheet that has columns of coordinates. `bytes` are those of the `zip`.
pub fn read(zip: Zip, bytes: &[u8], map: &mut Collector) -> Result<()> {
    let mut left_out = Vec::new();
    let mut lack = None;
    let mut sheets = Vec::new();
    let is_xlsx = zip.find(xlsx::MAIN).is_some();
    let mut sheet = |name: &str, is_hidden: bool, rows: SheetRows| {
        let before = map.file.points.len();
        map.layer(name, false, |map| {
            let top: Vec<Row> = rows.take(MAX_PREAMBLE).collect::<Result<_, _>>()?;
            let Some(last) = top.last() else { return Ok(()) };
            let has_data = |own: &Titles| last.number > own.row.number || top.len() == MAX_PREAMBLE;
            let Some(titles) = Titles::among(top.iter().cloned()).filter(has_data) else {
                left_out.push(name.to_owned());
                let flaw = Titles::lack_among(top.into_iter());
                lack = lack.take().or(flaw.map(|flaw| in_layer(name, flaw)));
                return Ok(());
            };
            if is_hidden {
                map.note(format!("read the hidden sheet {}", excerpt(name)));
            }
            table::read(titles, top.into_iter().map(Ok).chain(rows), Storage::Workbook, map)?;
            let points = counted(map.file.points.len() - before, "point");
            sheets.push(format!("{} ({points})", excerpt(name)));
            Ok(())
        })
    };
    let has_hidden =
        if is_xlsx { xlsx::read(zip, bytes, &mut sheet) } else { ods::read(zip, &mut sheet) }?;
    if has_hidden {
        map.note("has hidden rows or columns, which are read like the others".into());
    }
    if sheets.is_empty() && (map.is_wanted() || !left_out.is_empty()) {
        let titles = if map.is_for_zones { "name, WKT" } else { "name, lat, lon" };
        let problem =
            format!("has no sheet with coordinates; start one with a row such as {titles}");
        return Err(lack.unwrap_or_else(|| InputError::new(problem)));
    }
    if sheets.len() > 1 {
        map.note(format!(
            "read the sheets {}; add a colon and a sheet's name to the path to read it alone",
            sheets.join(", ")
        ));
    }
    if !left_out.is_empty() {
        let names = some_of(&left_out);
        map.note(format!("left out the sheets with no coordinates under known titles: {names}"));
    }
    Ok(())
}
