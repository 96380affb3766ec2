//! When a search is to end.

use std::time::Instant;

use crate::planner::Options;

/// It reads the time only if there is a limit.
#[derive(Clone, Copy)]
pub struct Clock<'a> {
    options: &'a Options,
    start: Option<Instant>,
    pub end: Option<Instant>,
}

impl<'a> Clock<'a> {
    pub fn start(options: &'a Options) -> Self {
        let end = options.end();
        Self { options, start: end.map(|_| Instant::now()), end }
    }

    /// A clock for this share of the time that is left.
    pub fn share(&self, share: f64) -> Self {
        let Some(end) = self.end else { return *self };
        let start = Instant::now();
        let end = start + end.saturating_duration_since(start).mul_f64(share);
        Self { start: Some(start), end: Some(end), ..*self }
    }

    pub fn has_limit(&self) -> bool {
        self.end.is_some()
    }

    pub fn is_interrupted(&self) -> bool {
        self.options.is_interrupted()
    }

    /// The share of its time that has passed: 0 with no limit, and 1 after an interrupt.
    pub fn spent(&self) -> f64 {
        match self.start.zip(self.end) {
            _ if self.is_interrupted() => 1.0,
            Some((start, end)) if end > start => {
                start.elapsed().div_duration_f64(end - start).min(1.0)
            }
            Some(_) => 1.0,
            None => 0.0,
        }
    }

    pub fn is_over(&self) -> bool {
        self.spent() >= 1.0
    }
}
