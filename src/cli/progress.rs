//! A progress bar for long solves, on a terminal only.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use barrier_cover::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A solve that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

const STEPS: u64 = 1000;

/// Draws on standard error, and clears its line when dropped.
pub struct ProgressDisplay {
    /// When the bar is due; never, without a terminal.
    due: Option<Instant>,
    bar: Option<ProgressBar>,
    stage: &'static str,
}

impl ProgressDisplay {
    pub fn new() -> Self {
        let due = io::stderr().is_terminal().then(|| Instant::now() + PATIENCE);
        Self { due, bar: None, stage: "" }
    }

    pub fn show(&mut self, progress: Progress) {
        if self.due.is_none_or(|due| Instant::now() < due) {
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

fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(STEPS).with_style(style).with_finish(ProgressFinish::AndClear)
}
