//! Results for people: a summary, then the tours or the curve in aligned columns.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::depots::{cost_of_depots, has_depot_costs, range_text, ranges};
use super::figures::difference;
use super::{
    Bracket, CurveReport, DepotCurve, ExactReport, NamedProblem, Report, Unit, counted, decimals,
};
use super::{printable, rounded, rules};
use crate::{FleetPoint, Problem, Stretch, Stretches};

/// A longer name pushes its own row out of line, and does not widen all the others.
const MAX_COLUMN: usize = 60;

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    write_summary(out, report)?;
    write_shares(out, report)?;
    if report.lists_stretches() { write_stretches(out, report) } else { write_tours(out, report) }
}

pub fn write_optimum(out: &mut impl Write, report: &ExactReport) -> io::Result<()> {
    write_summary(out, &report.plan)?;
    let (lower, upper) = decimals(&report.total);
    let most = report.drones_searched;
    let more = match report.complete {
        true if report.plan.problem().max_drones() == Some(most) => "the whole fleet",
        true => "and more cannot help",
        false => "and more might cost less; raise --up-to",
    };
    writeln!(out, "At least      {lower}\nAt most       {upper}")?;
    if let Some((lower, upper)) = report.cost.as_ref().map(decimals) {
        writeln!(out, "Cost from     {lower}\nCost up to    {upper}")?;
    }
    writeln!(out, "Searched      up to {most} drones, {more}")?;
    write_shares(out, &report.plan)?;
    write_tours(out, &report.plan)?;
    let Some(longest) = &report.longest else { return Ok(()) };
    let (lower, upper) = decimals(longest);
    let caveat = report.plan.problem().caveat(report.plan.method.1).replacen(". ", ".\n", 1);
    writeln!(out, "\nThe fleet has no cover with a range of {lower},")?;
    writeln!(out, "and has one with a range of            {upper}.")?;
    writeln!(
        out,
        "The total is the least with that second range, before it was rounded up{caveat}."
    )
}

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let CurveReport { named, points, .. } = report;
    if let Some(most) = named.problem.max_drones() {
        writeln!(out, "Drones        at most {most}")?;
    }
    if let Some(most) = named.problem.max_depots() {
        writeln!(out, "Depots        at most {most}")?;
    }
    write_setting(out, named, report.method)?;
    let unit = named.unit();
    let widest = Bracket::widest(report.bounds());
    let row = |(index, point): (usize, &FleetPoint)| {
        let total = point.total_length;
        let before = index.checked_sub(1).map(|before| points[before].total_length);
        let saving = before.map_or("-".into(), |before| unit.digits(difference(before, total)));
        let lower = point.lower_bound.map_or("-".into(), |bound| unit.digits(unit.below(bound)));
        [
            point.drones.to_string(),
            unit.digits(total),
            saving,
            lower,
            minutes(named.problem(), total),
        ]
    };
    if let Some(widest) = widest {
        writeln!(out, "Widest gap    {}", gap(widest))?;
    }
    let [total, saving, lower] = ["Total length", "Saving", "Lower bound"].map(|n| unit.heading(n));
    // Only a map has a speed, and there every point has a bound.
    let lower = if widest.is_some() { &lower } else { "" };
    let time = time_heading(named.problem(), "Total time");
    let rows = points.iter().enumerate().map(row);
    write_columns(out, ["Drones", &total, &saving, lower, &time], rows)
}

