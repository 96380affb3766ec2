//! The table beside a Shapefile, of which are read the names, the picked fields, and which records are deleted.
//!
//! The crate dbase 0.8 refuses a table for an odd date or a type that is not needed, and passes over deleted
//! records, which would give the later shapes the wrong names.

use std::ops::Range;

use super::code_page::CodePage;
use super::collect::Collector;
use super::fields;
use super::records::Fields;
use crate::shared::text::some_of;
use crate::{InputError, Result};

/// The bytes of the header's start, and of each column's entry in it.
const ENTRY: usize = 32;

/// The types that are stored as text: characters, two kinds of number, dates and truth values.
const TEXT_TYPES: &[u8] = b"CNFDL";

const DAMAGED: &str = "its .dbf file is damaged; copy it again, or delete it to do without names";

pub struct DbfTable<'a> {
    /// The records, each `size` bytes long.
    records: &'a [u8],
    size: usize,
    name: Option<Column<'a>>,
    picked: Vec<(String, Column<'a>)>,
    page: CodePage,
}

#[derive(Clone)]
struct Column<'a> {
    title: &'a [u8],
    /// Where in a record it is.
    bytes: Range<usize>,
    kind: u8,
}

impl Column<'_> {
    /// Its bytes in `record`, without their padding. What follows a NUL is left over from an older value.
    fn cell<'r>(&self, record: &'r [u8]) -> &'r [u8] {
        let mut parts = record[self.bytes.clone()].split(|&byte| byte == 0);
        parts.find(|part| self.kind == b'C' || !part.is_empty()).unwrap_or_default().trim_ascii()
    }
}

impl<'a> DbfTable<'a> {
    /// `label` is the text of the `.cpg` file.
    pub fn new(bytes: &'a [u8], label: Option<&[u8]>, map: &mut Collector) -> Result<Self> {
        let (mut columns, records, size) = layout(bytes).ok_or_else(|| InputError::new(DAMAGED))?;
        let is_needed = |title: &str| fields::is_name(title) || map.records.picks(title);
        // A title that is not ASCII has no meaning until the code page is known.
        columns
            .retain(|own| !own.title.is_ascii() || is_needed(&String::from_utf8_lossy(own.title)));
        let is_text = |column: &Column| TEXT_TYPES.contains(&column.kind);
        let texts = columns.iter().filter(|column| is_text(column)).flat_map(|column| {
            [column.title].into_iter().chain(records.chunks(size).map(|record| column.cell(record)))
        });
        let (page, guess) = CodePage::of(label, bytes[29], texts.clone());
        let is_flawed = |text: &[u8]| {
            !text.is_ascii() && page.decode(text).trim_end_matches('\u{FFFD}').contains('\u{FFFD}')
        };
        let doubt = match guess {
            Some(guess) => Some(format!(
                "no .cpg file names a known encoding, so the names are read as {guess}"
            )),
            None => { texts }
                .any(is_flawed)
                .then(|| "its .dbf file is not all in the stated code page".into()),
        };

        let title = |column: &Column| page.decode(column.title);
        let (columns, binary): (Vec<_>, Vec<_>) = columns.into_iter().partition(is_text);
        let binary = Vec::from_iter(binary.iter().map(title).filter(|title| is_needed(title)));
        if let Some(doubt) = doubt {
            map.note(format!("{doubt}; if names are misspelt, put their code page in a .cpg file"));
        }
        if !binary.is_empty() {
            map.note(format!("left out fields that are not stored as text: {}", some_of(&binary)));
        }
        let titles = Vec::from_iter(columns.iter().map(title));
        let name = fields::name(&titles).map(|index| columns[index].clone());
        let picked = titles.into_iter().zip(columns).filter(|own| map.records.picks(&own.0));
        Ok(Self { records, size, name, picked: picked.collect(), page })
    }

    pub fn len(&self) -> usize {
        self.records.len() / self.size
    }

    pub fn is_deleted(&self, index: usize) -> bool {
        self.records.get(index * self.size) == Some(&b'*')
    }

    pub fn name(&self, index: usize) -> Option<String> {
        self.text(index, self.name.as_ref()?)
    }

    pub fn fields(&self, index: usize) -> Fields {
        let mut fields = Fields { place: Some(("shape", index + 1)), ..Fields::default() };
        for (title, column) in &self.picked {
            let text = self.text(index, column).unwrap_or_default();
            fields.add(title, &text, matches!(column.kind, b'N' | b'F'));
        }
        fields
    }

    fn text(&self, index: usize, column: &Column) -> Option<String> {
        let cell = column.cell(self.records.chunks(self.size).nth(index)?);
        // Stars stand for a number that is missing, and a question mark for a truth value.
        let is_missing =
            cell.iter().all(|&byte| byte == b'*') || column.kind == b'L' && cell == b"?";
        (!is_missing).then(|| self.page.decode(cell))
    }
}

/// The columns, the records and the size of one, unless the file is too short for what its header says.
fn layout(bytes: &[u8]) -> Option<(Vec<Column<'_>>, &[u8], usize)> {
    let start = bytes.get(..ENTRY)?;
    let count = u32::from_le_bytes(*start[4..].first_chunk()?) as usize;
    let length_at = |at: usize| usize::from(u16::from_le_bytes([start[at], start[at + 1]]));
    let (header, rest) = bytes.split_at_checked(length_at(8))?;
    let entries = header.get(ENTRY..)?.chunks_exact(ENTRY).take_while(|entry| entry[0] != b'\r');

    // dBASE 7, which no GIS writes, has no type where others have that of their first column.
    if entries.clone().next().is_some_and(|entry| entry[11] == 0) {
        return None;
    }
    // Clipper keeps the high byte of a text's length where numbers have their decimals, and other programs
    // keep junk there. The length of a record tells which.
    let high = |entry: &[u8]| if entry[11] == b'C' { usize::from(entry[17]) << 8 } else { 0 };
    let long = |entry: &[u8]| usize::from(entry[16]) + high(entry);
    let has_long = entries.clone().map(long).sum::<usize>() < length_at(10);
    let mut columns = Vec::new();
    // A record's first byte says whether it is deleted.
    let mut end = 1;
    for entry in entries {
        let length = if has_long { long(entry) } else { entry[16].into() };
        let title = entry[..11].split(|&byte| byte == 0).next()?.trim_ascii();
        columns.extend((length > 0).then(|| Column {
            title,
            bytes: end..end + length,
            kind: entry[11],
        }));
        end += length;
    }
    // A record may be padded after its last field, and some programs count it a byte short.
    let size = length_at(10).max(end);
    Some((columns, rest.get(..size.checked_mul(count)?)?, size))
}
