//! Results for people: a summary, then the tours or the curve in aligned columns.

use std::io::{self, Write};

use barrier_cover::{FleetPoint, Instance};
use unicode_width::UnicodeWidthStr;

use super::{Bound, Bounded, CurveReport, ExactReport, Report, Row, Unit};

/// The significant digits shown, whatever the unit.
const DIGITS: usize = 13;

/// A longer name pushes its own row out of line, and does not widen all the others.
const MAX_COLUMN: usize = 60;

pub fn write_plan(out: &mut impl Write, Bounded { report, bound }: Bounded) -> io::Result<()> {
    write_summary(out, report, bound)?;
    write_tours(out, report)
}

pub fn write_optimum(out: &mut impl Write, report: &ExactReport) -> io::Result<()> {
    write_summary(out, &report.plan, None)?;
    let ((lower, upper), most) = (report.enclosure(), report.drones_searched);
    let more = match report.complete {
        true if report.plan.instance.max_drones() == Some(most) => "the whole fleet",
        true => "and more cannot help",
        false => "and more might cost less; raise --up-to",
    };
    writeln!(out, "At least      {lower}\nAt most       {upper}")?;
    writeln!(out, "Searched      up to {most} drones, {more}")?;
    write_tours(out, &report.plan)
}

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let CurveReport { instance, points, .. } = report;
    if let Some(most) = instance.max_drones() {
        writeln!(out, "Drones        at most {most}")?;
    }
    write_setting(out, instance, report.method_name(), report.step())?;
    let (unit, widest) = (Unit::of(instance), Bound::widest(report.bounds()));
    let row = |(index, point): (usize, &FleetPoint)| {
        let before = index.checked_sub(1).map(|before| points[before].total_length);
        let saving = before.map(|before| unit.digits(difference(before, point.total_length)));
        let lower = point.lower_bound.map(|bound| unit.digits(unit.below(bound)));
        let [saving, lower] = [saving, lower].map(|cell| cell.unwrap_or("-".into()));
        [point.drones.to_string(), unit.digits(point.total_length), saving, lower]
    };
    let rows = points.iter().enumerate().map(row);
    let [total, saving, lower] = ["Total length", "Saving", "Lower bound"].map(|n| unit.heading(n));
    let Some(widest) = widest else {
        let rows = rows.map(|[drones, total, saving, _]| [drones, total, saving]);
        return write_columns(out, ["Drones".into(), total, saving], rows);
    };
    writeln!(out, "Widest gap    {}", gap(widest))?;
    write_columns(out, ["Drones".into(), total, saving, lower], rows)
}

fn write_tours(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let [from, to, length] = ["From", "To", "Length"].map(|n| Unit::of(report.instance).heading(n));
    let rows = report.tours.iter().enumerate().map(|(index, tour)| row(report, index, tour));
    write_columns(out, ["Drone".into(), "Depot".into(), from, to, length], rows)
}

/// Rows are made twice, to measure and to write, so that none is stored.
fn write_columns<const N: usize>(
    out: &mut impl Write,
    header: [String; N],
    mut rows: impl Iterator<Item = [String; N]> + Clone,
) -> io::Result<()> {
    writeln!(out)?;
    let mut widths = header.each_ref().map(String::len);
    for row in rows.clone() {
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = cell.width().clamp(*width, MAX_COLUMN);
        }
    }
    write_row(out, &header, &widths)?;
    rows.try_for_each(|row| write_row(out, &row, &widths))
}

fn write_summary(out: &mut impl Write, report: &Report, bound: Option<Bound>) -> io::Result<()> {
    let Report { instance, objective, total_length, tours, .. } = report;
    let unit = Unit::of(instance);
    let fleet = instance.max_drones().map(|most| format!(" (at most {most})")).unwrap_or_default();
    if *objective != "total" {
        writeln!(out, "Objective     {objective}")?;
        writeln!(out, "Longest tour  {}", unit.named(report.longest_tour()))?;
    }
    writeln!(out, "Total length  {}", unit.named(*total_length))?;
    if let Some(bound) = bound {
        writeln!(out, "Lower bound   {}", unit.named(unit.below(bound.lower)))?;
        writeln!(out, "Gap           {}", gap(bound))?;
    }
    writeln!(out, "Drones        {}{fleet}", tours.len())?;
    write_setting(out, instance, report.method_name(), report.step())
}

fn gap(bound: Bound) -> String {
    let verdict = if bound.is_reached() { "reached" } else { "NOT reached" };
    format!("{} ({:e} {verdict})", bound.gap_text(), bound.asked)
}

fn write_setting(
    out: &mut impl Write,
    instance: &Instance,
    method: &str,
    step: Option<f64>,
) -> io::Result<()> {
    let step = step.map(|step| format!(", step {}", rounded(step))).unwrap_or_default();
    writeln!(out, "Barrier       {}", Unit::of(instance).named(instance.length()))?;
    writeln!(out, "Range         {}", Unit::of(instance).named(instance.range()))?;
    writeln!(out, "Method        {method}{step}")
}

fn row(report: &Report, index: usize, tour: &Row) -> [String; 5] {
    let name = printable(&report.names.get(tour.depot));
    let unit = Unit::of(report.instance);
    let [from, to, length] = [tour.from, tour.to, tour.length].map(|value| unit.digits(value));
    [(index + 1).to_string(), name, from, to, length]
}

fn write_row(out: &mut impl Write, row: &[String], widths: &[usize]) -> io::Result<()> {
    let [leading @ .., last] = row else { return Ok(()) };
    for (cell, width) in leading.iter().zip(widths) {
        write!(out, "{cell}{:padding$}  ", "", padding = width.saturating_sub(cell.width()))?;
    }
    writeln!(out, "{last}")
}

/// `value` to [`DIGITS`] digits, without trailing zeros.
pub fn rounded(value: f64) -> String {
    let value: f64 = format!("{value:.*e}", DIGITS - 1).parse().unwrap_or(value);
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// `larger - smaller`, to the last digit that is shown of `larger`: the rest would be noise.
fn difference(larger: f64, smaller: f64) -> f64 {
    let unit = 10_f64.powf(larger.log10().floor() + 1.0 - DIGITS as f64);
    ((larger - smaller) / unit).round() * unit + 0.0
}

/// Escapes what would move the cursor, break the line or reverse the text.
pub fn printable(name: &str) -> String {
    let mut text = String::with_capacity(name.len());
    for c in name.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            text.extend(c.escape_default());
        } else {
            text.push(c);
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unit_shows_the_same_digits() {
        let shown = [1e-12, 1e-6, 1.0, 1e6, 1e20].map(|unit| rounded(358.837_771_169_91 * unit));
        let expected =
            "3.588377711699e-10 0.0003588377711699 358.8377711699 358837771.1699 3.588377711699e22";
        assert_eq!(shown.join(" "), expected);
    }
}
