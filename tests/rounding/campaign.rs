//! With depots on or almost on the line there is no internal error, and `verify` accepts each plan.
//!
//! The long run is `cargo test --test rounding -- --ignored --nocapture`.

use std::collections::BTreeMap;
use std::ops::Range;
use std::panic::catch_unwind;

use barrier_cover::job::Failure;

use crate::Run;
use crate::generate::Form::{self, Length, Lines, Map, Path};
use crate::generate::run;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    SurePlan,
    PlanInDoubt,
    SureNoCover,
    Undecided,
    Refused,
    Fault,
}

/// How a run ends, and what is wrong if anything is.
fn ending(run: &Run) -> Result<Ending, String> {
    match catch_unwind(|| run.solve()).map_err(|_| "a panic")? {
        Ok(plan) if plan.is_sure() => Ok(Ending::SurePlan),
        Ok(plan) if plan.json["lower_bound"].is_number() => Ok(Ending::PlanInDoubt),
        Ok(_) => Err("a plan in doubt has no lower bound".into()),
        Err(Failure::NoCover(cause)) if !cause.contains("not sure") => Ok(Ending::SureNoCover),
        Err(Failure::Undecided(_)) => Ok(Ending::Undecided),
        Err(Failure::Error(cause)) if !cause.contains("internal error") => Ok(Ending::Refused),
        Err(failure) => Err(failure.to_string()),
    }
}

/// The forms of each ten runs. The heuristic for lines takes as long as all the others.
const MIX: [Form; 10] = [Length, Path, Map, Length, Path, Map, Length, Path, Map, Lines];

/// Does one run for each of these seeds, and counts the endings.
fn campaign(seeds: Range<u64>) {
    let mut counts = BTreeMap::<(Form, Ending), usize>::new();
    for (seed, form) in seeds.clone().zip(MIX.into_iter().cycle()) {
        let run = run(form, seed);
        let ending = ending(&run).unwrap_or_else(|fault| {
            println!("{form:?}, seed {seed}: {fault}\n  {}\n  {:?}", run.text, run.flags);
            Ending::Fault
        });
        *counts.entry((form, ending)).or_default() += 1;
    }
    for ((form, ending), count) in &counts {
        println!("{form:?}, {ending:?}: {count}");
    }
    let count = |wanted| -> usize {
        counts.iter().filter(|((_, ending), _)| *ending == wanted).map(|(_, count)| count).sum()
    };
    assert_eq!(count(Ending::Fault), 0);
    let plans = count(Ending::SurePlan) + count(Ending::PlanInDoubt);
    assert!(2 * plans >= seeds.count(), "only {plans} runs have a plan");
}

#[test]
fn a_sample_of_runs_has_no_fault() {
    campaign(0..60);
}

#[test]
#[ignore = "takes minutes"]
fn five_thousand_runs_have_no_fault() {
    campaign(0..5000);
}
