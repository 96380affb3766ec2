//! What was found, in words and as JSON. Nothing here decides anything.

mod findings;
mod patrol;
mod proof;
mod report;
mod rules;

pub(crate) use findings::Findings;
pub use findings::certificate_summary;
pub use proof::{gap_text, rounded_down, statements, why_no_gap};
pub(crate) use report::Report;
pub use report::{at_most, rounded};
pub use rules::under_rules;
