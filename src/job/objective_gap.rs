//! What is said if a plan is not known to have the fewest drones, or the least longest tour.

use crate::formats::{Bracket, Report};
use crate::{Objective, Options};

/// The warning, if the plan may miss the objective that comes before its total.
pub fn warning(report: &Report, options: &Options) -> Option<String> {
    match options.objective {
        Objective::Total | Objective::Depots | Objective::Cost => None,
        Objective::Drones => of_drones(report),
        Objective::Longest => of_longest(report, options.gap),
    }
}

fn of_drones(report: &Report) -> Option<String> {
    let covered = report.problem().length() - report.uncovered_length();
    let fewer = report.flights().len() - 1;
    let may_be_enough = fewer as f64 * report.problem().range() >= covered;
    (report.solution.is_heuristic() && may_be_enough)
        .then(|| "the number of drones is the heuristic's, and fewer may do".into())
}

fn of_longest(report: &Report, asked: f64) -> Option<String> {
    let solution = &report.solution;
    // Without a bound, a solver of one line has found the least, and the heuristic has proved nothing.
    let Some(lower) = solution.longest_lower_bound() else {
        let warning = "the longest tour is the heuristic's, and the least may be shorter";
        return solution.is_heuristic().then(|| warning.into());
    };
    let bound = Bracket { total: solution.longest_flight(), lower, asked };
    let gap = bound.gap_text();
    (!bound.is_reached())
        .then(|| format!("the least longest tour may be shorter by up to {gap} of the one found"))
}
