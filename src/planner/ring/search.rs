//! The search on a ring at one range: plans from the paths of a few cuts, and the bound over all cuts.

use super::closing::{Closure, Laps, QUICK_LAPS};
use super::cuts::{CutSearch, Fleet};
use super::polish::polished;
use super::repair::{likely_cut, repaired};
use super::unrolled::Ring;
use crate::model::{Doubt, Error, Listener, Plan, Progress, TOLERANCE};
use crate::planner::bound::{Cut, RelaxedTour};
use crate::planner::path::PathSolver;

/// A fleet has a layer for each drone, and no price, if that makes at most this many times the work.
const MOST_LAYERS: usize = 4;

/// The most paths that are solved for one fleet because the search is stuck.
const MOST_PATHS: usize = 24;

/// A ring at one range, with the mesh that the fleets so far have left.
pub(super) struct RingSearch<'a> {
    ring: Ring<'a>,
    /// The solver for the ring cut at its first vertex.
    path: &'a PathSolver<'a>,
    gap: f64,
    /// The fewest drones that are known to do, and a cut from which they get round.
    fewest: (usize, f64),
    cuts: Option<CutSearch<'a>>,
    /// A total that no cover is below, whatever the fleet.
    floor: f64,
}

impl<'a> RingSearch<'a> {
    /// The fewest drones are those of the path from the first vertex, or one fewer. `known` is a cut for one
    /// fewer. If there is none, one is looked for briefly, since the best plan often has the fewest drones.
    pub fn new(
        ring: Ring<'a>,
        path: &'a PathSolver,
        gap: f64,
        on_path: usize,
        known: Option<f64>,
    ) -> Self {
        let drones = on_path - 1;
        // If this is stopped, the path's own count still has a plan.
        let search = || match (drones > 0).then(|| Laps { ring, drones }.search(QUICK_LAPS)) {
            Some(Ok(Closure::At(cut))) => Some(cut),
            _ => None,
        };
        let fewest = known.or_else(search).map_or((on_path, 0.0), |cut| (drones, cut));
        Self { ring, path, gap, fewest, cuts: None, floor: ring.lap }
    }

    /// The fewest drones that are known to do.
    pub fn fewest(&self) -> usize {
        self.fewest.0
    }

    /// The best plan that is found with at most `allowed` drones, and its bound.
    pub fn best(&mut self, allowed: usize, listener: Listener) -> Result<Plan, Error> {
        // If the first plan leaves drones on the ground, the limit most likely makes no difference.
        let first = self.first_plan(allowed, listener)?;
        if first.0.drones() < allowed {
            let free = self.run(None, first.clone(), listener)?;
            if free.drones() <= allowed {
                return Ok(free);
            }
        }
        self.run(Some(allowed), first, listener)
    }

    /// The best of three paths' plans, with its price of a drone. One is cut at the first vertex, so that a ring
    /// never costs more than its cut line, and one where the fewest drones get round. The last is cut at a
    /// hand-over far from the better one's cut, which that cut has disturbed the least.
    pub fn first_plan(&self, allowed: usize, listener: Listener) -> Result<(Plan, f64), Error> {
        let Self { ring, gap, .. } = self;
        let mut cut = 0.0;
        let mut best = solve_path(ring, self.path, cut, allowed, listener)?;
        let mut try_cut = |cut: f64, best: &mut Option<(Plan, f64)>| {
            let found = match solve_cut(ring, cut, *gap, allowed, listener) {
                Err(Error::Stopped) if best.is_some() => None,
                found => found?,
            };
            let found =
                found.filter(|own| best.as_ref().is_none_or(|best| is_better(&own.0, &best.0)));
            Ok::<_, Error>(found.map(|found| *best = Some(found)).is_some())
        };
        if self.fewest.1 != 0.0 && try_cut(self.fewest.1, &mut best)? {
            cut = self.fewest.1;
        }
        if let Some(tours) =
            best.as_ref().map(|best| best.0.tours()).filter(|tours| tours.len() >= 4)
        {
            let opposite = ring.in_first_lap(cut + ring.lap / 2.0);
            let index = tours.partition_point(|tour| tour.to < opposite).min(tours.len() - 1);
            try_cut(tours[index].from, &mut best)?;
        }
        // A cut line is measured afresh, so its path may just miss a cover that the ring has.
        if best.is_none() {
            let greedy = Laps { ring: *ring, drones: allowed }.greedy_plan(self.fewest.1)?;
            best = greedy.map(|plan| (plan, 0.0));
        }
        best.ok_or_else(|| Error::internal("the cover of the cut ring is lost"))
    }

    /// How the bound is to allow for a fleet of `drones`. The `price` is one that served on a path.
    pub fn fleet(
        &self,
        drones: usize,
        price: impl FnOnce() -> Result<f64, Error>,
    ) -> Result<Fleet, Error> {
        let layers = drones.saturating_sub(self.fewest.0) + 1;
        Ok(Fleet { drones, price: (layers > MOST_LAYERS).then(price).transpose()? })
    }

