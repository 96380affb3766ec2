//! What `verify` found, in words.

use std::io::{self, Write};

use barrier_cover_oracle::{Fault, Feasible, Instance, Rational};

use super::json::{Findings, PlanFile};
use super::number::nearest;
use super::proof::statements;
use super::rounded;
use super::{counted, excerpt};

/// A decimal with more places than this is shown as a fraction. No input has as many.
const MAX_PLACES: usize = 2400;

/// What a plan was checked against.
pub struct Terms<'a> {
    pub length: &'a Rational,
    pub range: &'a Rational,
    pub max_drones: Option<usize>,
    pub kind: BarrierKind,
    /// The number of lines, if it is a network. `length` is then that of all.
    pub lines: Option<usize>,
}

/// Where the barrier lies, which decides how exactly it can be measured.
#[derive(Clone, Copy, PartialEq)]
pub enum BarrierKind {
    Straight,
    Plane,
    /// `error` bounds that of a tour's length, in metres.
    Earth {
        error: f64,
    },
}

impl<'a> Terms<'a> {
    pub fn of(instance: &'a Instance) -> Self {
        let kind = if instance.is_path() { BarrierKind::Plane } else { BarrierKind::Straight };
        let length = instance.length();
        let range = instance.range();
        Self { length, range, max_drones: instance.max_drones(), kind, lines: None }
    }

    /// A distance along the barrier. The length of a path has no exact decimal in general.
    fn along(&self, value: &Rational) -> String {
        if value == self.length && self.kind != BarrierKind::Straight {
            nearest(value).to_string()
        } else {
            exactly(value)
        }
    }

    /// A length that was measured, with its unit if it has one.
    fn measured(&self, length: f64) -> String {
        rounded(length) + if matches!(self.kind, BarrierKind::Earth { .. }) { " m" } else { "" }
    }

    fn range(&self) -> String {
        match self.kind {
            BarrierKind::Earth { .. } => format!("{} m", nearest(self.range)),
            _ => exactly(self.range),
        }
    }
}

pub fn write_feasible(
    out: &mut impl Write,
    terms: &Terms,
    file: &PlanFile,
    feasible: &Feasible,
) -> io::Result<()> {
    let fleet = terms.max_drones.map(|most| format!(" (at most {most})")).unwrap_or_default();
    let end = if feasible.end_rounded { ", taking the plan's rounded end for it" } else { "" };
    let (verdict, tours) = range_verdict(terms, file, feasible);
    let left_out = file.uncovered_length();
    writeln!(
        out,
        "Verdict       feasible{}, {verdict}",
        if left_out > 0.0 { " but PARTIAL" } else { "" }
    )?;
    match terms.lines.map(|lines| (counted(lines, "line"), terms.measured(nearest(terms.length)))) {
        None => writeln!(out, "Cover         all of 0 to {}{end}", terms.along(terms.length))?,
        Some((lines, length)) if left_out == 0.0 => {
            writeln!(out, "Cover         all of {length} in {lines}{end}")?
        }
        Some((lines, length)) => {
            writeln!(
                out,
                "Cover         all but {} of {length} in {lines}{end}",
                terms.measured(left_out)
            )?;
            writeln!(
                out,
                "Left out      only what takes a flight of over 98% of the range, as measured in floats"
            )?;
        }
    }
    writeln!(out, "Range         {tours}")?;
    writeln!(out, "Drones        {}{fleet}", file.plan.tours.len())?;
    writeln!(out, "Total length  {}", rounded(feasible.total.to_f64()))?;
    if let BarrierKind::Earth { error } = terms.kind {
        writeln!(
            out,
            "Measured      in metres on WGS 84 by GeographicLib, not in exact arithmetic;"
        )?;
        writeln!(out, "              each tour allows for an error of {error:.1e} m")?;
    }
    Ok(())
}

/// What is known beyond the plan's being a cover.
pub fn write_conclusion(
    out: &mut impl Write,
    terms: &Terms,
    findings: &Findings,
) -> io::Result<()> {
    let standing = findings.standing.as_ref();
    let proved = findings.proved.iter();
    let statements: Vec<_> =
        proved.flat_map(|p| statements(p, standing, terms.max_drones)).collect();
    if !statements.is_empty() {
        writeln!(out, "\nThe certificate proves, in exact arithmetic, that")?;
        writeln!(out, "  {}.", statements.join(";\n  "))?;
    }
    let Some(feasible) = &findings.feasible else { return Ok(()) };
    if !statements.is_empty() && !feasible.is_within_range() {
        writeln!(out, "That is about covers exactly within range, which this plan may not be.")?;
    }
    match (findings.objective.as_deref(), standing) {
        (Some("drones"), Some(standing)) if !standing.has_fewest_drones => {
            writeln!(out, "\nNot proved: a cover with fewer drones may exist.")?;
        }
        (Some("longest"), Some(standing)) if standing.longest_gap.is_none() => {
            writeln!(out, "\nNot proved: a cover with a shorter longest tour may exist.")?;
        }
        _ => {}
    }
    let is_alone = findings.proved.as_ref().is_some_and(|proved| proved.no_cover);
    if standing.is_none_or(|standing| standing.gap.is_none()) && !is_alone {
        writeln!(out, "\nFeasible is not optimal: a shorter plan may exist.")?;
    }
    if terms.lines.is_some() {
        writeln!(out, "A network has no certificate, and a plan's lower_bound is not checked.")?;
    } else if !findings.is_exact {
        writeln!(
            out,
            "On the Earth there is no certificate, and a plan's lower_bound is not checked."
        )?;
    }
    Ok(())
}

