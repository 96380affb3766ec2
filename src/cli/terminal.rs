//! Standard error: notes, warnings, failures, and on a terminal a progress bar for long solves.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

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
    interrupt: Arc<AtomicBool>,
}

impl Terminal {
    pub fn new() -> Self {
        Self {
            is_terminal: io::stderr().is_terminal(),
            started: None,
            bar: None,
            interrupt: Arc::default(),
        }
    }

    /// Says what went wrong, if anything did, and gives the exit code.
    pub fn report(self, result: Result<(), Failure>) -> u8 {
        let code = match &result {
            Ok(()) => 0,
            Err(Failure::NoCover(_) | Failure::BadPlan(_)) => 1,
            Err(Failure::BadCertificate(_) | Failure::BadSolver(_)) => 1,
            Err(Failure::Error(_) | Failure::Internal(_)) => 2,
            Err(Failure::Undecided(_)) => 3,
        };
        if let Err(failure) = result {
            say(format!("{failure}\n"));
        }
        if self.interrupt.load(Ordering::Relaxed) { 130 } else { code }
    }
}

impl Observer for Terminal {
    fn note(&mut self, message: String) {
        say(format!("note: {message}\n"));
    }

    fn warning(&mut self, message: String) {
        say(format!("warning: {message}\n"));
    }

    /// From now on, Ctrl-C ends the search, and only a second one ends the process.
    fn search_starts(&mut self) -> Arc<AtomicBool> {
        let interrupt = || Arc::clone(&self.interrupt);
        // Where no handler can be set, Ctrl-C ends the process at once.
        let _ = flag::register_conditional_default(SIGINT, interrupt())
            .and_then(|_| flag::register(SIGINT, interrupt()));
        interrupt()
    }

    fn search_ended(&mut self) {
        self.bar = None;
    }

    fn progress(&mut self, progress: Progress) {
        if !self.is_terminal || self.started.get_or_insert_with(Instant::now).elapsed() < PATIENCE {
            return;
        }
        let bar = self.bar.get_or_insert_with(new_bar);
        let gap = progress.gap.map(|gap| format!(", now {gap:.1e}")).unwrap_or_default();
        let message = format!("{}{gap}", progress.stage);
        if bar.message() != message {
            bar.set_message(message);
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
