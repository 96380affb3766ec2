//! A fleet's curve as JSON, one point to a line.

use std::io::{self, Write};

use super::plan::{FORMAT, write_number, write_optional, write_unit};
use crate::formats::CurveReport;

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    write!(out, "{{\n  \"format\": {FORMAT},\n  \"method\": \"{}\"", report.method_name())?;
    if let Some(step) = report.step() {
        write_number(out, ",\n  \"step\": ", step)?;
    }
    write_unit(out, report.instance)?;
    out.write_all(b",\n  \"curve\": [")?;
    for (index, point) in report.points.iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write!(out, "\n    {{\"drones\": {}", point.drones)?;
        write_number(out, ", \"total_length\": ", point.total_length)?;
        write_optional(out, ", \"lower_bound\": ", point.lower_bound)?;
        out.write_all(b"}")?;
    }
    out.write_all(b"\n  ]\n}\n")
}
