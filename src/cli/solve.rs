//! `barrier-cover solve`.

use barrier_cover::exact::{Certified, Exact};
use barrier_cover::{Instance, Options, Outcome, solve_with_progress};
use clap::Args;

use super::certificate::{self, CertificateArguments};
use super::format::PlanFormat;
use super::gap::{GapArguments, warn_if_missed};
use super::input::InputArguments;
use super::method::MethodArguments;
use super::missions::{MissionArguments, Missions};
use super::objective::ObjectiveArguments;
use super::output::{OutputArguments, Staged, warn};
use super::progress::ProgressDisplay;
use super::{Failure, doubt};
use crate::formats::export::{geojson, kml};
use crate::formats::{Bound, Report, csv, json, svg, table};

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    objective: ObjectiveArguments,

    #[command(flatten)]
    gap: GapArguments,

    #[command(flatten)]
    output: OutputArguments<PlanFormat>,

    #[command(flatten)]
    certificate: CertificateArguments,

    #[command(flatten)]
    missions: MissionArguments,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let method = arguments.method.method()?;
    let format = arguments.output.format()?;
    let mut missions = arguments.missions.prepare()?;
    let destination = arguments.output.destination(arguments.input.paths())?;
    let proof_destination = arguments.certificate.destination(&arguments.input, &destination)?;
    let (instance, names, text) = arguments.input.load()?;
    if !instance.is_on_earth() {
        refuse_maps(format, missions.is_some())?;
    } else if proof_destination.is_some() {
        return Err(certificate::not_on_earth());
    }

    let (gap, objective) = (arguments.gap.value(), arguments.objective.objective());
    let options = Options::new().with_method(method).with_objective(objective).with_gap(gap);
    let (outcome, certified) =
        answer(arguments, &instance, text, &options, proof_destination.is_some())?;
    let proof = proof_destination.zip(certified.as_ref()).map(|(destination, certified)| {
        destination.stage(|out| json::write_certificate(out, &certified.certificate))
    });
    let proof = proof.transpose()?;
    let tell =
        || certified.iter().for_each(|certified| certificate::tell(certified, &instance, method));
    let plan = match outcome {
        Outcome::Cover(plan) => plan,
        Outcome::NoCover(cause) => {
            proof.into_iter().try_for_each(Staged::commit)?;
            tell();
            return Err(arguments.input.no_cover(&instance, &cause));
        }
    };

    let is_in_doubt =
        plan.needs_tolerance() && !certified.as_ref().is_some_and(Certified::settles_doubt);
    let doubt = is_in_doubt.then(|| doubt::of_plan(&instance, &options, objective, &plan));
    let total = plan.total_length();
    let bound = plan.lower_bound().map(|lower| Bound { total, lower, asked: gap });
    let report = Report::new(&instance, &names, method, arguments.objective.name(), plan);
    let report = Report { bound, needs_tolerance: is_in_doubt, ..report };

    // No file is replaced until all are written.
    let staged = missions.as_mut().map(|missions| missions.stage(&report, &destination));
    let staged = staged.transpose()?.unwrap_or_default();
    let result = destination.stage(|out| match format {
        PlanFormat::Table => table::write_plan(out, &report),
        PlanFormat::Json => json::write_plan(out, &report),
        PlanFormat::Csv => csv::write_plan(out, &report),
        PlanFormat::Svg => svg::write_plan(out, &report),
        PlanFormat::Geojson => geojson::write_plan(out, &report),
        PlanFormat::Kml => kml::write_plan(out, &report),
    })?;
    std::iter::once(result).chain(proof).chain(staged).try_for_each(Staged::commit)?;

    warn_if_missed(bound);
    doubt.into_iter().for_each(warn);
    tell();
    missions.into_iter().flat_map(Missions::finish).for_each(warn);
    Ok(())
}

/// Solves. Where the instance has a `text`, exact arithmetic then settles what doubt it can, and
/// checks a certificate if one `is_wanted`.
fn answer(
    arguments: &Arguments,
    instance: &Instance,
    text: Option<String>,
    options: &Options,
    is_wanted: bool,
) -> Result<(Outcome, Option<Certified>), Failure> {
    let blame = |error| arguments.gap.blame(&arguments.input, &error);
    let mut display = ProgressDisplay::new();
    let outcome = solve_with_progress(instance, options, |p| display.show(p)).map_err(blame)?;
    let is_in_doubt = match &outcome {
        Outcome::Cover(plan) => plan.needs_tolerance(),
        Outcome::NoCover(cause) => !cause.is_sure(),
    };
    let Some(text) = text.filter(|_| is_wanted || is_in_doubt) else { return Ok((outcome, None)) };
    let numbers = arguments.input.numbers(&text)?;
    let exact = Exact::with_numbers(instance, &numbers).map_err(blame)?;
    let outcome = match outcome {
        Outcome::Cover(plan) => Outcome::Cover(exact.confirm(plan)),
        Outcome::NoCover(cause) => Outcome::NoCover(exact.confirm_no_cover(cause)),
    };
    let certified =
        is_wanted.then(|| exact.certify_with_progress(options, &outcome, |p| display.show(p)));
    Ok((outcome, certified.transpose().map_err(blame)?))
}

/// An instance in the plane has no place on the Earth.
fn refuse_maps(format: PlanFormat, has_missions: bool) -> Result<(), Failure> {
    let (place, otherwise) = match format {
        PlanFormat::Geojson => ("GeoJSON output", "ask for json or svg"),
        PlanFormat::Kml => ("KML output", "ask for json or svg"),
        _ if has_missions => ("--missions", "leave it out"),
        _ => return Ok(()),
    };
    let problem = "needs longitudes and latitudes, and this instance is in the plane";
    let cure = format!("give map input (GeoJSON, KML, KMZ, GPX or CSV), or {otherwise}");
    Err(Failure::at(place, format!("{problem}; {cure}")))
}
