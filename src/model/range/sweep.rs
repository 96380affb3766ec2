//! The allowances for rounding that only the sweep and the FPTAS need.

use super::{Range, TOLERANCE};

/// A cover that saves at most this share of its total on another is no cheaper than that one.
pub(crate) const NEGLIGIBLE_SAVING: f64 = 0.01 * TOLERANCE;

/// The FPTAS takes this share off its lower bound, for the rounding in computing it.
pub(crate) const FPTAS_MARGIN: f64 = 1e-12;

impl Range {
    /// The sweep puts every depot at least this far from the line. That changes no length by as much as a
    /// rounding error, and it leaves every slope finite and defined.
    pub fn lift(&self) -> f64 {
        1e-20 * self.q
    }

    /// The rounding error in what one depot saves on another that is `apart` from it. It shrinks as the two
    /// come together.
    pub fn noise_between_depots(&self, apart: f64) -> f64 {
        self.slack / 4.0 * (8.0 * apart / self.q).min(1.0)
    }

    /// Two totals near `total` that differ by less than this count as equal.
    pub fn noise_in_total(&self, total: f64) -> f64 {
        self.slack / 2.0 + 2.0 * f64::EPSILON * total
    }

    /// By how much the round trip to a point at the distance `r` is too long, beyond what rounding explains.
    pub fn overshoot(&self, r: f64) -> f64 {
        (2.0 * r - self.q - 0.75 * self.slack).max(0.0)
    }

    /// Whether a tour's `end` is further past `other` than rounding can move the two apart.
    pub fn is_clearly_past(&self, end: f64, other: f64) -> bool {
        end > other + 2.0 * self.slack
    }
}
