//! The oracle's optimum as JSON: a plan, with the exact enclosure of its total.

use std::io::{self, Write};

use barrier_cover_oracle::Enclosure;

use super::plan::{write_head, write_tail};
use crate::formats::{ExactReport, decimals};

pub fn write_optimum(out: &mut impl Write, report: &ExactReport) -> io::Result<()> {
    write_head(out, &report.plan)?;
    write_enclosure(out, "enclosure", &report.total)?;
    if let Some(longest) = &report.longest {
        write_enclosure(out, "longest_enclosure", longest)?;
    }
    write!(out, ",\n  \"drones_searched\": {}", report.drones_searched)?;
    write!(out, ",\n  \"complete\": {}", report.complete)?;
    write_tail(out, &report.plan)
}

/// As strings, because most readers would round a number to a double.
fn write_enclosure(out: &mut impl Write, key: &str, enclosure: &Enclosure) -> io::Result<()> {
    let (lower, upper) = decimals(enclosure);
    write!(out, ",\n  \"{key}\": {{\"lower\": \"{lower}\", \"upper\": \"{upper}\"}}")
}
