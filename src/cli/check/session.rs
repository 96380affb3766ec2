//! The runs of the solver in one check.

use std::ffi::OsString;
use std::time::{Duration, Instant};

use barrier_cover_oracle::ClaimedPlan;

use super::{answer, process};
use crate::Progress;
use crate::formats::printable;
use crate::job::{Failure, Observer};
use crate::testkit::{Case, Judge, Stop, Verdict};

/// Shrinking ends after this long. Each try at a hang takes the whole timeout.
pub const SHRINKING: Duration = Duration::from_secs(45);

/// Why the program is run no more.
pub enum Halt {
    CannotRun(Failure),
    OutOfTime,
}

/// The solver under test.
pub struct Program<'a> {
    pub command: &'a [OsString],
    /// The variables of its environment that tell it the question.
    pub variables: Vec<(&'static str, String)>,
    pub timeout: Duration,
}

pub struct Session<'a> {
    program: Program<'a>,
    observer: &'a mut dyn Observer,
    /// About how many runs there will be, if none fails.
    expected_runs: usize,
    runs: usize,
    failed_at: Option<Instant>,
    halt: Option<Halt>,
}

impl<'a> Session<'a> {
    pub fn new(program: Program<'a>, expected_runs: usize, observer: &'a mut dyn Observer) -> Self {
        Self { program, observer, expected_runs, runs: 0, failed_at: None, halt: None }
    }

    /// Runs the program on a `case`, and gives what `assess` makes of its plan, or of its "no cover".
    pub fn ask<T>(
        &mut self,
        judge: &Judge,
        case: &Case,
        assess: fn(&Judge, &Case, Option<&ClaimedPlan>) -> Verdict<T>,
    ) -> Verdict<T> {
        let shrunk_for = self.failed_at.map(|at| at.elapsed().div_duration_f64(SHRINKING));
        if shrunk_for.is_some_and(|share| share > 1.0) {
            self.halt.get_or_insert(Halt::OutOfTime);
        }
        if self.halt.is_some() || !case.is_in_decimals() || !judge.applies_to(case) {
            return Err(Stop::DoesNotApply);
        }
        self.observer.progress(match shrunk_for {
            Some(share) => Progress::new("shrinking", share),
            None => Progress::new("checking", self.runs as f64 / self.expected_runs as f64),
        });
        self.runs += 1;
        let Program { command, variables, timeout } = &self.program;
        let ending = process::run(command, variables, &case.to_string(), *timeout);
        let ending = ending.map_err(|error| {
            let name = printable(&command[0].to_string_lossy());
            let cure = "give a program, and then each argument apart";
            let failure = Failure::at(name, format!("cannot be run: {error}; {cure}"));
            self.halt = Some(Halt::CannotRun(failure));
            // A fault ends the search at once.
            Stop::Fails(String::new())
        })?;
        let plan = answer::answer(&ending, case.sites.len(), *timeout);
        let verdict = plan.and_then(|plan| assess(judge, case, plan.as_ref()));
        if verdict.is_ok() && answer::is_unsure(&ending) {
            return Err(Stop::Undecided);
        }
        let Err(Stop::Fails(fault)) = verdict else { return verdict };
        self.failed_at.get_or_insert_with(Instant::now);
        Err(Stop::Fails(fault + &answer::last_words(&ending)))
    }

    /// Why the program was run no more, if the search did not end by itself.
    pub fn end(self) -> Option<Halt> {
        self.observer.search_ended();
        self.halt
    }
}
