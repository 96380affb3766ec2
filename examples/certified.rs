//! Loads the paper's example, solves it, checks the plan with its certificate, and writes JSON.

use barrier_cover::formats::{self, Format};
use barrier_cover::{Options, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let named = formats::read_instance(std::fs::read("examples/paper.json")?)?;
    let options = Options::new();
    let exact = named.exact()?;
    let outcome = solve(named.instance(), &options)?;
    let plan = outcome.plan().ok_or("there is no cover")?;

    let certificate = exact.certify(&options, &outcome)?.certificate;
    let verdict = exact.verify(plan, &certificate)?;
    eprintln!("gap to the proved bound: {:?}", verdict.gap());
    Ok(formats::write_plan(std::io::stdout(), Format::Json, &named, &options, plan)?)
}
