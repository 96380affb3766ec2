//! The work that a search has done. It is counted in steps, so the same input always stops at the same place.

use crate::model::limits::{MAX_DEPOT_STEPS, MAX_STEPS_PER_DEPOT};
use crate::model::{Error, Listener, Progress};

/// A search reports after every so many steps. Where tours are very short, a step takes some microseconds.
const STEPS_PER_REPORT: u64 = 1 << 12;

pub(crate) struct Effort<'a> {
    listener: Listener<'a>,
    pub progress: Progress,
    /// The steps that each search may take.
    allowance: u64,
    left: u64,
    next_report: u64,
    /// Whether the listener has asked for an end.
    pub was_stopped: bool,
}

impl<'a> Effort<'a> {
    pub fn new(depots: usize, listener: Listener<'a>) -> Self {
        Self::allowing(MAX_DEPOT_STEPS + MAX_STEPS_PER_DEPOT * depots as u64, listener)
    }

    pub fn allowing(allowance: u64, listener: Listener<'a>) -> Self {
        Self {
            listener,
            progress: Progress::new("searching", 0.0),
            allowance,
            left: allowance,
            next_report: allowance.saturating_sub(STEPS_PER_REPORT),
            was_stopped: false,
        }
    }

    /// Starts a search that may take one part in so many `parts` of the allowance.
    pub fn begin(&mut self, parts: u64) {
        self.begin_with(self.allowance / parts);
    }

    /// Starts a search that may take so many `steps`.
    pub fn begin_with(&mut self, steps: u64) {
        self.left = steps;
        self.next_report = steps;
    }

    /// The steps that the current search may still take.
    pub fn left(&self) -> u64 {
        self.left
    }

    /// Counts work. It fails once the search is to end, for want of steps or of time.
    pub fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        self.left = self.left.saturating_sub(steps as u64);
        if self.left <= self.next_report && !self.was_stopped {
            self.next_report = self.left.saturating_sub(STEPS_PER_REPORT);
            self.was_stopped = (self.listener)(self.progress).is_err();
        }
        if self.left == 0 || self.was_stopped { Err(Halt) } else { Ok(()) }
    }

    /// Why a search that was halted has no answer.
    pub fn error(&self) -> Error {
        if self.was_stopped {
            return Error::Stopped;
        }
        let problem = "the search met its limit on states before it had found a cover or ruled one \
                       out; close some depots, or raise their limits or ranges";
        Error::Undecided { problem: problem.into() }
    }
}

/// A search has met a limit on its work, its memory or its time. What it found before still holds.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Halt;
