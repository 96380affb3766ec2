//! What "no cover" adds to its cause: whether it is sure, and a range that was tried with the same
//! fleet and method.

use super::choose::choose;
use crate::model::{Geometry, Range, rounded_up};
use crate::{Error, Instance, Method, NoCover, Options, Stretch};

/// The halvings that bring a range down to its fourth digit. A pass on a grid is dear, so it gets fewer.
const HALVINGS: usize = 14;
const HALVINGS_ON_GRID: usize = 5;

/// Raises the range that reaches every point to one that also has a cover.
pub(super) fn tried(instance: &Instance, options: &Options, mut cause: NoCover) -> NoCover {
    let NoCover::OutOfReach { stretches, sufficient_range, needs_continuous_method, is_sure } =
        &mut cause
    else {
        return cause;
    };
    let (geometry, outer) = (Geometry::new(instance), Range::of(instance).outer());
    let points = |s: &Stretch| [0.5, 0.0, 1.0, 0.3].map(|share| s.from + share * (s.to - s.from));
    *is_sure = stretches.iter().flat_map(points).any(|t| 2.0 * geometry.nearest(t).r > outer);
    let continuous = options.clone().with_method(Method::Continuous);
    let least = *sufficient_range;
    *sufficient_range = search(instance, &continuous, least, least, HALVINGS).unwrap_or(least);
    if let Method::Paper { step } = options.method {
        // Two steps more let every hand-over move to the grid.
        match search(instance, options, *sufficient_range, 2.0 * step, HALVINGS_ON_GRID) {
            Ok(range) => *sufficient_range = range,
            Err(_) => *needs_continuous_method = true,
        }
    }
    cause
}

/// A range with a cover: `least` if that has one, or else one found by adding ever larger strides.
fn search(
    instance: &Instance,
    options: &Options,
    least: f64,
    mut stride: f64,
    halvings: usize,
) -> Result<f64, Error> {
    let will_do = |q: f64| -> Result<bool, Error> {
        let instance = instance.at_range(q);
        let Ok(solver) = choose(&instance, options)? else { return Ok(false) };
        Ok(solver.fewest(q, instance.max_drones().unwrap_or(usize::MAX))?.is_some())
    };
    let (mut short, mut enough) = (least, least);
    // This ends: with range enough, one drone flies it all.
    while !will_do(enough)? {
        (short, enough, stride) = (enough, rounded_up(enough + stride), 2.0 * stride);
    }
    for _ in 0..halvings {
        let middle = rounded_up(short.midpoint(enough));
        if middle >= enough {
            break;
        }
        *(if will_do(middle)? { &mut enough } else { &mut short }) = middle;
    }
    Ok(enough)
}
