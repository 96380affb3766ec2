//! OpenDocument spreadsheets, a row at a time. The crate that reads `.xlsx` would lay such a sheet out whole,
//! and a few bytes can repeat a cell a hundred million times.

use std::collections::HashSet;

use super::cells::{CellBudget, DATE, MAX_MIB, MAX_SHEETS, SheetSink, too_many_sheets};
use crate::Result;
use crate::read::table::Row;
use crate::read::unzip::{UnzipBudget, Zip};
use crate::read::xml::{self, Element, XmlCursor};
use crate::shared::cell::{NO_VALUE, lack_of_value};

/// The entry that holds the sheets.
pub const MAIN: &str = "content.xml";

/// Says whether a row is hidden.
pub fn read(mut zip: Zip, sheet: SheetSink) -> Result<bool> {
    let main = zip.find(MAIN).unwrap_or_default();
    let text = xml::decode(zip.unzip(main, &mut UnzipBudget::of_mib(MAX_MIB))?)?;
    let mut xml = XmlCursor::new(&text);
    let mut budget = CellBudget::default();
    let mut has_hidden_row = false;
    let mut depth = 0;
    let mut sheets = 0;
    let mut style = None;
    let mut hidden = HashSet::new();
    loop {
        let Some(element) = xml.child()? else {
            if depth == 0 {
                return Ok(has_hidden_row);
            }
            depth -= 1;
            continue;
        };
        let attribute = |key| xml.attribute(&element, key);
        match element.name() {
            "table" if sheets == MAX_SHEETS => return Err(too_many_sheets()),
            "table" => {
                let name = attribute("name")?.unwrap_or_default();
                let is_hidden = hidden.contains(&attribute("style-name")?);
                let mut reader =
                    SheetReader { xml, budget, has_hidden_row, open: 1, number: 0, repeated: None };
                let mut rows = std::iter::from_fn(|| reader.row().transpose());
                sheet(&xml::unescaped(&name), is_hidden, &mut rows)?;
                (0..reader.open).try_for_each(|_| reader.xml.skip())?;
                SheetReader { xml, budget, has_hidden_row, .. } = reader;
                sheets += 1;
                continue;
            }
            "style" => style = attribute("name")?,
            "table-properties" if attribute("display")?.as_deref() == Some("false") => {
                hidden.extend(style.take_if(|_| hidden.len() < MAX_SHEETS).map(Some));
            }
            _ => {}
        }
        depth += 1;
    }
}

struct SheetReader<'a> {
    xml: XmlCursor<'a>,
    budget: CellBudget,
    /// The elements that are open: the sheet, and groups of rows in it.
    open: usize,
    has_hidden_row: bool,
    /// The number of the latest row.
    number: usize,
    /// That row, and how many more times it stands there.
    repeated: Option<(Row, usize)>,
}

impl SheetReader<'_> {
    fn row(&mut self) -> Result<Option<Row>> {
        while self.open > 0 {
            if let Some((row, times @ 1..)) = &mut self.repeated {
                *times -= 1;
                self.number += 1;
                let row = Row { number: self.number, cells: row.cells.clone() };
                let bytes = row.cells.iter().map(String::len).sum();
                self.budget.count(&row, row.cells.len(), bytes)?;
                return Ok(Some(row));
            }
            match self.xml.child()? {
                None => self.open -= 1,
                Some(element) if element.name() == "table-row" => {
                    let visibility = self.xml.attribute(&element, "visibility")?;
                    self.has_hidden_row |= visibility.is_some_and(|shown| shown != "visible");
                    let times = self.times(&element, "number-rows-repeated")?;
                    let row = self.cells()?;
                    self.number += if row.is_blank() { times } else { 0 };
                    self.repeated = Some((row, times)).filter(|(row, _)| !row.is_blank());
                }
                Some(group) if group.name().contains("row") => self.open += 1,
                Some(_) => self.xml.skip()?,
            }
        }
        Ok(None)
    }

    fn cells(&mut self) -> Result<Row> {
        let mut row = Row { number: self.number + 1, cells: Vec::new() };
        let mut column = 0;
        while let Some(cell) = self.xml.child()? {
            let times = self.times(&cell, "number-columns-repeated")?;
            let text = self.text(&cell)?;
            if !text.is_empty() {
                (column..column + times).try_for_each(|at| self.budget.put(&mut row, at, &text))?;
            }
            column += times;
        }
        Ok(row)
    }

    /// A number's value, and not the digits that are shown of it. An error is only shown, and its value may be 0.
    fn text(&mut self, cell: &Element) -> Result<String> {
        let attribute = |key| self.xml.attribute(cell, key);
        let mut value = attribute("value")?;
        if value.is_none() && attribute("date-value")?.or(attribute("time-value")?).is_some() {
            value = Some(DATE.into());
        }
        let is_formula = attribute("formula")?.is_some();
        let unshown = attribute("string-value")?.or(attribute("boolean-value")?);
        let mut lines = Vec::new();
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "p" if value.is_none() || is_formula => {
                    lines.push(self.xml.text_with_spaces(&["s", "tab", "line-break"])?)
                }
                _ => self.xml.skip()?,
            }
        }
        let shown = if lines.is_empty() { unshown } else { Some(lines.join("\n")) };
        Ok(match (value, shown) {
            (_, Some(shown)) if lack_of_value(&shown).is_some() => shown,
            (value, None) if is_formula && value.as_ref().is_none_or(|own| own == "0") => {
                NO_VALUE.into()
            }
            (value, shown) => value.or(shown).unwrap_or_default(),
        })
    }

    fn times(&self, element: &Element, key: &str) -> Result<usize> {
        let Some(times) = self.xml.attribute(element, key)? else { return Ok(1) };
        let flaw =
            |_| self.xml.fault(element, format!("{key} is no count; save the workbook again"));
        Ok(times.parse::<u32>().map_err(flaw)? as usize)
    }
}
