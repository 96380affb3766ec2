//! CSV: a header, then a row for each tour of a plan or each point of a curve.

use std::io::{self, Write};

use super::number::write_number;
use super::{CurveReport, DepotCurve, Report};
use crate::Stretch;

/// A spreadsheet takes a cell that starts with one of these for a formula, quoted or not.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let problem = report.problem();
    let time = if problem.speed().is_some() { ",time" } else { "" };
    // A plan that does not say is verified with geodesics.
    let (edges, straight) =
        if report.named.map.has_straight_edges { (",edges", ",straight") } else { ("", "") };
    if report.lists_stretches() {
        writeln!(out, "drone,depot,kind,line,from,to,length{time}{edges}")?;
        return write_legs(out, report, straight);
    }
    writeln!(out, "drone,depot,from,to,length{time}{edges}")?;
    for (index, flight) in report.flights().iter().enumerate() {
        let Stretch { from, to, .. } = flight.stretches[0];
        write_drone(out, report, index)?;
        write_numbers(
            out,
            [from, to, flight.length].into_iter().chain(problem.time_of(flight.length)),
        )?;
        writeln!(out, "{straight}")?;
    }
    Ok(())
}

/// A row for each transit that has a length, for each stretch, and for each stretch that is left out.
fn write_legs(out: &mut impl Write, report: &Report, last_cell: &str) -> io::Result<()> {
    let problem = report.problem();
    let numbers = |own: &Stretch| [own.line as f64 + 1.0, own.from, own.to, own.length()];
    for (index, flight) in report.flights().iter().enumerate() {
        for (leg, transit) in report.problem().transits(flight).into_iter().enumerate() {
            if transit > 0.0 {
                write_drone(out, report, index)?;
                write!(out, ",transit,,,")?;
                write_numbers(out, [transit].into_iter().chain(problem.time_of(transit)))?;
                writeln!(out, "{last_cell}")?;
            }
            if let Some(own) = flight.stretches.get(leg) {
                write_drone(out, report, index)?;
                write!(out, ",stretch")?;
                write_numbers(out, numbers(own).into_iter().chain(problem.time_of(own.length())))?;
                writeln!(out, "{last_cell}")?;
            }
        }
    }
    let no_time = if problem.speed().is_some() { "," } else { "" };
    for own in report.solution.uncovered() {
        write!(out, ",,uncovered")?;
        write_numbers(out, numbers(own))?;
        writeln!(out, "{no_time}{last_cell}")?;
    }
    Ok(())
}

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

/// The number of the flight with this `index`, and its depot. Quotes mark a name such as `007` as text.
fn write_drone(out: &mut impl Write, report: &Report, index: usize) -> io::Result<()> {
    let name = report.named.names.get(report.flights()[index].depot);
    write!(out, "{},\"{}{}\"", index + 1, guard(&name), name.replace('"', "\"\""))
}
