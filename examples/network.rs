//! Reads a network, solves it, writes the plan, and verifies that file. Any other instance goes the same way.

use barrier_cover::Options;
use barrier_cover::formats::{self, Format};

const RAILS: &str = r#"{
    "lines": [[[0, 0], [8, 0]], [[0, 1], [8, 1]]],
    "range": 20,
    "depots": [{"name": "yard", "x": 0, "y": 0}]
}"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let named = formats::read_problem(RAILS)?;
    let options = Options::new();
    let outcome = named.problem().solve(&options)?;
    let solution = outcome.solution().ok_or("no cover was found")?;

    let mut plan = Vec::new();
    formats::write_solution(&mut plan, Format::Json, &named, &options, solution)?;
    print!("{}", named.verify(Some(&plan), None)?.table?);
    Ok(())
}
