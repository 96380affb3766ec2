//! The search on a path. Each round finds a lower bound, looks for a plan near the bound's cheapest cover,
//! and refines the cells, until the plan and the bound are within the gap.

use super::plan::PointPlanner;
use super::points::Points;
use super::price::priced;
use super::repair::Repair;
use crate::model::limits::MAX_PATH_VALUES;
use crate::model::range::safe_bound;
use crate::model::{Clock, Error, GreedyChain, Listener, Plan, Progress, Range, Side, Way};
use crate::planner::Geometry;
use crate::planner::bound::chains::{self, Bands};
use crate::planner::bound::{
    BoundRound, CellMesh, Cut, FleetTerm, Heartbeat, RelaxedTour, Span, StallCounter,
};

/// The number of evenly spaced points that the search starts with, in a length of one range.
const POINTS_PER_RANGE: f64 = 16.0;

/// A fleet with at most so many drones above the fewest gets a layer for each, and no price.
const FEW_TO_SPARE: usize = 1;

/// After this many idle rounds the search also tries tours of exactly the range, and gives up the price for a
/// layer for each drone.
const STUCK: usize = 3;

/// A path at one range, with all that the fleets so far have found.
pub(super) struct PathSearch<'a> {
    geometry: &'a Geometry<'a>,
    range: Range,
    gap: f64,
    fewest: usize,
    clock: Clock<'a>,
    /// They include the hand-overs of the greedy covers, so every fleet that has a cover has one over these
    /// points.
    points: Points,
    mesh: Option<CellMesh<'a>>,
    /// Prices, each with a bound on any cover's total plus that price for each of its drones.
    priced_bounds: Vec<(f64, f64)>,
}

/// The best plan and the best bound so far, for one fleet.
struct BestSoFar {
    plan: Plan,
    bound: f64,
    /// Where its hand-overs can lie.
    bands: Option<Bands>,
    /// The narrower bands in which hand-overs are looked for.
    narrowed: Option<Bands>,
    term: FleetTerm,
}

impl BestSoFar {
    fn gap(&self) -> f64 {
        1.0 - self.bound / self.plan.total_length()
    }
}

impl<'a> PathSearch<'a> {
    /// `fewest` drones must have a cover. `inner` has the hand-overs of the greedy cover on the inner side
    /// of the range, if there is one.
    pub fn new(
        geometry: &'a Geometry,
        range: Range,
        gap: f64,
        (fewest, inner): (usize, &[f64]),
        clock: Clock<'a>,
        listener: Listener,
    ) -> Result<Self, Error> {
        let mut greedy = inner.to_vec();
        let tie = GreedyChain::new(geometry, range, Side::Tie);
        if greedy.len() != fewest + 1 {
            let tied = tie.with_ties();
            for (chain, way) in
                [(&tie, Way::Forward), (&tied, Way::Forward), (&tied, Way::Backward)]
            {
                greedy.extend(chain.greedy(way, fewest, clock)?.unwrap_or_default().points);
            }
        }
        let length = geometry.line.length();
        let count = (POINTS_PER_RANGE * length / range.q).ceil();
        greedy.extend((0..count as usize).map(|index| length * index as f64 / count));
        let points = Points::default()
            .with(geometry, greedy, range.radius(), &mut || listener(first_plan()))?;
        let points =
            points.ok_or_else(|| too_large("depots", "thin the depots, or split the path"))?;
        let priced_bounds = vec![(0.0, length)];
        Ok(Self { geometry, range, gap, fewest, clock, points, mesh: None, priced_bounds })
    }

