//! The words above and below the drawing of a plan.

use super::canvas::{MARGIN, WIDTH};
use super::scene::Scene;
use super::terms::use_caption;
use super::text::{
    brief, brief_below, brief_duration, brief_length, method_caption, rules_caption, wrapped,
};
use crate::Objective;
use crate::formats::depots::range_text;
use crate::formats::{Report, Unit, counted, percent};

/// The room for a line of text. Its width is estimated generously, so it may seem to take the margin too.
const ROOM: f64 = WIDTH - MARGIN;

pub fn heading(report: &Report) -> String {
    let unit = report.unit();
    let mut heading = counted(report.solution.drones(), "drone");
    if report.is_about_depots() {
        heading += &format!(" from {}", use_caption(report));
    }
    heading += &format!(", total length {}", brief_length(report.total_length, unit));
    if !report.solution.uncovered().is_empty() {
        heading += &format!(", {} not covered", brief_length(report.uncovered_length(), unit));
    }
    heading
}

pub fn subheading(report: &Report) -> String {
    let unit = report.unit();
    let length = brief_length(report.problem().length(), unit);
    let range = range_text(report.problem(), |range| brief_length(range, unit));
    let longest = brief_length(report.solution.longest_flight(), unit);
    let figures = format!("Barrier {length} · range {range} · longest tour {longest}");
    if report.is_given() {
        return format!("{figures} · the plan as it was given");
    }
    let has_own_bound = matches!(
        report.question,
        Objective::Depots | Objective::Cost | Objective::Time | Objective::Covered
    );
    let proof = match report.bound {
        // The bound on the total would read as one on the objective.
        _ if has_own_bound => "bounds at the foot".into(),
        Some(bound) => format!("lower bound {}", brief_below(bound.lower, unit)),
        None => method_caption(report.method),
    };
    let is_guess = report.solution.is_heuristic() && !report.not_proved().is_empty();
    let guess = if is_guess { " (heuristic plan)" } else { "" };
    format!("{figures} · objective {} · {proof}{guess}", report.objective)
}

/// The lines for the patrol's time and the terms that it holds on. Most plans without a speed have none.
pub fn patrol_lines(report: &Report) -> Vec<String> {
    let problem = report.problem();
    let unit = report.unit();
    let mut parts = Vec::new();
    if let Some((time, speed)) = report.last_landing().zip(problem.speed()) {
        parts.push(format!("patrol time {}", brief_duration(time, unit)));
        parts.push(counted(report.flights().len(), "flight"));
        parts.push(format!(
            "speed {}{}",
            brief(speed),
            if unit == Unit::Metre { " m/s" } else { "" }
        ));
    }
    if let Some(turnaround) = problem.turnaround() {
        parts.push(format!("turnaround {}", brief_duration(turnaround, unit)));
    }
    if report.named.reserve > 0.0 {
        parts.push(format!("reserve {}", percent(report.named.reserve)));
    }
    if report.has_zones() {
        parts.push(counted(problem.zones().len(), "no-fly zone"));
    }
    if parts.is_empty() { Vec::new() } else { wrapped(&capitalised(&parts.join(" · ")), ROOM) }
}

pub fn footnotes(report: &Report, scene: &Scene) -> Vec<String> {
    let mut notes = Vec::from_iter(rules_caption(report.problem()));
    notes.extend(bounds(report));
    if report.bound_ignores_zones() && report.bound.is_some() {
        notes.push("The bounds ignore the zones, so this plan may be nearer to the best".into());
    }
    let is_count = matches!(report.question, Objective::Drones | Objective::Depots);
    if is_count && !report.is_first_figure_proved() {
        notes.push(format!("Fewer {} may do", report.objective));
    }
    let left_out = report.problem().depots().len() - scene.depots.len();
    if left_out > 0 {
        notes.push(format!("Too far away to show: {}", counted(left_out, "unused depot")));
    }
    notes.iter().flat_map(|note| wrapped(note, ROOM)).collect()
}

/// A footnote for each bound, with what it says of the plan.
fn bounds(report: &Report) -> Vec<String> {
    let solution = &report.solution;
    let unit = report.unit();
    let length_below = |bound| brief_below(bound, unit);
    let time_below = |bound| match unit {
        Unit::Given => brief_below(bound, unit),
        Unit::Metre => unit.duration(unit.time_below(bound)),
    };
    let covered = solution.covered_upper_bound().filter(|_| !solution.uncovered().is_empty());
    let bounds = [
        ("Lower bound on the longest tour", solution.longest_lower_bound().map(length_below), None),
        ("Lower bound on the drones", solution.drones_lower_bound().map(|n| n.to_string()), None),
        ("Lower bound on the depots", solution.depots_lower_bound().map(|n| n.to_string()), None),
        (
            "Lower bound on the cost",
            solution.cost_lower_bound().map(cost_below),
            report.cost_claim(),
        ),
        (
            "Lower bound on the time",
            solution.time_lower_bound().map(time_below),
            report.time_claim(),
        ),
        (
            "Upper bound on the line covered",
            covered.map(|bound| unit.named(unit.above(bound))),
            report.covered_claim(),
        ),
        (
            "Lower bound on the total",
            report.bound.map(|own| length_below(own.lower)),
            report.total_claim(),
        ),
    ];
    let note = |(name, bound, claim): (&str, Option<String>, Option<String>)| {
        let claim = claim.map(|claim| format!(", so {claim}")).unwrap_or_default();
        Some(format!("{name}: {}{claim}", bound?))
    };
    bounds.into_iter().filter_map(note).collect()
}

/// A `bound` on a cost in a few digits, and never above it.
fn cost_below(bound: f64) -> String {
    if brief(bound).parse() == Ok(bound) { brief(bound) } else { brief_below(bound, Unit::Given) }
}

/// One of our own phrases, as the start of a sentence.
fn capitalised(phrase: &str) -> String {
    phrase[..1].to_uppercase() + &phrase[1..]
}
