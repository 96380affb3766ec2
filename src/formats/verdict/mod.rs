//! The checker's findings in words. Nothing here decides anything.

mod proof;
mod report;
mod table;

pub use proof::{statements, under_rules, why_no_gap};
pub use report::Report;
pub use table::Verdict;
