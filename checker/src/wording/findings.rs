//! All that a check established, as a table and as JSON.

use serde_json::json;

use super::proof::{rounded_down, rounded_up, statements};
use super::report::Report;
use crate::certificate::{Proved, Standing};
use crate::ground::Ground;
use crate::problem::Rule;
use crate::read::{PLAN_FORMAT, PlanFile};
use crate::verify::Feasible;

/// As much as was established before the check ended.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// Whether the plan is a cover, or without one whether there is any. `None` if that is open.
    pub is_feasible: Option<bool>,
    /// False on the Earth, where lengths are measured in floats.
    pub is_exact: bool,
    /// What the plan, or else its certificate, says is made least.
    pub objective: Option<String>,
    pub feasible: Option<Feasible>,
    pub proved: Option<Proved>,
    pub standing: Option<Standing>,
    /// The length that a plan leaves out, if it was allowed to.
    pub uncovered: Option<f64>,
}

/// The bounds and gaps of a certificate alone, in the JSON of a verdict.
pub fn certificate_summary(proved: Proved, standing: Option<Standing>) -> String {
    Findings { is_exact: true, proved: Some(proved), standing, ..Findings::default() }.json(None)
}

impl Findings {
    /// A `complaint` says why the check failed.
    pub fn json(&self, complaint: Option<String>) -> String {
        let feasible = self.feasible.as_ref();
        let proved = self.proved.as_ref();
        let standing = self.standing.as_ref();
        let bound = |bound: Option<_>| json!(bound.map(rounded_down));
        let gap = |gap: Option<_>| json!(gap.map(rounded_up));
        let mut fields = vec![
            ("format", json!(PLAN_FORMAT)),
            ("feasible", json!(self.is_feasible)),
            ("lower_bound", bound(standing.and_then(|s| s.lower_bound.as_ref()))),
            ("gap", gap(standing.and_then(|s| s.gap.as_ref()))),
            ("total_length", json!(feasible.map(|feasible| feasible.total.to_f64()))),
            ("within_range", json!(feasible.map(Feasible::is_within_range))),
            ("exact_arithmetic", json!(self.is_exact)),
            ("no_cover", json!(proved.is_some_and(|proved| proved.no_cover))),
            ("drones_lower_bound", json!(proved.and_then(|proved| proved.drones))),
            ("longest_lower_bound", bound(proved.and_then(|proved| proved.longest.as_ref()))),
            ("longest_gap", gap(standing.and_then(|s| s.longest_gap.as_ref()))),
            ("complaint", json!(complaint)),
        ];
        fields.extend(self.uncovered.map(|length| ("uncovered_length", json!(length))));
        let lines = Vec::from_iter(fields.iter().map(|(key, value)| format!("  {key:?}: {value}")));
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// The table for a check that holds.
    pub fn table(&self, ground: Ground, file: Option<&PlanFile>, left_out: &str) -> String {
        let (_, terms) = ground.parts();
        let standing = self.standing.as_ref();
        let mut text = match file.zip(self.feasible.as_ref()) {
            Some((file, feasible)) => Report { ground, file }.rows(feasible, left_out),
            None => "Verdict       no cover exists\n".into(),
        };
        let proved = self.proved.as_ref();
        let proved = proved.map_or(Vec::new(), |own| statements(own, standing, terms.max_drones));
        if !proved.is_empty() {
            text += "\nThe certificate proves, in exact arithmetic, that\n";
            text += &format!("  {}.\n", proved.join(";\n  "));
        }
        let Some(feasible) = &self.feasible else { return text };
        if !proved.is_empty() && !feasible.is_within_range() {
            text += "That is about covers exactly within range, which this plan may not be.\n";
        }
        let not_proved = |better| format!("\nNot proved: a cover with {better} may exist.\n");
        match self.objective.as_deref().zip(standing) {
            Some(("drones", own)) if !own.has_fewest_drones => text += &not_proved("fewer drones"),
            Some(("longest", own)) if own.longest_gap.is_none() => {
                text += &not_proved("a shorter longest tour");
            }
            _ => {}
        }
        let has_no_rival = self.proved.as_ref().is_some_and(|proved| proved.no_cover);
        if standing.is_none_or(|standing| standing.gap.is_none()) && !has_no_rival {
            text += "\nFeasible is not optimal: a shorter plan may exist.\n";
        }
        let unchecked = "and a plan's lower_bound is not checked";
        if terms.rule == Rule::ManyStretches {
            text += &format!("A network has no certificate, {unchecked}.\n");
        } else if !self.is_exact {
            text += &format!("On the Earth there is no certificate, {unchecked}.\n");
        }
        text
    }
}
