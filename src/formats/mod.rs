//! File formats, and what they share. Readers take text and writers take a stream:
//! nothing here opens a file or prints.

pub mod csv;
pub mod export;
pub mod json;
pub mod map;
pub mod number;
pub mod proof;
pub mod svg;
pub mod table;
pub mod text;
pub mod verdict;

mod fault;
mod figures;
mod names;
mod report;
mod values;

pub use fault::{Fault, excerpt};
pub use figures::{Bound, Unit, counted, rounded};
pub use names::{Names, printable};
pub use number::Number;
pub use report::{CurveReport, ExactReport, Report, Row, decimals};
pub use values::{Overrides, Values};
