//! `barrier-cover fleet`.

use barrier_cover::{Options, Outcome, fleet_with_progress};
use clap::Args;

use super::gap::{GapArguments, warn_if_missed};
use super::input::InputArguments;
use super::method::MethodArguments;
use super::output::{Format, OutputArguments, warn};
use super::progress::ProgressDisplay;
use super::{Failure, doubt};
use crate::formats::{CurveReport, csv, json, svg, table};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover fleet examples/paper.json
  barrier-cover fleet examples/paper.json --range 150 -o fleet.svg
  barrier-cover fleet examples/corridor.kml examples/docks.csv --range 12km

The curve runs from the fewest drones that can cover to the number past which the total
stops falling, or to the size of the fleet.

Exit codes: 0 done, 1 no cover exists, 2 bad input or usage.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    gap: GapArguments,

    #[command(flatten)]
    output: OutputArguments,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let method = arguments.method.method()?;
    let format = arguments.output.format()?;
    let destination = arguments.output.destination(arguments.input.paths())?;
    let (instance, _, text) = arguments.input.load()?;

    let gap = arguments.gap.value();
    let options = Options::new().with_method(method).with_gap(gap);
    let outcome = {
        let mut display = ProgressDisplay::new();
        fleet_with_progress(&instance, &options, |progress| display.show(progress))
    };
    let curve = match outcome.map_err(|error| arguments.gap.blame(&arguments.input, &error))? {
        Outcome::Cover(curve) => curve,
        Outcome::NoCover(cause) => return Err(arguments.input.no_cover(&instance, &cause)),
    };

    let mut points = curve.points().to_vec();
    if let Some(text) = text.filter(|_| points.iter().any(|point| point.needs_tolerance)) {
        doubt::confirm(&instance, &arguments.input.numbers(&text)?, &options, &mut points);
    }
    let report = CurveReport { instance: &instance, method, gap, points: &points };
    destination.write(|out| match format {
        Format::Table => table::write_curve(out, &report),
        Format::Json => json::write_curve(out, &report),
        Format::Csv => csv::write_curve(out, &report),
        Format::Svg => svg::write_curve(out, &report),
    })?;
    warn_if_missed(report.bounds());
    doubt::of_curve(&instance, &options, &points).into_iter().for_each(warn);
    Ok(())
}