pub fn write_depot_curve(out: &mut impl Write, curve: &DepotCurve) -> io::Result<()> {
    let named = &curve.named;
    if let Some(most) = named.problem.max_drones() {
        writeln!(out, "Drones        at most {most}")?;
    }
    if let Some(most) = named.problem.max_depots() {
        writeln!(out, "Depots        at most {most}")?;
    }
    write_setting(out, named, DepotCurve::METHOD)?;
    let fewest = count_bound(curve.depots_lower_bound, curve.points[0].max_depots);
    writeln!(out, "Depots bound  {fewest}")?;
    if let Some(widest) = Bracket::widest(curve.bounds()) {
        writeln!(out, "Widest gap    {}", gap(widest))?;
    }
    if curve.was_stopped {
        writeln!(out, "Stopped       early, and more depots may save more")?;
    }
    let unit = named.unit();
    // Only columns at the end can be left out, so without costs the time moves up.
    let has_costs = has_depot_costs(&named.problem);
    let cost_and_time = |cost, time| if has_costs { [cost, time] } else { [time, String::new()] };
    let rows = curve.points.iter().enumerate().map(|(index, point)| {
        let total = point.total_length;
        let saving = curve.total_before(index).map(|before| difference(before, total));
        let [second_last, last] =
            cost_and_time(rounded(point.depots_cost), minutes(named.problem(), total));
        [
            point.max_depots.to_string(),
            unit.digits(total),
            saving.map_or("-".into(), |saving| unit.digits(saving)),
            unit.digits(unit.below(point.lower_bound)),
            point.drones.to_string(),
            second_last,
            last,
        ]
    });
    let [total, saving, lower] = ["Total length", "Saving", "Lower bound"].map(|n| unit.heading(n));
    let time = time_heading(named.problem(), "Total time");
    let [second_last, last] = cost_and_time("Depots' cost".into(), time);
    write_columns(out, ["Depots", &total, &saving, &lower, "Drones", &second_last, &last], rows)
}

/// A row for each depot that is used, in a plan that is about depots.
fn write_shares(out: &mut impl Write, report: &Report) -> io::Result<()> {
    if !report.is_about_depots() {
        return Ok(());
    }
    let problem = report.problem();
    let unit = report.unit();
    let shares = report.shares();
    let rows = shares.iter().map(|share| {
        let terms = problem.depot_terms(share.depot);
        let limit = terms.max_drones.map(|most| format!(" of {most}")).unwrap_or_default();
        [
            printable(&report.named.names.get(share.depot)),
            format!("{}{limit}", share.drones),
            unit.digits(problem.range_of(share.depot)),
            unit.digits(share.length),
            rounded(terms.cost),
        ]
    });
    let [range, flown] = ["Range", "Flown"].map(|name| unit.heading(name));
    let cost = if report.cost().is_some() { "Cost" } else { "" };
    write_columns(out, ["Depot", "Drones", &range, &flown, cost], rows)
}

fn write_tours(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let unit = report.unit();
    let rows = report.flights().iter().enumerate().map(|(index, tour)| {
        let name = printable(&report.named.names.get(tour.depot));
        let Stretch { from, to, .. } = tour.stretches[0];
        let [from, to, length] = [from, to, tour.length].map(|value| unit.digits(value));
        [
            (index + 1).to_string(),
            name,
            from,
            to,
            length,
            minutes(report.named.problem(), tour.length),
        ]
    });
    let [from, to, length] = ["From", "To", "Length"].map(|name| unit.heading(name));
    let time = time_heading(report.named.problem(), "Time");
    write_columns(out, ["Drone", "Depot", &from, &to, &length, &time], rows)?;
    write_crossing(out, report)
}

/// Explains the last row, if its stretch ends past the length of a ring.
fn write_crossing(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let [first, last] = [report.flights().first(), report.flights().last()];
    let Some((first, last)) = first.zip(last) else { return Ok(()) };
    if !report.problem().rules().is_ring || last.stretches[0].to <= report.problem().length() {
        return Ok(());
    }
    let drone = report.flights().len();
    let end = report.unit().named(first.stretches[0].from);
    writeln!(out, "\nDrone {drone} crosses the first vertex, and leaves the line at {end}.")
}

/// A row for each stretch. The first row of each flight also has that flight's own figures.
fn write_stretches(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let unit = report.unit();
    let row = |[drone, depot, length, transit, time]: [String; 5], own: &Stretch| {
        let name = report.named.line_name(own.line).map(|name| format!(" ({})", printable(name)));
        let line = format!("{}{}", own.line + 1, name.unwrap_or_default());
        [drone, depot, length, transit, line, unit.digits(own.from), unit.digits(own.to), time]
    };
    let mut rows = Vec::new();
    for (index, tour) in report.flights().iter().enumerate() {
        let drone = (index + 1).to_string();
        let depot = printable(&report.named.names.get(tour.depot));
        let transit = difference(tour.length, tour.stretches.iter().map(Stretch::length).sum());
        let time = minutes(report.named.problem(), tour.length);
        let mut figures = [drone, depot, unit.digits(tour.length), unit.digits(transit), time];
        rows.extend(tour.stretches.iter().map(|own| row(std::mem::take(&mut figures), own)));
    }
    for own in report.solution.uncovered() {
        rows.push(row(["-", "NOT covered", "", "", ""].map(String::from), own));
    }
    let [length, transit, from, to] = ["Length", "Transit", "From", "To"].map(|n| unit.heading(n));
    let time = time_heading(report.named.problem(), "Time");
    let header = ["Drone", "Depot", &length, &transit, "Line", &from, &to, &time];
    write_columns(out, header, rows.into_iter())
}

