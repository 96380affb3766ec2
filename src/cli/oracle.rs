//! `barrier-cover oracle`.

use barrier_cover::Objective;
use barrier_cover_oracle::{Error, Instance};
use clap::Args;

use super::exact::Finding;
use super::input::InputArguments;
use super::method::MethodArguments;
use super::objective::ObjectiveArguments;
use super::output::{Format, OutputArguments};
use super::{Failure, exact};
use crate::formats::{ExactReport, Report, csv, json, number, svg, table};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover oracle examples/paper.json
  barrier-cover oracle examples/paper.json --method paper --max-drones 3 --format json
  barrier-cover oracle examples/paper.json --objective longest --max-drones 4

An instance is a JSON file:
  {\"length\": 100, \"range\": 140, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}

Exit codes: 0 done, 1 no cover exists, 2 bad input or too large an instance, 3 undecided.";

const ONLY_STRAIGHT: &str = "the oracle searches only a straight barrier, given by \"length\": \
    its bounds rest on a convexity that a path lacks. Use solve, which gives a lower bound, and verify";

const UNSETTLED: &str =
    "the oracle cannot settle this instance within its limits; try numbers with fewer digits";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    objective: ObjectiveArguments,

    /// The most drones to search [default: the fleet's size, or else up to 8]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = number::count)]
    up_to: Option<usize>,

    #[command(flatten)]
    output: OutputArguments,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let method = arguments.method.method()?;
    let format = arguments.output.format()?;
    let destination = arguments.output.destination(arguments.input.paths())?;
    let Some((instance, exact, names)) = arguments.input.load_straight()? else {
        return Err(Failure::at(arguments.input.source(), ONLY_STRAIGHT));
    };

    let objective = arguments.objective.objective();
    if objective == Objective::Longest {
        check_fleet(exact.max_drones(), arguments.up_to)?;
    }

    let step = arguments.method.step_text();
    let blame = |error| blame(arguments, error);
    let answer = exact::find(&exact, objective, step.as_deref(), arguments.up_to).map_err(blame)?;
    let Some(optimum) = &answer.optimum else {
        return Err(no_plan(&exact, &answer, step.is_some()));
    };

    let (total_length, tours) = (optimum.total.to_f64(), exact::rows(&exact, optimum));
    let tours = tours.map_err(blame)?;
    let report = ExactReport {
        plan: Report {
            instance: &instance,
            names: &names,
            method,
            objective: arguments.objective.name(),
            total_length,
            bound: None,
            needs_tolerance: false,
            tours,
        },
        total: optimum.total.clone(),
        longest: answer.longest,
        drones_searched: answer.searched_up_to,
        complete: answer.complete,
    };
    destination.write(|out| match format {
        Format::Table => table::write_optimum(out, &report),
        Format::Json => json::write_optimum(out, &report),
        Format::Csv => csv::write_plan(out, &report.plan),
        Format::Svg => svg::write_plan(out, &report.plan),
    })
}

fn blame(arguments: &Arguments, error: Error) -> Failure {
    match error {
        Error::Undecided(_) => Failure::Undecided(UNSETTLED.into()),
        Error::TooLarge { .. } => {
            let step =
                if arguments.method.step_text().is_some() { "a larger --step, " } else { "" };
            let is_longest = arguments.objective.objective() == Objective::Longest;
            let drones = if is_longest { "--max-drones" } else { "--up-to" };
            let cure = format!("use fewer depots, {step}a lower {drones}, or solve");
            Failure::at(arguments.input.source(), format!("{error}; {cure}"))
        }
        _ => Failure::at(arguments.input.source(), error),
    }
}

/// The least longest tour is that of one fleet, which must be given and searched whole.
fn check_fleet(fleet: Option<usize>, up_to: Option<usize>) -> Result<(), Failure> {
    let Some(fleet) = fleet else {
        let problem = "it needs a limit on the fleet: without one there is only an infimum; \
                       give --max-drones";
        return Err(Failure::at("--objective longest", problem));
    };
    if up_to.is_some_and(|most| most < fleet) {
        let problem = "--objective longest searches the whole fleet; lower --max-drones instead";
        return Err(Failure::at("--up-to", problem));
    }
    Ok(())
}

fn no_plan(instance: &Instance, answer: &Finding, on_grid: bool) -> Failure {
    let plan = if on_grid { "no plan on the grid" } else { "no plan" };
    let most = answer.searched_up_to;
    if !answer.complete {
        let cure = "a larger fleet may have one, so raise --up-to";
        return Failure::Undecided(format!("a fleet of {most} has {plan}; {cure}"));
    }
    let fleet =
        if instance.max_drones() == Some(most) { most.to_string() } else { "any size".into() };
    Failure::NoCover(format!("a fleet of {fleet} has {plan}; solve gives the cause and the cure"))
}
