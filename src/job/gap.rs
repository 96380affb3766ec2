//! What is said if a search stops short of its gap.

use crate::formats::{Bracket, Report};

/// The warning, if the widest of these `bounds` missed its gap.
pub fn missed(bounds: impl IntoIterator<Item = Bracket>) -> Option<String> {
    let bound = Bracket::widest(bounds).filter(|bound| !bound.is_reached())?;
    let asked = bound.asked;
    Some(format!(
        "the gap of {asked:e} was not reached: the result is valid, but {}",
        shortfall(bound)
    ))
}

fn shortfall(bound: Bracket) -> String {
    format!("the least total may be lower by up to {} of the one found", bound.gap_text())
}

/// The warning for a solution, unless its search ended by closing its gap.
pub fn of_solution(report: &Report) -> Option<String> {
    // A bound that is stated only because of a doubt is told of in that warning.
    let bound = report.bound.filter(|_| report.solution.lower_bound.is_some())?;
    if report.seeks_only_cost() {
        return None;
    }
    let shortfall = shortfall(bound);
    if report.solution.was_stopped() {
        Some(format!("the search was stopped early: the plan is valid, but {shortfall}"))
    } else if report.solution.is_heuristic() && !bound.is_reached() {
        Some(format!("this plan is from a heuristic: it is valid, but {shortfall}"))
    } else {
        missed([bound])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_missed_gap_is_warned_of_and_by_the_widest() {
        let bound = |lower| Bracket { total: 10.0, lower, asked: 1e-4 };
        assert_eq!((missed([]), missed([bound(9.9995)])), (None, None));
        let expected = "the gap of 1e-4 was not reached: the result is valid, but the least total \
                        may be lower by up to 1.3e-2 of the one found";
        assert_eq!(missed([9.9995, 9.8765, 9.99].map(bound)).unwrap(), expected);
    }
}
