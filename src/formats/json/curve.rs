//! A fleet's curve as JSON, one point to a line.

use std::io::{self, Write};

use barrier_cover_checker::read::PLAN_FORMAT;

use super::plan::{write_if_any, write_number, write_optional, write_setting};
use crate::formats::CurveReport;

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    write!(out, "{{\n  \"format\": {PLAN_FORMAT}")?;
    write_setting(out, &report.named, report.method)?;
    out.write_all(b",\n  \"curve\": [")?;
    for (index, point) in report.points.iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write!(out, "\n    {{\"drones\": {}", point.drones)?;
        write_number(out, ", \"total_length\": ", point.total_length)?;
        write_if_any(out, ", \"total_time\": ", report.named.map.time(point.total_length))?;
        write_optional(out, ", \"lower_bound\": ", point.lower_bound)?;
        write!(out, ", \"needs_tolerance\": {}}}", point.needs_tolerance)?;
    }
    out.write_all(b"\n  ]\n}\n")
}
