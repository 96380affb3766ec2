//! The points at which one depot may take over from another.

use std::ops::Range;

use super::limits::MAX_POINTS;
use crate::model::{Error, check_length};
use crate::reference::Site;

/// The multiples of the step below L, and L: the paper's l = 0, 1, …, L.
pub(super) struct Grid {
    length: f64,
    /// The step is `numerator / denominator`. Where it is a short decimal both are
    /// whole, so that the third multiple of 0.1 is 0.3 and not 0.30000000000000004.
    numerator: f64,
    denominator: f64,
    /// The index of the point L.
    pub last: usize,
}

impl Grid {
    pub fn new(length: f64, step: f64) -> Result<Self, Error> {
        check_length("step", step)?;
        let steps = (length / step).ceil().max(1.0);
        if steps > MAX_POINTS as f64 {
            let problem = format!(
                "a step of {step:e} makes {steps:.3e} grid points, and the limit is \
                 {MAX_POINTS:e}; use a larger step, or the continuous method"
            );
            return Err(Error::too_large("step", problem));
        }
        let (numerator, denominator) = as_decimal(step, steps).unwrap_or((step, 1.0));
        let mut grid = Self { length, numerator, denominator, last: steps as usize };
        // If the last multiple differs from L only by rounding, L takes its place.
        if grid.point(grid.last - 1) >= length * (1.0 - 2.0 * f64::EPSILON) {
            grid.last -= 1;
        }
        Ok(grid)
    }

    /// The position of the point with index `l`.
    pub fn point(&self, l: usize) -> f64 {
        if l == self.last { self.length } else { l as f64 * self.numerator / self.denominator }
    }

    /// The indices of the points that a drone of range `q` can visit from `site`.
    pub fn within_reach(&self, site: &Site, q: f64) -> Range<usize> {
        let is_far = |t: f64| 2.0 * site.r(t) > q;
        self.count_while(|t| t < site.x && is_far(t))
            ..self.count_while(|t| t < site.x || !is_far(t))
    }

    /// The number of leading points that pass a test which, once failed, stays failed.
    pub fn count_while(&self, passes: impl Fn(f64) -> bool) -> usize {
        let mut low = 0;
        let mut high = self.last + 1;
        while low < high {
            let middle = low.midpoint(high);
            if passes(self.point(middle)) { low = middle + 1 } else { high = middle }
        }
        low
    }
}

/// `step` as a whole number over a power of ten, if `steps` times that number is exact.
fn as_decimal(step: f64, steps: f64) -> Option<(f64, f64)> {
    const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    // 10²² is the largest power of ten that an f64 holds.
    std::iter::successors(Some(1.0), |power| Some(10.0 * power))
        .take(23)
        .map(|power: f64| ((step * power).round(), power))
        .find(|(whole, power)| whole / power == step)
        .filter(|(whole, _)| whole * steps < EXACT)
}

#[cfg(test)]
mod tests {
    use super::Grid;

    fn points(length: f64, step: f64) -> Vec<f64> {
        let grid = Grid::new(length, step).unwrap();
        (0..=grid.last).map(|l| grid.point(l)).collect()
    }

    #[test]
    fn points_are_the_decimal_multiples_and_the_end() {
        assert_eq!(points(0.45, 0.1), [0.0, 0.1, 0.2, 0.3, 0.4, 0.45]);
        assert_eq!(points(0.3, 0.07)[3], 0.21);
        assert_eq!(points(1.0, 5.0), [0.0, 1.0]);
    }

    #[test]
    fn a_step_is_a_decimal_only_while_its_multiples_are_exact() {
        assert_eq!(super::as_decimal(0.123456789, 1e7), Some((123456789.0, 1e9)));
        assert_eq!(super::as_decimal(0.123456789, 1e8), None);
    }

    #[test]
    fn rounding_leaves_no_sliver_at_the_end() {
        // 2.1 / 0.7 computes to a hair above 3.
        assert_eq!(points(2.1, 0.7), [0.0, 0.7, 1.4, 2.1]);
        assert_eq!(points(0.1 + 0.2, 0.1).len(), 4);
    }
}
