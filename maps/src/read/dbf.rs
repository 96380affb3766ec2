//! The table beside a Shapefile, of which only the names are read, and which records are deleted.

use std::io::Cursor;

use dbase::{ReaderBuilder, UnicodeLossy};
use encoding_rs::{Encoding, UTF_8};

use super::collect::Collector;
use super::{code_page, fields};
use crate::InputError;

/// The first byte of a deleted record.
const DELETED: u8 = b'*';

pub struct Table<'a> {
    pub titles: Vec<String>,
    /// The records, each `size` bytes long.
    records: &'a [u8],
    size: usize,
    /// Where in a record its name is.
    name: std::ops::Range<usize>,
    encoding: &'static Encoding,
}

impl<'a> Table<'a> {
    /// `label` is the text of the `.cpg` file.
    pub fn new(
        bytes: &'a [u8],
        label: Option<&[u8]>,
        map: &mut Collector,
    ) -> Result<Self, InputError> {
        let damaged = || {
            InputError::new(
                "its .dbf file is damaged; copy it again, or delete it to do without names",
            )
        };
        // The crate passes over deleted records, which would give their shapes the wrong names.
        let reader = ReaderBuilder::new()
            .with_encoding(UnicodeLossy)
            .build(Cursor::new(bytes))
            .map_err(|_| damaged())?;
        let titles = Vec::from_iter(reader.fields().iter().map(|field| field.name().to_owned()));
        let offset = |index| {
            1 + reader.fields()[..index]
                .iter()
                .map(|field| usize::from(field.length()))
                .sum::<usize>()
        };
        let name =
            fields::name(&Vec::from_iter(titles.iter().map(|title| fields::words_of(title))));
        let (header, size) = (reader.header(), offset(titles.len()));
        let records = bytes.get(header.offset_to_first_record.into()..);
        let records =
            records.and_then(|rest| rest.get(..size.checked_mul(header.num_records as usize)?));
        let name = name.map_or(0..0, |index| offset(index)..offset(index + 1));
        let mut table =
            Self { titles, records: records.ok_or_else(damaged)?, size, name, encoding: UTF_8 };

        let names = || table.records.chunks(size).map(|record| &record[table.name.clone()]);
        if let Some(named) = label.and_then(code_page::named) {
            table.encoding = named;
        } else if names()
            .any(|name| str::from_utf8(name).is_err_and(|flaw| flaw.error_len().is_some()))
        {
            table.encoding = code_page::guess(names());
            map.note(format!(
                "no .cpg file names a known encoding, so the names are read as {}",
                table.encoding.name()
            ));
        }
        Ok(table)
    }

    pub fn len(&self) -> usize {
        self.records.len() / self.size
    }

    pub fn is_deleted(&self, index: usize) -> bool {
        self.records.get(index * self.size) == Some(&DELETED)
    }

    pub fn name(&self, index: usize) -> Option<String> {
        let record = self.records.chunks(self.size).nth(index)?;
        let name = self.encoding.decode_without_bom_handling(&record[self.name.clone()]).0;
        // Stars stand for a number that is missing.
        Some(name.trim_matches([' ', '\0']).to_owned())
            .filter(|name| name.chars().any(|c| c != '*'))
    }
}
