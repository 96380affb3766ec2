//! The job of `verify`.

mod drawing;
mod earth;
mod findings;
mod network;
mod plan;

use barrier_cover_oracle::certificate::{Certificate, Flaw, Objective, Proved, check};
use barrier_cover_oracle::{Instance, verify_surveyed};

use super::source::{File, Source};
use super::{Failure, Input, Observer, certificate};
use crate::formats::json::{self, Findings, PlanFile};
use crate::formats::verdict::Terms;
use crate::formats::{NamedProblem, excerpt, proof};
use earth::Earth;
use findings::{conclude, note_plan};
use plan::Unmatched;

pub use findings::Verification;

/// A certificate, and the file that it came from.
type Sourced<'a> = (Certificate, Source<'a>);

/// Checks a plan, a certificate or both. A certificate alone must show that there is no cover.
pub fn verify(
    input: &Input,
    plan: Option<&File>,
    certificate: Option<&File>,
    observer: &mut dyn Observer,
) -> Result<Verification, Failure> {
    let plan = plan.map(|file| Source { file, content: "a plan" });
    let proof = certificate.map(|file| Source { file, content: "a certificate" });
    if plan.is_none() && proof.is_none() {
        return Err(Failure::at(
            "--plan",
            "there is nothing to check; give a plan, a certificate or both",
        ));
    }
    check_stdin(input.source(), plan, proof)?;
    // The plan says how to read a map, but a flaw of the instance is told first.
    let plan = plan.map(Unmatched::read).transpose();
    let edges = plan.as_ref().ok().and_then(Option::as_ref).map(Unmatched::edges).transpose();
    let (mut named, _) = input.load(edges.clone().ok().flatten().unwrap_or_default(), observer)?;
    let plan = plan?;
    if input.is_partial && plan.as_ref().is_some_and(Unmatched::has_stretches) {
        named = input.with_many_stretches(named)?;
    }
    if named.problem.is_on_earth() {
        edges?;
    }
    if named.problem.rules().stretches == crate::Stretches::One {
        return on_one_line(input, &named, plan, proof);
    }
    let plan = plan.filter(|_| proof.is_none()).ok_or_else(certificate::not_for_these_rules)?;
    network::verify(input, &named, &plan)
}

fn on_one_line(
    input: &Input,
    named: &NamedProblem,
    plan: Option<Unmatched>,
    proof: Option<Source>,
) -> Result<Verification, Failure> {
    let problem = named.problem();
    let exact = input.numbers(named)?;
    if proof.is_some() && exact.is_none() {
        return Err(certificate::not_on_earth());
    }
    let file = plan.as_ref().map(|plan| plan.matched(&named.names, false));
    let file = file.transpose()?;
    let proof = proof.map(read_certificate).transpose()?;

    let earth;
    let (terms, checked) = match &exact {
        Some(exact) => (
            Terms::of(exact),
            file.as_ref().map(|file| barrier_cover_oracle::verify(exact, &file.plan)),
        ),
        None => {
            earth = Earth::new(problem);
            (earth.terms(1), file.as_ref().map(|file| verify_surveyed(&earth, &file.plan)))
        }
    };
    let uncovered = input.is_partial.then_some(0.0);
    let mut findings = Findings { is_exact: exact.is_some(), uncovered, ..Findings::default() };
    let mut result = Ok(());
    if let (Some(plan), Some(file), Some(checked)) = (&plan, &file, checked) {
        result = note_plan(&mut findings, &terms, file, checked, || {
            drawing::check(problem, &file.plan, plan.stated())
        });
    }
    if let (Ok(()), Some(proof), Some(exact)) = (&result, &proof, &exact) {
        result = note_certificate(&mut findings, exact, file.as_ref(), proof);
    }
    conclude(&findings, &terms, file.as_ref(), result)
}

fn check_stdin(input: Source, plan: Option<Source>, proof: Option<Source>) -> Result<(), Failure> {
    let files = [("instance", Some(input)), ("plan", plan), ("certificate", proof)];
    let mut readers = files.iter().filter(|(_, source)| source.is_some_and(Source::is_stdin));
    let Some(((first, _), (second, _))) = readers.next().zip(readers.next()) else { return Ok(()) };
    Err(Failure::at(
        format!("--{second}"),
        format!("the {first} takes standard input; name a file"),
    ))
}

fn read_certificate(source: Source<'_>) -> Result<Sourced<'_>, Failure> {
    let certificate = json::read_certificate(&source.text()?);
    Ok((certificate.map_err(|error| source.blame(error))?, source))
}

fn note_certificate(
    findings: &mut Findings,
    instance: &Instance,
    file: Option<&PlanFile>,
    (certificate, source): &Sourced,
) -> Result<(), Failure> {
    // Its bound would be for fewer covers than the plan has to beat.
    let own = json::objective_name(certificate.objective);
    let stated = file.and_then(|file| file.objective.as_deref()).unwrap_or(own);
    findings.objective = Some(stated.into());
    if stated != own && certificate.objective != Objective::Total {
        let problem =
            format!("other objective: it is for {own:?}, and the plan for {}", excerpt(stated));
        return Err(Failure::BadCertificate(problem));
    }
    let proved = check(instance, certificate).map_err(|flaw| match flaw {
        Flaw::Malformed { .. } => Failure::at(source, flaw),
        _ => Failure::BadCertificate(flaw.to_string()),
    })?;
    match file.zip(findings.feasible.as_ref()) {
        Some((file, feasible)) => {
            findings.standing = Some(proved.standing(instance, &file.plan, feasible));
        }
        None if proved.no_cover => findings.is_feasible = Some(false),
        None => return Err(not_ruled_out(&proved, instance)),
    }
    findings.proved = Some(proved);
    Ok(())
}

fn not_ruled_out(proved: &Proved, instance: &Instance) -> Failure {
    let statements = proof::statements(proved, None, instance.max_drones());
    let only = statements.first().map(|first| format!(", only that {first}")).unwrap_or_default();
    Failure::BadCertificate(format!(
        "it does not show that there is no cover{only}; to check a plan against it, add --plan"
    ))
}
