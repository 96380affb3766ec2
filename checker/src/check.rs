//! From the bytes of the files to the verdict, and the order of the checks.

use crate::certificate::{self, Certificate, Flaw, ONLY_ONE_LINE, Objective};
use crate::figures::{self, Facts};
use crate::ground::Ground;
use crate::number::nearest;
use crate::plan::{Plan, Stretch};
use crate::problem::{Rule, Ruler};
use crate::read::{self, Figure, InputError, InstanceFile, Options, Owner, PlanFile};
use crate::verify::{Audit, Fault, Table, Turns, fringe};
use crate::wording::{Findings, Report, statements, under_rules};

/// The most faults that a verdict lists.
const MAX_FAULTS: usize = 100;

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
    /// The plan fails. The complaint has a line for each fault.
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
    let may_lift = options.allows_partial && options.rule.is_none() && !file.is_rule_named;
    if may_lift && plan.as_deref().is_some_and(PlanFile::has_stretches) {
        problem.terms.rule = Rule::ManyStretches;
    }
    let ground = Ground::Plane(&problem);
    if certificate.is_some() {
        ground.certifiable().map_err(BadInput::Certificate)?;
    }
    let layout = |text: &str| PlanFile::layout(text, problem.terms.rule, options.allows_partial);
    let plan =
        plan.map(|text| PlanFile::parse_for(&text, &names, layout(&text), problem.lengths()));
    let plan = plan.transpose().map_err(BadInput::Plan)?;
    let certificate = certificate.map(|bytes| read::certificate(&text_of(bytes, "a certificate")?));
    let certificate = certificate.transpose().map_err(BadInput::Certificate)?;
    Inspection::new(ground, plan.as_ref(), options).conclude(certificate.as_ref())
}

fn text_of(bytes: &[u8], content: &str) -> Result<String, InputError> {
    let text = Some(read::decode(bytes.to_vec())?).filter(|text| !text.trim().is_empty());
    text.ok_or_else(|| InputError::new(format!("is empty; --help shows {content}")))
}

/// A check that has looked at the plan and not yet at the certificate. The caller may add its own.
pub struct Inspection<'a> {
    plan: Option<&'a PlanFile>,
    ground: Ground<'a>,
    /// The question, if the user asked one.
    asked: Option<Objective>,
    findings: Findings<'a>,
    /// The first thing that could not be decided.
    undecided: Option<String>,
    /// The figures that are neither confirmed nor refuted so far.
    open: Vec<&'a Figure>,
    audit: Audit,
}

impl<'a> Inspection<'a> {
    /// Checks the plan, if there is one. The `ground` has the range, the fleet and the rules, so the
    /// `options` for those are not looked at.
    pub fn new(ground: Ground<'a>, plan: Option<&'a PlanFile>, options: &Options) -> Self {
        let asked = options.objective;
        let question = asked.or(plan.and_then(PlanFile::objective)).unwrap_or(Objective::Total);
        let mut findings = Findings::new(ground.parts().1, question);
        findings.is_exact = ground.is_exact();
        findings.uncovered =
            (options.allows_partial || question == Objective::Covered).then_some(0.0);
        let audit = Audit::default();
        let mut this =
            Self { ground, plan, asked, findings, undecided: None, open: Vec::new(), audit };
        let Some(file) = plan else { return this };
        let audit = match ground {
            Ground::Plane(problem) => Audit::in_plane(problem, &file.plan, Table::Digits),
            Ground::Earth(ruler, terms, _) => {
                Audit::measured(ruler, terms, &file.plan, Table::Metric)
            }
        };
        let report = Report { ground, file };
        for fault in &audit.faults {
            if matches!(fault, Fault::Undecided { .. }) {
                this.undecided.get_or_insert_with(|| report.complaint(fault));
            } else {
                this.refute(fault.tour(), || report.complaint(fault));
            }
        }
        this.check_left_out(file, &audit);
        if options.needs_exact_range {
            this.check_exact_range(&report, &audit);
        }
        let speed = ground.parts().1.speed.as_ref().or(options.speed.as_ref());
        let facts = Facts::new(ground, file, &audit, speed.cloned());
        for figure in &file.figures {
            match facts.judge(figure) {
                Some(Ok(())) => {}
                Some(Err(truth)) => {
                    this.refute(figure.owner.tour(), || report.false_figure(figure, &truth))
                }
                None => this.open.push(figure),
            }
        }
        let mut lengths = file.plan.flights.iter().zip(&audit.lengths);
        if lengths.any(|(flight, measured)| flight.length.is_some() && measured.is_none()) {
            this.leave_unchecked("length");
        }
        if file.plan.total_length.is_some() && audit.lengths.iter().any(Option::is_none) {
            this.leave_unchecked("total_length");
        }
        if file.plan.flights.iter().any(|flight| flight.route.is_some())
            && ground.parts().0.chart().is_none()
        {
            this.leave_unchecked("route");
        }
        this.findings.patrol_time = facts.patrol_time();
        if this.findings.patrol_time.is_none()
            && file.plan.flights.iter().any(|own| own.start.is_some())
        {
            this.leave_unchecked("start");
        }
        this.findings.covered =
            (question == Objective::Covered).then(|| facts.covered().enclosure().to_f64());
        this.findings.has_rounded_figures = audit.has_rounded_figures.get();
        this.findings.feasible.clone_from(&audit.feasible);
        Self { audit, ..this }
    }