/// Rows are made twice, to measure and to write, so that none is stored. Columns at the end that have no
/// heading are left out.
pub(super) fn write_columns<const N: usize>(
    out: &mut impl Write,
    header: [&str; N],
    mut rows: impl Iterator<Item = [String; N]> + Clone,
) -> io::Result<()> {
    writeln!(out)?;
    let mut widths = header.map(str::len);
    for row in rows.clone() {
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = cell.width().clamp(*width, MAX_COLUMN);
        }
    }
    let shown = header.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1);
    write_row(out, &header.map(String::from)[..shown], &widths)?;
    rows.try_for_each(|row| write_row(out, &row[..shown], &widths))
}

fn write_summary(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Report { named, objective, total_length, solution, .. } = report;
    let unit = named.unit();
    let fleet =
        named.problem.max_drones().map(|most| format!(" (at most {most})")).unwrap_or_default();
    if *objective != "total" {
        writeln!(out, "Objective     {objective}")?;
        writeln!(out, "Longest tour  {}", unit.named(report.solution.longest_flight()))?;
    }
    if let Some(bound) = solution.longest_lower_bound() {
        writeln!(out, "Longest bound {}", unit.named(unit.below(bound)))?;
    }
    write_cost(out, report)?;
    writeln!(out, "Total length  {}", unit.named(*total_length))?;
    if let Some(bound) = report.bound {
        writeln!(out, "Lower bound   {}", unit.named(unit.below(bound.lower)))?;
        let gap = if report.seeks_only_cost() {
            format!("{} (among the covers whose depots cost no more)", bound.gap_text())
        } else {
            gap_of_plan(report, bound, "shorter")
        };
        writeln!(out, "Gap           {gap}")?;
    }
    if !report.solution.uncovered().is_empty() {
        writeln!(out, "NOT covered   {}", unit.named(report.uncovered_length()))?;
    }
    writeln!(out, "Drones        {}{fleet}", solution.flights().len())?;
    if let Some(bound) = solution.drones_lower_bound() {
        writeln!(out, "Drones bound  {}", count_bound(bound, solution.flights().len()))?;
    }
    if report.is_about_depots() {
        let used = solution.depots_used().len();
        let most = named.problem.max_depots().map(|most| format!(" (at most {most})"));
        let all = named.problem.depots().len();
        writeln!(out, "Depots used   {used} of {all}{}", most.unwrap_or_default())?;
        if let Some(bound) = solution.depots_lower_bound() {
            writeln!(out, "Depots bound  {}", count_bound(bound, used))?;
        }
    }
    if report.solution.needs_tolerance() {
        writeln!(out, "Not sure      this answer hangs on rounding; see the warning")?;
    }
    write_setting(out, named, report.method)
}

fn write_cost(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Some(cost) = report.cost() else { return Ok(()) };
    let problem = report.problem();
    write!(out, "Cost          {}", rounded(cost))?;
    if problem.length_cost() > 0.0 {
        let depots = rounded(cost_of_depots(problem, &report.solution.depots_used()));
        let length = rounded(problem.length_cost() * report.solution.total_length());
        write!(out, " ({depots} for depots and {length} for length)")?;
    }
    writeln!(out)?;
    let Some(bound) = report.cost_bound() else { return Ok(()) };
    // A bound that shows as it is, such as a sum of whole costs, needs no rounding down.
    let is_whole = rounded(bound.lower).parse() == Ok(bound.lower);
    let lower = if is_whole { bound.lower } else { Unit::Given.below(bound.lower) };
    writeln!(out, "Cost bound    {}", rounded(lower))?;
    writeln!(out, "Cost gap      {}", gap_of_plan(report, bound, "cheaper"))
}

