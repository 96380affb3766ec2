//! What a picture says of the depots' own limits, ranges and costs.

use super::text::{brief, brief_length};
use crate::Problem;
use crate::formats::depots::ranges;
use crate::formats::{Report, counted};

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
