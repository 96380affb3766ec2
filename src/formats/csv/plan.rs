//! A plan as CSV. The columns of a patrol follow the others, so that those keep their places.

use std::io::{self, Write};

use super::{guard, write_numbers};
use crate::Stretch;
use crate::formats::made_with::MadeWith;
use crate::formats::number::write_number;
use crate::formats::{Report, rounded};

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let sheet = Sheet { report, has_routes: report.has_routes(), terms: terms(report) };
    sheet.write_header(out)?;
    for flight in 0..report.flights().len() {
        if report.lists_stretches() {
            sheet.write_legs(out, flight)?;
        } else {
            sheet.write_tour(out, flight)?;
        }
    }
    report.solution.uncovered().iter().try_for_each(|own| sheet.write_uncovered(out, own))
}

struct Sheet<'a> {
    report: &'a Report,
    has_routes: bool,
    /// The last columns: the name of each, and its value on every row.
    terms: Vec<(String, f64)>,
}

impl Sheet<'_> {
    fn write_header(&self, out: &mut impl Write) -> io::Result<()> {
        let report = self.report;
        let kind_and_line = if report.lists_stretches() { ",kind,line" } else { "" };
        write!(out, "drone,depot{kind_and_line},from,to,length")?;
        let times = if report.problem().is_on_earth() { "start_s,end_s" } else { "start,end" };
        let optional = [
            (report.problem().speed().is_some(), "time"),
            (report.named.map.has_straight_edges, "edges"),
            (report.solution.schedule().is_some(), "flight"),
            (report.solution.schedule().is_some(), times),
            (self.has_routes, "route_wkt"),
            (self.appends_kind(), "kind"),
        ];
        let optional = optional.into_iter().filter_map(|(is_there, name)| is_there.then_some(name));
        for name in optional.chain(self.terms.iter().map(|(name, _)| name.as_str())) {
            write!(out, ",{name}")?;
        }
        writeln!(out)
    }

    /// The one row of a flight that takes one stretch.
    fn write_tour(&self, out: &mut impl Write, flight: usize) -> io::Result<()> {
        let own = &self.report.flights()[flight];
        self.write_drone(out, flight)?;
        write_numbers(out, [own.stretches[0].from, own.stretches[0].to])?;
        self.write_rest(out, own.length, Some(flight), true)
    }

    /// A row for each transit that has a length, and for each stretch.
    fn write_legs(&self, out: &mut impl Write, flight: usize) -> io::Result<()> {
        let own = &self.report.flights()[flight];
        let mut is_first = true;
        for (leg, transit) in self.report.problem().transits(own).into_iter().enumerate() {
            if transit > 0.0 {
                self.write_drone(out, flight)?;
                write!(out, ",transit,,,")?;
                self.write_rest(out, transit, Some(flight), std::mem::take(&mut is_first))?;
            }
            if let Some(stretch) = own.stretches.get(leg) {
                self.write_drone(out, flight)?;
                write!(out, ",stretch,{}", stretch.line + 1)?;
                write_numbers(out, [stretch.from, stretch.to])?;
                self.write_rest(
                    out,
                    stretch.length(),
                    Some(flight),
                    std::mem::take(&mut is_first),
                )?;
            }
        }
        Ok(())
    }

    fn write_uncovered(&self, out: &mut impl Write, stretch: &Stretch) -> io::Result<()> {
        write!(out, ",")?;
        if self.report.lists_stretches() {
            write!(out, ",uncovered,{}", stretch.line + 1)?;
        }
        write_numbers(out, [stretch.from, stretch.to])?;
        self.write_rest(out, stretch.length(), None, false)
    }

    /// The drone of the `flight` with this index, and its depot. Quotes mark a name such as `007` as text.
    fn write_drone(&self, out: &mut impl Write, flight: usize) -> io::Result<()> {
        let name = self.report.named.names.get(self.report.flights()[flight].depot);
        let drone = self.report.drone_of(flight);
        write!(out, "{drone},\"{}{}\"", guard(&name), name.replace('"', "\"\""))
    }

    /// A row from its `length` on. It is of the `flight` with this index, or of a part that is left out.
    fn write_rest(
        &self,
        out: &mut impl Write,
        length: f64,
        flight: Option<usize>,
        is_first_of_flight: bool,
    ) -> io::Result<()> {
        let report = self.report;
        write_number(out, ",", length)?;
        match report.problem().time_of(length) {
            Some(time) if flight.is_some() => write_number(out, ",", time)?,
            Some(_) => write!(out, ",")?,
            None => {}
        }
        // A plan that does not say is verified with geodesics.
        if report.named.map.has_straight_edges {
            write!(out, ",straight")?;
        }
        match (report.solution.schedule(), flight) {
            (Some(slots), Some(flight)) => {
                write!(out, ",{}", flight + 1)?;
                write_numbers(out, [slots[flight].start, slots[flight].end])?;
            }
            (Some(_), None) => write!(out, ",,,")?,
            (None, _) => {}
        }
        if self.has_routes {
            write!(out, ",")?;
            if let Some(flight) = flight.filter(|_| is_first_of_flight) {
                write_wkt(out, &report.problem().route(&report.flights()[flight]))?;
            }
        }
        if self.appends_kind() {
            write!(out, ",{}", if flight.is_some() { "stretch" } else { "uncovered" })?;
        }
        write_numbers(out, self.terms.iter().map(|&(_, value)| value))?;
        writeln!(out)
    }

    /// Whether rows of one stretch each need a column that tells flights from what is left out.
    fn appends_kind(&self) -> bool {
        let may_leave_out =
            self.report.seeks_most_line() || !self.report.solution.uncovered().is_empty();
        may_leave_out && !self.report.lists_stretches()
    }
}

/// The terms that a patrol was made with, as columns. Other plans have none.
fn terms(report: &Report) -> Vec<(String, f64)> {
    if !report.is_patrol() {
        return Vec::new();
    }
    let MadeWith { range, reserve, speed, turnaround, clearance, .. } = MadeWith::of(&report.named);
    let with_unit = |name: &str, unit: &str| match report.problem().is_on_earth() {
        true => format!("{name}_{unit}"),
        false => name.to_owned(),
    };
    // In floats, 100 times 0.07 is not 7.
    let percent = reserve.and_then(|share| rounded(100.0 * share).parse().ok());
    let columns = [
        (with_unit("range", "m"), range),
        ("reserve_percent".into(), percent),
        (with_unit("speed", "m_per_s"), speed),
        (with_unit("turnaround", "s"), turnaround),
        (with_unit("clearance", "m"), clearance),
    ];
    columns.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

/// A `route` as well-known text, in quotes.
fn write_wkt(out: &mut impl Write, route: &[[f64; 2]]) -> io::Result<()> {
    for (index, &[x, y]) in route.iter().enumerate() {
        write_number(out, if index == 0 { "\"LINESTRING (" } else { ", " }, x)?;
        write_number(out, " ", y)?;
    }
    write!(out, ")\"")
}
