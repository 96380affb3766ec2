//! The job of `verify`.

mod drawing;
mod plan;

use barrier_cover_checker::certificate::Certificate;
use barrier_cover_checker::read::{self, PlanFile};
use barrier_cover_checker::{BadInput, Ground, Inspection, Rejection};

use super::input::Terrain;
use super::source::Source;
use super::{Failure, Observer, Request};
use crate::Objective;
use crate::formats::verify::{Measured, VerifyOptions, add_stated_routes, inspect};
use crate::formats::{NamedProblem, made_with};
use plan::GivenPlan;

/// What `verify` found about files that are well formed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The findings as JSON, whether or not the check holds.
    pub json: String,
    /// The findings for people, or why the check does not hold.
    pub table: Result<String, Failure>,
}

/// A problem, and the plan that is to be held against it.
pub(super) struct Case<'a> {
    request: &'a Request,
    pub named: NamedProblem,
    pub terrain: Terrain,
    pub plan: Option<GivenPlan<'a>>,
    /// That of the flag, or else the plan's own.
    pub question: Objective,
}

impl Request {
    /// Does the work of `barrier-cover verify`. A certificate alone must show that there is no cover.
    ///
    /// # Errors
    /// If a file or a flag is malformed. A plan or a certificate that fails is part of the result.
    pub fn verify(&self, observer: &mut dyn Observer) -> Result<Verification, Failure> {
        self.check("plan certificate partial objective exact-range")?;
        if self.wants_proof {
            return Err(Failure::at("--certificate", "verify reads one; give a file to read from"));
        }
        if self.plan.is_none() && self.certificate.is_none() {
            let problem = "there is nothing to check; give a plan, a certificate or both";
            return Err(Failure::at("--plan", problem));
        }
        let case = self.read_case(observer)?;
        let measured = case.measure()?;
        let ground = measured.ground();
        if self.certificate.is_some() {
            ground.certifiable().map_err(|error| Failure::at("--certificate", error))?;
        }
        let mut file = case.plan_file(ground)?;
        let certificate = |source: Source| {
            read::certificate(&source.decode(source.bytes()?)?).map_err(|error| source.blame(error))
        };
        let certificate = self.proof_source().map(certificate).transpose()?;

        let note = file.as_mut().and_then(|file| add_stated_routes(&case.named, ground, file));
        let mut inspection = case.inspect(ground, file.as_ref());
        note.into_iter().for_each(|note| inspection.add_note(note));
        case.check_drawings(ground, &mut inspection)?;
        let verification = case.conclude(inspection, certificate.as_ref())?;
        // A table lists the differences itself, but no one may miss that a plan's zones were left out.
        for difference in file.iter().flat_map(|file| made_with::differences(&case.named, file)) {
            if difference.leaves_zones_out {
                observer.warning(difference.sentence);
            } else if verification.table.is_err() {
                observer.note(difference.sentence);
            }
        }
        Ok(verification)
    }

    /// Reads the problem, and the plan if there is one.
    pub(super) fn read_case(&self, observer: &mut dyn Observer) -> Result<Case<'_>, Failure> {
        let input = &self.input;
        let plan = self.plan.as_ref().map(|file| Source { file, content: "a plan" });
        check_stdin(input.source(), plan, self.proof_source())?;
        // The plan says how to read a map, but a flaw of the instance is told first.
        let plan = plan.map(GivenPlan::read).transpose();
        let edges = plan.as_ref().ok().and_then(Option::as_ref).map(GivenPlan::edges).transpose();
        let stated = || plan.as_ref().ok()?.as_ref()?.objective();
        let question = self.question.or_else(stated).unwrap_or_default();
        let (named, terrain) =
            input.load(edges.clone().ok().flatten().unwrap_or_default(), question, observer)?;
        let plan = plan?;
        let named = named.for_plan(|| plan.as_ref().is_some_and(GivenPlan::has_stretches));
        let named = named.map_err(|error| input.blame(&error))?;
        if named.problem.is_on_earth() {
            edges?;
        }
        Ok(Case { request: self, named, terrain, plan, question })
    }

    fn proof_source(&self) -> Option<Source<'_>> {
        self.certificate.as_ref().map(|file| Source { file, content: "a certificate" })
    }
}

impl Case<'_> {
    pub fn measure(&self) -> Result<Measured<'_>, Failure> {
        Measured::new(&self.named).map_err(|error| self.request.input.source().blame(error))
    }

    /// The plan as the checker takes it.
    pub fn plan_file(&self, ground: Ground) -> Result<Option<PlanFile>, Failure> {
        let Some(plan) = &self.plan else { return Ok(None) };
        let mut file = plan.for_problem(&self.named, ground.lengths())?;
        drawing::take_routes(&self.named, ground.lengths(), plan, &mut file);
        Ok(Some(file))
    }

    pub fn inspect<'a>(&self, ground: Ground<'a>, file: Option<&'a PlanFile>) -> Inspection<'a> {
        let Request { question, needs_exact_range, .. } = *self.request;
        inspect(&self.named, ground, file, VerifyOptions { objective: question, needs_exact_range })
    }

    /// Adds the faults of a map's drawings to the `inspection` of its plan.
    pub fn check_drawings(
        &self,
        ground: Ground,
        inspection: &mut Inspection,
    ) -> Result<(), Failure> {
        let check = |plan| drawing::check(&self.named, ground.lengths(), plan, inspection);
        self.plan.as_ref().map_or(Ok(()), check)
    }

    pub fn conclude(
        &self,
        inspection: Inspection,
        certificate: Option<&Certificate>,
    ) -> Result<Verification, Failure> {
        let blame = |error| match (error, self.request.proof_source()) {
            (BadInput::Certificate(error), Some(source)) => Failure::at(source, error),
            (error, _) => Failure::at(self.request.input.source(), error),
        };
        let verdict = inspection.conclude(certificate).map_err(blame)?;
        let table = verdict.table.map_err(|rejection| match rejection {
            Rejection::Plan(complaint) => Failure::BadPlan(complaint),
            Rejection::Certificate(complaint) => Failure::BadCertificate(complaint),
            Rejection::Undecided(cause) => Failure::Undecided(cause),
            other => Failure::Internal(other.to_string()),
        });
        Ok(Verification { json: verdict.json, table })
    }
}

fn check_stdin(input: Source, plan: Option<Source>, proof: Option<Source>) -> Result<(), Failure> {
    let files = [("instance", Some(input)), ("plan", plan), ("certificate", proof)];
    let mut readers = files.iter().filter(|(_, source)| source.is_some_and(Source::is_stdin));
    let Some(((first, _), (second, _))) = readers.next().zip(readers.next()) else { return Ok(()) };
    let problem = format!("the {first} takes standard input; name a file");
    Err(Failure::at(format!("--{second}"), problem))
}
