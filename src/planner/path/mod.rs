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
//! - [`search`]: rounds of [the bound](super::bound) and the plan, until they meet.

mod coverage;
mod pass;
mod plan;
mod points;
mod price;
mod repair;
mod search;

use crate::model::limits::MAX_DRONES_ON_PATH;
use crate::model::{
    Clock, Error, Fewest, FleetPoint, GreedyChain, GreedyTours, Listener, NoCover, Plan, Range,
    Side, Solver, Way, fewest_with_ties,
};
use crate::planner::{Geometry, shade};
use crate::problem::Problem;
use search::PathSearch;

/// The solver for a path.
pub(crate) struct PathSolver<'a> {
    geometry: Geometry<'a>,
    range: Range,
    gap: f64,
    clock: Clock<'a>,
}

impl<'a> PathSolver<'a> {
    /// The solver, or the stretches that no depot serves.
    pub fn new(
        problem: &'a Problem,
        gap: f64,
        clock: Clock<'a>,
    ) -> Result<Result<Self, NoCover>, Error> {
        shade::cast(problem, clock, &mut |_| Ok(()))?;
        let geometry = Geometry::new(problem);
        let range = geometry.working_range();
        let cause = coverage::out_of_reach(&geometry, range, clock)?;
        Ok(cause.map_or(Ok(Self { geometry, range, gap, clock }), Err))
    }

    fn at(&self, q: f64) -> Range {
        self.geometry.range_of(q.min(self.range.q))
    }

    /// The fewest drones at the range `q`, if `allowed` drones have a cover, and the greedy cover that is
    /// surely within range. That one is empty if it needs many more drones.
    fn greedy(&self, q: f64, allowed: usize) -> Result<Option<(usize, GreedyTours)>, Error> {
        let Some(Fewest { drones, .. }) = self.fewest(q, allowed)? else { return Ok(None) };
        let chain = GreedyChain::new(&self.geometry, self.at(q), Side::Inner);
        let inner =
            chain.greedy(Way::Forward, (2 * drones + 2).min(MAX_DRONES_ON_PATH), self.clock)?;
        Ok(Some((drones, inner.unwrap_or_default())))
    }

    /// [`Solver::least_total`], and the price of a drone that served its bound best.
    pub fn least_total_and_price(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<(Plan, f64)>, Error> {
        let Some((fewest, greedy)) = self.greedy(q, allowed)? else { return Ok(None) };
        let listener = &mut self.clock.leaving_time_for(fewest).or(listener);
        let first = (fewest, &greedy.points[..]);
        let search =
            PathSearch::new(&self.geometry, self.at(q), self.gap, first, self.clock, listener);
        let best = search.and_then(|mut search| match search.run(None, listener)? {
            free if free.drones() <= allowed => Ok((free, 0.0)),
            _ => Ok((search.run(Some(allowed), listener)?, search.price(allowed))),
        });
        match best {
            Err(Error::Stopped) => Ok(Some((self.stand_in(greedy, allowed)?, 0.0))),
            best => best.map(Some),
        }
    }

    /// The greedy cover as a plan, for a search that was stopped before its first plan.
    fn stand_in(&self, greedy: GreedyTours, allowed: usize) -> Result<Plan, Error> {
        if !(1..=allowed).contains(&greedy.depots.len()) {
            return Err(Error::Stopped);
        }
        let plan = self.geometry.greedy_plan(greedy)?;
        Ok(plan.with_lower_bound(self.geometry.line.length()).stopped(true))
    }
}

impl Solver for PathSolver<'_> {
    fn count(&self, q: f64, side: Side, most: usize) -> Result<Option<usize>, Error> {
        let chain = GreedyChain::new(&self.geometry, self.at(q), side);
        let links = chain.greedy(Way::Forward, most.min(MAX_DRONES_ON_PATH), self.clock)?;
        Ok(links.map(|links| links.depots.len()))
    }

    fn fewest(&self, q: f64, most: usize) -> Result<Option<Fewest>, Error> {
        let range = self.at(q);
        let most = most.min(MAX_DRONES_ON_PATH);
        let fewest = fewest_with_ties(self, || &self.geometry, range, most, self.clock)?;
        // On the Earth, the ties of a short range may be past the tolerance. Then they do not count.
        let Some(lost) = fewest.filter(|_| range.has_little_tolerance()) else { return Ok(fewest) };
        if plan::greedy_plan(&self.geometry, range, lost.drones, self.clock)?.is_some() {
            return Ok(fewest);
        }
        Ok(self.count(q, Side::Inner, most)?.map(|drones| Fewest { drones, ..lost }))
    }

    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error> {
        Ok(self.least_total_and_price(q, allowed, listener)?.map(|(plan, _)| plan))
    }

    /// Each size of fleet starts from the cells, the points and the bounds of the sizes before it.
    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        let Some((fewest, greedy)) = self.greedy(self.range.q, allowed)? else {
            return Ok(Vec::new());
        };
        let first = (fewest, &greedy.points[..]);
        let mut search =
            PathSearch::new(&self.geometry, self.range, self.gap, first, self.clock, listener)?;
        let free = search.run(None, listener)?;
        let first = fewest.min(free.drones());
        super::curve::points(first, &free, allowed, |drones| search.run(Some(drones), listener))
    }

    fn range(&self) -> Range {
        self.range
    }

    fn headroom(&self, q: f64) -> f64 {
        Range::headroom_on_path(q)
    }

    fn no_cover(&self, allowed: usize) -> Result<NoCover, Error> {
        if let Some(fewest) = self.fewest(self.range.q, MAX_DRONES_ON_PATH)? {
            return Ok(fewest.too_few(allowed));
        }
        let chain = GreedyChain::new(&self.geometry, self.range, Side::Inner);
        match chain.follow(Way::Forward, MAX_DRONES_ON_PATH, self.clock)?.points[..] {
            ref points @ [.., last] if points.len() <= MAX_DRONES_ON_PATH => {
                Ok(NoCover::stalled_at(last, self.range.q))
            }
            _ => Err(Error::too_many_drones(MAX_DRONES_ON_PATH)),
        }
    }
}
