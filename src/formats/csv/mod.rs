//! CSV: a header, then a row for each tour of a plan or each point of a curve.

use std::io::{self, Write};

use super::number::write_number;
use super::{CurveReport, DepotCurve};

mod plan;

pub use plan::write_plan;

/// A spreadsheet takes a cell that starts with one of these for a formula, quoted or not.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let bound = if report.bounds().next().is_some() { ",lower_bound" } else { "" };
    let time = if report.named.problem.speed().is_some() { ",total_time" } else { "" };
    writeln!(out, "drones,total_length{bound}{time}")?;
    for point in &report.points {
        let time = report.named.problem.time_of(point.total_length);
        write!(out, "{}", point.drones)?;
        write_numbers(out, [point.total_length].into_iter().chain(point.lower_bound).chain(time))?;
        writeln!(out)?;
    }
    Ok(())
}

pub fn write_depot_curve(out: &mut impl Write, curve: &DepotCurve) -> io::Result<()> {
    let problem = curve.named.problem();
    let time = if problem.speed().is_some() { ",total_time" } else { "" };
    writeln!(out, "depots,total_length,saving,lower_bound,drones,depots_cost{time}")?;
    for (index, point) in curve.points.iter().enumerate() {
        write!(out, "{}", point.max_depots)?;
        write_number(out, ",", point.total_length)?;
        match curve.saving(index) {
            Some(saving) => write_number(out, ",", saving)?,
            None => write!(out, ",")?,
        }
        let figures = [point.lower_bound, point.drones as f64, point.depots_cost];
        write_numbers(out, figures.into_iter().chain(problem.time_of(point.total_length)))?;
        writeln!(out)?;
    }
    Ok(())
}

/// Writes each number after a comma.
fn write_numbers(out: &mut impl Write, numbers: impl IntoIterator<Item = f64>) -> io::Result<()> {
    numbers.into_iter().try_for_each(|number| write_number(out, ",", number))
}

/// What goes before `text`, so that a spreadsheet does not run it.
pub fn guard(text: &str) -> &'static str {
    if text.trim_start_matches(' ').starts_with(FORMULA_STARTS) { "'" } else { "" }
}
