//! What is said if a search stops short of its gap.

use crate::formats::{Bracket, Report, percent};

/// The warning, if the widest of these `bounds` missed its gap.
pub fn missed(bounds: impl IntoIterator<Item = Bracket>) -> Option<String> {
    let bound = Bracket::widest(bounds).filter(|bound| !bound.is_reached())?;
    Some(not_reached(bound, &bound.in_words("shorter")))
}

/// The same for a curve from the heuristic, which does not promise to reach it.
pub fn of_heuristic_curve(bounds: impl IntoIterator<Item = Bracket>) -> Option<String> {
    let words = Bracket::widest(bounds).filter(|bound| !bound.is_reached())?.in_words("shorter");
    Some(format!("this curve is from a heuristic: each total is that of a valid plan, and {words}"))
}

fn not_reached(bound: Bracket, words: &str) -> String {
    let asked = percent(bound.asked);
    format!("the aim of {asked} (--gap) was not reached: the result is valid, and {words}")
}

/// The warning for a solution, unless its search ended by closing its gap.
pub fn of_solution(report: &Report) -> Option<String> {
    // A bound that is stated only because of a doubt is told of in that warning.
    let bound = report.bound.filter(|_| report.solution.lower_bound.is_some())?;
    if !report.seeks_total() || (bound.is_reached() && !report.solution.was_stopped()) {
        return None;
    }
    Some(left_open(report, bound, &report.total_in_words(bound)))
}

/// Why a plan is no nearer to this `bound`, and then the `words` for how near it is.
pub fn left_open(report: &Report, bound: Bracket, words: &str) -> String {
    let blind = if report.bound_ignores_zones() { ". That bound ignores the zones" } else { "" };
    if report.solution.was_stopped() {
        format!("the search was stopped early: the plan is valid, and {words}{blind}")
    } else if report.solution.is_heuristic() {
        format!("this plan is from a heuristic: it is valid, and {words}{blind}")
    } else {
        not_reached(bound, words) + blind
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_missed_gap_is_warned_of_and_by_the_widest() {
        let bound = |lower| Bracket { total: 10.0, lower, asked: 1e-4 };
        assert_eq!((missed([]), missed([bound(9.9995)])), (None, None));
        let expected = "the aim of 0.01% (--gap) was not reached: the result is valid, and the best \
                        possible plan is at most 1.3% shorter";
        assert_eq!(missed([9.9995, 9.8765, 9.99].map(bound)).unwrap(), expected);
    }
}
