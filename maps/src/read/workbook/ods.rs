//! OpenDocument spreadsheets, a row at a time. The crate that reads `.xlsx` would lay such a sheet out whole,
//! and a few bytes can repeat a cell a hundred million times.

use std::collections::HashSet;

use super::cells::{DATE, MAX_MIB, MAX_SHEETS, Sheet, Tally, too_many_sheets};
use crate::InputError;
use crate::read::table::Row;
use crate::read::unzip::{Room, Zip};
use crate::read::xml::{self, Cursor, Element};

/// The entry that holds the sheets.
pub const MAIN: &str = "content.xml";

/// Says whether a row is hidden.
pub fn read(mut zip: Zip, sheet: Sheet) -> Result<bool, InputError> {
    let main = zip.find(MAIN).unwrap_or_default();
    let text = xml::decode(zip.unzip(main, &mut Room::of_mib(MAX_MIB))?)?;
    let mut reader = Reader {
        xml: Cursor::new(&text),
        tally: Tally::default(),
        open: 0,
        number: 0,
        repeated: None,
        has_hidden_row: false,
    };
    let (mut depth, mut sheets, mut style, mut hidden) = (0, 0, None, HashSet::new());
    loop {
        let Some(element) = reader.xml.child()? else {
            if depth == 0 {
                return Ok(reader.has_hidden_row);
            }
            depth -= 1;
            continue;
        };
        let attribute = |key| reader.xml.attribute(&element, key);
        match element.name() {
            "table" if sheets == MAX_SHEETS => return Err(too_many_sheets()),
            "table" => {
                let (name, is_hidden) = (
                    attribute("name")?.unwrap_or_default(),
                    hidden.contains(&attribute("style-name")?),
                );
                (reader.open, reader.number, reader.repeated, sheets) = (1, 0, None, sheets + 1);
                sheet(
                    &xml::unescaped(&name),
                    is_hidden,
                    &mut std::iter::from_fn(|| reader.row().transpose()),
                )?;
                (0..reader.open).try_for_each(|_| reader.xml.skip())?;
                continue;
            }
            "style" => style = attribute("name")?,
            "table-properties"
                if attribute("display")?.is_some_and(|flag| flag == "false")
                    && hidden.len() < MAX_SHEETS =>
            {
                hidden.extend(style.take().map(Some));
            }
            _ => {}
        }
        depth += 1;
    }
}

struct Reader<'a> {
    xml: Cursor<'a>,
    tally: Tally,
    /// The elements that are open: the sheet, and groups of rows in it.
    open: usize,
    has_hidden_row: bool,
    /// That of the latest row.
    number: usize,
    /// That row, and how many more times it stands there.
    repeated: Option<(Row, usize)>,
}

impl Reader<'_> {
    fn row(&mut self) -> Result<Option<Row>, InputError> {
        while self.open > 0 {
            if let Some((row, times @ 1..)) = &mut self.repeated {
                (*times, self.number) = (*times - 1, self.number + 1);
                let row = Row { number: self.number, cells: row.cells.clone() };
                self.tally.count(&row, row.cells.len(), row.cells.iter().map(String::len).sum())?;
                return Ok(Some(row));
            }
            match self.xml.child()? {
                None => self.open -= 1,
                Some(element) if element.name() == "table-row" => {
                    self.has_hidden_row |= self
                        .xml
                        .attribute(&element, "visibility")?
                        .is_some_and(|shown| shown != "visible");
                    let (times, row) =
                        (self.times(&element, "number-rows-repeated")?, self.cells()?);
                    self.number += if row.is_blank() { times } else { 0 };
                    self.repeated = Some((row, times)).filter(|(row, _)| !row.is_blank());
                }
                Some(group) if group.name().contains("row") => self.open += 1,
                Some(_) => self.xml.skip()?,
            }
        }
        Ok(None)
    }

    fn cells(&mut self) -> Result<Row, InputError> {
        let (mut row, mut column) = (Row { number: self.number + 1, cells: Vec::new() }, 0);
        while let Some(cell) = self.xml.child()? {
            let (times, text) = (self.times(&cell, "number-columns-repeated")?, self.text(&cell)?);
            if !text.is_empty() {
                (column..column + times)
                    .try_for_each(|column| self.tally.put(&mut row, column, &text))?;
            }
            column += times;
        }
        Ok(row)
    }

    /// A number's value, and not the digits that are shown of it.
    fn text(&mut self, cell: &Element) -> Result<String, InputError> {
        let (mut lines, mut value) = (Vec::new(), self.xml.attribute(cell, "value")?);
        if value.is_none()
            && self
                .xml
                .attribute(cell, "date-value")?
                .or(self.xml.attribute(cell, "time-value")?)
                .is_some()
        {
            value = Some(DATE.into());
        }
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "p" if value.is_none() => {
                    lines.push(self.xml.text_with_spaces(&["s", "tab", "line-break"])?)
                }
                _ => self.xml.skip()?,
            }
        }
        Ok(value.unwrap_or_else(|| lines.join("\n")))
    }

    fn times(&self, element: &Element, key: &str) -> Result<usize, InputError> {
        let times = self.xml.attribute(element, key)?.map_or(Ok(1), |times| times.parse::<u32>());
        times.map(|times| times as usize).map_err(|_| {
            self.xml.fault(element, format!("{key} is no count; save the workbook again"))
        })
    }
}
