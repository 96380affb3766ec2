//! The tables of `fleet`: the least total for each number of drones, or of depots.

use std::io::{self, Write};

use super::columns::{shown_if, write_columns};
use super::setting::{time_heading, time_of, write_setting};
use super::summary::count_bound;
use crate::formats::claims::aim_if_missed;
use crate::formats::depots::has_depot_costs;
use crate::formats::figures::difference;
use crate::formats::report::curve_ignores_zones;
use crate::formats::{Bracket, CurveReport, DepotCurve, NamedProblem, rounded};
use crate::{FleetPoint, Stretches};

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
            time_of(named.problem(), total),
        ]
    };
    if let Some(bound) = report.drones_lower_bound {
        writeln!(out, "Drones bound  {}", count_bound(bound, points[0].drones))?;
    }
    if let Some(widest) = widest {
        write_widest(out, named, widest)?;
    }
    if report.was_stopped {
        writeln!(out, "Stopped       early, and a longer search may find more")?;
    }
    let [total, saving, lower] = ["Total length", "Saving", "Lower bound"].map(|n| unit.heading(n));
    let lower = shown_if(widest.is_some(), &lower);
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
    write_setting(out, named, curve.method())?;
    let fewest = count_bound(curve.depots_lower_bound, curve.points[0].max_depots);
    writeln!(out, "Depots bound  {fewest}")?;
    if let Some(widest) = Bracket::widest(curve.bounds()) {
        write_widest(out, named, widest)?;
    }
    if curve.was_stopped {
        writeln!(out, "Stopped       early, and more depots may save more")?;
    }
    let unit = named.unit();
    let rows = curve.points.iter().enumerate().map(|(index, point)| {
        let total = point.total_length;
        let saving = curve.total_before(index).map(|before| difference(before, total));
        [
            point.max_depots.to_string(),
            unit.digits(total),
            saving.map_or("-".into(), |saving| unit.digits(saving)),
            unit.digits(unit.below(point.lower_bound)),
            point.drones.to_string(),
            rounded(point.depots_cost),
            time_of(named.problem(), total),
        ]
    });
    let [total, saving, lower] = ["Total length", "Saving", "Lower bound"].map(|n| unit.heading(n));
    let time = time_heading(named.problem(), "Total time");
    let cost = shown_if(has_depot_costs(&named.problem), "Depots' cost");
    write_columns(out, ["Depots", &total, &saving, &lower, "Drones", cost, &time], rows)
}

/// What the `widest` gap of a curve says of all its rows.
fn write_widest(out: &mut impl Write, named: &NamedProblem, widest: Bracket) -> io::Result<()> {
    let words = widest.in_words("shorter");
    if named.problem.rules().stretches == Stretches::One {
        return writeln!(out, "Lower bounds  in each row, {words}{}", aim_if_missed(widest));
    }
    let blind = if curve_ignores_zones(named) { "ignore the zones; " } else { "" };
    writeln!(out, "Lower bounds  {blind}in each row, {words} (these are from a heuristic)")
}
