//! CSV: a header, then a row for each tour of a plan or each point of a curve.

use std::io::{self, Write};

use super::number::write_shortest;
use super::{CurveReport, Report};

/// A spreadsheet takes a cell that starts with one of these for a formula, quoted or not.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    writeln!(out, "drone,depot,from,to,length")?;
    for (index, tour) in report.tours.iter().enumerate() {
        write!(out, "{},", index + 1)?;
        write_text(out, &report.names.get(tour.depot))?;
        for value in [tour.from, tour.to, tour.length] {
            out.write_all(b",")?;
            write_shortest(out, value)?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let bound = if report.bounds().next().is_some() { ",lower_bound" } else { "" };
    writeln!(out, "drones,total_length{bound}")?;
    for point in &report.points {
        write!(out, "{},", point.drones)?;
        write_shortest(out, point.total_length)?;
        if let Some(bound) = point.lower_bound {
            out.write_all(b",")?;
            write_shortest(out, bound)?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// Always quotes, which marks a name such as `007` as text.
fn write_text(out: &mut impl Write, text: &str) -> io::Result<()> {
    let is_formula = text.trim_start_matches(' ').starts_with(FORMULA_STARTS);
    let guard = if is_formula { "'" } else { "" };
    write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))
}
