//! How searches that follow each other share one time limit.

use crate::model::Clock;

/// Until a search has been hurried, each may take this share of the time that is left, however many may follow. So all
/// do their whole work if it fits the limit.
const AMPLE: f64 = 0.6;

pub struct Turns<'a> {
    pub clock: Clock<'a>,
    was_hurried: bool,
}

impl<'a> Turns<'a> {
    pub fn new(clock: Clock<'a>) -> Self {
        Self { clock, was_hurried: false }
    }

    /// The clock for the first of at most so many `searches` that are still to come.
    pub fn next(&self, searches: usize) -> Clock<'a> {
        let even = 1.0 / searches as f64;
        self.clock.share(if self.was_hurried { even } else { even.max(AMPLE) })
    }

    /// Notes whether the last search `was_hurried`.
    pub fn note(&mut self, was_hurried: bool) {
        self.was_hurried |= was_hurried;
    }

    /// Whether the clock has cut any of the work short.
    pub fn were_cut(&self) -> bool {
        self.was_hurried || self.clock.is_over()
    }
}
