//! Lower bounds in the plane, found in `f64` for the oracle to check. Nothing here is trusted.
//!
//! The bound on the total is a *potential*: a function along the barrier that no tour raises by
//! more than the tour costs. `docs/manual/certificates.md` explains the method.
//!
//! - [`chains`]: the bound on the number of drones.
//! - [`mesh`]: the cells, and the tangents that stand in for distances on them.
//! - [`line`]: piecewise linear functions.
//! - [`starts`]: the cheapest start of a tour, for each depot.
//! - [`pass`]: the potential of one mesh.
//! - [`potential`]: the result, and how it allows for the size of the fleet.
//! - [`search`]: refining the mesh.

pub(crate) mod chains;

mod line;
mod mesh;
mod pass;
mod potential;
mod search;
mod starts;

pub(crate) use line::Linear;
pub(crate) use potential::{FleetTerm, Potential};

use crate::limits::{MAX_DRONES, MIN_GAP};
use crate::model::{Geometry, Listener, Range};
use crate::{Error, Instance, Options, Plan, solve};
use mesh::Mesh;
use search::Search;

/// What the finder assumes about rounding, from most to least. The exact check refuses a
/// potential that rests on a wrong assumption.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Assumption {
    /// Tours that compute to the range between round points are exact ties.
    ExactTies,
    /// They may not be, but roundings are as small as they should be.
    SmallRoundings,
    /// Roundings may be larger too.
    Least,
}

/// The search for a bound on the total of the covers within a range and a fleet.
pub(crate) struct Finder<'a> {
    pub geometry: &'a Geometry<'a>,
    pub range: Range,
    pub max_drones: Option<usize>,
    /// A best plan, or nearly.
    pub plan: &'a Plan,
    /// The gap to reach between that plan and the bound.
    pub aim: f64,
}

impl Finder<'_> {
    /// The best potential found. `None` if there is none within the limits on its size.
    pub fn potential(
        &self,
        assumption: Assumption,
        listener: Listener,
    ) -> Result<Option<Potential>, Error> {
        let tours = self.plan.tours().iter();
        let hand_overs: Vec<f64> = std::iter::once(0.0).chain(tours.map(|tour| tour.to)).collect();
        let slacks = if self.geometry.instance.route().is_some() { 2.0 } else { 0.75 };
        let hair =
            self.range.slack * slacks * if assumption == Assumption::Least { 16.0 } else { 1.0 };
        let total = self.plan.total_length();
        let mut best: Option<Potential> = None;
        let mut search = |fleet: FleetTerm| {
            let mesh = Mesh::new(self.geometry, self.range, hair, &hand_overs);
            Search { mesh, plan: self.plan, fleet, aim: self.aim }.run(listener)
        };
        for fleet in self.fleets(assumption)? {
            best = best.into_iter().chain(search(fleet)).max_by(|a, b| a.bound.total_cmp(&b.bound));
            if best.as_ref().is_some_and(|best| total - best.bound <= self.aim * total) {
                break;
            }
        }
        // If the bands are too large, the bound for any fleet is better than none.
        Ok(best.or_else(|| self.max_drones.and_then(|_| search(FleetTerm::Free))))
    }

    /// The ways to allow for the fleet that are worth a try, the cheapest first.
    fn fleets(&self, assumption: Assumption) -> Result<Vec<FleetTerm>, Error> {
        let limit = self.max_drones.filter(|&drones| drones <= MAX_DRONES);
        let Some(drones) = limit else { return Ok(vec![FleetTerm::Free]) };
        let instance = self.geometry.instance.at_range(self.range.q);
        let total = self.plan.total_length();
        let bands = || {
            chains::bands(self.geometry, self.range, drones, assumption == Assumption::ExactTies)
        };
        let is_free = |least: f64| least >= total * (1.0 - self.aim / 4.0);
        if instance.route().is_some() {
            // On a bend the least total need not be convex in the fleet, so no price may do.
            let is_fewest = chains::are_too_few(self.geometry, self.range, drones - 1);
            let is_free = !is_fewest && self.least_total(&instance, None)?.is_some_and(is_free);
            let banded = if is_free { None } else { bands() };
            return Ok(vec![banded.map_or(FleetTerm::Free, FleetTerm::Banded)]);
        }
        if self.plan.drones() < drones {
            return Ok(vec![FleetTerm::Free]);
        }
        let fewer = if drones > 1 { self.least_total(&instance, Some(drones - 1))? } else { None };
        let Some(fewer) = fewer else {
            return Ok(vec![bands().map_or(FleetTerm::Free, FleetTerm::Banded)]);
        };
        let more = self.least_total(&instance, Some(drones + 1))?.unwrap_or(total);
        if is_free(more) {
            return Ok(vec![FleetTerm::Free]);
        }
        // The total is convex in the fleet, so at this price no other fleet is cheaper.
        let priced = FleetTerm::Priced { price: ((fewer - more) / 2.0).max(0.0), drones };
        Ok([priced].into_iter().chain(bands().map(FleetTerm::Banded)).collect())
    }

    fn least_total(&self, instance: &Instance, fleet: Option<usize>) -> Result<Option<f64>, Error> {
        let options = Options::new().with_gap(self.aim.max(MIN_GAP));
        Ok(solve(&instance.at_fleet(fleet), &options)?.plan().map(Plan::total_length))
    }
}
