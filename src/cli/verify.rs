//! `barrier-cover verify`.

mod earth;

use std::io::Write;
use std::path::PathBuf;

use barrier_cover_oracle::certificate::{Certificate, Flaw, Objective, Proved, check};
use barrier_cover_oracle::{Fault, Feasible, Instance, verify, verify_surveyed};
use clap::{Args, ValueEnum};

use super::input::InputArguments;
use super::output::Destination;
use super::source::Source;
use super::{Failure, certificate};
use crate::formats::json::{self, Findings, PlanFile};
use crate::formats::verdict::{self, Terms};
use crate::formats::{Names, excerpt, proof};
use earth::Earth;

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover verify examples/paper.json --plan plan.json --max-drones 3
  barrier-cover verify examples/paper.json --plan plan.json --certificate proof.json
  barrier-cover solve examples/paper.json --format json | barrier-cover verify examples/paper.json --plan -
  barrier-cover verify route.kml docks.csv --range 12km --plan plan.json

An instance and a plan are JSON files:
  {\"length\": 100, \"range\": 240, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}
  {\"tours\": [{\"depot\": \"mast\", \"from\": 0, \"to\": 100}]}

Exit codes: 0 all that was given holds, 1 the plan or the certificate fails, 2 bad input or
usage, 3 undecided.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// The plan, a JSON file; - reads standard input
    #[arg(long, required_unless_present = "certificate")]
    plan: Option<PathBuf>,

    /// A proof from solve --certificate; without --plan, it must show that there is no cover
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,

    /// The verdict's format
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Json,
}

/// A certificate, and the file that it came from.
type Proof<'a> = (Certificate, Source<'a>);

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let plan = arguments.plan.as_deref().map(|path| Source { path, content: "a plan" });
    let proof =
        arguments.certificate.as_deref().map(|path| Source { path, content: "a certificate" });
    check_stdin(arguments.input.source(), plan, proof)?;
    let (instance, exact, names) = arguments.input.load_exactly()?;
    if proof.is_some() && exact.is_none() {
        return Err(certificate::not_on_earth());
    }
    let text = plan.map(Source::text).transpose()?;
    let file = plan.zip(text.as_deref()).map(|(source, text)| read_plan(source, text, &names));
    let (file, proof) = (file.transpose()?, proof.map(read_certificate).transpose()?);

    let earth;
    let (terms, checked) = match &exact {
        Some(exact) => (Terms::of(exact), file.as_ref().map(|file| verify(exact, &file.plan))),
        None => {
            earth = Earth::new(&instance);
            (earth.terms(), file.as_ref().map(|file| verify_surveyed(&earth, &file.plan)))
        }
    };
    let mut findings = Findings { is_exact: exact.is_some(), ..Findings::default() };
    let mut result = Ok(());
    if let (Some(file), Some(checked)) = (&file, checked) {
        result = note_plan(&mut findings, &terms, file, checked);
    }
    if let (Ok(()), Some(proof), Some(exact)) = (&result, &proof, &exact) {
        result = note_certificate(&mut findings, exact, file.as_ref(), proof);
    }

    match (arguments.format, &result) {
        (_, Err(Failure::Error(_))) | (Format::Table, Err(_)) => {}
        (Format::Json, _) => {
            let complaint = result.as_ref().err().map(Failure::to_string);
            Destination::Stdout
                .write(|out| json::write_findings(out, &findings, complaint.as_deref()))?;
        }
        (Format::Table, Ok(())) => Destination::Stdout.write(|out| {
            match file.as_ref().zip(findings.feasible.as_ref()) {
                Some((file, feasible)) => verdict::write_feasible(out, &terms, file, feasible)?,
                None => writeln!(out, "Verdict       no cover exists")?,
            }
            verdict::write_conclusion(out, &terms, &findings)
        })?,
    }
    result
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

fn read_plan<'a>(source: Source, text: &'a str, names: &Names) -> Result<PlanFile<'a>, Failure> {
    PlanFile::parse(text, names).map_err(|fault| Failure::at(source, fault))
}

fn read_certificate(source: Source<'_>) -> Result<Proof<'_>, Failure> {
    let certificate = json::read_certificate(&source.text()?);
    Ok((certificate.map_err(|fault| Failure::at(source, fault))?, source))
}

fn note_plan(
    findings: &mut Findings,
    terms: &Terms,
    file: &PlanFile,
    checked: Result<Feasible, Fault>,
) -> Result<(), Failure> {
    let fault = match checked {
        Ok(feasible) => {
            (findings.is_feasible, findings.feasible) = (Some(true), Some(feasible));
            return Ok(());
        }
        Err(fault) => fault,
    };
    let complaint = verdict::complaint(terms, file, &fault);
    if matches!(fault, Fault::Undecided { .. }) {
        return Err(Failure::Undecided(complaint));
    }
    findings.is_feasible = Some(false);
    Err(Failure::BadPlan(complaint))
}

fn note_certificate(
    findings: &mut Findings,
    instance: &Instance,
    file: Option<&PlanFile>,
    (certificate, source): &Proof,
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
