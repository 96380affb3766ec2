//! A table of depots, which may hold the line too. `docs/manual/depots-csv.md` has the rules.

mod angle;
mod columns;
mod datum;
mod features;
mod header;
mod notation;
mod picked;
mod position;
mod row;
mod titles;
mod vertices;

use super::collect::Collector;
use crate::Result;
use features::TableReader;
use header::Header;

pub use angle::projected;
pub use header::Storage;
pub use row::{MAX_CELLS, MAX_ROWS, Row, trimmed};
pub use titles::{MAX_PREAMBLE, Titles};

/// Reads all the `rows`, among which are the `titles`.
pub fn read(
    titles: Titles,
    mut rows: impl Iterator<Item = Result<Row>>,
    storage: Storage,
    map: &mut Collector,
) -> Result<()> {
    let header = Header::new(titles, &mut rows, storage, map)?;
    let mut features = TableReader::new(&header, map);
    rows.try_for_each(|row| features.add(&row?))?;
    features.finish()
}
