//! The rows of a table that restate the problem.

use std::io::{self, Write};

use crate::formats::depots::{range_text, ranges};
use crate::formats::{NamedProblem, Unit, counted, listed, percent, printable, rounded, rules};
use crate::{Problem, Stretches};

pub fn write_setting(
    out: &mut impl Write,
    named: &NamedProblem,
    (method, step): (&str, Option<f64>),
) -> io::Result<()> {
    let problem = &named.problem;
    let unit = named.unit();
    write!(out, "Barrier       {}", unit.named(problem.length()))?;
    if problem.rules().stretches == Stretches::Many {
        write!(out, " in {}", counted(problem.lines().len(), "line"))?;
    }
    let [shortest, longest] = ranges(problem);
    let by_depot = if shortest == longest { "" } else { ", by depot" };
    let range = range_text(problem, |range| unit.named(range));
    writeln!(out, "\nRange         {range}{by_depot}")?;
    if named.reserve > 0.0 {
        writeln!(out, "Reserve       {}, which is kept beyond that range", percent(named.reserve))?;
    }
    if let Some(speed) = problem.speed() {
        let range = range_text(problem, |range| time_of(problem, range));
        match unit {
            Unit::Metre => {
                writeln!(
                    out,
                    "Speed         {} m/s, so the range is {range} min",
                    speed_digits(speed)
                )?;
            }
            Unit::Given => {
                writeln!(out, "Speed         {}, so the range lasts {range}", rounded(speed))?;
            }
        }
    }
    if let Some(turnaround) = problem.turnaround() {
        writeln!(out, "Turnaround    {}", in_full(unit, turnaround))?;
    }
    write_zones(out, named)?;
    writeln!(out, "Rules         {}", rules::phrases(problem).join(",\n              "))?;
    let step = step.map(|step| format!(", step {}", rounded(step))).unwrap_or_default();
    writeln!(out, "Method        {method}{step}")
}

/// Two decimals, or more if the speed has them: a schedule only holds at its own speed.
fn speed_digits(speed: f64) -> String {
    let short = format!("{speed:.2}");
    if short.parse() == Ok(speed) { short } else { rounded(speed) }
}

/// A `time` that was given, with nothing rounded away.
fn in_full(unit: Unit, time: f64) -> String {
    match unit {
        Unit::Given => rounded(time),
        Unit::Metre if time % 6.0 == 0.0 => unit.duration(time),
        Unit::Metre => format!("{} s", rounded(time)),
    }
}

fn write_zones(out: &mut impl Write, named: &NamedProblem) -> io::Result<()> {
    let problem = &named.problem;
    if problem.zones().is_empty() {
        return Ok(());
    }
    write!(out, "No-fly zones  {}", problem.zones().len())?;
    let names = Vec::from_iter(named.zone_names.iter().flatten());
    if !names.is_empty() {
        write!(out, " ({})", listed(&names, "", |name| printable(name)))?;
    }
    if problem.clearance() > 0.0 {
        writeln!(out, "\nClearance     {}", named.unit().named(problem.clearance()))
    } else {
        writeln!(out, "\nClearance     none, so a flight may touch a zone's edge")
    }
}

/// The time that this `length` takes, or nothing if there is no speed.
pub fn time_of(problem: &Problem, length: f64) -> String {
    let unit = Unit::of(problem.is_on_earth());
    problem.time_of(length).map(|time| unit.time_digits(time)).unwrap_or_default()
}

/// The heading of a column of times, or nothing if there is no speed.
pub fn time_heading(problem: &Problem, name: &str) -> String {
    let unit = Unit::of(problem.is_on_earth());
    problem.speed().map(|_| unit.time_heading(name)).unwrap_or_default()
}
