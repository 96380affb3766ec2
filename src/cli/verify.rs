//! `barrier-cover verify`.

mod earth;

use std::path::PathBuf;

use barrier_cover_oracle::{Fault, Feasible, verify, verify_surveyed};
use clap::Args;

use super::Failure;
use super::input::InputArguments;
use super::output::Destination;
use super::source::Source;
use crate::formats::json::PlanFile;
use crate::formats::verdict::{self, Terms};
use earth::Earth;

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover verify examples/paper.json --plan plan.json --max-drones 3
  barrier-cover solve examples/paper.json --format json | barrier-cover verify examples/paper.json --plan -
  barrier-cover verify route.kml docks.csv --range 12km --plan plan.json

An instance and a plan are JSON files:
  {\"length\": 100, \"range\": 240, \"depots\": [{\"name\": \"mast\", \"x\": 50, \"y\": 10}]}
  {\"tours\": [{\"depot\": \"mast\", \"from\": 0, \"to\": 100}]}

Exit codes: 0 the plan is feasible, 1 it fails, 2 bad input or usage, 3 undecided.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// The plan, a JSON file; - reads standard input
    #[arg(long)]
    plan: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let source = Source { path: &arguments.plan, content: "a plan" };
    if source.is_stdin() && arguments.input.source().is_stdin() {
        return Err(Failure::at("--plan", "the instance takes standard input; name a file"));
    }
    let (instance, exact, names) = arguments.input.load_exactly()?;
    let text = source.text()?;
    let file = PlanFile::parse(&text, &names).map_err(|fault| Failure::at(source, fault))?;

    if let Some(exact) = exact {
        return report(&Terms::of(&exact), &file, verify(&exact, &file.plan));
    }
    let earth = Earth::new(&instance);
    report(&earth.terms(), &file, verify_surveyed(&earth, &file.plan))
}

fn report(terms: &Terms, file: &PlanFile, result: Result<Feasible, Fault>) -> Result<(), Failure> {
    let feasible = result.map_err(|fault| {
        let complaint = verdict::complaint(terms, file, &fault);
        match fault {
            Fault::Undecided { .. } => Failure::Undecided(complaint),
            _ => Failure::BadPlan(complaint),
        }
    })?;
    Destination::Stdout.write(|out| verdict::write_feasible(out, terms, file, &feasible))
}
