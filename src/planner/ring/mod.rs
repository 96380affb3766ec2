//! Rings: a closed line whose flights may cross its first vertex.
//!
//! A cover of a ring is a cover of the path that starts at any of its hand-overs. So the answer is the best,
//! over every *cut*, of a path's. `docs/methods/rings.md` explains the method, and proves its bounds.
//!
//! - [`unrolled`]: the ring as a path.
//! - [`closing`]: whether so many drones get round.
//! - [`shortest`]: the least range with which they do.
//! - [`cuts`]: the lower bound on the total.
//! - [`repair`]: plans from the bound's cheapest covers.
//! - [`polish`]: the last digits of a plan.
//! - [`search`]: the plan and the bound together.
//! - `proof`: what a certificate needs.

mod closing;
mod cuts;
mod polish;
#[cfg(feature = "exact")]
mod proof;
mod repair;
mod search;
mod shortest;
mod unrolled;

use std::cell::Cell;

use super::path::PathSolver;
use super::{Geometry, shade};
use crate::model::limits::MAX_DRONES_ON_PATH;
use crate::model::{
    Clock, Error, Fewest, FleetPoint, LeastRange, Listener, NoCover, Plan, Range, Side, Solver,
};
use crate::problem::Problem;
use closing::{Closure, Laps};
use search::RingSearch;
pub(crate) use unrolled::{Ring, unrolled};

/// The solver for a ring.
pub(crate) struct RingSolver<'a> {
    /// The solver for the ring cut at its first vertex. That has a cover if the ring has, and needs at most
    /// one drone more, since the cut parts at most one tour.
    path: PathSolver<'a>,
    unrolled: Problem,
    lap: f64,
    gap: f64,
    clock: Clock<'a>,
    /// The cut that last closed. It is tried first, because it may have been hard to find.
    last_cut: Cell<Option<f64>>,
}

impl<'a> RingSolver<'a> {
    /// The solver, or the stretches that no depot serves.
    pub fn new(
        problem: &'a Problem,
        gap: f64,
        clock: Clock<'a>,
    ) -> Result<Result<Self, NoCover>, Error> {
        let path = PathSolver::new(problem, gap, clock)?;
        let lap = problem.length();
        let unrolled = unrolled(problem);
        shade::cast(&unrolled, clock, &mut |_| Ok(()))?;
        Ok(path.map(|path| Self { path, unrolled, lap, gap, clock, last_cut: Cell::new(None) }))
    }

    fn ring<'b>(&'b self, geometry: &'b Geometry, q: f64) -> Ring<'b> {
        let range = geometry.range_of(q.min(self.path.range().q));
        Ring { geometry, lap: self.lap, range, clock: self.clock }
    }

    /// Whether so many `drones` get round.
    fn closure(&self, ring: Ring, drones: usize) -> Result<Closure, Error> {
        if drones == 0 {
            return Ok(Closure::Never(Vec::new()));
        }
        let laps = Laps { ring, drones };
        let known = self.last_cut.get().map_or(Ok(None), |cut| laps.confirmed(cut))?;
        let closure = match known {
            Some(cut) => Closure::At(cut),
            None => laps.search_thoroughly()?,
        };
        if let Closure::At(cut) = closure {
            self.last_cut.set(Some(cut));
        }
        Ok(closure)
    }

    /// The search at the range `q`, if `allowed` drones have a cover.
    fn search<'b>(
        &'b self,
        ring: Ring<'b>,
        allowed: usize,
    ) -> Result<Option<RingSearch<'b>>, Error> {
        let Some(on_path) = self.path.fewest(ring.range.q, allowed.saturating_add(1))? else {
            return Ok(None);
        };
        let mut known = None;
        if on_path.drones > allowed {
            let Closure::At(cut) = self.closure(ring, allowed)? else { return Ok(None) };
            known = Some(cut);
        }
        Ok(Some(RingSearch::new(ring, &self.path, self.gap, on_path.drones, known)))
    }
}

impl Solver for RingSolver<'_> {
    fn count(&self, q: f64, side: Side, most: usize) -> Result<Option<usize>, Error> {
        let count =
            |fewest: Fewest| if side == Side::Outer { fewest.at_least } else { fewest.drones };
        Ok(self.fewest(q, most)?.map(count))
    }

    fn fewest(&self, q: f64, most: usize) -> Result<Option<Fewest>, Error> {
        let Some(on_path) = self.path.fewest(q, most.saturating_add(1))? else { return Ok(None) };
        let geometry = Geometry::new(&self.unrolled);
        let fewer = on_path.drones - 1;
        let at_least = (on_path.at_least - 1).max(1);
        let fewest = match self.closure(self.ring(&geometry, q), fewer)? {
            Closure::At(_) => Fewest { drones: fewer, at_least },
            Closure::Never(_) => Fewest { drones: on_path.drones, at_least: on_path.drones },
            Closure::Unknown => Fewest { drones: on_path.drones, at_least },
        };
        Ok(Some(fewest).filter(|fewest| fewest.drones <= most))
    }

    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error> {
        let geometry = Geometry::new(&self.unrolled);
        let search = self.search(self.ring(&geometry, q), allowed)?;
        search.map(|mut search| search.best(allowed, listener)).transpose()
    }

    fn least_range(&self, allowed: usize, listener: Listener) -> Result<Option<LeastRange>, Error> {
        let geometry = Geometry::new(&self.unrolled);
        let laps = Laps { ring: self.ring(&geometry, f64::INFINITY), drones: allowed };
        let is_path_enough = self.path.fewest(laps.ring.range.q, allowed)?.is_some();
        let cut = self.last_cut.get().filter(|_| !is_path_enough).unwrap_or(0.0);
        let (least, cut) = shortest::least_range(laps, cut, self.gap, listener)?;
        self.last_cut.set(Some(cut));
        Ok(Some(least))
    }

    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        let q = self.range().q;
        let Some(fewest) = self.fewest(q, allowed)? else { return Ok(Vec::new()) };
        let geometry = Geometry::new(&self.unrolled);
        let search = self.search(self.ring(&geometry, q), fewest.drones)?;
        let mut search = search.ok_or_else(|| Error::internal("the cover of the ring is lost"))?;
        let free = search.best(usize::MAX, listener)?;
        let first = search.fewest().min(free.drones());
        super::curve::points(first, &free, allowed, |drones| search.best(drones, listener))
    }

    fn range(&self) -> Range {
        self.path.range()
    }

    fn headroom(&self, q: f64) -> f64 {
        self.path.headroom(q)
    }

    fn no_cover(&self, allowed: usize) -> Result<NoCover, Error> {
        match self.fewest(self.range().q, MAX_DRONES_ON_PATH)? {
            Some(fewest) => Ok(fewest.too_few(allowed)),
            None => self.path.no_cover(allowed),
        }
    }
}
