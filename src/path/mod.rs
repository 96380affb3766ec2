//! Bent barriers: a plan, and a lower bound within the gap of it.
//!
//! On a bend Lemmas 1 and 2 and Monge's inequality fail, so the sweep does not apply. All
//! that is left is that a depot's distance changes no faster than the point moves.
//! `docs/paths.md` explains the method, and `proofs.md` proves the bound.
//!
//! - [`ground`]: the distances from the path to the depots.
//! - [`coverage`]: whether every point is within reach.
//! - [`chain`]: tours that get as far as they can.
//! - [`mesh`]: the points that cut the path into cells.
//! - [`fleet`]: the cells that each hand-over of a limited fleet can lie in.
//! - [`pass`]: the cheapest cover over those points, and the bound over the cells.
//! - [`zeal`]: which cells to split.
//! - [`search`]: splitting them until the plan and the bound meet.

mod chain;
mod coverage;
mod fleet;
mod ground;
mod mesh;
mod pass;
mod search;
mod zeal;

use crate::limits::MAX_DRONES_ON_PATH;
use crate::model::{Listener, Path};
use crate::solver::Solver;
use crate::{Error, FleetPoint, Instance, NoCover, Plan};
use chain::{Ranges, Way};
use ground::Ground;
use search::Search;

/// The solver for a path.
pub(crate) struct Corridor<'a> {
    ground: Ground<'a>,
    gap: f64,
}

impl<'a> Corridor<'a> {
    pub fn new(instance: &'a Instance, path: &'a Path, gap: f64) -> Self {
        Self { ground: Ground::new(instance, path), gap }
    }

    /// The stretches that no depot serves, if there are any.
    pub fn out_of_reach(&self) -> Option<NoCover> {
        let ranges = self.ranges(self.useful_range());
        coverage::out_of_reach(&self.ground, ranges.loose - 2.0 * ranges.slack)
    }

    fn ranges(&self, q: f64) -> Ranges {
        Ranges::new(q.min(self.useful_range()), self.ground.path.surface)
    }
}

impl Solver for Corridor<'_> {
    fn fewest(&self, q: f64, most: usize, _: Listener) -> Result<Option<usize>, Error> {
        let ranges = self.ranges(q);
        let chain = ranges.greedy(&self.ground, ranges.loose, Way::Forward, most);
        Ok(chain.map(|points| points.len() - 1))
    }

    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error> {
        let Some(mut search) = Search::new(&self.ground, self.ranges(q), self.gap, allowed)? else {
            return Ok(None);
        };
        let free = search.run(None, listener)?;
        if free.drones() <= allowed {
            return Ok(Some(free));
        }
        search.run(Some(allowed), listener).map(Some)
    }

    /// Each size of fleet starts from the cells that the sizes before it have split.
    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        let ranges = self.ranges(self.useful_range());
        let Some(mut search) = Search::new(&self.ground, ranges, self.gap, allowed)? else {
            return Ok(Vec::new());
        };
        let free = search.run(None, listener)?;
        let mut points: Vec<FleetPoint> = Vec::new();
        for drones in search.fewest().min(free.drones())..=free.drones().min(allowed) {
            let plan = if drones < free.drones() {
                search.run(Some(drones), listener)?
            } else {
                free.clone()
            };
            let so_far = points.last().map_or(f64::INFINITY, |point| point.total_length);
            let total_length = plan.total_length().min(so_far);
            points.push(FleetPoint { drones, total_length, lower_bound: plan.lower_bound() });
        }
        while points.len() > 1
            && points[points.len() - 2].total_length <= points[points.len() - 1].total_length
        {
            points.pop();
        }
        Ok(points)
    }

    fn useful_range(&self) -> f64 {
        self.ground.useful_range
    }

    fn slack(&self, q: f64) -> f64 {
        3.0 * self.ranges(q).slack
    }

    fn no_cover(&self, allowed: usize, listener: Listener) -> Result<NoCover, Error> {
        let needed = self.fewest(self.useful_range(), MAX_DRONES_ON_PATH, listener)?;
        let needed = needed.ok_or_else(|| Error::too_many_drones(MAX_DRONES_ON_PATH))?;
        Ok(NoCover::TooFewDrones { allowed, needed })
    }
}
