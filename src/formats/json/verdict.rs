//! What `verify` found, as JSON.

use std::io::{self, Write};

use barrier_cover_oracle::certificate::{Proved, Standing};
use barrier_cover_oracle::{Feasible, Rational};
use serde_json::{Value, json};

use super::plan::FORMAT;
use crate::formats::proof::{rounded_down, rounded_up};

/// As much as was established before the check ended.
#[derive(Debug, Default)]
pub struct Findings {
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

/// A `complaint` says why the check failed.
pub fn write_findings(
    out: &mut impl Write,
    findings: &Findings,
    complaint: Option<&str>,
) -> io::Result<()> {
    let Findings { is_feasible, is_exact, feasible, proved, standing, .. } = findings;
    let feasible = feasible.as_ref();
    let proved = proved.as_ref();
    let standing = standing.as_ref();
    let bound = |bound: Option<&Rational>| json!(bound.map(rounded_down));
    let gap = |gap: Option<&Rational>| json!(gap.map(rounded_up));
    let fields: [(&str, Value); 12] = [
        ("format", json!(FORMAT)),
        ("feasible", json!(is_feasible)),
        ("lower_bound", bound(standing.and_then(|s| s.lower_bound.as_ref()))),
        ("gap", gap(standing.and_then(|s| s.gap.as_ref()))),
        ("total_length", json!(feasible.map(|feasible| feasible.total.to_f64()))),
        ("within_range", json!(feasible.map(Feasible::is_within_range))),
        ("exact_arithmetic", json!(is_exact)),
        ("no_cover", json!(proved.is_some_and(|proved| proved.no_cover))),
        ("drones_lower_bound", json!(proved.and_then(|proved| proved.drones))),
        ("longest_lower_bound", bound(proved.and_then(|proved| proved.longest.as_ref()))),
        ("longest_gap", gap(standing.and_then(|s| s.longest_gap.as_ref()))),
        ("complaint", json!(complaint)),
    ];
    let uncovered = findings.uncovered.map(|length| ("uncovered_length", json!(length)));
    let lines = Vec::from_iter(
        fields.into_iter().chain(uncovered).map(|(key, value)| format!("  \"{key}\": {value}")),
    );
    writeln!(out, "{{\n{}\n}}", lines.join(",\n"))
}
