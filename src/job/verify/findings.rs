//! From the result of a check to what `verify` says.

use std::io::Write;

use barrier_cover_oracle::{Fault, Feasible};

use crate::formats::json::{self, Findings, PlanFile};
use crate::formats::verdict::{self, Terms};
use crate::job::Failure;
use crate::job::answer::text_of;

/// What `verify` found about files that are well formed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The findings as JSON, whether or not the check holds.
    pub json: String,
    /// The findings for people, or why the check does not hold.
    pub table: Result<String, Failure>,
}

/// Notes what the oracle has `checked` of a plan. If that holds, the plan must pass the `further` checks too.
pub fn note_plan(
    findings: &mut Findings,
    terms: &Terms,
    file: &PlanFile,
    checked: Result<Feasible, Fault>,
    further: impl FnOnce() -> Result<(), Failure>,
) -> Result<(), Failure> {
    if let Err(fault @ Fault::Undecided { .. }) = &checked {
        return Err(Failure::Undecided(verdict::complaint(terms, file, fault)));
    }
    findings.is_feasible = Some(false);
    let feasible =
        checked.map_err(|fault| Failure::BadPlan(verdict::complaint(terms, file, &fault)))?;
    further()?;
    findings.is_feasible = Some(true);
    findings.feasible = Some(feasible);
    Ok(())
}

pub fn conclude(
    findings: &Findings,
    terms: &Terms,
    file: Option<&PlanFile>,
    result: Result<(), Failure>,
) -> Result<Verification, Failure> {
    if let Err(failure @ Failure::Error(_)) = result {
        return Err(failure);
    }
    let complaint = result.as_ref().err().map(Failure::to_string);
    let json = text_of(|out| json::write_findings(out, findings, complaint.as_deref()))?;
    let table = result.and_then(|()| {
        text_of(|out| {
            match file.zip(findings.feasible.as_ref()) {
                Some((file, feasible)) => verdict::write_feasible(out, terms, file, feasible)?,
                None => writeln!(out, "Verdict       no cover exists")?,
            }
            verdict::write_conclusion(out, terms, findings)
        })
    });
    Ok(Verification { json, table })
}
