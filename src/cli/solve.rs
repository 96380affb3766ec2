//! `barrier-cover solve`.

use barrier_cover::{Method, Options, Outcome, solve_with_progress};
use clap::{Args, ValueEnum};

use super::Failure;
use super::input::InputArguments;
use super::output::{Format, OutputArguments};
use super::progress::ProgressDisplay;
use crate::formats::{Number, Report, csv, json, table};

/// The step of the paper's own grid.
const DEFAULT_STEP: f64 = 1.0;

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// Where one drone may hand over to the next
    #[arg(long, value_enum, default_value_t = MethodName::Continuous)]
    method: MethodName,

    /// The grid's step, for --method paper [default: 1]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true, value_parser = Number::positive)]
    step: Option<Number>,

    #[command(flatten)]
    output: OutputArguments,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum MethodName {
    /// Anywhere: the true optimum
    Continuous,
    /// The paper's A1 and A2: depots change only at multiples of --step
    Paper,
}

impl Arguments {
    fn method(&self) -> Result<Method, Failure> {
        match (self.method, self.step.as_ref().map(Number::value)) {
            (MethodName::Paper, step) => Ok(Method::Paper { step: step.unwrap_or(DEFAULT_STEP) }),
            (MethodName::Continuous, None) => Ok(Method::Continuous),
            (MethodName::Continuous, Some(_)) => Err(Failure::at(
                "--step",
                "the continuous method has no grid; add --method paper, or leave --step out",
            )),
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let method = arguments.method()?;
    let format = arguments.output.format()?;
    let destination = arguments.output.destination(arguments.input.paths())?;
    let (instance, names) = arguments.input.load()?;

    let outcome = {
        let mut display = ProgressDisplay::new();
        let options = Options::new().with_method(method);
        solve_with_progress(&instance, &options, |progress| display.show(progress))
    };
    let plan = match outcome.map_err(|error| arguments.input.blame(&error))? {
        Outcome::Cover(plan) => plan,
        Outcome::NoCover(cause) => return Err(Failure::NoCover(cause)),
    };

    let report = Report { instance: &instance, names: &names, method, plan: &plan };
    destination.write(|out| match format {
        Format::Table => table::write_plan(out, &report),
        Format::Json => json::write_plan(out, &report),
        Format::Csv => csv::write_plan(out, &report),
    })
}
