//! Zip archives, unpacked in memory and within a limit.

use std::fmt::Display;
use std::io::{self, Cursor, Read, Write};

use zip::ZipArchive;

use crate::{InputError, Result};

/// How a zip archive starts.
pub const MAGIC: &[u8] = b"PK\x03\x04";

/// The most entries in an archive. Each has a record with the same start in the archive's directory.
const MAX_ENTRIES: usize = 1_000_000;
const RECORD: &[u8] = b"PK\x01\x02";

/// How many more bytes may be unzipped.
pub struct UnzipBudget {
    mib: u64,
    left: u64,
}

impl UnzipBudget {
    pub fn of_mib(mib: u64) -> Self {
        Self { mib, left: mib << 20 }
    }

    fn check(&self, size: u64) -> Result<()> {
        if size > self.left {
            let problem = format!("unzips to more than the limit of {} MiB", self.mib);
            return Err(InputError::new(format!("{problem}; export the corridor alone")));
        }
        Ok(())
    }
}

pub struct Zip<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The path of each entry, with `/` between its parts.
    pub paths: Vec<String>,
}

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        if bytes.len() > 46 * MAX_ENTRIES
            && bytes.windows(4).filter(|&start| start == RECORD).nth(MAX_ENTRIES).is_some()
        {
            let problem =
                format!("has over {MAX_ENTRIES} entries, the limit; zip the corridor alone");
            return Err(InputError::new(problem));
        }
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        let paths =
            archive.file_names().map(|path| Ok(path.map_err(unreadable)?.replace('\\', "/")));
        Ok(Self { paths: paths.collect::<Result<_>>()?, archive })
    }

    pub fn find(&self, path: &str) -> Option<usize> {
        self.paths.iter().position(|entry| entry.eq_ignore_ascii_case(path))
    }

    pub fn unzip(&mut self, index: usize, budget: &mut UnzipBudget) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.copy(index, budget, &mut bytes).map(|()| bytes)
    }

    pub fn copy(
        &mut self,
        index: usize,
        budget: &mut UnzipBudget,
        to: &mut dyn Write,
    ) -> Result<()> {
        let entry = self.archive.by_index(index).map_err(unreadable)?;
        budget.check(entry.size())?;
        // The stated size may be false.
        let size = io::copy(&mut entry.take(budget.left + 1), to).map_err(unreadable)?;
        budget.check(size)?;
        budget.left -= size;
        Ok(())
    }
}

fn unreadable(error: impl Display) -> InputError {
    InputError::new(format!("cannot be unzipped ({error}); save it again, or give the files in it"))
}
