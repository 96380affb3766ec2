//! KMZ: KML in a zip archive. Nothing is unpacked to disk.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::collect::Collector;
use super::kml;
use crate::InputError;
use crate::MapFile;
use crate::shared::text::excerpt;

/// The most bytes that an archive's KML files may unzip to, together.
const MAX_UNZIPPED: u64 = 256 << 20;

/// The most KML files in an archive.
const MAX_DOCUMENTS: usize = 1000;

/// Reads every KML file in the archive: GDAL gives each layer its own.
pub fn read(bytes: Vec<u8>) -> Result<MapFile, InputError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut documents = Vec::new();
    for (index, name) in archive.file_names().enumerate() {
        let name = name.map_err(unreadable)?;
        if is_document(&name) {
            documents.push((index, excerpt(&name)));
        }
    }
    let mut map = Collector::default();
    match documents.len() {
        0 => {
            return Err(InputError::new(
                "is a zip archive with no KML file; export a KMZ or GeoJSON",
            ));
        }
        1 => {}
        count @ ..=MAX_DOCUMENTS => map.note(format!("read all {count} KML files in the archive")),
        count => {
            let problem = format!("holds {count} KML files, past the limit of {MAX_DOCUMENTS}");
            return Err(InputError::new(format!("{problem}; export the corridor alone")));
        }
    }
    let mut room = MAX_UNZIPPED;
    for (index, name) in documents {
        let entry = archive.by_index(index).map_err(unreadable)?;
        check_size(entry.size(), room)?;
        // The stated size may be false.
        let mut bytes = Vec::new();
        entry.take(room + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        check_size(bytes.len() as u64, room)?;
        room -= bytes.len() as u64;
        kml::read_into(bytes, &mut map)
            .map_err(|fault| InputError::new(format!("{name}: {fault}")))?;
    }
    Ok(map.finish())
}

/// macOS adds a `._` file beside each real one.
fn is_document(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.to_ascii_lowercase().ends_with(".kml") && !name.starts_with("._")
}

fn check_size(size: u64, room: u64) -> Result<(), InputError> {
    if size > room {
        let limit = MAX_UNZIPPED >> 20;
        let problem = format!("unzips to more than the limit of {limit} MiB");
        return Err(InputError::new(format!("{problem}; export the corridor alone")));
    }
    Ok(())
}

fn unreadable(error: impl Display) -> InputError {
    InputError::new(format!(
        "cannot be unzipped ({error}); save it again, or give the KML file in it"
    ))
}
