//! All that a check established, as a table and as JSON.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::proof::{rounded_down, rounded_up, statements, why_no_gap};
use super::report::Report;
use super::rules::{self, under_rules};
use crate::certificate::{Objective, Proved, Standing};
use crate::ground::Ground;
use crate::number::nearest;
use crate::problem::{Rule, Terms};
use crate::read::{PLAN_FORMAT, PlanFile};
use crate::text::excerpt;
use crate::verify::Feasible;
use crate::verify::fringe::FRINGE;

/// As much as was established before the check ended.
#[derive(Debug)]
pub(crate) struct Findings<'a> {
    terms: &'a Terms,
    /// What is made least.
    pub question: Objective,
    /// Whether the plan is a cover, or without one whether there is any. `None` if that is open.
    pub is_feasible: Option<bool>,
    /// False on the Earth, where lengths are measured in floats.
    pub is_exact: bool,
    pub feasible: Option<Feasible>,
    /// The certificate's own objective, and what it proves.
    pub proved: Option<(Objective, Proved)>,
    pub standing: Option<Standing>,
    /// The length that a plan leaves out, if it was allowed to.
    pub uncovered: Option<f64>,
    /// Whether the plan leaves out what only the zones can put out of reach.
    pub is_reach_open: bool,
    /// The length that it covers, if that is the question.
    pub covered: Option<f64>,
    pub patrol_time: Option<f64>,
    /// Whether a stated length or time is right only to the table's rounding.
    pub has_rounded_figures: bool,
    /// Each term that is not the one that the plan was made with, and a sentence on it.
    pub differences: Vec<(&'static str, String)>,
    pub notes: Vec<String>,
    /// The first faults, each with the index of its tour if it has one, and the number of all.
    pub faults: Vec<(Option<usize>, String)>,
    pub fault_count: usize,
    /// The keys that the plan states and that nothing checked.
    pub unchecked: BTreeSet<&'a str>,
}

/// The bounds and gaps of a certificate that was made for this `objective`, in the JSON of a verdict.
pub fn certificate_summary(
    terms: &Terms,
    objective: Objective,
    proved: Proved,
    standing: Option<Standing>,
) -> String {
    let proved = Some((objective, proved));
    Findings { proved, standing, ..Findings::new(terms, objective) }.json(None)
}

impl<'a> Findings<'a> {
    pub fn new(terms: &'a Terms, question: Objective) -> Self {
        Self {
            terms,
            question,
            is_feasible: None,
            is_exact: true,
            feasible: None,
            proved: None,
            standing: None,
            uncovered: None,
            is_reach_open: false,
            covered: None,
            patrol_time: None,
            has_rounded_figures: false,
            differences: Vec::new(),
            notes: Vec::new(),
            faults: Vec::new(),
            fault_count: 0,
            unchecked: BTreeSet::new(),
        }
    }

    /// A `complaint` says why the check failed.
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
            ("depots_used", json!(feasible.map(|feasible| feasible.depots_used))),
            ("cost", json!(feasible.map(|feasible| feasible.cost.to_f64()))),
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
        let has_bounds = proved.is_some_and(|own| own.depots.is_some() || own.cost.is_some());
        if has_bounds || matches!(self.question, Objective::Depots | Objective::Cost) {
            fields.extend([
                ("depots_lower_bound", json!(proved.and_then(|proved| proved.depots))),
                ("cost_lower_bound", bound(proved.and_then(|proved| proved.cost.as_ref()))),
                ("cost_gap", gap(standing.and_then(|s| s.cost_gap.as_ref()))),
            ]);
        }
        fields.extend(self.uncovered.map(|length| ("uncovered_length", json!(length))));
        match self.covered {
            Some(length) => fields.push(("covered_length", json!(length))),
            None => {
                fields.extend(self.uncovered.map(|_| ("fringe", json!(f64::from(FRINGE) / 1e3))))
            }
        }
        if self.terms.turnaround.is_some() || self.patrol_time.is_some() {
            fields.push(("drones", json!(feasible.map(|feasible| feasible.drones))));
            fields.push(("patrol_time", json!(feasible.and(self.patrol_time))));
        }
        if !self.terms.zones.is_empty() {
            fields.push(("zones", json!(self.terms.zones.len())));
        }
        if let Some(own) = feasible.filter(|own| self.has_rounded_figures || own.is_rounded()) {
            let [excess, early] = [&own.excess, &own.early].map(nearest);
            fields.push(("rounded", json!({"over_range_by": excess, "too_soon_by": early})));
        }
        let difference = |(term, text): &(_, _)| json!({"term": term, "text": text});
        if !self.differences.is_empty() {
            fields.push(("differences", self.differences.iter().map(difference).collect()));
        }
        fields.extend((!self.notes.is_empty()).then(|| ("notes", json!(self.notes))));
        let lines = Vec::from_iter(fields.iter().map(|(key, value)| format!("  {key:?}: {value}")));
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// The certificate's bound on the total, and the covers that it holds for.
    fn bound_scope(&self) -> Option<Value> {
        let (objective, proved) = self.proved.as_ref()?;
        let range = proved.total_for_range.as_ref().unwrap_or(&self.terms.range);
        let for_cost = self.standing.as_ref().filter(|_| proved.weighted.is_some());
        let bound = for_cost.map_or(proved.total.as_ref(), |own| own.lower_bound.as_ref())?;
        let mut scope = json!({
            "bound": rounded_down(bound),
            "objective": objective.name(),
            "range": rounded_down(range).parse::<f64>().ok(),
            "max_drones": proved.total_for_drones.or(self.terms.max_drones),
        });
        if let Some(most) = proved.total_for_depots.or(self.terms.max_depots) {
            scope["max_depots"] = json!(most);
        }
        if let Some(standing) = for_cost {
            scope["max_depots_cost"] = json!(rounded_down(&standing.depots_cost));
        }
        Some(scope)
    }

