//! The job of `verify`.

mod drawing;
mod plan;

use barrier_cover_checker::{BadInput, Rejection, read};

use super::source::Source;
use super::{Failure, Observer, Request};
use crate::formats::verify::{Measured, VerifyOptions, inspect};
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
        let input = &self.input;
        let plan = self.plan.as_ref().map(|file| Source { file, content: "a plan" });
        let proof = self.certificate.as_ref().map(|file| Source { file, content: "a certificate" });
        if plan.is_none() && proof.is_none() {
            let problem = "there is nothing to check; give a plan, a certificate or both";
            return Err(Failure::at("--plan", problem));
        }
        check_stdin(input.source(), plan, proof)?;
        // The plan says how to read a map, but a flaw of the instance is told first.
        let plan = plan.map(GivenPlan::read).transpose();
        let edges = plan.as_ref().ok().and_then(Option::as_ref).map(GivenPlan::edges).transpose();
        let stated = || plan.as_ref().ok()?.as_ref()?.objective();
        let objective = self.question.or_else(stated).unwrap_or_default();
        let (named, _) =
            input.load(edges.clone().ok().flatten().unwrap_or_default(), objective, observer)?;
        let plan = plan?;
        let named = named.for_plan(|| plan.as_ref().is_some_and(GivenPlan::has_stretches));
        let named = named.map_err(|error| input.blame(&error))?;
        let problem = named.problem();
        if problem.is_on_earth() {
            edges?;
        }

        let measured = Measured::new(&named).map_err(|error| input.source().blame(error))?;
        let ground = measured.ground();
        if proof.is_some() {
            ground.certifiable().map_err(|error| Failure::at("--certificate", error))?;
        }
        let file = plan.as_ref().map(|plan| plan.for_problem(&named));
        let file = file.transpose()?;
        let certificate = |source: Source| {
            read::certificate(&source.decode(source.bytes()?)?).map_err(|error| source.blame(error))
        };
        let certificate = proof.map(certificate).transpose()?;

        let options =
            VerifyOptions { objective: self.question, needs_exact_range: self.needs_exact_range };
        let mut inspection = inspect(&named, ground, file.as_ref(), options);
        if let Some((plan, file)) = plan.as_ref().zip(file.as_ref()) {
            drawing::check(&named, plan, &file.plan, &mut inspection)?;
        }
        let verdict =
            inspection.conclude(certificate.as_ref()).map_err(|error| match (error, proof) {
                (BadInput::Certificate(error), Some(source)) => Failure::at(source, error),
                (error, _) => Failure::at(input.source(), error),
            })?;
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
