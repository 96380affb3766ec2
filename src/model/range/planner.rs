//! The allowances for rounding that only paths, certificates and the least longest tour need.
//!
//! A *hair* is what a lower bound takes off each leg of a tour, so that rounding cannot make it too high.

use super::{Range, Side, TOLERANCE};

impl Range {
    /// The [`TOLERANCE`] as a length.
    pub fn tolerance(&self) -> f64 {
        TOLERANCE * self.q
    }

    /// The [headroom](Self::headroom) on a path. It is as much as the tolerance allows, so that the slack is
    /// small beside it and the gap can close.
    pub fn headroom_on_path(q: f64) -> f64 {
        0.55 * TOLERANCE * q
    }

    /// A depot that is further than this from a point cannot serve it, on any side of the range.
    pub fn radius(&self) -> f64 {
        (self.aim(Side::Outer) + self.slack) / 2.0
    }

    /// A tour that was aimed at `aim` computes to at most this when it is measured again.
    pub fn remeasured(&self, aim: f64) -> f64 {
        aim + self.slack / 2.0
    }

    /// Whether `q` differs from this range by no more than a bisection for the range may err.
    pub fn is_about(&self, q: f64) -> bool {
        (q - self.q).abs() <= 4.0 * self.slack
    }

    /// The hair for a path's own bound. Nothing checks that bound, so this is more than a certificate's.
    pub fn hair_on_path(&self) -> f64 {
        4.0 * self.slack + self.error / 2.0
    }

    /// The hair for a certificate. A barrier on the axis has no vertices to round, and so needs less. The
    /// wide hair is for another try, after the checker has refused a certificate.
    #[cfg(feature = "exact")]
    pub fn hair_for_certificate(&self, is_on_axis: bool, is_wide: bool) -> f64 {
        let slacks = if is_on_axis { 0.75 } else { 2.0 };
        self.slack * slacks * if is_wide { 16.0 } else { 1.0 }
    }
}
