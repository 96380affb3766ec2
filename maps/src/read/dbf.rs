//! The table beside a Shapefile, of which are read the names, the picked fields, and which records are deleted.

use std::io::Cursor;
use std::ops::Range;

use dbase::{FieldType, ReaderBuilder, UnicodeLossy};
use encoding_rs::{Encoding, UTF_8};

use super::collect::Collector;
use super::records::Fields;
use super::{encoding, fields};
use crate::{InputError, Result};

/// The first byte of a deleted record.
const DELETED: u8 = b'*';

const DAMAGED: &str = "its .dbf file is damaged; copy it again, or delete it to do without names";

pub struct DbfTable<'a> {
    /// The records, each `size` bytes long.
    records: &'a [u8],
    size: usize,
    /// Where in a record its name is.
    name: Range<usize>,
    picked: Vec<Column>,
    encoding: &'static Encoding,
}

struct Column {
    title: String,
    /// Where in a record it is.
    bytes: Range<usize>,
    kind: FieldType,
}

impl<'a> DbfTable<'a> {
    /// `label` is the text of the `.cpg` file.
    pub fn new(bytes: &'a [u8], label: Option<&[u8]>, map: &mut Collector) -> Result<Self> {
        let damaged = || InputError::new(DAMAGED);
        // The crate reads only the header. It would pass over deleted records, which would give the
        // later shapes the wrong names.
        let builder = ReaderBuilder::new().with_encoding(UnicodeLossy);
        let reader = builder.build(Cursor::new(bytes)).map_err(|_| damaged())?;
        let titles = Vec::from_iter(reader.fields().iter().map(|field| field.name().to_owned()));
        let lengths = || reader.fields().iter().map(|field| usize::from(field.length()));
        let offset = |index| 1 + lengths().take(index).sum::<usize>();
        let name = fields::name(&titles).map_or(0..0, |index| offset(index)..offset(index + 1));
        let column = |index: usize| Column {
            title: titles[index].clone(),
            bytes: offset(index)..offset(index + 1),
            kind: reader.fields()[index].field_type(),
        };
        let picked = map.records.picked(&titles).into_iter().map(column).collect();
        let size = offset(titles.len());
        let total = size.checked_mul(reader.header().num_records as usize).ok_or_else(damaged)?;
        let rest = bytes.get(reader.header().offset_to_first_record.into()..);
        let records = rest.and_then(|rest| rest.get(..total)).ok_or_else(damaged)?;

        let names = || records.chunks(size).map(|record| &record[name.clone()]);
        let is_legacy = |name| str::from_utf8(name).is_err_and(|flaw| flaw.error_len().is_some());
        let mut encoding = label.and_then(encoding::named);
        if encoding.is_none() && names().any(is_legacy) {
            let guess = encoding.insert(encoding::guess(names())).name();
            map.note(format!(
                "no .cpg file names a known encoding, so the names are read as {guess}"
            ));
        }
        Ok(Self { records, size, name, picked, encoding: encoding.unwrap_or(UTF_8) })
    }

    pub fn len(&self) -> usize {
        self.records.len() / self.size
    }

    pub fn is_deleted(&self, index: usize) -> bool {
        self.records.get(index * self.size) == Some(&DELETED)
    }

    pub fn name(&self, index: usize) -> Option<String> {
        self.text(index, self.name.clone())
    }

    pub fn fields(&self, index: usize) -> Fields {
        let mut fields = Fields::default();
        fields.place = Some(("shape", index + 1));
        for Column { title, bytes, kind } in &self.picked {
            let is_missing = |text: &String| *kind == FieldType::Logical && text == "?";
            let text = self.text(index, bytes.clone()).filter(|text| !is_missing(text));
            let is_number = matches!(kind, FieldType::Numeric | FieldType::Float);
            fields.add(title, &text.unwrap_or_default(), is_number);
        }
        fields
    }

    fn text(&self, index: usize, bytes: Range<usize>) -> Option<String> {
        let record = self.records.chunks(self.size).nth(index)?;
        let text = self.encoding.decode_without_bom_handling(&record[bytes]).0;
        // Stars stand for a number that is missing.
        Some(text.trim_matches([' ', '\0']).to_owned())
            .filter(|text| text.chars().any(|c| c != '*'))
    }
}
