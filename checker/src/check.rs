//! From the bytes of the files to the verdict, and the order of the checks.

use crate::certificate::{self, Certificate, Flaw, Objective};
use crate::ground::Ground;
use crate::problem::Rule;
use crate::read::{self, InputError, InstanceFile, Options, PlanFile};
use crate::text::excerpt;
use crate::verify::{Fault, verify, verify_measured};
use crate::wording::{Findings, Report, statements};

/// What was found about files that are well formed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The findings for people if all that was given holds, or else why it does not.
    pub table: Result<String, Rejection>,
    /// The findings as JSON, in either case.
    pub json: String,
}

/// Why files that are well formed do not hold. Each kind has the complaint.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The plan fails.
    #[error("the plan fails: {0}")]
    Plan(String),
    /// The certificate fails.
    #[error("the certificate fails: {0}")]
    Certificate(String),
    /// The plan is neither accepted nor refuted.
    #[error("undecided: {0}")]
    Undecided(String),
}

/// The file that cannot be used, and why. The caller puts the file's name before the message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
#[non_exhaustive]
pub enum BadInput {
    /// The instance.
    Instance(InputError),
    /// The plan.
    Plan(InputError),
    /// The certificate.
    Certificate(InputError),
}

/// Checks a plan, a certificate or both against an instance in the plane. Each is the bytes of a JSON
/// file. A certificate alone must show that there is no cover.
pub fn check(
    instance: &[u8],
    plan: Option<&[u8]>,
    certificate: Option<&[u8]>,
    options: &Options,
) -> Result<Verdict, BadInput> {
    let text = text_of(instance, "an instance").map_err(BadInput::Instance)?;
    let file = InstanceFile::parse(&text).map_err(BadInput::Instance)?;
    let mut problem = file.problem(options).map_err(BadInput::Instance)?;
    let names = file.names().map_err(BadInput::Instance)?;
    let plan = plan.map(|bytes| text_of(bytes, "a plan")).transpose().map_err(BadInput::Plan)?;
    // A partial plan for one line is written with stretches, and may have several in a flight.
    if options.allows_partial && plan.as_deref().is_some_and(PlanFile::has_stretches) {
        problem.terms.rule = Rule::ManyStretches;
    }
    let ground = Ground::Plane(&problem);
    if certificate.is_some() {
        ground.certifiable().map_err(BadInput::Certificate)?;
    }
    let plan = plan.map(|text| PlanFile::parse(&text, &names, problem.terms.rule));
    let plan = plan.transpose().map_err(BadInput::Plan)?;
    let certificate = certificate.map(|bytes| read::certificate(&text_of(bytes, "a certificate")?));
    let certificate = certificate.transpose().map_err(BadInput::Certificate)?;
    Inspection::new(ground, plan.as_ref(), options.allows_partial).conclude(certificate.as_ref())
}

fn text_of(bytes: &[u8], content: &str) -> Result<String, InputError> {
    let text = Some(read::decode(bytes.to_vec())?).filter(|text| !text.trim().is_empty());
    text.ok_or_else(|| InputError::new(format!("is empty; --help shows {content}")))
}

/// A check that has looked at the plan and not yet at the certificate. The caller may add its own.
pub struct Inspection<'a> {
    ground: Ground<'a>,
    plan: Option<&'a PlanFile>,
    findings: Findings,
    rejection: Option<Rejection>,
    /// What the table says of the part that a partial plan leaves out.
    pub left_out: &'a str,
}

impl<'a> Inspection<'a> {
    /// Checks the plan, if there is one.
    pub fn new(ground: Ground<'a>, plan: Option<&'a PlanFile>, allows_partial: bool) -> Self {
        let uncovered = allows_partial.then(|| plan.map_or(0.0, PlanFile::uncovered_length));
        let findings = Findings { is_exact: ground.is_exact(), uncovered, ..Findings::default() };
        let left_out = "what the plan lists; whether a depot reaches it is not checked";
        let mut this = Self { ground, plan, findings, rejection: None, left_out };
        let Some(file) = plan else { return this };
        let checked = match ground {
            Ground::Plane(problem) => verify(problem, &file.plan),
            Ground::Earth(ruler, terms, _) => verify_measured(ruler, terms, &file.plan),
        };
        let report = Report { ground, file };
        match checked {
            Err(fault @ Fault::Undecided { .. }) => {
                this.rejection = Some(Rejection::Undecided(report.complaint(&fault)));
            }
            Err(fault) => this.refute(report.complaint(&fault)),
            Ok(_) if !allows_partial && !file.plan.uncovered.is_empty() => this.refute(
                "it is partial, and leaves stretches uncovered; if that is meant, add --partial",
            ),
            Ok(feasible) => {
                this.findings.is_feasible = Some(true);
                this.findings.feasible = Some(feasible);
            }
        }
        this
    }

    /// Whether there is a plan, and it holds so far.
    pub fn plan_holds(&self) -> bool {
        self.findings.feasible.is_some()
    }

    /// Turns the verdict into "the plan fails: `complaint`".
    pub fn refute(&mut self, complaint: impl Into<String>) {
        self.findings.is_feasible = Some(false);
        self.findings.feasible = None;
        self.rejection = Some(Rejection::Plan(complaint.into()));
    }

    /// Checks the certificate, if there is one and the plan has not failed, and words the verdict.
    pub fn conclude(mut self, certificate: Option<&Certificate>) -> Result<Verdict, BadInput> {
        if self.plan.is_none() && certificate.is_none() {
            let problem = "there is nothing to check; give a plan, a certificate or both";
            return Err(BadInput::Plan(InputError::new(problem)));
        }
        if let Some(certificate) = certificate.filter(|_| self.rejection.is_none()) {
            let complaint = self.check_certificate(certificate).map_err(BadInput::Certificate)?;
            self.rejection = complaint.map(Rejection::Certificate);
        }
        let json = self.findings.json(self.rejection.as_ref().map(Rejection::to_string));
        let table = || self.findings.table(self.ground, self.plan, self.left_out);
        Ok(Verdict { table: self.rejection.map_or_else(|| Ok(table()), Err), json })
    }

    /// Notes what a certificate proves, or gives the complaint if it fails.
    fn check_certificate(&mut self, proof: &Certificate) -> Result<Option<String>, InputError> {
        let problem = self.ground.certifiable()?;
        let own = proof.objective.name();
        let stated = self.plan.and_then(|file| file.objective.as_deref()).unwrap_or(own);
        self.findings.objective = Some(stated.into());
        // A bound for another objective is about fewer covers than the plan has to beat.
        if stated != own && proof.objective != Objective::Total {
            let both = format!("it is for {own:?}, and the plan for {}", excerpt(stated));
            return Ok(Some(format!("other objective: {both}")));
        }
        let proved = match certificate::check(problem, proof) {
            Ok(proved) => proved,
            Err(flaw @ Flaw::Malformed { .. }) => return Err(InputError::new(flaw.to_string())),
            Err(flaw) => return Ok(Some(flaw.to_string())),
        };
        if let Some((file, feasible)) = self.plan.zip(self.findings.feasible.as_ref()) {
            self.findings.standing = Some(proved.standing(problem, &file.plan, feasible));
        } else if proved.no_cover {
            self.findings.is_feasible = Some(false);
        } else {
            let first = statements(&proved, None, problem.terms.max_drones).into_iter().next();
            let only = first.map(|first| format!(", only that {first}")).unwrap_or_default();
            let cure = "to check a plan against it, add --plan";
            return Ok(Some(format!("it does not show that there is no cover{only}; {cure}")));
        }
        self.findings.proved = Some(proved);
        Ok(None)
    }
}
