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

    /// How far rounding can move a tour's length, the error of geodesics included.
    pub fn blur(&self) -> f64 {
        self.slack + self.error
    }

    /// Whether the error of geodesics may take a tie past the tolerance, as it can for a short range.
    pub fn has_little_tolerance(&self) -> bool {
        self.tolerance() < 2.0 * self.error
    }

    /// A depot that is further than this from a point cannot serve it, on any side of the range.
    pub fn radius(&self) -> f64 {
        (self.aim(Side::Outer) + self.slack) / 2.0
    }

    /// A tour that was aimed at `aim` computes to at most this when it is measured again.
    pub fn remeasured(&self, aim: f64) -> f64 {
        aim + self.slack / 2.0
    }

    /// Whether a bisection for a range of exactly `q` may have given this one. On the Earth no length is exact.
    pub fn is_about(&self, q: f64) -> bool {
        self.error == 0.0 && (q - self.q).abs() <= 4.0 * self.slack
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
