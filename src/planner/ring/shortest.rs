//! The least range with which a fleet gets round a ring.
//!
//! It is found on one hill of the surplus. That no other hill is higher is shown only to the gap,
//! because the steps that show it shrink with the surplus.

use super::closing::{Closure, Laps, QUICK_LAPS};
use crate::model::{Error, LeastRange, Listener, Progress, Side, root};

/// The range is bisected over all hills until it is known to this share.
const ROUGHLY: f64 = 1e-2;

/// Where a shorter range can be neither closed nor ruled out, one this many times further off is tried.
const LOOSER: f64 = 30.0;

/// The least range, and the cut that closes with it. The `laps` must close from `cut` at their own range.
pub(super) fn least_range(
    laps: Laps,
    mut cut: f64,
    gap: f64,
    listener: Listener,
) -> Result<(LeastRange, f64), Error> {
    let at = |q: f64| Laps { ring: laps.ring.at(q), ..laps };
    let mut enough = laps.ring.range.q;
    // A tour is at least as long as its stretch.
    let mut short = laps.ring.lap / laps.drones as f64 * (1.0 - ROUGHLY);
    while enough - short > ROUGHLY * enough {
        listener(Progress::new("shortening", 0.0))?;
        let middle = short.midpoint(enough);
        match at(middle).search(QUICK_LAPS)? {
            Closure::At(found) => (enough, cut) = (middle, found),
            _ => short = middle,
        }
    }
    let mut share = 0.9 * gap;
    (enough, cut) = least_on_hill(at(enough), cut, listener)?;
    loop {
        // The ring is never to need more than its cut line, whose hill may be another.
        if at(enough).surplus(0.0, Side::Tie)? > 0.0 {
            (enough, cut) = least_on_hill(at(enough), 0.0, listener)?;
        }
        listener(Progress::new("shortening", 0.5))?;
        let too_short = enough * (1.0 - share);
        if share >= 0.9 {
            return Ok((LeastRange { enough, too_short: laps.ring.lap / laps.drones as f64 }, cut));
        }
        match at(too_short).search_thoroughly()? {
            Closure::Never(_) => return Ok((LeastRange { enough, too_short }, cut)),
            Closure::At(other) => (enough, cut) = least_on_hill(at(too_short), other, listener)?,
            Closure::Unknown => share *= LOOSER,
        }
    }
}

/// The least range with which the `laps` close on the hill of `cut`, and the cut for it.
fn least_on_hill(laps: Laps, cut: f64, listener: Listener) -> Result<(f64, f64), Error> {
    let range = laps.ring.range;
    let mut best = (range.q, laps.central(cut)?);
    let mut peak = |q: f64| -> Result<f64, Error> {
        listener(Progress::new("shortening", 0.25))?;
        let shorter = Laps { ring: laps.ring.at(q), ..laps };
        // The first cut is tried too, since the climb from another hand-over may end below it.
        let first = (cut, shorter.surplus(cut, Side::Tie)?);
        let peak = shorter.peak_near(best.1, Side::Tie)?;
        let (cut, surplus) = if first.1 > peak.1 { first } else { peak };
        if surplus >= 0.0 && q <= best.0 {
            best = (q, cut);
        }
        Ok(surplus)
    };
    let mut above = (range.q, peak(range.q)?);
    let mut below = above;
    while below.1 >= 0.0 {
        above = below;
        let q = below.0 * (1.0 - 2.0 * ROUGHLY);
        below = (q, peak(q)?);
    }
    if above.1 >= 0.0 {
        // A failure gives no number, which ends the search.
        let mut failure = None;
        let surplus = |q| peak(q).map_err(|error| failure = Some(error)).unwrap_or(f64::NAN);
        root::find(below, above, surplus, |surplus, width| {
            surplus.is_nan() || width <= range.accuracy()
        });
        failure.map_or(Ok(()), Err)?;
    }
    Ok((best.0, laps.ring.in_first_lap(best.1)))
}
