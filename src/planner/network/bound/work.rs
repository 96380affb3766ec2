//! A count of the work done, which ends a computation at its limit or when the clock is over.

use crate::model::{Clock, Pace};

/// A step of it takes a few nanoseconds.
pub struct Work<'a> {
    pace: Pace<'a>,
    spent: usize,
    limit: usize,
}

impl<'a> Work<'a> {
    pub fn new(clock: &Clock<'a>, limit: usize) -> Self {
        Self { pace: clock.pace(), spent: 0, limit }
    }

    /// Counts some steps. Gives `None` if the work is to end, and from then on.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.spent = self.spent.saturating_add(steps);
        self.pace.spend(steps).ok()?;
        (self.spent <= self.limit).then_some(())
    }

    pub fn spent(&self) -> usize {
        self.spent
    }

    /// Does a `part` of the work, which may take at most so many `steps`.
    pub fn within<T>(&mut self, steps: usize, part: impl FnOnce(&mut Self) -> T) -> T {
        let limit = self.limit;
        self.limit = limit.min(self.spent.saturating_add(steps));
        let result = part(self);
        self.limit = limit;
        result
    }
}
