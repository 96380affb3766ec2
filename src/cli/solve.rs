//! `barrier-cover solve`.

use barrier_cover::{Options, Outcome, solve_with_progress};
use clap::Args;

use super::Failure;
use super::input::InputArguments;
use super::method::MethodArguments;
use super::objective::ObjectiveArguments;
use super::output::{Format, OutputArguments};
use super::progress::ProgressDisplay;
use crate::formats::{Report, csv, json, svg, table};

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    objective: ObjectiveArguments,

    #[command(flatten)]
    output: OutputArguments,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let method = arguments.method.method()?;
    let format = arguments.output.format()?;
    let destination = arguments.output.destination(arguments.input.paths())?;
    let (instance, names) = arguments.input.load()?;

    let outcome = {
        let mut display = ProgressDisplay::new();
        let options =
            Options::new().with_method(method).with_objective(arguments.objective.objective());
        solve_with_progress(&instance, &options, |progress| display.show(progress))
    };
    let plan = match outcome.map_err(|error| arguments.input.blame(&error))? {
        Outcome::Cover(plan) => plan,
        Outcome::NoCover(cause) => return Err(Failure::NoCover(cause.to_string())),
    };

    let report = Report::new(&instance, &names, method, arguments.objective.name(), plan);
    destination.write(|out| match format {
        Format::Table => table::write_plan(out, &report),
        Format::Json => json::write_plan(out, &report),
        Format::Csv => csv::write_plan(out, &report),
        Format::Svg => svg::write_plan(out, &report),
    })
}
