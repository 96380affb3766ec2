//! What a certificate proves, in words. Bounds are rounded down, and gaps up.

use super::report::rounded;
use crate::certificate::{Objective, Proved, Standing};
use crate::number::{Enclosure, Rational, nearest};
use crate::problem::Terms;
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

/// One sentence, without its full stop, for each thing proved about the covers within these `terms`, and
/// about the plan that has this `standing`.
pub fn statements(proved: &Proved, standing: Option<&Standing>, terms: &Terms) -> Vec<String> {
    let gap = |of: fn(&Standing) -> &Option<Rational>| {
        let gap = standing.and_then(|standing| of(standing).as_ref());
        gap.map_or(String::new(), |gap| format!(" (a gap of {})", gap_text(rounded_up(gap))))
    };
    let limits = within(terms.max_drones, terms.max_depots);
    let mut statements = Vec::new();
    if let Some(cost) = proved.cost.as_ref().map(rounded_down) {
        statements
            .push(format!("no cover{limits} costs less than {cost}{}", gap(|own| &own.cost_gap)));
    }
    statements.extend(counts(proved, terms));
    if let Some(longest) = proved.longest.as_ref().map(rounded_down) {
        let gap = gap(|own| &own.longest_gap);
        statements.push(format!("every cover{limits} has a tour longer than {longest}{gap}"));
    }
    let gap = gap(|own| &own.gap);
    if let Some(total) = proved.total.as_ref().map(rounded_down) {
        let drones = proved.total_for_drones.or(terms.max_drones);
        let limits = within(drones, proved.total_for_depots.or(terms.max_depots));
        let range = proved.total_for_range.as_ref().map_or(String::new(), |range| {
            let and = if limits.is_empty() { "with" } else { "and" };
            format!(" {and} no tour over {}", rounded_down(range))
        });
        statements.push(format!("no cover{limits}{range} is shorter than {total}{gap}"));
    } else if let Some(Standing { lower_bound: Some(total), depots_cost, .. }) = standing {
        let [cost, total] = [depots_cost, total].map(rounded_down);
        statements.push(format!(
            "no cover{limits} whose depots cost at most {cost} is shorter than {total}{gap}"
        ));
    }
    statements
}

/// The sentences on how many drones and depots a cover needs, or on there being none.
fn counts(proved: &Proved, terms: &Terms) -> Vec<String> {
    let beyond = |limit: Option<usize>, words: &str| {
        limit
            .filter(|_| proved.no_cover)
            .map_or(String::new(), |most| format!(", and {words} {most}"))
    };
    let mut statements = Vec::new();
    if let Some(drones) = proved.drones.map(|drones| counted(drones, "drone")) {
        let limit = within(None, terms.max_depots);
        let fleet = beyond(terms.max_drones, "the fleet has");
        statements.push(format!("every cover{limit} needs {drones} or more{fleet}"));
    }
    if let Some(depots) = proved.depots.map(|depots| counted(depots, "depot")) {
        let fleet = within(terms.max_drones, None);
        let limit = beyond(terms.max_depots, "the limit is");
        statements.push(format!("every cover{fleet} needs {depots} or more{limit}"));
    }
    if proved.no_cover && statements.is_empty() {
        let has_limits = terms.depots.iter().any(|own| own.max_drones.is_some());
        let limits = if has_limits { " within the depots' limits" } else { "" };
        statements.push(format!("no number of drones has a cover{limits}"));
    }
    statements
}

/// The words after "cover" for these limits.
fn within(drones: Option<usize>, depots: Option<usize>) -> String {
    let limits =
        [drones.map(|most| counted(most, "drone")), depots.map(|most| counted(most, "depot"))];
    let limits = Vec::from_iter(limits.into_iter().flatten());
    if limits.is_empty() {
        String::new()
    } else {
        format!(" with at most {}", limits.join(" and "))
    }
}

/// Why a `feasible` plan with this `standing` has no gap to the bound on the total, if that is so. It is
/// a sentence without its full stop.
pub fn why_no_gap(proved: &Proved, standing: &Standing, feasible: &Feasible) -> Option<String> {
    let bound = proved
        .total
        .as_ref()
        .or(standing.lower_bound.as_ref())
        .filter(|_| standing.gap.is_none())?;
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
        Objective::Longest if !standing.is_posed => {
            "the objective longest needs a limit on the fleet; add --max-drones".into()
        }
        question if standing.lower_bound.is_none() => {
            format!(
                "that bound is not about all the covers that the objective {} compares",
                question.name()
            )
        }
        Objective::Longest => "the longest tour has no bound".into(),
        Objective::Cost => "the cost has no bound".into(),
        Objective::Depots => "the plan is not proved to use the fewest depots".into(),
        _ => "the plan is not proved to have the fewest drones".into(),
    };
    Some(format!("There is no gap, because {cause}"))
}
