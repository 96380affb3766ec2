//! Covers in which each tour has a least stretch: how such a tour lies, how far they get, and the proof
//! that there is none.

use barrier_cover_oracle::Rational;

use super::covers::Covers;
use crate::Depot;
use crate::exact::numbers::decimal;
use crate::planner::straight_for_paper;
use crate::reference::paper::min_stretch::unserved;

/// The greedy chain keeps this share of the range plus the barrier's length in hand, against rounding.
const SPARE: f64 = 1e-13;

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

/// The ends of the tours in a chain where each covers at least `least`, and gets as far as any can.
pub(super) fn greedy_hand_overs(covers: &Covers, least: f64) -> impl Iterator<Item = f64> {
    let instance = &covers.instance;
    let length = instance.length();
    let range = instance.range() - SPARE * (instance.range() + length);
    std::iter::successors(Some(0.0), move |&covered| {
        let ends = instance.depots().iter().filter_map(|site| {
            let starts = starts(site, range, least)?;
            let start = starts[1].min(covered).min(length - least);
            (start >= starts[0].max(0.0)).then(|| furthest(site, range, start))
        });
        ends.reduce(f64::max).filter(|&end| covered < end && end < length)
    })
}

/// The first and the last point at which a tour from this `site` can start, and cover `least`.
fn starts(site: &Depot, range: f64, least: f64) -> Option<[f64; 2]> {
    // The depot lies within an ellipse whose foci are the ends of the stretch.
    let half_major = (range - least) / 2.0;
    let half_minor_squared = range * (range - 2.0 * least) / 4.0;
    let room = 1.0 - site.y * site.y / half_minor_squared;
    let centred = site.x - least / 2.0;
    let shift = half_major * room.sqrt();
    (half_minor_squared > 0.0 && room >= 0.0).then_some([centred - shift, centred + shift])
}

/// Where a tour of just the `range` ends, if it covers from `start`.
fn furthest(site: &Depot, range: f64, start: f64) -> f64 {
    let left_at_foot = range - (start - site.x).hypot(site.y) - (site.x - start);
    site.x + (left_at_foot - site.y * site.y / left_at_foot) / 2.0
}
