//! A price on each drone, at which the cheapest cover has about the drones of a limited fleet.
//!
//! With a layer for each drone, the work for a fleet is quadratic in the barrier's length. A price needs no
//! layers. On a bend there may be no price that gives exactly the fleet's number of drones. But the nearest
//! covers with fewer and with more show where to look, and the bound then loses at most about what one drone
//! saves.

use super::plan::Planner;
use crate::model::{Error, Side};
use crate::planner::bound::Report;
use crate::planner::bound::chains::Bands;

/// A plan's k-th hand-over is looked for within this many tours of the k-th hand-overs of those two covers.
const LEEWAY: usize = 2;

/// A cover's hand-overs with both ends, and its total.
#[derive(Clone)]
struct Cover {
    points: Vec<f64>,
    total: f64,
}

impl Cover {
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
    planner: &Planner,
    bands: &Bands,
    report: Report,
) -> Result<Option<(f64, Bands)>, Error> {
    let mut heard = Ok(());
    let found = bracket(bands, planner.range.q, |price| {
        heard = report();
        heard.as_ref().ok()?;
        let (hops, total) = planner.hops(None, planner.range.aim(Side::Inner), price)?;
        let ends = hops.iter().map(|hop| planner.points.at[hop.to]);
        Some(Cover { points: [0.0].into_iter().chain(ends).collect(), total })
    });
    heard.map(|()| found)
}

fn bracket(
    bands: &Bands,
    q: f64,
    mut cheapest: impl FnMut(f64) -> Option<Cover>,
) -> Option<(f64, Bands)> {
    let (drones, mut many) = (bands.len(), cheapest(0.0)?);
    let (mut few, mut price) = (many.clone(), 0.0);
    if many.drones() > drones {
        few = cheapest(q * drones as f64).filter(|few| few.drones() <= drones)?;
    }
    // At the price where two covers cost the same, a cheaper one has a number of drones between theirs.
    while many.drones() > drones {
        price = (few.total - many.total) / (many.drones() - few.drones()) as f64;
        let found = cheapest(price)?;
        if found.drones() == drones {
            (few, many) = (found.clone(), found);
        } else if (few.drones() + 1..many.drones()).contains(&found.drones()) {
            let side = if found.drones() < drones { &mut few } else { &mut many };
            *side = found;
        } else {
            break;
        }
    }
    let narrowed = |(&(from, to), tours): (&(f64, f64), usize)| {
        let (early, late) = (tours.saturating_sub(LEEWAY), tours + LEEWAY);
        (
            from.max(few.after(early).min(many.after(early))),
            to.min(few.after(late).max(many.after(late))),
        )
    };
    Some((price.max(0.0), bands.iter().zip(1..).map(narrowed).collect()))
}
