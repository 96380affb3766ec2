//! The interface that all methods share, so that each objective is written once.

use super::{Error, FleetPoint, Listener, NoCover, Plan, Range, Side};

/// A method, bound to an instance whose barrier is within reach. A range `q` is at most the
/// instance's. A solver keeps the [clock](super::Clock) that it was made with, so any of its searches may give
/// [`Error::Stopped`].
pub(crate) trait Solver {
    /// The fewest drones on one side of the range `q`, if at most `most` will do.
    fn count(&self, q: f64, side: Side, most: usize) -> Result<Option<usize>, Error>;

    /// The fewest drones with the range `q` itself, if at most `most` will do.
    fn fewest(&self, q: f64, most: usize) -> Result<Option<Fewest>, Error>;

    /// The shortest cover with range `q` and at most `allowed` drones, if there is one.
    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error>;

    /// The least range with which `allowed` drones have a cover, for a solver whose [count](Self::count) is too
    /// slow to bisect on. They must have one at the instance's range.
    fn least_range(
        &self,
        _allowed: usize,
        _listener: Listener,
    ) -> Result<Option<LeastRange>, Error> {
        Ok(None)
    }

    /// The least total for each useful fleet up to `allowed`. Empty if that is too few.
    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error>;

    /// The instance's range, or less if that makes no difference.
    fn range(&self) -> Range;

    /// How much to add to a range `q` whose outer side only just has a cover, so that the search for the
    /// least total finds that cover.
    fn headroom(&self, q: f64) -> f64;

    /// Why `allowed` drones have no cover.
    fn no_cover(&self, allowed: usize) -> Result<NoCover, Error>;
}

/// What is known of the least range with which a fleet has a cover.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LeastRange {
    /// The least range that was found to have one.
    pub enough: f64,
    /// No shorter range than this has one.
    pub too_short: f64,
}

/// The fewest drones that cover a barrier.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fewest {
    /// Their number, if every tour that computes to the range is taken to be exactly that long.
    pub drones: usize,
    /// Their number on the outer side. No cover has fewer, whatever rounding did.
    pub at_least: usize,
}

impl Fewest {
    /// Says that `allowed` drones are fewer than these.
    pub fn too_few(self, allowed: usize) -> NoCover {
        NoCover::TooFewDrones { allowed, needed: self.drones, is_sure: self.at_least > allowed }
    }
}
