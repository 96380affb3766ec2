//! Standard error: notes, warnings, failures, and on a terminal a progress bar for long solves.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::Progress;
use crate::job::{Failure, Observer};

/// A solve that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

const STEPS: u64 = 1000;

/// Passes on what a job says. The bar clears its line when it is dropped.
pub struct Terminal {
    is_terminal: bool,
    /// When the search first told of its progress.
    started: Option<Instant>,
    bar: Option<ProgressBar>,
    stage: &'static str,
}

impl Terminal {
    pub fn new() -> Self {
        Self { is_terminal: io::stderr().is_terminal(), started: None, bar: None, stage: "" }
    }

    /// Says what went wrong, and gives the exit code.
    pub fn report(self, failure: &Failure) -> u8 {
        say(format!("{failure}\n"));
        match failure {
            Failure::NoCover(_)
            | Failure::BadPlan(_)
            | Failure::BadCertificate(_)
            | Failure::BadSolver(_) => 1,
            Failure::Error(_) | Failure::Internal(_) => 2,
            Failure::Undecided(_) => 3,
        }
    }
}

impl Observer for Terminal {
    fn note(&mut self, message: String) {
        say(format!("note: {message}\n"));
    }

    fn warning(&mut self, message: String) {
        say(format!("warning: {message}\n"));
    }

    fn search_ended(&mut self) {
        self.bar = None;
    }

    fn progress(&mut self, progress: Progress) {
        if !self.is_terminal || self.started.get_or_insert_with(Instant::now).elapsed() < PATIENCE {
            return;
        }
        let bar = self.bar.get_or_insert_with(new_bar);
        if self.stage != progress.stage {
            self.stage = progress.stage;
            bar.set_message(progress.stage);
        }
        bar.set_position((progress.fraction * STEPS as f64) as u64);
    }
}

/// A closed standard error does not undo the result, and the exit code still tells of a failure.
fn say(line: String) {
    let _ = io::stderr().write_all(line.as_bytes());
}

fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(STEPS).with_style(style).with_finish(ProgressFinish::AndClear)
}
