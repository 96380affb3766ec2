//! Cases as files in a folder.

use std::fs;
use std::path::Path;

use super::case::Case;

/// Makes the `folder`, unless it is there. The error names it.
pub(super) fn prepare(folder: &Path) -> Result<(), String> {
    fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))
}

/// Saves the case with this `number` in its run. The file's name has a hash of its text, so it does not
/// replace another case that an earlier run saved.
pub(super) fn save(folder: &Path, number: usize, case: &Case) -> Result<(), String> {
    let text = format!("{case}\n");
    let path = folder.join(format!("case-{number:04}-{:08x}.json", fnv(&text)));
    fs::write(&path, text).map_err(|error| cannot_write(&path, &error))
}

fn cannot_write(path: &Path, error: &std::io::Error) -> String {
    format!("{}: cannot be written: {error}; give a folder that you can write to", path.display())
}

/// The 32-bit FNV-1a hash, which is the same on every machine.
fn fnv(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
