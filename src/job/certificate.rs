//! `solve --certificate`: the proof, and what is said about it.

use barrier_cover_checker::certificate::{NOT_ON_EARTH, ONLY_ONE_LINE};
use barrier_cover_checker::wording::{certificate_summary, statements, under_rules, why_no_gap};

use super::Failure;
use super::output::text_of;
use crate::exact::{Certificate, Certified, numbers};
use crate::formats::json;
use crate::formats::verify::shape;
use crate::planner::gate;
use crate::{Error, Method, Objective, Problem, Rules};

const OFF_THE_GRID: &str = ". It is about covers that hand over anywhere, not only on the grid";

/// A certificate that has been checked, and what it proves.
#[derive(Debug)]
pub struct Proof {
    /// A sentence that says what it proves.
    pub statement: String,
    /// Whether that is the whole answer.
    pub is_reached: bool,
    pub(super) certificate: Certificate,
    summary: String,
}

impl Proof {
    pub(super) fn new(certified: Certified, problem: &Problem, method: Method) -> Self {
        let Certified { certificate, proved, verdict, is_reached, aim } = certified;
        let proved = proved.into();
        let terms = numbers::terms(problem, numbers::decimal(problem.range()));
        let no_gap =
            verdict.as_ref().and_then(|own| why_no_gap(&proved, &own.standing, &own.feasible));
        let no_gap = no_gap.map(|cause| format!(". {cause}")).unwrap_or_default();
        let standing = verdict.map(|verdict| verdict.standing);
        let rules = under_rules(&terms, shape(problem));
        let proves = match &statements(&proved, standing.as_ref(), &terms)[..] {
            [] => "nothing".into(),
            statements => format!("that{rules} {}", statements.join(", and that ")),
        };
        let aim = match standing {
            Some(_) => format!("its aim, the best plan to {aim:e}"),
            None => "showing that there is no cover".into(),
        };
        let grid = if matches!(method, Method::Paper { .. }) { OFF_THE_GRID } else { "" };
        let statement = if is_reached {
            format!("the certificate proves {proves}")
        } else {
            format!("the certificate stops short of {aim}: it proves {proves}{grid}{no_gap}")
        };
        // This certificate is our own, so its objective is the one that was asked for.
        let summary = certificate_summary(&terms, certificate.objective, proved, standing);
        Self { statement, is_reached, certificate, summary }
    }

    /// The certificate's file.
    pub fn text(&self) -> Result<String, Failure> {
        text_of(|text| json::write_certificate(text, &self.certificate))
    }

    /// Its bounds and gaps, under the keys that the JSON of `verify` has for them.
    pub fn summary(&self) -> &str {
        &self.summary
    }
}

/// Refuses `--certificate` for an `objective` that has none.
pub fn check_objective(objective: Objective) -> Result<(), Failure> {
    gate::check_objective(objective, "a certificate").map_err(refusal)
}

fn refusal(error: Error) -> Failure {
    match error {
        Error::Invalid { place, problem } => {
            Failure::at(format!("--certificate with --{place}"), problem)
        }
        other => Failure::Internal(other.to_string()),
    }
}

/// Refuses `--certificate` for a `problem` that has none.
pub fn check_provable(problem: &Problem) -> Result<(), Failure> {
    gate::check_problem(problem, "a certificate").map_err(refusal)?;
    let cause = if problem.rules().with_ring(false) != Rules::new() {
        ONLY_ONE_LINE
    } else if problem.is_on_earth() {
        NOT_ON_EARTH
    } else {
        return Ok(());
    };
    Err(Failure::at("--certificate", cause))
}
