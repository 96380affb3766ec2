//! What each bound says of a plan, in plain words. The table and the picture use the same.

use super::figures::two_digits_up;
use super::{Bracket, Report, Unit, percent};
use crate::Objective;

impl Report {
    pub fn cost_claim(&self) -> Option<String> {
        let bound = self.cost_bound()?;
        Some(bound.in_words("cheaper") + &self.why_open(bound))
    }

    pub fn time_claim(&self) -> Option<String> {
        let bound = self.time_bound()?;
        Some(bound.in_words("quicker") + &self.why_open(bound))
    }

    /// `None` too if nothing is left out.
    pub fn covered_claim(&self) -> Option<String> {
        self.solution.uncovered().first()?;
        Some(self.covered_in_words()? + &self.why_open(self.covered_bound()?))
    }

    pub fn total_claim(&self) -> Option<String> {
        let bound = self.bound?;
        let why = if self.seeks_total() { self.why_open(bound) } else { String::new() };
        Some(self.total_in_words(bound) + &why)
    }

    /// What a `bound` on the total says. It is only about the plans that are as good by the objective.
    pub fn total_in_words(&self, bound: Bracket) -> String {
        let among = match self.question {
            Objective::Total => "",
            Objective::Drones => "with no more drones, ",
            Objective::Longest => "with no longer flight, ",
            Objective::Depots => "with no more depots, ",
            Objective::Cost => "with depots that cost no more, ",
            Objective::Time => "in no more time, ",
            Objective::Covered => "for as much line, ",
        };
        format!("{among}{}", bound.in_words("shorter"))
    }

    /// How much more line a plan may cover.
    pub fn covered_in_words(&self) -> Option<String> {
        let bound = self.covered_bound()?;
        let unit = self.unit();
        let more = bound.total - bound.lower;
        if more <= 0.0 {
            return Some("no plan covers more".into());
        }
        let more = match unit {
            Unit::Given => two_digits_up(more),
            Unit::Metre => unit.above(more),
        };
        Some(format!("the best possible plan covers at most {} more", unit.named(more)))
    }

    /// Why the plan is no nearer to this `bound`, if it should have been.
    fn why_open(&self, bound: Bracket) -> String {
        if self.solution.was_stopped() {
            " (the search was stopped early)".into()
        } else if self.solution.is_heuristic() && !bound.is_reached() {
            " (this one is from a heuristic)".into()
        } else {
            aim_if_missed(bound)
        }
    }
}

/// The gap that was asked for, if the `bound` is further off.
pub fn aim_if_missed(bound: Bracket) -> String {
    if bound.is_reached() {
        return String::new();
    }
    format!(" (the aim of {} was NOT reached)", percent(bound.asked))
}
