//! What takes the place of the reader of GeoPackages in WebAssembly, which has no SQLite.

use super::collect::Collector;
use crate::{InputError, Result};

pub fn read(_: Vec<u8>, _: &mut Collector) -> Result<()> {
    Err(InputError::new(
        "is a GeoPackage, which is not read in a browser; give it to the command barrier-cover solve, or \
         export it as GeoJSON",
    ))
}
