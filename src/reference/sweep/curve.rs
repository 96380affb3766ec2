//! The least total for every number of drones.
//!
//! The curve is convex. A pass at the price where two of its points cost the same finds a
//! corner between them, or shows that the curve is straight there. So the whole curve takes
//! about one pass a point, where solving each point alone takes several.

use super::barrier::PreparedBarrier;
use super::cover::{PricedCover, even_price};
use crate::model::limits::MAX_CURVE_WORK;
use crate::model::{Error, FleetPoint, Listener, Progress};

/// The curve on the outer side of the range, from the fewest drones up to `allowed`, which must be enough. A
/// point is marked as needing the tolerance if the cover at a corner beside it cannot be brought within
/// range.
pub(super) fn curve(
    barrier: &PreparedBarrier,
    allowed: usize,
    listener: Listener,
) -> Result<Vec<FleetPoint>, Error> {
    let mut few = PricedCover::greedy(barrier)?;
    let free = PricedCover::cheapest(barrier, 0.0, listener)?;
    if free.drones() <= few.drones() {
        return Ok(vec![point(free.drones(), free.length, !free.settles(barrier))]);
    }
    let first = few.drones();
    let last = free.drones().min(allowed);
    let count = last + 1 - first;
    check_work(count, barrier.sites.len() + free.drones(), first)?;

    // The points up to `few` are done, and `ahead` holds known corners, the nearest last.
    let mut points = Vec::new();
    let mut ahead = vec![free];
    while let Some(many) = ahead.pop() {
        let gap = many.drones() - few.drones();
        // Adjacent corners need no pass, but the greedy cover is not known to be a corner.
        if gap > 1 || (gap == 1 && few.price.is_infinite()) {
            let progress = Progress::new("pricing drones", points.len() as f64 / count as f64);
            let price = even_price(&few, &many);
            let found = PricedCover::cheapest(barrier, price, &mut |_| listener(progress))?;
            if !found.is_no_cheaper(&few, price)
                && (few.drones()..many.drones()).contains(&found.drones())
            {
                ahead.extend([many, found]);
                continue;
            }
        }
        let fall = |step: usize| (few.length - many.length) * (step as f64 / gap as f64);
        let is_open = !few.settles(barrier);
        let is_next_open = gap > 1 && !many.settles(barrier);
        points.extend((0..gap).map(|step| {
            let is_open = is_open || (step > 0 && is_next_open);
            point(few.drones() + step, few.length - fall(step), is_open)
        }));
        few = many;
        if few.drones() >= last {
            break;
        }
    }
    points.push(point(few.drones(), few.length, !few.settles(barrier)));
    points.truncate(count);
    Ok(points)
}

fn point(drones: usize, total_length: f64, needs_tolerance: bool) -> FleetPoint {
    FleetPoint { drones, total_length, lower_bound: None, needs_tolerance, shortest_stretch: None }
}

fn check_work(points: usize, size: usize, fewest: usize) -> Result<(), Error> {
    let most = (MAX_CURVE_WORK / size as f64) as usize;
    if points <= most {
        return Ok(());
    }
    let problem = format!(
        "the curve has {points} points, and at this size the limit is {most}; limit the fleet to \
         {}, or solve for single sizes",
        fewest + most - 1
    );
    Err(Error::too_large("max_drones", problem))
}
