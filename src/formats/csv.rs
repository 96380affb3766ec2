//! CSV: a header, then a row for each tour of a plan or each point of a curve.

use std::io::{self, Write};

use super::number::write_shortest;
use super::{CurveReport, Report};
use crate::{Flight, Stretch};

/// A spreadsheet takes a cell that starts with one of these for a formula, quoted or not.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let time = if report.named.map.speed.is_some() { ",time" } else { "" };
    // A plan that does not say is verified with geodesics.
    let (edges, straight) =
        if report.named.map.has_straight_edges { (",edges", ",straight") } else { ("", "") };
    if report.lists_stretches() {
        writeln!(out, "drone,depot,kind,line,from,to,length{time}{edges}")?;
        return write_legs(out, report, straight);
    }
    writeln!(out, "drone,depot,from,to,length{time}{edges}")?;
    for (index, tour) in report.flights().iter().enumerate() {
        write!(out, "{},", index + 1)?;
        write_text(out, &report.named.names.get(tour.depot))?;
        let Stretch { from, to, .. } = tour.stretches[0];
        let time = report.named.map.time(tour.length);
        for value in [from, to, tour.length].into_iter().chain(time) {
            out.write_all(b",")?;
            write_shortest(out, value)?;
        }
        out.write_all(straight.as_bytes())?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// One part of a flight.
enum Leg {
    /// A straight flight of this length.
    Transit(f64),
    Stretch(Stretch),
}

/// The legs of a flight in order, but for transits of no length.
fn legs(report: &Report, flight: &Flight) -> Vec<Leg> {
    let mut legs = Vec::new();
    for (index, length) in report.problem().transits(flight).into_iter().enumerate() {
        legs.extend((length > 0.0).then_some(Leg::Transit(length)));
        legs.extend(flight.stretches.get(index).copied().map(Leg::Stretch));
    }
    legs
}

/// A row for each transit and each stretch, and for each stretch that is left out.
fn write_legs(out: &mut impl Write, report: &Report, last_cell: &str) -> io::Result<()> {
    let flown = report.flights().iter().enumerate().flat_map(|(index, flight)| {
        legs(report, flight).into_iter().map(move |leg| (Some((index + 1, flight.depot)), leg))
    });
    for (drone, leg) in
        flown.chain(report.solution.uncovered().iter().map(|&own| (None, Leg::Stretch(own))))
    {
        if let Some((drone, depot)) = drone {
            write!(out, "{drone},")?;
            write_text(out, &report.named.names.get(depot))?;
        }
        let (kind, line, [from, to], length) = match leg {
            Leg::Transit(length) => (",transit", None, [None; 2], length),
            Leg::Stretch(own) => {
                let kind = if drone.is_some() { ",stretch" } else { ",,uncovered" };
                (kind, Some(own.line as f64 + 1.0), [own.from, own.to].map(Some), own.length())
            }
        };
        out.write_all(kind.as_bytes())?;
        let time = report.named.map.time(length).map(|time| drone.map(|_| time));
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
    let time = if report.named.map.speed.is_some() { ",total_time" } else { "" };
    writeln!(out, "drones,total_length{bound}{time}")?;
    for point in &report.points {
        write!(out, "{},", point.drones)?;
        write_shortest(out, point.total_length)?;
        for value in point.lower_bound.into_iter().chain(report.named.map.time(point.total_length))
        {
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