    /// The faults, with one to a line.
    pub fn list_of_faults(&self) -> String {
        let mut lines = Vec::from_iter(self.faults.iter().map(|(_, complaint)| complaint.clone()));
        let more = self.fault_count - lines.len();
        lines.extend(
            (more > 0).then(|| format!("{more} more; only the first {} are listed", lines.len())),
        );
        lines.join("\n  also: ")
    }

    /// The table for a check that holds.
    pub fn table(&self, ground: Ground, file: Option<&PlanFile>) -> String {
        let shape = ground.parts().0.shape();
        let rules = under_rules(self.terms, shape);
        let mut text = match file.zip(self.feasible.as_ref()) {
            Some((file, feasible)) => {
                let report = Report { ground, file };
                report.rows(feasible, self.uncovered, &self.left_out())
                    + &report.patrol_rows(feasible, self.patrol_time)
            }
            None if rules.is_empty() => "Verdict       no cover exists\n".into(),
            None => "Verdict       no cover exists under these rules\n".into(),
        };
        text += &rules::row(self.terms, shape);
        if self.has_rounded_figures {
            text += "Rounded       some stated lengths or times are right only to the table's rounding\n";
        }
        text.extend(
            self.differences.iter().map(|(_, sentence)| format!("Differs       {sentence}\n")),
        );
        text.extend(self.notes.iter().map(|sentence| format!("Note          {sentence}\n")));
        if !self.unchecked.is_empty() {
            let keys = Vec::from_iter(self.unchecked.iter().map(|key| excerpt(key)));
            text += &format!("Not checked   {}\n", keys.join(", "));
        }
        if let Some((_, proved)) = &self.proved {
            let statements = statements(proved, self.standing.as_ref(), self.terms);
            if !statements.is_empty() {
                text += &format!("\nThe certificate proves, in exact arithmetic, that{rules}\n");
                text += &format!("  {}.\n", statements.join(";\n  "));
            }
        }
        text + &self.feasible.as_ref().map(|own| self.left_open(own)).unwrap_or_default()
    }

    /// What is known of the parts that a partial plan leaves out.
    fn left_out(&self) -> String {
        if let Some((covered, rest)) = self.covered.zip(self.uncovered) {
            let share = (1000.0 * rest / (covered + rest)).ceil() / 10.0;
            return format!(
                "{share}% of the whole, which may be within reach: the question is the most line"
            );
        }
        if self.is_reach_open {
            return "some of it is near a depot, and whether the zones put it out of reach is not checked".into();
        }
        let share = f64::from(1000 - FRINGE) / 10.0;
        format!(
            "only what is out of reach, or in the fringe: it takes {share}% of the range or more"
        )
    }

    /// What is not proved about a plan that is `feasible`.
    fn left_open(&self, feasible: &Feasible) -> String {
        let proved = self.proved.as_ref().map(|(_, proved)| proved);
        let standing = self.standing.as_ref();
        let cause =
            proved.zip(standing).and_then(|(proved, own)| why_no_gap(proved, own, feasible));
        let mut text = cause.map(|cause| cause + ".\n").unwrap_or_default();
        if text.is_empty() && proved.is_some() && !feasible.is_within_range() {
            text += "That is about covers exactly within range, which this plan may not be.\n";
        }
        text += match (self.question, standing) {
            _ if proved.is_some_and(|proved| proved.no_cover) => "",
            (Objective::Drones, Some(own)) if !own.has_fewest_drones => {
                "\nNot proved: a cover with fewer drones may exist.\n"
            }
            (Objective::Longest, Some(own)) if own.longest_gap.is_none() => {
                "\nNot proved: a cover with a shorter longest tour may exist.\n"
            }
            (Objective::Depots, own) if !own.is_some_and(|own| own.has_fewest_depots) => {
                "\nNot proved: a cover with fewer depots may exist.\n"
            }
            (Objective::Cost, own) if own.is_none_or(|own| own.cost_gap.is_none()) => {
                "\nNot proved: a cheaper cover may exist.\n"
            }
            (Objective::Time, _) => "\nNot proved: a quicker patrol may exist.\n",
            (Objective::Covered, _) if feasible.is_partial => {
                "\nNot proved: these drones may be able to cover more.\n"
            }
            (_, Some(own)) if own.gap.is_some() => "",
            _ => "\nFeasible is not optimal: a shorter plan may exist.\n",
        };
        let unchecked = "and a plan's lower_bound is not checked";
        if self.terms.rule == Rule::ManyStretches {
            text += &format!("Flights of many stretches have no certificate, {unchecked}.\n");
        } else if !self.is_exact {
            text += &format!("On the Earth there is no certificate, {unchecked}.\n");
        } else if self.terms.is_patrol() {
            text += &format!("With zones or a turnaround there is no certificate, {unchecked}.\n");
        }
        text
    }
}
