//! Bent barriers: a plan, and a lower bound within the gap of it.
//!
//! On a bend Lemmas 1 and 2 and Monge's inequality fail, so the sweep does not apply. All
//! that is left is that a depot's distance changes no faster than the point moves.
//! `docs/methods/paths.md` explains the method, and `proofs.md` proves the bound.
//!
//! - [`coverage`]: whether every point is within reach.
//! - [`points`]: the points at which a plan may hand over.
//! - [`pass`]: the cheapest cover over those points.
//! - [`plan`]: the cover that is returned, from the two sides of the range.
//! - [`repair`]: the points that are worth adding.
//! - [`price`]: the price of a drone, for a limited fleet.
//! - [`search`]: rounds of [the bound](crate::bound) and the plan, until they meet.

mod coverage;
mod pass;
mod plan;
mod points;
mod price;
mod repair;
mod search;

use crate::limits::MAX_DRONES_ON_PATH;
use crate::model::{Chain, Fewest, Geometry, Listener, Path, Range, Side, Solver, Way, stalled_at};
use crate::{Error, FleetPoint, Instance, NoCover, Plan, TOLERANCE};
use search::Search;

/// The solver for a path.
pub(crate) struct PathSolver<'a> {
    geometry: Geometry<'a>,
    range: Range,
    gap: f64,
}

impl<'a> PathSolver<'a> {
    /// The solver, or the stretches that no depot serves.
    pub fn new(instance: &'a Instance, path: &Path, gap: f64) -> Result<Self, NoCover> {
        let (geometry, range) = (Geometry::new(instance), Range::of(instance));
        coverage::out_of_reach(&geometry, path, range)
            .map_or(Ok(Self { geometry, range, gap }), Err)
    }

    fn at(&self, q: f64) -> Range {
        Range::new(q.min(self.range.q), self.geometry.instance)
    }

    /// The search at range `q`, and its fewest drones, if `allowed` drones have a cover.
    fn search(&self, q: f64, allowed: usize) -> Result<Option<(Search<'_>, usize)>, Error> {
        let Some(Fewest { drones, .. }) = self.fewest(q, allowed)? else { return Ok(None) };
        Ok(Some((Search::new(&self.geometry, self.at(q), self.gap, drones)?, drones)))
    }
}

impl Solver for PathSolver<'_> {
    fn count(&self, q: f64, side: Side, most: usize) -> Result<Option<usize>, Error> {
        let chain = Chain::new(&self.geometry, self.at(q), self.at(q).aim(side));
        Ok(chain.greedy(Way::Forward, most.min(MAX_DRONES_ON_PATH)).map(|links| links.depots.len()))
    }

    fn fewest(&self, q: f64, most: usize) -> Result<Option<Fewest>, Error> {
        Fewest::of(self, || &self.geometry, self.at(q), most.min(MAX_DRONES_ON_PATH))
    }

    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error> {
        let Some((mut search, _)) = self.search(q, allowed)? else { return Ok(None) };
        let free = search.run(None, listener)?;
        if free.drones() <= allowed {
            return Ok(Some(free));
        }
        search.run(Some(allowed), listener).map(Some)
    }

    /// Each size of fleet starts from the cells, the points and the bounds of the sizes before it.
    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        let Some((mut search, fewest)) = self.search(self.range.q, allowed)? else {
            return Ok(Vec::new());
        };
        let free = search.run(None, listener)?;
        let mut points: Vec<FleetPoint> = Vec::new();
        for drones in fewest.min(free.drones())..=free.drones().min(allowed) {
            let plan = if drones < free.drones() {
                search.run(Some(drones), listener)?
            } else {
                free.clone()
            };
            if plan.was_stopped() {
                return Err(Error::Stopped);
            }
            let so_far = points.last().map_or(f64::INFINITY, |point| point.total_length);
            let total_length = plan.total_length().min(so_far);
            points.push(FleetPoint { total_length, ..FleetPoint::of(drones, &plan) });
        }
        while points.len() > 1
            && points[points.len() - 2].total_length <= points[points.len() - 1].total_length
        {
            points.pop();
        }
        Ok(points)
    }

    fn range(&self) -> Range {
        self.range
    }

    /// As much as the tolerance allows, so that the slack is small beside it and the gap closes.
    fn headroom(&self, q: f64) -> f64 {
        0.55 * TOLERANCE * q
    }

    fn no_cover(&self, allowed: usize) -> Result<NoCover, Error> {
        if let Some(fewest) = self.fewest(self.range.q, MAX_DRONES_ON_PATH)? {
            return Ok(fewest.too_few(allowed));
        }
        let chain = Chain::new(&self.geometry, self.range, self.range.aim(Side::Tie));
        match chain.follow(Way::Forward, MAX_DRONES_ON_PATH).points[..] {
            ref points @ [.., last] if points.len() <= MAX_DRONES_ON_PATH => {
                Ok(stalled_at(last, self.range))
            }
            _ => Err(Error::too_many_drones(MAX_DRONES_ON_PATH)),
        }
    }
}
