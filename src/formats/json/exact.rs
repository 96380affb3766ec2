//! The oracle's optimum as JSON: a plan, with the exact enclosure of its total.

use std::io::{self, Write};

use barrier_cover_oracle::Enclosure;

use super::plan::{write_head, write_tail};
use crate::formats::{ExactReport, decimals};

/// `longest` encloses the least longest tour, where that is the objective.
pub fn write_optimum(
    out: &mut impl Write,
    report: &ExactReport,
    longest: Option<&Enclosure>,
) -> io::Result<()> {
    write_head(out, &report.plan)?;
    write_enclosure(out, "enclosure", report.enclosure())?;
    if let Some(longest) = longest {
        write_enclosure(out, "longest_enclosure", decimals(longest))?;
    }
    write!(out, ",\n  \"drones_searched\": {}", report.drones_searched)?;
    write!(out, ",\n  \"complete\": {}", report.complete)?;
    write_tail(out, &report.plan)
}

/// As strings, because most readers would round a number to a double.
fn write_enclosure(
    out: &mut impl Write,
    key: &str,
    (lower, upper): (String, String),
) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": {{\"lower\": \"{lower}\", \"upper\": \"{upper}\"}}")
}
