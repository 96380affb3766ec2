//! The oracle's optimum as JSON: a plan, with the exact enclosure of its total.

use std::io::{self, Write};

use super::plan::{write_head, write_tail};
use crate::formats::ExactReport;

pub fn write_optimum(out: &mut impl Write, report: &ExactReport) -> io::Result<()> {
    write_head(out, &report.plan)?;
    // Strings, because most readers would round a number to a double.
    let (lower, upper) = report.enclosure();
    write!(out, ",\n  \"enclosure\": {{\"lower\": \"{lower}\", \"upper\": \"{upper}\"}}")?;
    write!(out, ",\n  \"drones_searched\": {}", report.drones_searched)?;
    write!(out, ",\n  \"complete\": {}", report.complete)?;
    write_tail(out, &report.plan)
}
