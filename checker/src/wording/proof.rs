//! What a certificate proves, in words. Bounds are rounded down, and gaps up.

use super::report::rounded;
use crate::certificate::{Objective, Proved, Standing};
use crate::number::{Enclosure, Rational, nearest};
use crate::text::counted;
use crate::verify::Feasible;

/// A plain decimal of about 15 digits that is not above `bound`.
pub fn rounded_down(bound: &Rational) -> String {
    let whole_digits = nearest(bound).abs().log10().floor() + 1.0;
    let places = (15.0 - whole_digits).clamp(1.0, 400.0) as usize;
    let (lower, _) = Enclosure::from(bound.clone()).decimals(places);
    lower.trim_end_matches('0').trim_end_matches('.').into()
}

/// A float that is not below `gap`.
pub(super) fn rounded_up(gap: &Rational) -> f64 {
    let near = nearest(gap);
    if Rational::from_float(near).is_some_and(|near| near >= *gap) { near } else { near.next_up() }
}

/// A gap, rounded up to two digits.
pub fn gap_text(gap: f64) -> String {
    let digit = 10_f64.powf(gap.log10().floor() - 1.0);
    let rounded = (gap / digit).ceil() * digit;
    if gap < f64::MIN_POSITIVE { "0".into() } else { format!("{rounded:.1e}") }
}

/// One sentence, without its full stop, for each thing proved about the covers of a fleet of
/// `max_drones`, and about the plan that has this `standing`.
pub fn statements(
    proved: &Proved,
    standing: Option<&Standing>,
    max_drones: Option<usize>,
) -> Vec<String> {
    let within = |most: usize| format!(" with at most {}", counted(most, "drone"));
    let gap = |gap: Option<&Rational>| {
        gap.map_or(String::new(), |gap| format!(" (a gap of {})", gap_text(rounded_up(gap))))
    };
    let mut statements = Vec::new();
    if let Some(drones) = proved.drones.map(|drones| counted(drones, "drone")) {
        let fleet = max_drones.filter(|_| proved.no_cover);
        let fleet = fleet.map_or(String::new(), |most| format!(", and the fleet has {most}"));
        statements.push(format!("every cover needs {drones} or more{fleet}"));
    } else if proved.no_cover {
        statements.push("no number of drones has a cover".into());
    }
    if let Some(longest) = proved.longest.as_ref().map(rounded_down) {
        let fleet = max_drones.map(within).unwrap_or_default();
        let gap = gap(standing.and_then(|standing| standing.longest_gap.as_ref()));
        statements.push(format!("every cover{fleet} has a tour longer than {longest}{gap}"));
    }
    if let Some(total) = proved.total.as_ref().map(rounded_down) {
        let fleet = proved.total_for_drones.or(max_drones).map(within).unwrap_or_default();
        let range = proved.total_for_range.as_ref().map_or(String::new(), |range| {
            let and = if fleet.is_empty() { "with" } else { "and" };
            format!(" {and} no tour over {}", rounded_down(range))
        });
        let gap = gap(standing.and_then(|standing| standing.gap.as_ref()));
        statements.push(format!("no cover{fleet}{range} is shorter than {total}{gap}"));
    }
    statements
}

/// Why a `feasible` plan with this `standing` has no gap to the bound on the total, if that is so. It is
/// a sentence without its full stop.
pub fn why_no_gap(
    proved: &Proved,
    standing: &Standing,
    feasible: &Feasible,
    max_drones: Option<usize>,
) -> Option<String> {
    let bound = proved.total.as_ref().filter(|_| standing.gap.is_none())?;
    let cause = match standing.question {
        _ if !feasible.only_within_tolerance.is_empty() => {
            let shortfall =
                Some(nearest(&(bound - &feasible.total.upper))).filter(|&own| own > 0.0);
            let shortfall =
                shortfall.map(|own| format!(". It is {} below that bound", rounded(own)));
            format!(
                "a tour, with its ends as written, is over the range, and so the plan is no cover at this range{}",
                shortfall.unwrap_or_default()
            )
        }
        _ if !feasible.is_exact_cover() => {
            "the plan is not proved to be a cover at this range".into()
        }
        Objective::Longest if max_drones.is_none() => {
            "the objective longest needs a limit on the fleet; add --max-drones".into()
        }
        question if standing.lower_bound.is_none() => {
            format!(
                "that bound is not about all the covers that the objective {} compares",
                question.name()
            )
        }
        Objective::Longest => "the longest tour has no bound".into(),
        _ => "the plan is not proved to have the fewest drones".into(),
    };
    Some(format!("There is no gap, because {cause}"))
}