    /// The best plan that is found with at most `allowed` drones, and its bound. It is an error to be
    /// stopped before there is one.
    pub fn run(&mut self, allowed: Option<usize>, listener: Listener) -> Result<Plan, Error> {
        let mut best = self.first_best(allowed, &mut || listener(first_plan()))?;
        let ended = self.take_mesh(&best, listener).and_then(|mut mesh| {
            let ended = self.close_gap(&mut mesh, &mut best, listener);
            self.mesh = Some(mesh);
            ended
        });
        let BestSoFar { plan, bound, narrowed, .. } = best;
        match ended.and_then(|()| self.planner().finish(&plan, narrowed.as_ref(), bound)) {
            Err(Error::Stopped) => Ok(plan.with_lower_bound(bound).stopped(true)),
            finished => finished,
        }
    }

    /// The price of a drone that has given the best bound for a fleet of `drones`.
    pub fn price(&self, drones: usize) -> f64 {
        let bound = |&(price, cost): &(f64, f64)| cost - price * drones as f64;
        let best = self.priced_bounds.iter().max_by(|a, b| bound(a).total_cmp(&bound(b)));
        best.map_or(0.0, |&(price, _)| price)
    }

    /// The mesh that the search for the previous fleet left, or else a new one around the plan's hand-overs.
    fn take_mesh(&mut self, best: &BestSoFar, listener: Listener) -> Result<CellMesh<'a>, Error> {
        if let Some(mesh) = self.mesh.take() {
            return Ok(mesh);
        }
        let hair = self.range.hair_on_path();
        let mut report = || listener(Progress::closing("closing the gap", best.gap(), self.gap));
        CellMesh::new(self.geometry, self.range, hair, Cut::WhereNeeded, &best.plan, &mut report)
    }

    fn close_gap(
        &mut self,
        mesh: &mut CellMesh<'a>,
        best: &mut BestSoFar,
        listener: Listener,
    ) -> Result<(), Error> {
        let aim = self.gap;
        let span = &Span::of_path(self.geometry.line.length());
        let mut stall = StallCounter::new();
        while best.gap() > aim {
            let progress = Progress::closing("closing the gap", best.gap(), aim);
            let mut report = || listener(progress);
            let fleet = &best.term.clone();
            let round = BoundRound { mesh, span, plan: &best.plan, fleet, aim };
            let Some(forward) = round.forward_bound(&mut report)? else { break };
            // The bound counts even if this is stopped.
            let tours = round.relaxed_cover(&forward, &mut report);
            self.take_bound(best, safe_bound(forward.bound));
            if best.gap() <= aim {
                break;
            }

            let tours = tours?;
            let is_stuck = stall.idle_rounds >= STUCK;
            report()?;
            let narrowed = best.narrowed.as_ref();
            self.add_points_near(&tours, stall.idle_rounds, narrowed, &mut report)?;
            report()?;
            self.improve(best, is_stuck, &mut report)?;
            stall.note(best.gap(), &forward);
            if best.gap() <= aim || stall.should_give_up(&best.plan) {
                break;
            }

            let suspects = Vec::from_iter(tours.iter().flat_map(|tour| [tour.from, tour.to]));
            let mut round = BoundRound { mesh, span, plan: &best.plan, fleet, aim };
            let is_finer = round.refine(&forward, &stall, &suspects, &mut report)?;
            if matches!(fleet, FleetTerm::Priced { .. }) && (is_stuck || !is_finer) {
                let fits = |bands: &&Bands| self.points.states(bands) <= MAX_PATH_VALUES / 4;
                let Some(bands) = best.bands.as_ref().filter(fits) else { break };
                best.term = FleetTerm::Banded(bands.clone());
                best.narrowed = Some(bands.clone());
                stall = StallCounter::new();
            } else if !is_finer && is_stuck {
                break;
            }
        }
        Ok(())
    }

    fn first_best(&self, allowed: Option<usize>, report: Heartbeat) -> Result<BestSoFar, Error> {
        let outer = GreedyChain::new(self.geometry, self.range, Side::Outer);
        let lost = || Error::internal("a cover has no greedy chain");
        let bands = allowed
            .map(|drones| chains::bands(&outer, drones, self.clock)?.ok_or_else(lost))
            .transpose()?;
        let roomy = bands.as_ref().filter(|bands| bands.len() > self.fewest + FEW_TO_SPARE);
        let price = roomy.map(|bands| priced(&self.planner(), bands, report)).transpose()?;
        let (term, narrowed) = match (price.flatten(), &bands) {
            (Some((price, narrowed)), _) => {
                (FleetTerm::Priced { price, drones: narrowed.len() }, Some(narrowed))
            }
            (None, Some(bands)) if bands.iter().all(|(from, to)| from <= to) => {
                (FleetTerm::Banded(bands.clone()), Some(bands.clone()))
            }
            (None, _) => (FleetTerm::Free, bands.clone()),
        };
        if narrowed.as_ref().is_some_and(|bands| self.points.states(bands) > MAX_PATH_VALUES) {
            let cure = "use a fleet nearer the fewest, or split the path";
            return Err(too_large("max_drones", cure));
        }
        let for_fleet = |&(price, cost): &(f64, f64)| match allowed {
            Some(drones) => cost - price * drones as f64,
            None if price == 0.0 => cost,
            None => 0.0,
        };
        let bound = self.priced_bounds.iter().map(for_fleet).fold(0.0, f64::max);
        let plan = self.planner().plan(narrowed.as_ref(), false)?;
        Ok(BestSoFar { plan, bound, bands, narrowed, term })
    }

    fn take_bound(&mut self, best: &mut BestSoFar, bound: f64) {
        best.bound = best.bound.max(bound);
        match best.term {
            FleetTerm::Free => self.priced_bounds.push((0.0, bound)),
            FleetTerm::Priced { price, drones } => {
                self.priced_bounds.push((price, bound + price * drones as f64))
            }
            FleetTerm::Banded(_) => {}
        }
    }

    /// Plans again, on the points as they now are.
    fn improve(
        &self,
        best: &mut BestSoFar,
        is_stuck: bool,
        report: Heartbeat,
    ) -> Result<(), Error> {
        if let (FleetTerm::Priced { price, .. }, Some(bands)) = (&mut best.term, &best.bands)
            && let Some((new_price, narrowed)) = priced(&self.planner(), bands, report)?
        {
            *price = new_price;
            best.narrowed = Some(narrowed);
        }
        let next = self.planner().plan(best.narrowed.as_ref(), is_stuck)?;
        if next.total_length() < best.plan.total_length() {
            best.plan = next;
        }
        Ok(())
    }

    /// Adds the hand-overs of true covers near the relaxed `tours`, unless that passes the limit. It
    /// tries harder after `idle_rounds`.
    fn add_points_near(
        &mut self,
        tours: &[RelaxedTour],
        idle_rounds: usize,
        bands: Option<&Bands>,
        report: Heartbeat,
    ) -> Result<(), Error> {
        let mut near = Vec::new();
        for side in [Side::Inner].into_iter().chain((idle_rounds >= STUCK).then_some(Side::Tie)) {
            for keeps_kinks in [false].into_iter().chain((idle_rounds > 0).then_some(true)) {
                let repair =
                    Repair { geometry: self.geometry, range: self.range, side, keeps_kinks };
                near.extend(Way::BOTH.into_iter().flat_map(|way| repair.hand_overs(tours, way)));
            }
        }
        let grown = self.points.with(self.geometry, near, self.range.radius(), report)?;
        let fits =
            |points: &Points| bands.is_none_or(|bands| points.states(bands) <= MAX_PATH_VALUES);
        if let Some(points) = grown.filter(fits) {
            self.points = points;
        }
        Ok(())
    }

    fn planner(&self) -> PointPlanner<'_> {
        let Self { geometry, ref points, range, gap, clock, .. } = *self;
        PointPlanner { geometry, points, range, gap, clock }
    }
}

fn first_plan() -> Progress {
    Progress::new("making a first plan", 0.0)
}

fn too_large(place: &str, cure: &str) -> Error {
    let problem = format!("the search would keep over {MAX_PATH_VALUES} values, the limit; {cure}");
    Error::too_large(place, problem)
}
