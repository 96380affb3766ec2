//! The sweep as a solver: from the two sides of the range to the answer for the range itself.

use std::cell::OnceCell;

use super::barrier::PreparedBarrier;
use super::distances::SortedDepots;
use super::{curve, fleet};
use crate::model::limits::MAX_DRONES;
use crate::model::range::safe_bound;
use crate::model::{
    Clock, Doubt, Error, Fewest, FleetPoint, GreedyChain, Listener, NoCover, Plan, Range, Side,
    Solver, TOLERANCE, Way, fewest_with_ties,
};
use crate::reference::{
    Instance, RangeFit, SiteTour, VoronoiCell, cells, out_of_reach, settle, total_length,
};

/// A cover with fewer tours keeps its exact ties, which exact arithmetic confirms at once.
const MANY_TOURS: usize = 50;

/// The continuous method on a straight barrier.
pub(crate) struct Sweep<'a> {
    instance: Instance<'a>,
    cells: Vec<VoronoiCell>,
    range: Range,
    clock: Clock<'a>,
    /// Made only if there are ties to follow.
    distances: OnceCell<SortedDepots>,
}

/// A cover on one side of the range.
pub(crate) struct SideCover {
    pub tours: Vec<SiteTour>,
    /// The greatest total that still counts as the answer after the tours have been settled.
    pub aim: f64,
}

impl<'a> Sweep<'a> {
    /// The solver, or the stretches that no depot serves.
    pub fn new(instance: Instance<'a>, clock: Clock<'a>) -> Result<Self, NoCover> {
        let cells = cells(&instance);
        let range = instance.working_range();
        let unserved = out_of_reach(&cells, range);
        if !unserved.is_empty() {
            let least_range = cells.iter().map(VoronoiCell::round_trip).fold(0.0, f64::max);
            return Err(NoCover::out_of_reach(unserved, least_range));
        }
        Ok(Self { instance, cells, range, clock, distances: OnceCell::new() })
    }

    /// The fewest drones of any fleet, or why no fleet will do.
    pub fn needed(&self) -> Result<Result<Fewest, NoCover>, Error> {
        if let Some(fewest) = self.fewest(self.range.q, MAX_DRONES)? {
            return Ok(Ok(fewest));
        }
        match PreparedBarrier::new(&self.cells, self.range, self.clock)?.greedy(MAX_DRONES, |_| {})
        {
            Err(Some(t)) => Ok(Err(NoCover::stalled_at(t, self.range.q))),
            _ => Err(Error::too_many_drones(MAX_DRONES)),
        }
    }

