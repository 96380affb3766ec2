//! A price on each drone, at which the cheapest cover has about the drones of a limited fleet.
//!
//! With a layer for each drone, the work for a fleet is quadratic in the barrier's length. A price needs no
//! layers. On a bend there may be no price that gives exactly the fleet's number of drones. But the nearest
//! covers with fewer and with more show where to look, and the bound then loses at most about what one drone
//! saves.

use super::plan::PointPlanner;
use crate::model::{Error, Side};
use crate::planner::bound::Heartbeat;
use crate::planner::bound::chains::Bands;

/// A plan's k-th hand-over is looked for within this many tours of the k-th hand-overs of those two covers.
const LEEWAY: usize = 2;

/// A cover's hand-overs with both ends, and its total.
#[derive(Clone)]
struct PointCover {
    points: Vec<f64>,
    total: f64,
}

impl PointCover {
    fn drones(&self) -> usize {
        self.points.len() - 1
    }

    fn after(&self, tours: usize) -> f64 {
        self.points[tours.min(self.drones())]
    }
}

/// The price, and the fleet's `bands` narrowed to the covers that are cheapest at it. `None` if the
/// points have no cover for the fleet on the inner side of the range.
pub(super) fn priced(
    planner: &PointPlanner,
    bands: &Bands,
    report: Heartbeat,
) -> Result<Option<(f64, Bands)>, Error> {
    let mut cheapest = |price: f64| -> Result<Option<PointCover>, Error> {
        report()?;
        Ok(planner.hops(None, planner.range.aim(Side::Inner), price)?.map(|(hops, total)| {
            let ends = hops.iter().map(|hop| planner.points.at[hop.to]);
            PointCover { points: [0.0].into_iter().chain(ends).collect(), total }
        }))
    };
    let drones = bands.len();
    let Some(mut many) = cheapest(0.0)? else { return Ok(None) };
    let mut few = many.clone();
    if many.drones() > drones {
        match cheapest(planner.range.q * drones as f64)? {
            Some(found) if found.drones() <= drones => few = found,
            _ => return Ok(None),
        }
    }
    // At the price where two covers cost the same, a cheaper one has a number of drones between theirs.
    let mut price = 0.0;
    while many.drones() > drones {
        price = (few.total - many.total) / (many.drones() - few.drones()) as f64;
        let Some(found) = cheapest(price)? else { return Ok(None) };
        if found.drones() == drones {
            few = found.clone();
            many = found;
        } else if (few.drones() + 1..many.drones()).contains(&found.drones()) {
            let side = if found.drones() < drones { &mut few } else { &mut many };
            *side = found;
        } else {
            break;
        }
    }
    let narrowed = |(&(from, to), tours): (&(f64, f64), usize)| {
        let early =
            few.after(tours.saturating_sub(LEEWAY)).min(many.after(tours.saturating_sub(LEEWAY)));
        let late = few.after(tours + LEEWAY).max(many.after(tours + LEEWAY));
        (from.max(early), to.min(late))
    };
    Ok(Some((price.max(0.0), bands.iter().zip(1..).map(narrowed).collect())))
}
