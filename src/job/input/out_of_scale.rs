//! Ranges that would give a cover, and are no advice since no drone like the user's has them.

use crate::Problem;
use crate::formats::depots::ranges;

/// A range is out of scale if it is over this many metres, and over this many times the longest that was given.
const METRES: f64 = 200e3;
const TIMES: f64 = 10.0;

/// What is said in place of such a range.
pub const FAR_BEYOND: &str = "That is far beyond the range: check the coordinates of the line and the depots, and \
                              the range's unit, or add a depot nearer by";

/// Whether the `usable` range is such. The plane has no unit to judge by.
pub fn is_out_of_scale(problem: &Problem, usable: f64) -> bool {
    let [_, longest] = ranges(problem);
    problem.is_on_earth() && usable > METRES.max(TIMES * longest)
}
