//! Covers in which each tour has a least stretch: how such a tour lies, and the proof that there is none.

use barrier_cover_oracle::Rational;

use super::covers::Covers;
use crate::exact::numbers::decimal;
use crate::planner::straight_for_paper;
use crate::reference::paper::min_stretch::unserved;

/// Whether it is proved that the least stretch leaves none of these `covers`, with any fleet and any overlap.
pub(super) fn leaves_no_cover(covers: &Covers) -> bool {
    let Some(least) = covers.model.min_stretch else { return false };
    let length = covers.numbers.length();
    if decimal(least) > *length {
        return true;
    }
    let Ok(instance) = straight_for_paper(&covers.instance.0) else { return false };
    let proposed = unserved(&instance, least, covers.model.step);
    proposed.into_iter().any(|point| {
        let point = decimal(point).min(length.clone());
        // On a grid, one depot must serve the whole cell around the point.
        let ends = match covers.model.step.map(decimal) {
            Some(step) => {
                let cells = &point / &step;
                [cells.floor() * &step, (cells.ceil() * &step).min(length.clone())]
            }
            None => [point.clone(), point],
        };
        let least = decimal(least);
        let mut depots = 0..covers.numbers.depots().len();
        depots.all(|depot| ends.iter().any(|end| !serves(covers, depot, end, &least)))
    })
}

/// Whether a tour within range covers the `point`, and a length of `least` in all.
fn serves(covers: &Covers, depot: usize, point: &Rational, least: &Rational) -> bool {
    let [from, to] = widened(covers, depot, [point, point], least);
    covers.numbers.within_range(depot, &from, &to) != Ok(false)
}

/// The cheapest stretch for this `depot` that includes a piece and is at least `least` long. The barrier
/// must be that long.
///
/// A part of a stretch costs no more than the whole, and of two stretches of one length the cheaper has its
/// middle nearer to the depot's foot.
pub(super) fn widened(
    covers: &Covers,
    depot: usize,
    [from, to]: [&Rational; 2],
    least: &Rational,
) -> [Rational; 2] {
    if to - from >= *least {
        return [from.clone(), to.clone()];
    }
    let numbers = &covers.numbers;
    let earliest = (to - least).max(Rational::default());
    let latest = from.clone().min(numbers.length() - least);
    let centred = &numbers.depots()[depot].x - least / Rational::from_integer(2.into());
    let start = centred.clamp(earliest, latest);
    let stop = &start + least;
    [start, stop]
}
