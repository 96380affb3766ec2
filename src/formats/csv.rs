//! CSV: a header, then a row for each tour of a plan or each point of a curve.

use std::io::{self, Write};

use super::number::write_shortest;
use super::{CurveReport, Part, Report};

/// A spreadsheet takes a cell that starts with one of these for a formula, quoted or not.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let time = if report.flying.speed.is_some() { ",time" } else { "" };
    // A plan that does not say is verified with geodesics.
    let (edges, straight) =
        if report.flying.has_straight_edges { (",edges", ",straight") } else { ("", "") };
    if report.instance.network().is_some() {
        writeln!(out, "drone,depot,kind,line,from,to,length{time}{edges}")?;
        return write_parts(out, report, straight);
    }
    writeln!(out, "drone,depot,from,to,length{time}{edges}")?;
    for (index, tour) in report.tours.iter().enumerate() {
        write!(out, "{},", index + 1)?;
        write_text(out, &report.names.get(tour.depot))?;
        for value in
            [tour.from, tour.to, tour.length].into_iter().chain(report.flying.time(tour.length))
        {
            out.write_all(b",")?;
            write_shortest(out, value)?;
        }
        out.write_all(straight.as_bytes())?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// A row for each transit and each stretch of a network's plan, and for each stretch that is left out.
fn write_parts(out: &mut impl Write, report: &Report, last_cell: &str) -> io::Result<()> {
    let flown = report.tours.iter().enumerate().flat_map(|(index, tour)| {
        report.parts(tour).into_iter().map(move |part| (Some((index + 1, tour.depot)), part))
    });
    for (drone, part) in
        flown.chain(report.uncovered().iter().map(|&own| (None, Part::Stretch(own))))
    {
        if let Some((drone, depot)) = drone {
            write!(out, "{drone},")?;
            write_text(out, &report.names.get(depot))?;
        }
        let (kind, line, [from, to], length) = match part {
            Part::Transit(length) => (",transit", None, [None; 2], length),
            Part::Stretch(own) => {
                let kind = if drone.is_some() { ",stretch" } else { ",,uncovered" };
                (kind, Some(own.line as f64 + 1.0), [own.from, own.to].map(Some), own.length())
            }
        };
        out.write_all(kind.as_bytes())?;
        let time = report.flying.time(length).map(|time| drone.map(|_| time));
        for value in [line, from, to, Some(length)].into_iter().chain(time) {
            out.write_all(b",")?;
            value.map_or(Ok(()), |value| write_shortest(out, value))?;
        }
        writeln!(out, "{last_cell}")?;
    }
    Ok(())
}

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let bound = if report.bounds().next().is_some() { ",lower_bound" } else { "" };
    let time = if report.flying.speed.is_some() { ",total_time" } else { "" };
    writeln!(out, "drones,total_length{bound}{time}")?;
    for point in &report.points {
        write!(out, "{},", point.drones)?;
        write_shortest(out, point.total_length)?;
        for value in point.lower_bound.into_iter().chain(report.flying.time(point.total_length)) {
            out.write_all(b",")?;
            write_shortest(out, value)?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// What goes before `text`, so that a spreadsheet does not run it.
pub fn guard(text: &str) -> &'static str {
    if text.trim_start_matches(' ').starts_with(FORMULA_STARTS) { "'" } else { "" }
}

/// Always quotes, which marks a name such as `007` as text.
fn write_text(out: &mut impl Write, text: &str) -> io::Result<()> {
    let guard = guard(text);
    write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))
}
