//! What was found, in words and as JSON. Nothing here decides anything.

mod findings;
mod proof;
mod report;

pub(crate) use findings::Findings;
pub use findings::certificate_summary;
pub use proof::{gap_text, rounded_down, statements};
pub(crate) use report::Report;
pub use report::rounded;
