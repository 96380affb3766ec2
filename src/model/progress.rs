//! How far a long solve has come.

/// A report to the listener of [`solve_with_progress`](crate::solve_with_progress).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What the solver is doing, in a word or two. The wording may change.
    pub stage: &'static str,
    /// The share of this stage that is done, from 0 to 1. A stage may run several times.
    pub fraction: f64,
}

impl Progress {
    pub(crate) fn new(stage: &'static str, fraction: f64) -> Self {
        Self { stage, fraction: fraction.clamp(0.0, 1.0) }
    }
}

/// Whoever wants to hear of progress.
pub(crate) type Listener<'a> = &'a mut dyn FnMut(Progress);
