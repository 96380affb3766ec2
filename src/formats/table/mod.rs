//! Results for people: a summary, then the tours or the curve in aligned columns.

mod columns;
mod curves;
mod flights;
mod setting;
mod summary;

use std::io::{self, Write};

pub use columns::write_columns;
pub use curves::{write_curve, write_depot_curve};
pub use setting::write_setting;

use self::flights::{write_flights, write_shares};
use self::summary::write_summary;
use super::{ExactReport, Report, decimals};

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    write_summary(out, report)?;
    write_shares(out, report)?;
    write_flights(out, report)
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
    write_flights(out, &report.plan)?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{CurveReport, NamedProblem};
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
        let missed =
            "the best possible plan is at most 1.3% shorter (the aim of 0.01% was NOT reached)\n";
        assert!(table.contains(missed), "{table}");

        let Ok(Outcome::Cover(curve)) = named.problem.fleet(&options) else { panic!("no cover") };
        let mut points = curve.points().to_vec();
        points[0].lower_bound = Some(9.8765);
        let mut out = Vec::new();
        write_curve(&mut out, &CurveReport::new(&named, &options, points)).unwrap();
        let table = String::from_utf8(out).unwrap();
        assert!(table.contains(&format!("\nLower bounds  in each row, {missed}")), "{table}");
    }
}