    /// The plan for the range `q` itself, from what `search` finds on its two sides. `search` is given
    /// the barrier on one side, the outer first, and its fewest drones.
    pub fn between_sides(
        &self,
        q: f64,
        allowed: usize,
        search: &mut dyn FnMut(&PreparedBarrier, usize) -> Result<SideCover, Error>,
    ) -> Result<Option<Plan>, Error> {
        let range = self.at(q);
        let Some((barrier, fewest)) = self.barrier(range, Side::Outer, allowed)? else {
            return Ok(None);
        };
        let SideCover { tours: outer, aim } = search(&barrier, fewest)?;
        let settled = |mut tours: Vec<SiteTour>| {
            let fit = settle(&mut tours, range, |_, _| false);
            (fit.doubt(&tours, aim), fit, tours)
        };
        let plan = |(doubt, _, tours): (Doubt, RangeFit, Vec<SiteTour>)| {
            Ok(Some(self.instance.plan(&tours)?.with_doubt(doubt)))
        };
        let centred = self.centred(&outer);
        let outer = settled(outer);
        if outer.1 > RangeFit::Within
            && let Some(within @ (Doubt::None, ..)) = centred.map(settled)
        {
            return plan(within);
        }
        if outer.0 != Doubt::Sensitive && outer.1 <= RangeFit::RoundTies {
            return plan(outer);
        }

        // Another sequence of depots, or a drone more, may stay within range at no real cost.
        let inner = match self.barrier(range, Side::Inner, allowed) {
            Err(Error::Stopped) if outer.1 != RangeFit::Over => {
                return Ok(plan(outer)?.map(|plan| plan.stopped(true)));
            }
            inner => inner?,
        };
        let mut covers = vec![outer];
        if let Some((barrier, fewest)) = inner {
            match settled(search(&barrier, fewest)?.tours) {
                inner @ (Doubt::None, ..) => return plan(inner),
                inner => covers.push(inner),
            }
        } else if self.fewest(q, allowed)?.is_none() {
            return Ok(None);
        }
        let is_over = |cover: &(Doubt, RangeFit, Vec<SiteTour>)| cover.1 == RangeFit::Over;
        // If there is a cover to fall back on, the time that its delivery needs is kept for it.
        let fallback = covers.iter().find(|cover| !is_over(cover));
        let clock = self.clock.leaving_time_for(fallback.map_or(0, |cover| cover.2.len()));
        let tied = self.tied_covers(range, allowed, clock);
        let was_stopped = matches!(tied, Err(Error::Stopped)) && !covers.iter().all(is_over);
        if !was_stopped {
            covers.extend(tied?.into_iter().map(settled));
        }
        let best = covers.into_iter().min_by(|a, b| {
            is_over(a).cmp(&is_over(b)).then(total_length(&a.2).total_cmp(&total_length(&b.2)))
        });
        Ok(best.map_or(Ok(None), plan)?.map(|plan| plan.stopped(was_stopped)))
    }

    /// The same long cover, in which each tour from a depot on the line is flown from the one nearest its middle.
    /// That is no longer, and a tight tour can then be shortened at both ends. `None` if there is no such tour.
    fn centred(&self, tours: &[SiteTour]) -> Option<Vec<SiteTour>> {
        let is_on_line = |tour: &SiteTour| tour.site.y == 0.0;
        let centre = |tour: &SiteTour| {
            let middle = tour.from.midpoint(tour.to);
            let site = self.cells[self.cells[1..].partition_point(|cell| cell.from <= middle)].site;
            let is_as_short = site.y == 0.0 && (tour.from..=tour.to).contains(&site.x);
            if is_on_line(tour) && is_as_short { SiteTour { site, ..*tour } } else { *tour }
        };
        let is_of_use = tours.len() >= MANY_TOURS && tours.iter().any(is_on_line);
        is_of_use.then(|| tours.iter().map(centre).collect())
    }

    fn at(&self, q: f64) -> Range {
        Range::new(q.min(self.range.q), self.instance.rounding())
    }

    /// Whether a tight tour is from a depot so near the line that rounding takes it to be on it. Such a tour
    /// computes to a round range without being an exact tie, and a slightly other range has other plans.
    fn only_seems_tied(&self, plan: &Plan, range: Range) -> bool {
        let mut tight = plan.tours().iter().filter(|tour| tour.length > range.inner());
        tight.any(|tour| range.is_nearly_on_line(self.instance.site(tour.depot).y))
    }

    fn distances(&self) -> &SortedDepots {
        self.distances.get_or_init(|| SortedDepots::new(&self.instance))
    }

    /// The barrier on one side of a range, and its fewest drones, if `most` drones cover it.
    fn barrier(
        &self,
        range: Range,
        side: Side,
        most: usize,
    ) -> Result<Option<(PreparedBarrier<'_>, usize)>, Error> {
        let range = if side == Side::Inner { range.narrowed() } else { range };
        if !out_of_reach(&self.cells, range).is_empty() {
            return Ok(None);
        }
        let barrier = PreparedBarrier::new(&self.cells, range, self.clock)?;
        Ok(barrier.greedy(most, |_| {}).ok().map(|fewest| (barrier, fewest)))
    }

