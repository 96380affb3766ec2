//! The limit on the work of one exact decision.

use std::cell::Cell;

use barrier_cover_checker::number::Undecided;

use crate::model::Clock;

/// The work of following one depot along one edge, at the lowest precision. A step in floats is 1.
pub(super) const EXACT_STEP: usize = 256;

/// The most work: a few seconds.
const MOST: usize = 200_000 * EXACT_STEP;

/// A result, unless the numbers were too close to tell apart, or the work or the time ran out.
pub(super) type Decided<T> = Result<T, Undecided>;

/// The work and the time that are left.
pub(super) struct Budget<'a> {
    left: Cell<usize>,
    clock: Clock<'a>,
}

impl<'a> Budget<'a> {
    pub fn new(clock: Clock<'a>) -> Self {
        Self { left: Cell::new(MOST), clock }
    }

    pub fn spend(&self, work: usize) -> Decided<()> {
        self.left.set(self.left.get().saturating_sub(work));
        let is_over = self.left.get() == 0 || self.clock.is_over();
        if is_over { Err(Undecided) } else { Ok(()) }
    }
}
