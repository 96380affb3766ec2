//! What is said if a plan is not known to be the best by the figure that comes before its total.

use crate::Objective;
use crate::formats::Report;

/// The warning, if the plan may miss that figure.
pub fn warning(report: &Report) -> Option<String> {
    if report.is_first_figure_proved() {
        return None;
    }
    let solution = &report.solution;
    let stopped = if solution.was_stopped() { "the search was stopped early: " } else { "" };
    Some(match report.question {
        Objective::Total | Objective::Time | Objective::Covered => return None,
        Objective::Drones => of_count("drones", solution.drones_lower_bound()),
        Objective::Depots => of_count("depots", solution.depots_lower_bound()),
        Objective::Longest => match report.longest_bound().map(|bound| bound.gap_text()) {
            Some(gap) => {
                format!("the least longest tour may be shorter by up to {gap} of the one found")
            }
            None => "the longest tour is the heuristic's, and the least may be shorter".into(),
        },
        Objective::Cost => match report.cost_bound().map(|bound| bound.gap_text()) {
            Some(gap) => format!(
                "{stopped}the plan is valid, but the least cost may be lower by up to {gap} of the one found"
            ),
            None => "the cost is the heuristic's, and the least may be lower".into(),
        },
    })
}

fn of_count(things: &str, bound: Option<usize>) -> String {
    match bound {
        Some(bound) => format!(
            "the number of {things} is not proved to be the least: as few as {bound} may do"
        ),
        None => format!("the number of {things} is the heuristic's, and fewer may do"),
    }
}
