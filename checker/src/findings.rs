//! All that a check established, and its JSON.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::certificate::{Objective, Proved, Standing};
use crate::problem::Terms;
use crate::read::PLAN_FORMAT;
use crate::verify::Feasible;
use crate::verify::fringe::FRINGE;
use crate::wording::{rounded_down, rounded_up};

/// As much as was established before the check ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct Findings {
    /// The range, the fleet and the rules that all this holds under.
    pub terms: Terms,
    /// What is made least.
    pub question: Objective,
    /// Whether the plan is a cover, or without one whether there is any. `None` if that is open.
    pub is_feasible: Option<bool>,
    /// False on the Earth, where lengths are measured in floats.
    pub is_exact: bool,
    /// The measurements of a plan that holds.
    pub feasible: Option<Feasible>,
    /// The certificate's own objective, and what it proves.
    pub proved: Option<(Objective, Proved)>,
    /// What that says about the plan, for the question.
    pub standing: Option<Standing>,
    /// The length that a plan leaves out, if it was allowed to.
    pub uncovered: Option<f64>,
    /// The first faults, each with the index of its tour if it has one.
    pub faults: Vec<(Option<usize>, String)>,
    /// The number of all faults.
    pub fault_count: usize,
    /// The keys that the plan states and that nothing checked.
    pub unchecked: BTreeSet<String>,
}

impl Findings {
    /// Nothing is established yet.
    pub fn new(terms: Terms, question: Objective) -> Self {
        Self {
            terms,
            question,
            is_feasible: None,
            is_exact: true,
            feasible: None,
            proved: None,
            standing: None,
            uncovered: None,
            faults: Vec::new(),
            fault_count: 0,
            unchecked: BTreeSet::new(),
        }
    }

    /// The verdict in JSON. A `complaint` says why the check failed.
    pub fn json(&self, complaint: Option<String>) -> String {
        let feasible = self.feasible.as_ref();
        let proved = self.proved.as_ref().map(|(_, proved)| proved);
        let standing = self.standing.as_ref();
        let bound = |bound: Option<_>| json!(bound.map(rounded_down));
        let gap = |gap: Option<_>| json!(gap.map(rounded_up));
        let fault = |(tour, complaint): &(Option<usize>, _)| json!({"tour": tour.map(|index| index + 1), "complaint": complaint});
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
            ("objective", json!(self.question.name())),
            ("rules", json!({"stretches": self.terms.rule.name(), "ring": self.terms.is_ring})),
            ("bound_scope", json!(self.bound_scope())),
            ("end_rounded", json!(feasible.map(|feasible| feasible.end_rounded))),
            ("faults", self.faults.iter().map(fault).collect()),
            ("fault_count", json!(self.fault_count)),
            ("unchecked", json!(self.unchecked)),
        ];
        if let Some(length) = self.uncovered {
            fields.extend([
                ("uncovered_length", json!(length)),
                ("fringe", json!(f64::from(FRINGE) / 1e3)),
            ]);
        }
        let lines = Vec::from_iter(fields.iter().map(|(key, value)| format!("  {key:?}: {value}")));
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// The certificate's bound on the total, and the covers that it holds for.
    fn bound_scope(&self) -> Option<Value> {
        let (objective, proved) = self.proved.as_ref()?;
        let range = proved.total_for_range.as_ref().unwrap_or(&self.terms.range);
        Some(json!({
            "bound": rounded_down(proved.total.as_ref()?),
            "objective": objective.name(),
            "range": rounded_down(range).parse::<f64>().ok(),
            "max_drones": proved.total_for_drones.or(self.terms.max_drones),
        }))
    }
}
