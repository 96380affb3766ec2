//! The whole verdict for people.

use barrier_cover_checker::certificate::Objective;
use barrier_cover_checker::{self as checker, Feasible, Findings, Rejection, Rule, excerpt};

use super::proof::{statements, under_rules, why_no_gap};
use super::report::Report;
use crate::Problem;
use crate::formats::rules;

/// What was found about files that are well formed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The findings for people if all that was given holds, or else why it does not. A plan that fails
    /// gets a line for each fault.
    pub table: Result<String, Rejection>,
    /// The findings as JSON, in either case.
    pub json: String,
}

impl Verdict {
    /// Words the checker's `verdict` on a `problem`, and on the plan of the `report` if there is one.
    pub(crate) fn new(
        verdict: checker::Verdict,
        problem: &Problem,
        report: Option<&Report>,
    ) -> Self {
        let table = match verdict.rejection {
            Some(Rejection::Plan(_)) => Err(Rejection::Plan(list_of_faults(&verdict.findings))),
            Some(other) => Err(other),
            None => Ok(table(&verdict.findings, problem, report)),
        };
        Self { table, json: verdict.json }
    }
}

fn list_of_faults(findings: &Findings) -> String {
    let mut lines = Vec::from_iter(findings.faults.iter().map(|(_, complaint)| complaint.clone()));
    let listed = lines.len();
    if findings.fault_count > listed {
        lines.push(format!(
            "{} more; only the first {listed} are listed",
            findings.fault_count - listed
        ));
    }
    lines.join("\n  also: ")
}

/// The table for a check that holds.
fn table(findings: &Findings, problem: &Problem, report: Option<&Report>) -> String {
    let rules = under_rules(problem);
    let mut text = match report.zip(findings.feasible.as_ref()) {
        Some((report, feasible)) => report.rows(feasible, findings.uncovered),
        None if rules.is_empty() => "Verdict       no cover exists\n".into(),
        None => "Verdict       no cover exists under these rules\n".into(),
    };
    text += &format!("Rules         {}\n", rules::phrases(problem).join(",\n              "));
    if !findings.unchecked.is_empty() {
        let keys = Vec::from_iter(findings.unchecked.iter().map(|key| excerpt(key)));
        text += &format!("Not checked   {}\n", keys.join(", "));
    }
    if let Some((_, proved)) = &findings.proved {
        let statements = statements(proved, findings.standing.as_ref(), problem.max_drones());
        if !statements.is_empty() {
            text += &format!("\nThe certificate proves, in exact arithmetic, that{rules}\n");
            text += &format!("  {}.\n", statements.join(";\n  "));
        }
    }
    if let Some(feasible) = &findings.feasible {
        text += &left_open(findings, feasible);
    }
    text
}

/// What is not proved about a plan that is `feasible`.
fn left_open(findings: &Findings, feasible: &Feasible) -> String {
    let proved = findings.proved.as_ref().map(|(_, proved)| proved);
    let standing = findings.standing.as_ref();
    let fleet = findings.terms.max_drones;
    let cause =
        proved.zip(standing).and_then(|(proved, own)| why_no_gap(proved, own, feasible, fleet));
    let mut text = cause.map(|cause| cause + ".\n").unwrap_or_default();
    if proved.is_some_and(|proved| proved.total.is_none()) && !feasible.is_within_range() {
        text += "That is about covers exactly within range, which this plan may not be.\n";
    }
    text += match (findings.question, standing) {
        _ if proved.is_some_and(|proved| proved.no_cover) => "",
        (Objective::Drones, Some(own)) if !own.has_fewest_drones => {
            "\nNot proved: a cover with fewer drones may exist.\n"
        }
        (Objective::Longest, Some(own)) if own.longest_gap.is_none() => {
            "\nNot proved: a cover with a shorter longest tour may exist.\n"
        }
        (_, Some(own)) if own.gap.is_some() => "",
        _ => "\nFeasible is not optimal: a shorter plan may exist.\n",
    };
    let unchecked = "and a plan's lower_bound is not checked";
    if findings.terms.rule == Rule::ManyStretches {
        text += &format!("Flights of many stretches have no certificate, {unchecked}.\n");
    } else if !findings.is_exact {
        text += &format!("On the Earth there is no certificate, {unchecked}.\n");
    }
    text
}