    fn check_left_out(&mut self, file: &PlanFile, audit: &Audit) {
        if self.findings.uncovered.is_some() {
            let lengths = audit.left_out.iter().map(|part| nearest(&(&part.to - &part.from)));
            self.findings.uncovered = Some(lengths.fold(0.0, |sum, length| sum + length));
        } else if !file.plan.uncovered.is_empty() {
            let partial = "it is partial, and leaves stretches uncovered; if that is meant, add --partial or --objective covered";
            self.refute(None, || partial.into());
        }
        if self.findings.question == Objective::Covered {
            return;
        }
        // What is left out and not listed is a gap, so the list is all that there is to look at.
        let (ruler, terms) = self.ground.parts();
        let (reached, is_open) = fringe::within_reach(ruler, terms, &audit.listed);
        if is_open {
            self.findings.is_reach_open = true;
            self.leave_unchecked("uncovered");
        }
        for (line, along) in reached {
            let place = format!("{} at {}", terms.line(line), nearest(&along));
            self.refute(None, || format!("it leaves out {place}, which a depot reaches"));
        }
    }

    fn check_exact_range(&mut self, report: &Report, audit: &Audit) {
        for &tour in audit.over.iter().chain(&audit.over_by_rounding) {
            self.refute(Some(tour), || report.not_exact(tour, "is over"));
        }
        if let Some(&tour) = audit.close.first() {
            self.undecided.get_or_insert_with(|| report.not_exact(tour, "cannot be told from"));
        }
    }

    /// Whether there is a plan, and its flights are a cover, whatever else it states.
    pub fn is_cover(&self) -> bool {
        self.findings.feasible.is_some()
    }

    /// The plan as it was measured, with its rounded ends moved, and where each of its flights turns. `None` unless
    /// every flight could be measured.
    pub fn measured(&self) -> Option<(&Plan, &[Turns])> {
        let plan = self.audit.with_exact_ends.as_ref().unwrap_or(&self.plan?.plan);
        self.audit.lengths.iter().all(Option::is_some).then_some((plan, &self.audit.turns))
    }

    /// The number of the plan's faults so far.
    pub fn fault_count(&self) -> usize {
        self.findings.fault_count
    }

    /// The parts of the lines that no flight covers, in order.
    pub fn left_out(&self) -> &[Stretch] {
        &self.audit.left_out
    }

    /// Says that the caller has checked what the whole plan states under this `key`.
    pub fn take_as_checked(&mut self, key: &str) {
        self.open.retain(|figure| figure.owner != Owner::Plan || figure.key != key);
    }

    /// Adds a `sentence` on how a `term` of this check differs from the one that the plan was made with.
    pub fn add_difference(&mut self, term: &'static str, sentence: String) {
        self.findings.differences.push((term, sentence));
    }

    /// Adds a sentence on how the plan was read.
    pub fn add_note(&mut self, sentence: String) {
        self.findings.notes.push(sentence);
    }

