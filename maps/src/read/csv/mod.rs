//! A table as text, in any common encoding and with any common separator.

mod rows;

use super::collect::Collector;
use super::context::Companions;
use super::crs::Crs;
use super::encoding::decode_or_guess;
use super::frame::CrsFrame;
use super::table::{self, MAX_PREAMBLE, Row, Storage, Titles};
use crate::shared::text::excerpt;
use crate::{InputError, Result};

pub use rows::CsvRows;

/// In order of preference: a comma is the likeliest to be part of a title or of WKT.
pub const SEPARATORS: [u8; 4] = *b"\t;|,";

/// The files that GDAL writes beside a table: its coordinate system, and the types of its columns.
pub const COMPANIONS: [&str; 2] = ["prj", "csvt"];

pub fn read(bytes: Vec<u8>, beside: &Companions, map: &mut Collector) -> Result<()> {
    match COMPANIONS.map(|extension| beside.get(extension)) {
        _ if map.frame.has_given() => {}
        [Some(system), Some(_)] => {
            let system = Crs::parse(&String::from_utf8_lossy(system));
            let flaw = |problem| InputError::new(format!("its .prj file: {problem}; export it from a GIS in WGS 84"));
            map.frame = CrsFrame::new(Some(system.map_err(flaw)?));
        }
        // It may be that of a Shapefile with the same name.
        [Some(_), None] => map.note("did not read the .prj file beside it; if that is this table's system, give it with --crs".into()),
        [None, _] => {}
    }
    let make_sense = |start| read_text(start, &mut map.fresh()).is_ok();
    let (text, guess) = decode_or_guess(bytes, make_sense)?;
    if let Some(encoding) = guess {
        map.note(format!(
            "not UTF-8, so read as {encoding}; if names look wrong, save it as \"CSV UTF-8\""
        ));
    }
    read_text(text, map)
}

/// Reads with the separator under which some row has the titles of coordinates.
fn read_text(text: String, map: &mut Collector) -> Result<()> {
    let text = with_plain_line_ends(text);
    let declared = declared_separator(&text);
    let header = |separator| Some((Titles::among(top(&text, separator))?, separator));
    let found = declared.into_iter().chain(SEPARATORS).filter_map(header);
    let best = found.min_by_key(|(Titles { row, .. }, _)| (row.is_comment(), row.cells.len() == 1));
    let (titles, separator) = best.ok_or_else(|| missing(&text, declared))?;
    let rows = CsvRows::new(&text, separator).skip(usize::from(declared.is_some()));
    table::read(titles, rows, Storage::Text(separator), map)
}

/// Ends each line with `\n`, without a copy of the text.
pub fn with_plain_line_ends(text: String) -> String {
    if !text.contains('\r') {
        return text;
    }
    let mut bytes = text.into_bytes();
    let mut before = 0;
    bytes.retain_mut(|byte| {
        let pair = (std::mem::replace(&mut before, *byte), *byte);
        *byte = if *byte == b'\r' { b'\n' } else { *byte };
        pair != (b'\r', b'\n')
    });
    String::from_utf8(bytes).expect("only ASCII has changed")
}

/// The separator of a first line such as `sep=;`, which is Excel's convention.
fn declared_separator(text: &str) -> Option<u8> {
    match text.lines().next()?.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator] => Some(*separator),
        _ => None,
    }
}

/// The rows among which the header must be.
fn top(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    CsvRows::new(text, separator).take(MAX_PREAMBLE).map_while(Result::ok)
}

/// Why no row is a header.
fn missing(text: &str, declared: Option<u8>) -> InputError {
    let uncut = |&separator: &u8| top(text, separator).filter(|row| row.cells.len() == 1).count();
    let likeliest = SEPARATORS.into_iter().min_by_key(uncut);
    let separator = declared.or(likeliest).unwrap_or(b',');
    let skipped = usize::from(declared.is_some());
    let is_table = top(text, separator).skip(skipped).any(|row| row.cells.len() > 1);
    // Beside a table, a row of one cell is a caption.
    let rows = top(text, separator).filter(|row| row.cells.len() > 1 || !is_table);
    if let Some(fault) = Titles::lack_among(rows) {
        return fault;
    }
    match CsvRows::new(text, b',').nth(skipped) {
        None => {
            InputError::new("is empty; give a header such as name,lat,lon and a row for each depot")
        }
        Some(Err(fault)) => fault,
        Some(Ok(row)) => row.fault(format!(
            "{} is no header, nor is one below it, so latitude cannot be told from longitude; \
             start with a row such as name,lat,lon in the order of your columns, \
             separated by commas, semicolons, tabs or bars",
            excerpt(&row.cells.join(","))
        )),
    }
}
