//! `barrier-cover check`: the test kit's judge, for a solver that is a program.

mod answer;
mod process;

use std::ffi::OsString;
use std::io::Write;
use std::time::{Duration, Instant};

use clap::Args;

use super::settings::{MethodArguments, size};
use crate::Progress;
use crate::formats::{Number, printable};
use crate::job::output::Destination;
use crate::job::settings::duration;
use crate::job::{Failure, Observer};
use crate::testkit::{self, Case, Judge, MAX_DEPOTS, Run, Stop, Tally};

/// Shrinking ends after this long. Each try at a hang takes the whole timeout.
const SHRINKING: Duration = Duration::from_secs(45);

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover check -- python3 my_solver.py
  barrier-cover check --accuracy 0.05 --seed 2 -- ./heuristic > failing.json
  barrier-cover check --method paper -- barrier-cover solve - --method paper --format json

COMMAND gets one instance on standard input:
  {\"length\": 8, \"range\": 18, \"max_drones\": 2, \"depots\": [{\"x\": 4, \"y\": -3}]}
It exits with 1 if there is no cover, or else prints a plan. Depots count from 1:
  {\"tours\": [{\"depot\": 1, \"from\": 0, \"to\": 8}]}

Exit codes: 0 every answer holds; 1 one fails, and standard output has the instance; 2 bad usage;
3 too few answers could be judged.";

#[derive(Debug, Args)]
pub struct Arguments {
    /// The number of instances
    #[arg(long, value_name = "N", default_value = "500", allow_hyphen_values = true)]
    #[arg(value_parser = size)]
    cases: usize,

    /// Draw other instances; a seed gives the same ones on every machine
    #[arg(long, value_name = "S", default_value_t = 1, allow_hyphen_values = true)]
    seed: u64,

    /// The most depots of an instance; with --method paper, never over 10
    #[arg(long, value_name = "M", default_value = "100", allow_hyphen_values = true)]
    #[arg(value_parser = size)]
    depots: usize,

    /// The share by which a total may exceed the least
    #[arg(long, value_name = "SHARE", default_value = "1e-9", allow_hyphen_values = true)]
    #[arg(value_parser = Number::positive)]
    accuracy: Number,

    /// The time for one answer, as in 10s, 500ms or 2min; a longer run is a hang
    #[arg(long, value_name = "TIME", default_value = "10s", allow_hyphen_values = true)]
    #[arg(value_parser = duration)]
    timeout: Duration,

    #[command(flatten)]
    method: MethodArguments,

    /// The solver, and its arguments
    #[arg(value_name = "COMMAND", last = true, required = true)]
    command: Vec<OsString>,
}

/// Writes the counts if every answer holds, and else the simplest instance on which one fails.
pub fn run(check: &Arguments, observer: &mut dyn Observer) -> Result<(), Failure> {
    let step = check.method.with(None, None).model()?;
    let judge = Judge::new().with_accuracy(check.accuracy.value);
    let judge = step.into_iter().fold(judge, |judge, step| judge?.on_grid(step));
    let judge = judge.map_err(|error| Failure::of_flag(&error))?;
    if check.depots > MAX_DEPOTS {
        return Err(Failure::at("--depots", format!("is too many; give at most {MAX_DEPOTS}")));
    }
    observer.note(format!("the seed is {}", check.seed));

    let mut session = Session { check, observer, runs: 0, failed_at: None, stop: None };
    let run = Run::new().with_cases(check.cases).with_seed(check.seed);
    let in_decimals = |case: Case| case.in_decimals(1.0).unwrap_or(case);
    let result =
        run.with_most_depots(check.depots)
            .judged(&judge, in_decimals, &mut |judge, case| session.verdict(judge, case));
    let stop = session.stop;
    observer.search_ended();

    let counts = |tally: Tally| format!("seed {}: {tally}", check.seed);
    match (result, stop) {
        (_, Some(Halt::CannotRun(failure))) => Err(failure),
        (Ok(tally), _) => Destination::Stdout.write(|out| writeln!(out, "{}", counts(tally))),
        (Err(testkit::Failure::Refuted { case, fault, tally }), stop) => {
            observer.note(counts(tally));
            if stop.is_some() {
                observer.note(format!(
                    "shrinking ended after {SHRINKING:?}, so a simpler instance may fail too"
                ));
            }
            Destination::Stdout.write(|out| writeln!(out, "{case}"))?;
            Err(Failure::BadSolver(fault))
        }
        (Err(failure), _) => Err(Failure::Undecided(format!("{failure}; raise --cases"))),
    }
}

/// Why the program is run no more.
enum Halt {
    CannotRun(Failure),
    OutOfTime,
}

/// The runs of one check.
struct Session<'a> {
    check: &'a Arguments,
    observer: &'a mut dyn Observer,
    runs: usize,
    failed_at: Option<Instant>,
    stop: Option<Halt>,
}

impl Session<'_> {
    fn verdict(&mut self, judge: &Judge, case: &Case) -> testkit::Verdict {
        let Arguments { command, cases, timeout, .. } = self.check;
        let shrunk_for = self.failed_at.map(|at| at.elapsed().div_duration_f64(SHRINKING));
        if shrunk_for.is_some_and(|share| share > 1.0) {
            self.stop.get_or_insert(Halt::OutOfTime);
        }
        if self.stop.is_some() || !case.is_in_decimals() {
            return Err(Stop::DoesNotApply);
        }
        self.observer.progress(match shrunk_for {
            Some(share) => Progress::new("shrinking", share),
            None => Progress::new("checking", self.runs as f64 / *cases as f64),
        });
        self.runs += 1;
        let ending = process::run(command, &case.to_string(), *timeout).map_err(|error| {
            let name = printable(&command[0].to_string_lossy());
            let cure = "give a program, and then each argument apart";
            self.stop =
                Some(Halt::CannotRun(Failure::at(name, format!("cannot be run: {error}; {cure}"))));
            // A fault ends the search at once.
            Stop::Fails(String::new())
        })?;
        let verdict = answer::answer(&ending, case.sites.len(), *timeout)
            .and_then(|plan| judge.of_claim(case, plan.as_ref()));
        let Err(Stop::Fails(fault)) = verdict else { return verdict };
        self.failed_at.get_or_insert_with(Instant::now);
        Err(Stop::Fails(fault + &answer::last_words(&ending)))
    }
}
