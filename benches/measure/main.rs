//! Our side of the benchmark that `benches/peers/run` drives. Each run measures one thing, so
//! that the process's peak memory is that thing's, and prints it as JSON.

#[path = "../../tests/common/mod.rs"]
mod common;
mod floor;
mod meter;

use std::path::PathBuf;

use barrier_cover::{Instance, NoCover, Options, Outcome, Plan, solve};
use clap::{Parser, Subcommand};
use common::{Family, fleet, on_grid, paper_example, solved};
use serde_json::{Value, json};

#[derive(Parser)]
struct Arguments {
    family: Family,
    depots: usize,
    seed: u64,
    #[arg(long)]
    max_drones: Option<usize>,
    /// Repeat what is timed until this many seconds have passed
    #[arg(long, default_value_t = 0.0)]
    seconds: f64,
    #[command(subcommand)]
    job: Job,
}

#[derive(Subcommand)]
enum Job {
    /// Print the instance
    Instance,
    /// Count the fewest drones that cover: with a step, on the paper's grid
    Fewest { step: Option<f64> },
    /// Time the solve: with a step, by the paper's method
    Solve { step: Option<f64> },
    /// Time reading the instance and writing its plan, with files in this directory
    Floor { directory: PathBuf },
}

fn main() {
    let Arguments { family, depots, seed, max_drones, seconds, job } = Arguments::parse();
    // A tiny solve pages the solver's code in, so that the baseline holds it.
    optimum(&fleet(&paper_example(), 3), &Options::new());
    let baseline = meter::peak_bytes();

    let mut instance = family.instance(depots, seed).unwrap();
    if let Some(drones) = max_drones {
        instance = instance.with_max_drones(drones).expect("a valid fleet");
    }
    let result = match job {
        Job::Instance => as_json(&instance),
        Job::Fewest { step } => json!({"drones": fewest(&instance, &options(step))}),
        Job::Solve { step } => time_solve(&instance, &options(step), seconds, baseline),
        Job::Floor { directory } => {
            let plan = optimum(&instance, &Options::new());
            floor::time(&as_json(&instance).to_string(), &plan, &directory, seconds)
        }
    };
    println!("{result}");
}

fn options(step: Option<f64>) -> Options {
    step.map_or_else(Options::new, on_grid)
}

fn fewest(instance: &Instance, options: &Options) -> usize {
    match solve(&fleet(instance, 1), options).expect("a solve within the limits") {
        Outcome::NoCover(NoCover::TooFewDrones { needed, .. }) => needed,
        outcome => outcome.plan().expect("a coverable instance").drones(),
    }
}

fn optimum(instance: &Instance, options: &Options) -> Plan {
    solved(instance, options).expect("a cover")
}

fn as_json(instance: &Instance) -> Value {
    let depots: Vec<_> = instance.depots().iter().map(|d| json!({"x": d.x, "y": d.y})).collect();
    let mut file = json!({"length": instance.length(), "range": instance.range()});
    file["depots"] = depots.into();
    if let Some(drones) = instance.max_drones() {
        file["max_drones"] = drones.into();
    }
    file
}

/// The total is `null` where there is no cover, as can happen on a grid.
fn time_solve(instance: &Instance, options: &Options, seconds: f64, baseline: u64) -> Value {
    let run = || solve(instance, options).expect("a solve within the limits");
    let (outcome, first) = meter::once(run);
    let peak = meter::peak_bytes();
    let best = meter::best(first, seconds, run);

    let tours = outcome.plan().map_or(&[][..], Plan::tours);
    let runs: Vec<_> = tours.chunk_by(|a, b| a.depot == b.depot).map(<[_]>::len).collect();
    json!({
        "seconds": best,
        "total": outcome.plan().map(Plan::total_length),
        "drones": tours.len(),
        "depot_changes": runs.len().saturating_sub(1),
        "most_per_depot": runs.iter().max().unwrap_or(&0),
        "peak_bytes": peak,
        "baseline_bytes": baseline,
    })
}
