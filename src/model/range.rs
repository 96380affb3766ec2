//! The one place that decides how rounding is allowed for.

use super::Instance;

/// No tour of a returned plan exceeds the range by more than this share of it.
pub const TOLERANCE: f64 = 1e-9;

/// The range, and how far rounding can move a tour's computed length.
///
/// Solvers search with the [`loose`](Self::loose) range, so that they lose no plan
/// whose tour is exactly as long as the range. `settle` then pulls the tours within
/// the [`safe`](Self::safe) range wherever it can.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Range {
    /// The range itself.
    pub q: f64,
    /// A bound on the rounding error in a tour's length. Each end of the tour and the
    /// depot's x are off by half an ulp of the barrier's length, and each counts twice.
    pub slack: f64,
}

impl Range {
    /// The range `q` on a barrier of the given length.
    pub fn new(q: f64, length: f64) -> Self {
        let slack = f64::EPSILON * (3.0 * length + 16.0 * q);
        Self { q, slack: slack.min(0.4 * TOLERANCE * q) }
    }

    /// The instance's range, cut down where it dwarfs the instance, so that the slack
    /// stays small beside the answer. No best plan has a tour longer than the single
    /// tour of the depot nearest to 0, which is at most half of the cut-down range.
    pub fn of(instance: &Instance) -> Self {
        let nearest = instance.sites().map(|site| site.r(0.0)).fold(f64::INFINITY, f64::min);
        let ample = 4.0 * (nearest + instance.length());
        Self::new(instance.range().min(ample), instance.length())
    }

    /// Every tour that is truly within range computes to at most this.
    pub fn loose(&self) -> f64 {
        self.q + self.slack
    }

    /// Every tour that computes to at most this is truly within range.
    pub fn safe(&self) -> f64 {
        self.q - self.slack
    }

    /// A range so much shorter that whatever a solver finds with it is within this one.
    pub fn narrowed(&self) -> Self {
        Self { q: self.q - 3.0 * self.slack, ..*self }
    }

    /// The range that decides whether a depot `y` off the line can serve a point.
    ///
    /// A depot on the line serves the very edge of its reach. The tours of any other
    /// near that edge and never arrive, so the edge itself does not count.
    pub fn for_reach(&self, y: f64) -> f64 {
        if y == 0.0 { self.q + self.slack / 2.0 } else { self.safe() }
    }
}