    /// Adds a fault of the plan, or of the `tour` with this index. Only those that are listed are worded.
    pub fn refute(&mut self, tour: Option<usize>, complaint: impl FnOnce() -> String) {
        self.findings.fault_count += 1;
        if self.findings.faults.len() < MAX_FAULTS {
            self.findings.faults.push((tour, complaint()));
        }
    }

    /// Lists a `key` that the plan states and that cannot be checked.
    pub fn leave_unchecked(&mut self, key: &'a str) {
        self.findings.unchecked.insert(key);
    }

    /// Checks the certificate, if there is one and the plan holds, and words the verdict.
    pub fn conclude(mut self, certificate: Option<&Certificate>) -> Result<Verdict, BadInput> {
        let mut rejection = None;
        if let Some((_, first)) = self.findings.faults.first() {
            rejection = Some(Rejection::Plan(first.clone()));
            self.findings.is_feasible = Some(false);
            self.findings.feasible = None;
        } else if let Some(cause) = self.undecided.take() {
            rejection = Some(Rejection::Undecided(cause));
            self.findings.feasible = None;
        } else if self.plan.is_some() {
            self.findings.is_feasible = Some(true);
        } else if certificate.is_none() {
            let problem = "there is nothing to check; give a plan, a certificate or both";
            return Err(BadInput::Plan(InputError::new(problem)));
        }
        if let Some(certificate) = certificate.filter(|_| rejection.is_none()) {
            let complaint = self.check_certificate(certificate).map_err(BadInput::Certificate)?;
            rejection = complaint.map(Rejection::Certificate);
        }
        self.findings.unchecked.extend(self.open.iter().map(|figure| figure.key.as_str()));
        let json = self.findings.json(rejection.as_ref().map(Rejection::to_string));
        let table = match rejection {
            Some(Rejection::Plan(_)) => Err(Rejection::Plan(self.findings.list_of_faults())),
            Some(other) => Err(other),
            None => Ok(self.findings.table(self.ground, self.plan)),
        };
        Ok(Verdict { table, json })
    }

    /// Notes what a certificate proves, or gives the complaint if it fails.
    fn check_certificate(&mut self, proof: &Certificate) -> Result<Option<String>, InputError> {
        let problem = self.ground.certifiable()?;
        if !Objective::ALL.contains(&self.findings.question) {
            let question = self.findings.question.name();
            let cure = "leave it out, or ask another question with --objective";
            return Err(InputError::new(format!("none answers the question {question:?}; {cure}")));
        }
        if self.findings.feasible.as_ref().is_some_and(|feasible| feasible.is_partial) {
            return Err(InputError::new(ONLY_ONE_LINE));
        }
        let proved = match certificate::check(problem, proof) {
            Ok(proved) => proved,
            Err(flaw @ Flaw::Malformed { .. }) => return Err(InputError::new(flaw.to_string())),
            Err(flaw) => return Ok(Some(flaw.to_string())),
        };
        let (_, proved) = &*self.findings.proved.insert((proof.objective, proved));
        let Some((file, feasible)) = self.plan.zip(self.findings.feasible.as_ref()) else {
            self.findings.is_feasible = proved.no_cover.then_some(false);
            let first = statements(proved, None, &problem.terms).into_iter().next();
            let rules = under_rules(&problem.terms, problem.shape());
            let only = first.map(|first| format!(", only that{rules} {first}")).unwrap_or_default();
            let cure = "to check a plan against it, add --plan";
            let complaint = format!("it does not show that there is no cover{only}; {cure}");
            return Ok((!proved.no_cover).then_some(complaint));
        };
        // Files for different objectives were most likely mixed up, unless the user has asked a question.
        if let Some(stated) = file.objective().filter(|_| self.asked.is_none())
            && ![stated, Objective::Total].contains(&proof.objective)
        {
            let [own, stated] = [proof.objective, stated].map(Objective::name);
            return Ok(Some(format!(
                "other objective: it is for {own:?}, and the plan for {stated:?}"
            )));
        }
        let standing = proved.standing(self.findings.question, problem, &file.plan, feasible);
        // A plan's bounds are about the rules that it states, and the certificate is about those in force.
        if !self.open.iter().any(|figure| figure.key.starts_with("rules")) {
            self.open.retain(|figure| !figures::is_proved(figure, file, proved, &standing));
        }
        self.findings.standing = Some(standing);
        Ok(None)
    }
}
