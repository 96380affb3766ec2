//! What is said if a plan is not known to be the best by the figure that comes before its total.

use super::gap::left_open;
use crate::Objective;
use crate::formats::Report;

/// The warning, if the plan may miss that figure.
pub fn warning(report: &Report) -> Option<String> {
    if report.is_first_figure_proved() {
        return None;
    }
    let solution = &report.solution;
    Some(match report.question {
        Objective::Total => return None,
        Objective::Drones => of_count("drones", solution.drones_lower_bound()),
        Objective::Depots => of_count("depots", solution.depots_lower_bound()),
        Objective::Longest => match report.longest_bound().map(|bound| bound.percent()) {
            Some(gap) => {
                format!("the least longest tour may be up to {gap} shorter than this plan's")
            }
            None => "the longest tour is the heuristic's, and the least may be shorter".into(),
        },
        Objective::Cost => match report.cost_bound() {
            Some(bound) => left_open(report, bound, &bound.in_words("cheaper")),
            None => "the cost is the heuristic's, and the least may be lower".into(),
        },
        Objective::Time => match report.time_bound() {
            Some(bound) => left_open(report, bound, &bound.in_words("quicker")),
            None => "the patrol's time has no bound, and a quicker plan may exist".into(),
        },
        Objective::Covered => match report.covered_bound().zip(report.covered_in_words()) {
            Some((bound, words)) => left_open(report, bound, &words),
            None => "the length covered has no bound, and a plan may cover more".into(),
        },
    })
}

/// The warning, if the plan leaves a part of the barrier out.
pub fn left_out(report: &Report) -> Option<String> {
    report.solution.uncovered().first()?;
    let part = report.unit().named(report.uncovered_length());
    let whole = report.unit().named(report.problem().length());
    let reason = if report.is_given() {
        ""
    } else if report.seeks_most_line() {
        ", because no plan that covers more was found for this fleet"
    } else if report.has_zones() {
        ", because they are in a zone, no depot reaches them or they are at the edge of a reach"
    } else {
        ", because no depot reaches them or they are at the edge of a reach"
    };
    Some(format!("the plan is partial: {part} of {whole} are not covered{reason}"))
}

fn of_count(things: &str, bound: Option<usize>) -> String {
    match bound {
        Some(bound) => format!(
            "the number of {things} is not proved to be the least: as few as {bound} may do"
        ),
        None => format!("the number of {things} is the heuristic's, and fewer may do"),
    }
}
