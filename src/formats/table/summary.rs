//! The rows at the top of a plan's table: its figures, and what is proved about each.

use std::io::{self, Write};

use super::setting::write_setting;
use crate::Objective;
use crate::formats::depots::cost_of_depots;
use crate::formats::{Report, Unit, counted, percent, rounded};

pub fn write_summary(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Report { named, objective, solution, .. } = report;
    let unit = named.unit();
    if report.question != Objective::Total && !report.is_given() {
        writeln!(out, "Objective     {objective}")?;
        writeln!(out, "Longest tour  {}", unit.named(solution.longest_flight()))?;
    }
    if let Some(bound) = solution.longest_lower_bound() {
        writeln!(out, "Longest bound {}", unit.named(unit.below(bound)))?;
    }
    write_cost(out, report)?;
    write_time(out, report)?;
    write_cover(out, report)?;
    write_total(out, report)?;
    write_counts(out, report)?;
    if solution.needs_tolerance() {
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
    write_claim(out, report.cost_claim())
}

fn write_time(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Some(time) = report.last_landing() else { return Ok(()) };
    let unit = report.unit();
    let meaning = match report.solution.schedule() {
        Some(_) => "until the last drone lands",
        None => "if all drones take off together",
    };
    writeln!(out, "Patrol time   {}, {meaning}", unit.duration(time))?;
    let Some(bound) = report.time_bound() else { return Ok(()) };
    writeln!(out, "Time bound    {}", unit.duration(unit.time_below(bound.lower)))?;
    write_claim(out, report.time_claim())
}

/// How much is covered, where that may be less than all.
fn write_cover(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let unit = report.unit();
    if report.seeks_most_line() {
        // Rounded down, so that only a whole cover has 100%.
        let share = (1e3 * (report.covered_length() / report.problem().length())).floor() / 1e3;
        let covered = unit.named(report.covered_length());
        writeln!(out, "Covered       {covered}, which is {} of the barrier", percent(share))?;
    }
    if report.solution.uncovered().is_empty() {
        return Ok(());
    }
    if let Some(bound) = report.covered_bound() {
        writeln!(out, "Covered bound {}", unit.named(unit.above(bound.total)))?;
        write_claim(out, report.covered_claim())?;
    }
    writeln!(out, "NOT covered   {}", unit.named(report.uncovered_length()))
}

fn write_total(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let unit = report.unit();
    writeln!(out, "Total length  {}", unit.named(report.total_length))?;
    if report.is_given() {
        return writeln!(out, "              as given, and not compared with any other plan");
    }
    let Some(bound) = report.bound else { return Ok(()) };
    let blind = if report.bound_ignores_zones() { ", which ignores the zones" } else { "" };
    writeln!(out, "Lower bound   {}{blind}", unit.named(unit.below(bound.lower)))?;
    write_claim(out, report.total_claim())
}

/// The row that says what the bound above it means.
fn write_claim(out: &mut impl Write, claim: Option<String>) -> io::Result<()> {
    claim.map_or(Ok(()), |claim| writeln!(out, "              so {claim}"))
}

/// The numbers of drones, flights and depots.
fn write_counts(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let problem = report.problem();
    let solution = &report.solution;
    let at_most =
        |most: Option<usize>| most.map_or(String::new(), |most| format!(" (at most {most})"));
    write!(out, "Drones        {}{}", solution.drones(), at_most(problem.max_drones()))?;
    if solution.schedule().is_some() {
        write!(out, ", for {}", counted(solution.flights().len(), "flight"))?;
    }
    writeln!(out)?;
    if let Some(bound) = solution.drones_lower_bound() {
        writeln!(out, "Drones bound  {}", count_bound(bound, solution.drones()))?;
    }
    if report.is_about_depots() {
        let used = solution.depots_used().len();
        let all = problem.depots().len();
        writeln!(out, "Depots used   {used} of {all}{}", at_most(problem.max_depots()))?;
        if let Some(bound) = solution.depots_lower_bound() {
            writeln!(out, "Depots bound  {}", count_bound(bound, used))?;
        }
    }
    Ok(())
}

/// A `bound` on a count, and what it says of the count that was `found`.
pub fn count_bound(bound: usize, found: usize) -> String {
    let verdict = if bound >= found { "proved" } else { "NOT proved" };
    format!("{bound} ({found} is {verdict} to be the fewest)")
}
