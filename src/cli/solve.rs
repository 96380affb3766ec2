//! `barrier-cover solve`.

use barrier_cover::{Options, Outcome, solve_with_progress};
use clap::Args;

use super::Failure;
use super::format::PlanFormat;
use super::gap::{GapArguments, warn_if_missed};
use super::input::InputArguments;
use super::method::MethodArguments;
use super::missions::{MissionArguments, Missions};
use super::objective::ObjectiveArguments;
use super::output::{OutputArguments, Staged, warn};
use super::progress::ProgressDisplay;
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
    missions: MissionArguments,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let method = arguments.method.method()?;
    let format = arguments.output.format()?;
    let mut missions = arguments.missions.prepare()?;
    let destination = arguments.output.destination(arguments.input.paths())?;
    let (instance, names) = arguments.input.load()?;
    if !instance.is_on_earth() {
        refuse_maps(format, missions.is_some())?;
    }

    let gap = arguments.gap.value();
    let outcome = {
        let mut display = ProgressDisplay::new();
        let options = Options::new()
            .with_method(method)
            .with_objective(arguments.objective.objective())
            .with_gap(gap);
        solve_with_progress(&instance, &options, |progress| display.show(progress))
    };
    let plan = match outcome.map_err(|error| arguments.gap.blame(&arguments.input, &error))? {
        Outcome::Cover(plan) => plan,
        Outcome::NoCover(cause) => return Err(arguments.input.no_cover(&instance, &cause)),
    };

    let total = plan.total_length();
    let bound = plan.lower_bound().map(|lower| Bound { total, lower, asked: gap });
    let report = Report::new(&instance, &names, method, arguments.objective.name(), plan);
    let report = Report { bound, ..report };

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
    std::iter::once(result).chain(staged).try_for_each(Staged::commit)?;

    warn_if_missed(bound);
    missions.into_iter().flat_map(Missions::finish).for_each(warn);
    Ok(())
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
