//! Refutes the conjecture that a best plan never uses more than three depots.

use std::collections::BTreeSet;

use barrier_cover::testkit::{Case, Run, Stop, Verdict};

fn at_most_three_depots_fly(case: &Case) -> Verdict {
    let plan = case.best_plan()?;
    let flying = BTreeSet::from_iter(plan.tours().iter().map(|tour| tour.depot)).len();
    if flying <= 3 { Ok(()) } else { Err(Stop::Fails(format!("{flying} depots fly"))) }
}

fn main() {
    println!("{}", Run::new().test(at_most_three_depots_fly).unwrap_err());
}