/// A `bound` on a count, and what it says of the count that was `found`.
fn count_bound(bound: usize, found: usize) -> String {
    let verdict = if bound >= found { "proved" } else { "NOT proved" };
    format!("{bound} ({found} is {verdict} to be the fewest)")
}

/// The gap of a plan's figure, by which another plan may be `better`.
fn gap_of_plan(report: &Report, bound: Bracket, better: &str) -> String {
    if report.solution.was_stopped() {
        format!("{} (the search was stopped early)", bound.gap_text())
    } else if report.solution.is_heuristic() && !bound.is_reached() {
        format!("{} (a {better} plan may exist)", bound.gap_text())
    } else {
        gap(bound)
    }
}

fn gap(bound: Bracket) -> String {
    let verdict = if bound.is_reached() { "reached" } else { "NOT reached" };
    format!("{} ({:e} {verdict})", bound.gap_text(), bound.asked)
}

fn write_setting(
    out: &mut impl Write,
    named: &NamedProblem,
    (method, step): (&str, Option<f64>),
) -> io::Result<()> {
    let problem = &named.problem;
    let step = step.map(|step| format!(", step {}", rounded(step))).unwrap_or_default();
    write!(out, "Barrier       {}", named.unit().named(problem.length()))?;
    if problem.rules().stretches == Stretches::Many {
        write!(out, " in {}", counted(problem.lines().len(), "line"))?;
    }
    let [shortest, longest] = ranges(problem);
    let by_depot = if shortest == longest { "" } else { ", by depot" };
    let range = range_text(problem, |range| named.unit().named(range));
    writeln!(out, "\nRange         {range}{by_depot}")?;
    if let Some(speed) = named.problem.speed() {
        let range = range_text(problem, |range| minutes(named.problem(), range));
        writeln!(out, "Speed         {speed:.2} m/s, so the range is {range} min")?;
    }
    writeln!(out, "Rules         {}", rules::phrases(problem).join(",\n              "))?;
    writeln!(out, "Method        {method}{step}")
}

/// The time for this many metres, or nothing if there is no speed.
fn minutes(problem: &Problem, length: f64) -> String {
    problem.time_of(length).map(|seconds| format!("{:.1}", seconds / 60.0)).unwrap_or_default()
}

/// The heading of a column of times, or nothing if there is no speed.
fn time_heading(problem: &Problem, name: &str) -> String {
    problem.speed().map(|_| format!("{name} (min)")).unwrap_or_default()
}

fn write_row(out: &mut impl Write, row: &[String], widths: &[usize]) -> io::Result<()> {
    let filled = row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let [leading @ .., last] = &row[..filled] else { return Ok(()) };
    for (cell, width) in leading.iter().zip(widths) {
        write!(out, "{cell}{:padding$}  ", "", padding = width.saturating_sub(cell.width()))?;
    }
    writeln!(out, "{last}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Depot, Options, Outcome, Problem, Rules};

    #[test]
    fn a_missed_gap_is_shown_for_a_plan_and_for_a_curve() {
        let lines = vec![vec![[0.0, 0.0], [3.0, 4.0]]];
        let problem = Problem::in_plane(lines, 12.0, vec![Depot::new(0.0, 0.0)], Rules::new());
        let named = NamedProblem::from(problem.unwrap());
        let options = Options::new();
        let mut solution = named.problem.solve(&options).unwrap().solution().unwrap().clone();
        solution.lower_bound = Some(9.8765);
        let report = Report::new(&named, &options, solution);
        let mut out = Vec::new();
        write_plan(&mut out, &report).unwrap();
        let table = String::from_utf8(out).unwrap();
        assert!(table.contains("\nGap           1.3e-2 (1e-4 NOT reached)\n"), "{table}");

        let Ok(Outcome::Cover(curve)) = named.problem.fleet(&options) else { panic!("no cover") };
        let mut points = curve.points().to_vec();
        points[0].lower_bound = Some(9.8765);
        let mut out = Vec::new();
        write_curve(&mut out, &CurveReport::new(&named, &options, points)).unwrap();
        let table = String::from_utf8(out).unwrap();
        assert!(table.contains("\nWidest gap    1.3e-2 (1e-4 NOT reached)\n"), "{table}");
    }
}
