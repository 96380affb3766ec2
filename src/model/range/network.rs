//! The allowances for rounding in the heuristic for networks. It rounds every leg up by the [`noise`], and so
//! works with shares of the range, and not with its two sides.

use super::TOLERANCE;

/// A flight may measure this share more than the range. That admits exact ties, and is within the tolerance.
pub(crate) const TIE: f64 = 5e-10;

/// A point is surely out of reach only if its round trip is longer than the range by this share.
pub(crate) const SURELY_BEYOND: f64 = 1e-12;

/// A depot counts as on a slanted line if it computes to be within this share of its distance from the line's
/// start.
pub(crate) const ON_SLANTED_LINE: f64 = 4.0 * f64::EPSILON;

/// Sliding hand-overs keeps each flight this share below the range.
pub(crate) const SLIDE_MARGIN: f64 = 1e-10;

/// A flight that is already past that margin may grow by less than this share, so in effect only shrink.
pub(crate) const SLIDE_LEAST_ROOM: f64 = 1e-14;

/// A total is shorter than another, and not just rounded otherwise, if it gains this share.
pub(crate) const LEAST_GAIN: f64 = 1e-13;

/// The lower bound takes this share off each length that must be flown, and adds it to the range.
pub(crate) const BOUND_MARGIN: f64 = 1e-9;

/// A lower bound that is above a plan's total by more than this share is a bug, and not rounding.
pub(crate) const BOUND_EXCESS: f64 = 2.0 * TOLERANCE;

/// A bound on the rounding error in a leg and the stretch after it. `extent` is the largest coordinate plus
/// the length of the longest line.
pub(crate) fn noise(surface_error: f64, extent: f64) -> f64 {
    2.0 * surface_error + 8.0 * f64::EPSILON * extent
}
