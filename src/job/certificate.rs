//! `solve --certificate`: the proof, and what is said about it.

use barrier_cover_checker::certificate::{NOT_ON_EARTH, ONLY_ONE_LINE};
use barrier_cover_checker::wording::{certificate_summary, statements};

use super::Failure;
use super::answer::text_of;
use crate::exact::{Certificate, Certified};
use crate::formats::json;
use crate::{Method, Problem, Rules};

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
        let statement = statement(&certified, problem, method);
        let Certified { certificate, proved, verdict, is_reached, .. } = certified;
        let standing = verdict.map(|verdict| verdict.standing);
        let summary = certificate_summary(proved.into(), standing);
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

/// Refuses `--certificate` for a `problem` that has none.
pub fn check_provable(problem: &Problem) -> Result<(), Failure> {
    let cause = if problem.rules() != Rules::new() {
        ONLY_ONE_LINE
    } else if problem.is_on_earth() {
        NOT_ON_EARTH
    } else {
        return Ok(());
    };
    Err(Failure::at("--certificate", cause))
}

/// Says what the certificate proves, and whether that is less than the answer.
fn statement(certified: &Certified, problem: &Problem, method: Method) -> String {
    let standing = certified.verdict.as_ref().map(|verdict| &verdict.standing);
    let statements = statements(&certified.proved.clone().into(), standing, problem.max_drones());
    let proves = if statements.is_empty() {
        "nothing".into()
    } else {
        format!("that {}", statements.join(", and that "))
    };
    if certified.is_reached {
        return format!("the certificate proves {proves}");
    }
    let aim = match standing {
        Some(_) => format!("its aim, the best plan to {:e}", certified.aim),
        None => "showing that there is no cover".into(),
    };
    let grid = match method {
        Method::Continuous | Method::Fptas => "",
        Method::Paper { .. } => {
            ". It is about covers that hand over anywhere, not only on the grid"
        }
    };
    format!("the certificate stops short of {aim}: it proves {proves}{grid}")
}
