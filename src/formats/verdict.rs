//! What `verify` found, in words.

use std::io::{self, Write};

use barrier_cover_oracle::{Fault, Feasible, Instance, Rational};

use super::fault::excerpt;
use super::json::PlanFile;
use super::number::nearest;
use super::table::rounded;

/// A decimal with more places than this is shown as a fraction. No input has as many.
const MAX_PLACES: usize = 2400;

pub fn write_feasible(
    out: &mut impl Write,
    instance: &Instance,
    file: &PlanFile,
    feasible: &Feasible,
) -> io::Result<()> {
    let (length, range) = (exactly(instance.length()), exactly(instance.range()));
    let fleet = instance.max_drones().map(|most| format!(" (at most {most})")).unwrap_or_default();
    let end = if feasible.end_rounded { ", taking the plan's rounded end for it" } else { "" };
    let (verdict, tours) = match feasible.only_within_tolerance[..] {
        [] => ("exactly within range", format!("no tour is longer than {range}")),
        [first, ref more @ ..] => {
            let more = if more.is_empty() {
                " is".into()
            } else {
                format!(" and {} more are", more.len())
            };
            let tours = format!("{}{more} over {range}, by at most 1e-9 of it", tour(file, first));
            ("only within the tolerance", tours)
        }
    };
    writeln!(out, "Verdict       feasible, {verdict}")?;
    writeln!(out, "Cover         all of 0 to {length}{end}")?;
    writeln!(out, "Range         {tours}")?;
    writeln!(out, "Drones        {}{fleet}", file.plan.tours.len())?;
    writeln!(out, "Total length  {}", rounded(feasible.total.to_f64()))?;
    writeln!(out, "\nFeasible is not optimal: a shorter plan may exist.")
}

/// The fault, with the plan's own names and numbers.
pub fn complaint(instance: &Instance, file: &PlanFile, fault: &Fault) -> String {
    let tours = &file.plan.tours;
    let stretch = |index: usize| {
        let (from, to) = (exactly(&tours[index].from), exactly(&tours[index].to));
        format!("{} runs from {from} to {to}", tour(file, index))
    };
    let stated = |value: &Option<Rational>| value.as_ref().map(exactly).unwrap_or_default();
    match fault {
        Fault::UnknownDepot { tour: index } => {
            format!("unknown depot: {} names no depot of the instance", tour(file, *index))
        }
        Fault::Backward { tour } => format!("backward stretch: {}; swap the two", stretch(*tour)),
        Fault::OffBarrier { tour } => {
            let length = exactly(instance.length());
            format!("off the barrier: {}, and the barrier from 0 to {length}", stretch(*tour))
        }
        Fault::Gap { from, to } => {
            format!("gap: no tour covers the stretch from {} to {}", exactly(from), exactly(to))
        }
        Fault::OverRange { tour: index, length } => format!(
            "over the range: {} is {} long, and the range is {}",
            tour(file, *index),
            rounded(nearest(&length.upper)),
            exactly(instance.range())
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
