//! The search for a certificate's bound on the total. Nothing here is trusted.

use crate::limits::{MAX_DRONES, MIN_GAP};
use crate::model::{Listener, Range};
use crate::planner::bound::{
    BoundRound, CellMesh, Cut, FleetTerm, ProposedPotential, Span, StallCounter, chains,
};
use crate::planner::{self, Geometry};
use crate::{Error, Method, Objective, Options, Plan, Problem, Progress, Solution};

/// What the finder assumes about rounding, from most to least. The exact check refuses a
/// potential that rests on a wrong assumption.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Assumption {
    /// Tours that compute to the range between round points are exact ties.
    ExactTies,
    /// Such tours may not be exact ties, but rounding errors are of the usual size.
    SmallRoundings,
    /// Rounding errors may also be much larger than usual.
    Least,
}

/// The search for a bound on the total of the covers within a range and a fleet.
pub(super) struct Finder<'a> {
    pub geometry: &'a Geometry<'a>,
    pub range: Range,
    pub max_drones: Option<usize>,
    /// A best plan, or nearly.
    pub plan: &'a Plan,
    /// The gap to reach between that plan and the bound.
    pub aim: f64,
    pub options: &'a Options,
}

impl Finder<'_> {
    /// The best potential found. `None` if there is none within the limits on its size.
    pub fn potential(
        &self,
        assumption: Assumption,
        listener: Listener,
    ) -> Result<Option<ProposedPotential>, Error> {
        let is_wide = assumption == Assumption::Least;
        let hair = self.range.hair_for_certificate(self.geometry.line.is_axis, is_wide);
        let total = self.plan.total_length();
        let mut best: Option<ProposedPotential> = None;
        for fleet in self.fleets(assumption, listener)? {
            let found = self.search(hair, &fleet, listener)?;
            best = best.into_iter().chain(found).max_by(|a, b| a.bound.total_cmp(&b.bound));
            if best.as_ref().is_some_and(|best| total - best.bound <= self.aim * total) {
                break;
            }
        }
        // If the bands are too large, the bound for any fleet is better than none.
        if best.is_none() && self.max_drones.is_some() {
            return self.search(hair, &FleetTerm::Free, listener);
        }
        Ok(best)
    }

    /// The best potential found, or `None` if even the first is too large.
    fn search(
        &self,
        hair: f64,
        fleet: &FleetTerm,
        listener: Listener,
    ) -> Result<Option<ProposedPotential>, Error> {
        let Self { plan, aim, .. } = *self;
        let total = plan.total_length();
        let mut stall = StallCounter::new();
        let mut best: Option<ProposedPotential> = None;
        let mut progress = Progress::closing("certifying", 1.0, aim);
        let mut report = || listener(progress);
        let mut mesh =
            CellMesh::new(self.geometry, self.range, hair, Cut::AtEveryVertex, plan, &mut report)?;
        let span = &Span::of_path(self.geometry.line.length());
        let mut round = BoundRound { mesh: &mut mesh, span, plan, fleet, aim };
        while let Some(forward) = round.forward_bound(&mut || listener(progress))? {
            let gap = (total - forward.bound) / total;
            // A later potential has more pieces, so it replaces the best only if it takes a hundredth off the
            // gap.
            if best.as_ref().is_none_or(|best| total - forward.bound < 0.99 * (total - best.bound))
            {
                best = Some(round.potential(&forward));
            }
            stall.note(gap, &forward);
            progress = Progress::closing("certifying", gap, aim);
            if gap <= 0.98 * aim
                || stall.should_give_up(plan)
                || !round.refine(&forward, &stall, &[], &mut || listener(progress))?
            {
                break;
            }
        }
        Ok(best)
    }

    /// The ways to allow for the fleet that are worth a try, the cheapest first.
    fn fleets(&self, assumption: Assumption, listener: Listener) -> Result<Vec<FleetTerm>, Error> {
        let limit = self.max_drones.filter(|&drones| drones <= MAX_DRONES);
        let Some(drones) = limit else { return Ok(vec![FleetTerm::Free]) };
        let problem = self.geometry.problem.at_range(self.range.q);
        let total = self.plan.total_length();
        let takes_ties = assumption == Assumption::ExactTies;
        let clock = self.options.clock();
        let bands = || chains::outer_bands(self.geometry, self.range, drones, takes_ties, clock);
        let is_free = |least: f64| least >= total * (1.0 - self.aim / 4.0);
        if !problem.is_on_axis() {
            // On a bend the least total need not be convex in the fleet, so there may be no price that proves
            // it.
            let is_fewest = chains::are_too_few(self.geometry, self.range, drones - 1, clock)?;
            let is_free =
                !is_fewest && self.least_total(&problem, None, listener)?.is_some_and(is_free);
            let banded = if is_free { None } else { bands()? };
            return Ok(vec![banded.map_or(FleetTerm::Free, FleetTerm::Banded)]);
        }
        if self.plan.drones() < drones {
            return Ok(vec![FleetTerm::Free]);
        }
        let fewer =
            if drones > 1 { self.least_total(&problem, Some(drones - 1), listener)? } else { None };
        let Some(fewer) = fewer else {
            return Ok(vec![bands()?.map_or(FleetTerm::Free, FleetTerm::Banded)]);
        };
        let more = self.least_total(&problem, Some(drones + 1), listener)?.unwrap_or(total);
        if is_free(more) {
            return Ok(vec![FleetTerm::Free]);
        }
        // The total is convex in the fleet, so at this price no other fleet is cheaper.
        let priced = FleetTerm::Priced { price: ((fewer - more) / 2.0).max(0.0), drones };
        Ok([priced].into_iter().chain(bands()?.map(FleetTerm::Banded)).collect())
    }

    fn least_total(
        &self,
        problem: &Problem,
        fleet: Option<usize>,
        listener: Listener,
    ) -> Result<Option<f64>, Error> {
        let options =
            self.options.clone().with_method(Method::Continuous).with_objective(Objective::Total);
        let options = options.with_gap(self.aim.max(MIN_GAP));
        let outcome = planner::solve(&problem.at_fleet(fleet), &options, listener)?;
        Ok(outcome.solution().map(Solution::total_length))
    }
}