    fn run(
        &mut self,
        allowed: Option<usize>,
        (mut plan, price): (Plan, f64),
        listener: Listener,
    ) -> Result<Plan, Error> {
        let fleet = allowed.map(|drones| self.fleet(drones, || Ok(price))).transpose()?;
        let mut bound = self.floor;
        let ended = self.close_gap(&mut plan, fleet, &mut bound, listener);
        if allowed.is_none() {
            self.floor = bound;
        }
        let ended = ended.and_then(|()| polished(&self.ring, &plan)).map(|found| {
            if let Some(better) = found.filter(|own| is_better(own, &plan)) {
                let doubt = better.doubt.max(plan.doubt);
                plan = better.with_doubt(doubt);
            }
        });
        // A doubt about one cut is settled once the bound for all cuts is near.
        let is_reached = bound >= plan.total_length() * (1.0 - self.gap);
        let doubt = if is_reached { plan.doubt.min(Doubt::Ties) } else { plan.doubt };
        let has_ties = plan.longest_tour() > self.ring.range.inner();
        let doubt = if is_reached && !has_ties { Doubt::None } else { doubt };
        let plan = plan.with_doubt(doubt).with_lower_bound(bound);
        match ended {
            Err(Error::Stopped) => Ok(plan.stopped(true)),
            ended => ended.map(|()| plan.stopped(false)),
        }
    }

    fn close_gap(
        &mut self,
        plan: &mut Plan,
        fleet: Option<Fleet>,
        bound: &mut f64,
        listener: Listener,
    ) -> Result<(), Error> {
        let Self { ring, gap, .. } = *self;
        let cuts = match &mut self.cuts {
            Some(cuts) => cuts,
            none => {
                let mesh = (ring.range.hair_on_path(), Cut::WhereNeeded);
                let mut report = || listener(Progress::new("closing the gap", 0.0));
                none.insert(CutSearch::new(ring, mesh, gap, plan, &mut report)?)
            }
        };
        let allowed = fleet.map_or(usize::MAX, |fleet| fleet.drones);
        let mut solved: Vec<f64> = Vec::new();
        let mut improve = |plan: &mut Plan,
                           lap: &[RelaxedTour],
                           is_stuck: bool,
                           listener: Listener| {
            let mut found = repaired(&ring, lap);
            // A cut that is off by this much costs at most an eighth of the gap.
            let margin = gap * plan.total_length() / 16.0;
            let cut = likely_cut(&ring, lap, margin).filter(|_| lap.len() <= allowed);
            let is_new = |cut: &f64| solved.iter().all(|old| (old - cut).abs() > margin / 2.0);
            if let Some(cut) =
                cut.filter(|cut| is_stuck && solved.len() < MOST_PATHS && is_new(cut))
            {
                solved.push(cut);
                found.extend(solve_cut(&ring, cut, gap, allowed, listener)?.map(|(plan, _)| plan));
            }
            for other in found.into_iter().filter(|other| other.drones() <= allowed) {
                if is_better(&other, plan) {
                    *plan = other;
                }
            }
            Ok(())
        };
        cuts.start(fleet, plan, *bound);
        let ended = cuts.close_gap(plan, &mut improve, "closing the gap", listener);
        *bound = cuts.bound();
        ended
    }
}

/// Whether a `plan` is shorter than the `other`, or as short with fewer drones.
fn is_better(plan: &Plan, other: &Plan) -> bool {
    let share = TOLERANCE * (other.drones() as f64 - plan.drones() as f64).clamp(-1.0, 1.0);
    plan.total_length() < other.total_length() * (1.0 + share - 1e-3 * TOLERANCE)
}

/// The best plan that hands over at `cut`, to half of the `gap`, and its price of a drone.
fn solve_cut(
    ring: &Ring,
    cut: f64,
    gap: f64,
    allowed: usize,
    listener: Listener,
) -> Result<Option<(Plan, f64)>, Error> {
    ring.clock.check()?;
    let path = ring.cut_at(cut).at_range(ring.range.q);
    let Ok(solver) = PathSolver::new(&path, gap / 2.0, ring.clock)? else { return Ok(None) };
    solve_path(ring, &solver, cut, allowed, listener)
}

/// The ring's plan from that of a `solver` for the path from `cut`, and its price of a drone.
fn solve_path(
    ring: &Ring,
    solver: &PathSolver,
    cut: f64,
    allowed: usize,
    listener: Listener,
) -> Result<Option<(Plan, f64)>, Error> {
    let found = solver.least_total_and_price(ring.range.q, allowed, listener)?;
    Ok(found.and_then(|(own, price)| {
        let plan =
            ring.plan(own.tours().iter().map(|tour| (tour.depot as u32, cut + tour.from)))?;
        let doubt = plan.doubt.max(own.doubt);
        Some((plan.with_doubt(doubt).stopped(own.was_stopped()), price))
    }))
}
