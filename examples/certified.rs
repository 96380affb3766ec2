//! Loads the paper's example, solves it, checks the plan with its certificate, and writes JSON.

use barrier_cover::Options;
use barrier_cover::formats::{self, Format};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let named = formats::read_problem(std::fs::read("examples/paper.json")?)?;
    let options = Options::new();
    let outcome = named.problem().solve(&options)?;
    let solution = outcome.solution().ok_or("there is no cover")?;

    let certified = named.certify(&options, &outcome)?;
    eprintln!("gap to the proved bound: {:?}", certified.verdict.and_then(|verdict| verdict.gap()));
    Ok(formats::write_solution(std::io::stdout(), Format::Json, &named, &options, solution)?)
}
