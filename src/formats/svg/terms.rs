//! What a picture says of the depots' own limits, ranges and costs.

use super::text::{brief, brief_below, brief_length};
use crate::formats::depots::ranges;
use crate::formats::{Report, Unit, counted};
use crate::{Objective, Problem};

/// Whether two open depots have different ranges.
pub fn ranges_differ(problem: &Problem) -> bool {
    let [shortest, longest] = ranges(problem);
    shortest < longest
}

pub fn has_closed(problem: &Problem) -> bool {
    problem.depot_terms.iter().any(|own| !own.is_open())
}

/// What a `depot` that sends these `drones` does, and on which terms.
pub fn depot_caption(report: &Report, depot: usize, drones: usize) -> String {
    let problem = report.problem();
    let own = problem.depot_terms(depot);
    if !own.is_open() {
        return "closed".into();
    }
    let mut parts = vec![counted(drones, "drone")];
    parts.extend(own.max_drones.map(|most| format!("limit {most}")));
    if problem.depots_differ() {
        parts.push(format!("range {}", brief_length(problem.range_of(depot), report.unit())));
    }
    if own.cost > 0.0 {
        parts.push(format!("cost {}", brief(own.cost)));
    }
    parts.join(", ")
}

/// How many depots fly, and what the plan costs if anything has a price.
pub fn use_caption(report: &Report) -> String {
    let problem = report.problem();
    let used = report.solution.depots_used().len();
    let mut caption = format!("{used} of {}", counted(problem.depots().len(), "depot"));
    if let Some(cost) = report.cost() {
        caption += &format!(", cost {}", brief(cost));
    }
    caption
}

/// A footnote for each bound on a count or on the cost, and for the bound on the total that goes with it.
pub fn bounds(report: &Report) -> Vec<String> {
    let solution = &report.solution;
    let bounds = [
        ("the drones", solution.drones_lower_bound().map(|bound| bound.to_string())),
        ("the depots", solution.depots_lower_bound().map(|bound| bound.to_string())),
        ("the cost", solution.cost_lower_bound().map(cost_below)),
    ];
    let note =
        |(figure, bound): (_, Option<String>)| Some(format!("Lower bound on {figure}: {}", bound?));
    let mut notes = Vec::from_iter(bounds.into_iter().filter_map(note));
    let scope = match report.question {
        Objective::Depots => Some("with no more depots"),
        Objective::Cost => Some("whose depots cost no more"),
        _ => None,
    };
    if let Some((scope, bound)) = scope.zip(report.bound) {
        let lower = brief_below(bound.lower, report.unit());
        notes.push(format!("Lower bound on the total of the covers {scope}: {lower}"));
    }
    notes
}

/// A `bound` on a cost in a few digits, and never above it.
fn cost_below(bound: f64) -> String {
    if brief(bound).parse() == Ok(bound) { brief(bound) } else { brief_below(bound, Unit::Given) }
}
