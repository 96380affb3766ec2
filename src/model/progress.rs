//! How far a long solve has come.

use super::Error;

/// A report to the listener of [`solve_with_progress`](crate::solve_with_progress).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What the solver is doing, in a word or two. The wording may change.
    pub stage: &'static str,
    /// The share of this stage that is done, from 0 to 1. A stage may run several times.
    pub fraction: f64,
    /// The share of the best total so far by which the least may be lower, if that is known.
    pub gap: Option<f64>,
}

impl Progress {
    pub(crate) fn new(stage: &'static str, fraction: f64) -> Self {
        Self { stage, fraction: fraction.clamp(0.0, 1.0), gap: None }
    }

    /// For a search that has narrowed its `gap` on the way to `aim`.
    pub(crate) fn closing(stage: &'static str, gap: f64, aim: f64) -> Self {
        let gap = gap.clamp(0.0, 1.0);
        Self { gap: Some(gap), ..Self::new(stage, gap.max(aim).ln() / aim.min(0.5).ln()) }
    }
}

/// Receives the reports of progress. It answers [`Error::Stopped`] once the search is to end, so a search
/// must report at least every few milliseconds.
pub(crate) type Listener<'a> = &'a mut dyn FnMut(Progress) -> Result<(), Error>;
