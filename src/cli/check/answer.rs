//! From what a program did to a plan, a "no cover", or a fault.

use std::time::Duration;

use barrier_cover_checker::Rule;
use barrier_cover_checker::read::{PlanFile, decode};
use barrier_cover_oracle::ClaimedPlan;

use super::process::{Ending, MAX_OUTPUT};
use crate::formats::{Names, excerpt, printable};
use crate::testkit::{INVALID, Verdict, fails};

/// Many languages exit with 1 when they crash, as a solver does for "no cover". They also print one of
/// these: Python, Java, Node.js, Julia, R, Ruby, Rust and Octave.
const CRASHES: [&str; 11] = [
    "Traceback (most recent call last)",
    "\nSyntaxError: ",
    "\nIndentationError: ",
    ": No module named ",
    "Exception in thread",
    "\nNode.js v",
    "\nStacktrace:",
    "Execution halted",
    "Error)\n",
    "panicked at",
    "error: called from",
];

/// The exit code of a solver that finds no cover, and is not sure that there is none.
const UNSURE: i32 = 3;

/// Whether the program is not sure of its "no cover".
pub fn is_unsure(ending: &Ending) -> bool {
    matches!(ending, Ending::Exited { status, .. } if status.code() == Some(UNSURE))
}

/// The plan for so many unnamed `depots`, or `None` for "no cover".
pub fn answer(ending: &Ending, depots: usize, timeout: Duration) -> Verdict<Option<ClaimedPlan>> {
    match ending {
        Ending::TimedOut => Err(fails("hang", format!("no answer within {timeout:?} (--timeout)"))),
        Ending::Flooded => {
            Err(fails("garbage", format!("over {} MiB of output", MAX_OUTPUT >> 20)))
        }
        Ending::Exited { status, output, .. } if status.success() => {
            plan(output.clone(), depots).map(Some)
        }
        Ending::Exited { status, errors, .. } => {
            let is_crash = !matches!(status.code(), Some(1 | UNSURE))
                || CRASHES.iter().any(|sign| errors.contains(sign));
            if is_crash { Err(fails("crash", format!("it ends with {status}"))) } else { Ok(None) }
        }
    }
}

/// The end of what the program wrote to standard error, to show below its fault.
pub fn last_words(ending: &Ending) -> String {
    let Ending::Exited { errors, .. } = ending else { return String::new() };
    let lines: Vec<_> = errors.lines().filter(|line| !line.trim().is_empty()).collect();
    let shown = |line: &&str| printable(&String::from_iter(line.chars().take(200)));
    lines[lines.len().saturating_sub(5)..]
        .iter()
        .map(|line| format!("\n  | {}", shown(line)))
        .collect()
}

fn plan(output: Vec<u8>, depots: usize) -> Verdict<ClaimedPlan> {
    let garbage = |error| fails("garbage", format!("its output is not a plan: {error}"));
    let text = decode(output).map_err(garbage)?;
    let file = PlanFile::parse(&text, &Names::new(vec![None; depots]), Rule::OneStretch)
        .map_err(garbage)?;
    match file.plan.flights.iter().position(|flight| flight.depot.is_none()) {
        Some(tour) => {
            let name = excerpt(&file.depots[tour]);
            Err(fails(INVALID, format!("there is no depot {name}; they count from 1 to {depots}")))
        }
        None => Ok(ClaimedPlan::from_plan(file.plan, Rule::OneStretch)),
    }
}