    /// The greedy covers that follow exact ties, from each end. Where such ties leave the fleet
    /// no room, one of these is the only plan.
    fn tied_covers(
        &self,
        range: Range,
        allowed: usize,
        clock: Clock,
    ) -> Result<Vec<Vec<SiteTour>>, Error> {
        let chain = GreedyChain::new(self.distances(), range, Side::Tie).with_ties();
        let site = |depot: u32| self.instance.site(depot as usize);
        let mut covers = Vec::new();
        for way in Way::BOTH {
            if let Some(links) = chain.greedy(way, allowed.min(MAX_DRONES), clock)? {
                let tour = |(depot, from, to)| SiteTour { site: site(depot), from, to };
                covers.push(links.tours().map(tour).collect());
            }
        }
        Ok(covers)
    }
}

impl Solver for Sweep<'_> {
    fn count(&self, q: f64, side: Side, most: usize) -> Result<Option<usize>, Error> {
        Ok(self.barrier(self.at(q), side, most)?.map(|(_, fewest)| fewest))
    }

    fn fewest(&self, q: f64, most: usize) -> Result<Option<Fewest>, Error> {
        fewest_with_ties(self, || self.distances(), self.at(q), most.min(MAX_DRONES), self.clock)
    }

    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error> {
        // The outer side is searched first, and only its bound holds for the range itself.
        let mut outer_bound = None;
        let mut was_stopped = false;
        let plan = self.between_sides(q, allowed, &mut |barrier, fewest| {
            let listener = &mut self.clock.leaving_time_for(fewest).or(listener);
            let (tours, bound) = fleet::least_total(barrier, (fewest, allowed), listener)?;
            let total = total_length(&tours);
            outer_bound.get_or_insert(bound.unwrap_or(total));
            was_stopped |= bound.is_some();
            Ok(SideCover { aim: if was_stopped { f64::INFINITY } else { total }, tours })
        })?;
        let Some((plan, bound)) = plan.zip(outer_bound.map(safe_bound)) else { return Ok(None) };
        if was_stopped || plan.was_stopped() {
            return Ok(Some(plan.with_lower_bound(bound).stopped(true)));
        }
        let is_lifted_tie = plan.doubt == Doubt::Ties && self.only_seems_tied(&plan, self.at(q));
        let doubt = if is_lifted_tie { Doubt::Sensitive } else { plan.doubt };
        Ok(Some(plan.with_doubt(doubt).with_bound_if_in_doubt(bound)))
    }

    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        let Some((barrier, _)) = self.barrier(self.range, Side::Outer, allowed)? else {
            return Ok(Vec::new());
        };
        let mut outer = curve::curve(&barrier, allowed, listener)?;
        // With the exact range, the total may go on falling for more drones than it does on the outer side.
        if let Some(&last) = outer.last().filter(|last| last.needs_tolerance)
            && let Some(free) = self.least_total(self.range.q, allowed, listener)?
            && free.total_length() > last.total_length * (1.0 + TOLERANCE)
        {
            let more = last.drones + 1..=free.drones();
            outer.extend(more.map(|drones| FleetPoint { drones, ..last }));
        }
        let mut points = Vec::with_capacity(outer.len());
        for point in outer {
            if point.needs_tolerance {
                let plan =
                    self.least_total(self.range.q, point.drones, &mut |_| self.clock.check())?;
                if plan.as_ref().is_some_and(Plan::was_stopped) {
                    return Err(Error::Stopped);
                }
                points.extend(plan.map(|plan| FleetPoint::of(point.drones, &plan)));
            } else {
                points.push(point);
            }
        }
        FleetPoint::bound_all_or_none(&mut points);
        Ok(points)
    }

    fn range(&self) -> Range {
        self.range
    }

    /// Just enough for the inner side to have a cover too.
    fn headroom(&self, q: f64) -> f64 {
        self.at(q).headroom()
    }

    fn no_cover(&self, allowed: usize) -> Result<NoCover, Error> {
        Ok(self.needed()?.map_or_else(|cause| cause, |fewest| fewest.too_few(allowed)))
    }
}
