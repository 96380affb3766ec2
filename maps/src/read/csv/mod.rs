//! A spreadsheet of depots, which may hold the line too. `docs/manual/depots-csv.md` has the rules.

mod angle;
mod bounds;
mod code_page;
mod columns;
mod features;
mod geometry;
mod header;
mod position;
mod rows;
mod words;

use crate::InputError;
use crate::MapFile;
use features::Features;
use header::Header;

/// Reads a CSV file in any common encoding and with any common separator.
pub fn read(bytes: Vec<u8>) -> Result<MapFile, InputError> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(InputError::new(
            "is a workbook (.xlsx, .xls, .ods) or an archive, not CSV; \
             open it and save it as \"CSV UTF-8\"",
        ));
    }
    let (mut text, guess) = code_page::decode_or_guess(bytes)?;
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    let mut notes = Vec::from_iter(guess.map(|encoding| {
        format!("not UTF-8, so read as {encoding}; if names look wrong, save it as \"CSV UTF-8\"")
    }));

    let (header, rows) = Header::find(&text, &mut notes)?;
    let mut features = Features::new(&header, notes);
    for row in rows {
        features.add(&row?)?;
    }
    features.finish()
}