/// The verdict on the range, and the tours that it rests on.
fn range_verdict(terms: &Terms, file: &PlanFile, feasible: &Feasible) -> (&'static str, String) {
    let range = terms.range();
    let subject = |tours: &[usize]| {
        tours.split_first().map(|(&first, more)| match more.len() {
            0 => format!("{} is", tour(file, first)),
            more => format!("{} and {more} more are", tour(file, first)),
        })
    };
    match (subject(&feasible.only_within_tolerance), subject(&feasible.too_close_to_call)) {
        (Some(over), _) => {
            ("only within the tolerance", format!("{over} over {range}, by at most 1e-9 of it"))
        }
        (None, Some(close)) => (
            "within the tolerance",
            format!("{close} too close to {range} to tell; no tour is over by 1e-9 of it"),
        ),
        (None, None) => {
            let is_exact = !matches!(terms.kind, BarrierKind::Earth { .. });
            let verdict = if is_exact { "exactly within range" } else { "within range" };
            (verdict, format!("no tour is longer than {range}"))
        }
    }
}

/// The fault, with the plan's own names and numbers.
pub fn complaint(terms: &Terms, file: &PlanFile, fault: &Fault) -> String {
    let tours = &file.plan.tours;
    let stretch = |index: usize| {
        let from = exactly(&tours[index].from);
        let to = exactly(&tours[index].to);
        format!("{} runs from {from} to {to}", tour(file, index))
    };
    let stated = |value: &Option<Rational>| value.as_ref().map(exactly).unwrap_or_default();
    match fault {
        Fault::UnknownDepot { tour: index } => {
            format!("unknown depot: {} names no depot of the instance", tour(file, *index))
        }
        Fault::Backward { tour } => format!("backward stretch: {}; swap the two", stretch(*tour)),
        Fault::OffBarrier { tour } => {
            let length = terms.along(terms.length);
            format!("off the barrier: {}, and the barrier from 0 to {length}", stretch(*tour))
        }
        Fault::Gap { from, to } => {
            format!("gap: no tour covers the stretch from {} to {}", exactly(from), terms.along(to))
        }
        Fault::OffLine { tour: index, stretch } => {
            let (owner, list) = match *index {
                Some(index) => (tour(file, index), &tours[index].stretches),
                None => ("the uncovered part".into(), &file.plan.uncovered),
            };
            list.get(*stretch).map_or(format!("no stretch: {owner} has none"), |own| {
                let line = own.line + 1;
                let from = exactly(&own.from);
                let to = exactly(&own.to);
                format!("off the lines: {owner} runs from {from} to {to} on line {line}, which has no such stretch")
            })
        }
        Fault::GapOnLine { line, from, to } => {
            let line = line + 1;
            let [from, to] = [from, to].map(|end| nearest(end));
            format!("gap: no tour covers line {line} from {from} to {to}")
        }
        Fault::OverRange { tour: index, length } => format!(
            "over the range: {} is {} long, and the range is {}",
            tour(file, *index),
            terms.measured(nearest(&length.upper)),
            terms.range()
        ),
        Fault::Undecided { tour: index } => format!(
            "{} cannot be told from the range of {} plus its tolerance; shorten it a little",
            tour(file, *index),
            terms.range()
        ),
        Fault::TooManyDrones { .. } => format!("too many drones: {fault}"),
        Fault::WrongLength { tour: index, length } => format!(
            "wrong length: {} states {}, and is {} long",
            tour(file, *index),
            stated(&tours[*index].length),
            rounded(length.to_f64())
        ),
        Fault::WrongTotal { total } => format!(
            "wrong total: the plan states {}, and its tours add up to {}",
            stated(&file.plan.total_length),
            rounded(total.to_f64())
        ),
        Fault::WrongDrones { .. } => format!("wrong count: {fault}"),
        _ => fault.to_string(),
    }
}

fn tour(file: &PlanFile, index: usize) -> String {
    format!("tour {} (depot {})", index + 1, excerpt(&file.depots[index]))
}

/// A decimal if there is one, or else a fraction. Rounding could make a gap's two ends look alike.
fn exactly(value: &Rational) -> String {
    // A denominator of twos and fives has fewer of each than it has bits.
    let places = MAX_PLACES.min(value.denom().bits() as usize);
    match barrier_cover_oracle::Enclosure::from(value.clone()).decimals(places) {
        (lower, upper) if lower == upper => {
            lower.trim_end_matches('0').trim_end_matches('.').into()
        }
        _ => value.to_string(),
    }
}
