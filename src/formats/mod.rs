//! File formats, and what they share. Readers take text and writers take a stream:
//! nothing here opens a file or prints.

pub mod csv;
pub mod json;
pub mod number;
pub mod svg;
pub mod table;
pub mod text;
pub mod verdict;

mod fault;
mod names;
mod report;
mod values;

pub use fault::Fault;
pub use names::Names;
pub use number::Number;
pub use report::{CurveReport, ExactReport, Report, Row, decimals};
pub use values::{Overrides, Values};
