//! The shortest cover that hands over at given points: on the inner side of the range, or
//! with tours that compute to the range itself where those are worth it.

use super::pass::{CoverPass, Hop};
use super::points::Points;
use crate::model::limits::MAX_DRONES_ON_PATH;
use crate::model::range::longest_allowed;
use crate::model::{
    Clock, Doubt, Error, GreedyChain, GreedyTours, Plan, Range, SHORT_RUN, Side, TOLERANCE, Tour,
    Way,
};
use crate::planner::Geometry;
use crate::planner::bound::chains::{self, Bands};

pub(super) struct PointPlanner<'a> {
    pub geometry: &'a Geometry<'a>,
    pub points: &'a Points,
    pub range: Range,
    pub gap: f64,
    pub clock: Clock<'a>,
}

impl PointPlanner<'_> {
    /// The cheapest cover over the points. It has tours that compute to the range only if there is no other
    /// cover, or if the search `is_stuck` and such tours save half of the gap.
    pub fn plan(&self, fleet: Option<&Bands>, is_stuck: bool) -> Result<Plan, Error> {
        let Some(inner) = self.cheapest(fleet, self.range.aim(Side::Inner))? else {
            return self.only_with_ties(fleet);
        };
        let worth = inner.total_length() * (1.0 - self.gap / 2.0);
        let tied = if is_stuck { self.with_ties(fleet)? } else { None };
        Ok(tied.filter(|tied| tied.total_length() < worth).unwrap_or(inner))
    }

    /// The plan to return. A cover with ties replaces `plan` if it is shorter by half of the gap, or is as
    /// short and has fewer drones. If the result is not within the gap of `bound`, and rounding could be the
    /// cause, it is marked as sensitive.
    pub fn finish(&self, plan: &Plan, fleet: Option<&Bands>, bound: f64) -> Result<Plan, Error> {
        let is_better = |tied: &Plan| {
            let share = if tied.drones() < plan.drones() { TOLERANCE } else { -self.gap / 2.0 };
            tied.total_length() <= plan.total_length() * (1.0 + share)
        };
        let plan = self.with_ties(fleet)?.filter(is_better).unwrap_or_else(|| plan.clone());
        let near_enough = plan.total_length() * (1.0 - self.gap);
        let is_beaten =
            |tours: Vec<Tour>| tours.iter().map(|tour| tour.length).sum::<f64>() < near_enough;
        let is_sensitive = bound < near_enough
            && (plan.needs_tolerance()
                || self.tours(fleet, self.range.aim(Side::Outer))?.is_some_and(is_beaten));
        let plan = plan.with_lower_bound(bound);
        Ok(if is_sensitive { plan.with_doubt(Doubt::Sensitive) } else { plan })
    }

    /// The cheapest cover with ties. A long run of ties that does not hand over at round points may be
    /// possible only because its excess over the range adds up. If the cover has such a run, a greedy chain
    /// that follows exact ties is used instead.
    fn with_ties(&self, fleet: Option<&Bands>) -> Result<Option<Plan>, Error> {
        let is_round = |tour: &Tour| self.range.round_point(tour.from) == Some(tour.from);
        let is_tie = |run: &[Tour]| run.len() <= SHORT_RUN || run[1..].iter().all(is_round);
        let is_sound =
            |plan: &Plan| plan.tours().split(|tour| tour.length <= self.range.inner()).all(is_tie);
        let cheapest = self.cheapest(fleet, self.range.aim(Side::Tie))?;
        if cheapest.as_ref().is_none_or(is_sound) {
            return Ok(cheapest);
        }
        let chain = GreedyChain::new(self.geometry, self.range, Side::Tie).with_ties();
        let most = fleet.map_or(MAX_DRONES_ON_PATH, Vec::len);
        let mut plans = Vec::new();
        for way in Way::BOTH {
            plans.extend(plan_of(self.geometry, chain.greedy(way, most, self.clock)?));
        }
        let plans = plans.into_iter().map(|plan| plan.with_doubt(Doubt::Ties)).filter(is_sound);
        Ok(plans.min_by(|a, b| a.total_length().total_cmp(&b.total_length())))
    }

    /// The cover for a fleet that has none on the inner side of the range. The hand-overs are first confined
    /// to the bands of the chains that follow exact ties, so that no excess over the range grows along a run.
    fn only_with_ties(&self, fleet: Option<&Bands>) -> Result<Plan, Error> {
        let chain = GreedyChain::new(self.geometry, self.range, Side::Tie).with_ties();
        let confined = match fleet {
            Some(fleet) => chains::bands(&chain, fleet.len(), self.clock)?,
            None => None,
        };
        for bands in [confined.as_ref().or(fleet), fleet] {
            if let Some(plan) = self.cheapest(bands, self.range.aim(Side::Tie))? {
                return Ok(plan);
            }
        }
        // On the Earth a tour measures differently each time by more than a slack, so the pass can miss the
        // very tours that the greedy chain took.
        let most = fleet.map_or(MAX_DRONES_ON_PATH, Vec::len);
        let plan = greedy_plan(self.geometry, self.range, most, self.clock)?;
        plan.ok_or_else(|| Error::internal("the greedy cover is lost"))
    }

    /// The cheapest cover with tours aimed at `aim`, if there is one. A tie goes to fewer drones.
    fn cheapest(&self, fleet: Option<&Bands>, aim: f64) -> Result<Option<Plan>, Error> {
        let Some(tours) = self.tours(fleet, aim)? else { return Ok(None) };
        Ok(if_verifiable(self.geometry, self.geometry.plan(tours)).map(|plan| {
            if plan.longest_tour() <= self.range.inner() {
                return plan;
            }
            self.at_round_points(&plan).unwrap_or(plan).with_doubt(Doubt::Ties)
        }))
    }

    /// The same cover, with each hand-over that all but equals a round point moved to it. An exact tie is
    /// within range only with exactly those ends. `None` if a tour would no longer be a tie.
    fn at_round_points(&self, plan: &Plan) -> Option<Plan> {
        let length = self.geometry.line.length();
        let moved = |t: f64| {
            let is_near = |point: &f64| (point - t).abs() <= self.range.drift() && *point < length;
            if t == length { t } else { self.range.round_point(t).filter(is_near).unwrap_or(t) }
        };
        let tours = plan.tours().iter();
        let tours = tours.map(|tour| (tour.depot as u32, moved(tour.from), moved(tour.to)));
        let tours = tours.map(|(depot, from, to)| self.geometry.tour(depot, from, to));
        let plan = if_verifiable(self.geometry, self.geometry.plan(tours.collect()))?;
        (plan.longest_tour() <= self.range.remeasured(self.range.aim(Side::Tie))).then_some(plan)
    }

    /// The tours of that cover, which may be past the tolerance.
    fn tours(&self, fleet: Option<&Bands>, aim: f64) -> Result<Option<Vec<Tour>>, Error> {
        let at = &self.points.at;
        let tour = |hop: Hop| self.geometry.tour(hop.depot, at[hop.from], at[hop.to]);
        Ok(self.hops(fleet, aim, 0.0)?.map(|(hops, _)| hops.into_iter().map(tour).collect()))
    }

    /// The cheapest cover if each drone costs `price`, and its total without that.
    pub fn hops(
        &self,
        fleet: Option<&Bands>,
        aim: f64,
        price: f64,
    ) -> Result<Option<(Vec<Hop>, f64)>, Error> {
        let price = price.max(self.range.negligible_price());
        let range = self.range.remeasured(aim);
        let pass = CoverPass { points: self.points, range, blur: self.range.blur(), price };
        let bands = fleet.map(|fleet| self.points.in_bands(fleet));
        let layers =
            pass.run(self.geometry.problem.depots().len(), bands.as_deref(), self.clock)?;
        let cost = layers[layers.len() - 1].cost(self.points.at.len() - 1);
        if !cost.is_finite() {
            return Ok(None);
        }
        let hops = pass.tours(&layers);
        let total = cost - price * hops.len() as f64;
        Ok(Some((hops, total)))
    }
}

/// The first greedy cover with at most `most` drones that can be verified.
pub(super) fn greedy_plan(
    geometry: &Geometry,
    range: Range,
    most: usize,
    clock: Clock,
) -> Result<Option<Plan>, Error> {
    let inner = GreedyChain::new(geometry, range, Side::Inner);
    let plain = GreedyChain::new(geometry, range, Side::Tie);
    let tied = plain.with_ties();
    let chains = [(inner, Doubt::None), (tied, Doubt::Ties), (plain, Doubt::Ties)];
    for (chain, doubt) in chains {
        for way in Way::BOTH {
            if let Some(plan) = plan_of(geometry, chain.greedy(way, most, clock)?) {
                return Ok(Some(plan.with_doubt(doubt)));
            }
        }
    }
    Ok(None)
}

/// The plan of a greedy `cover`, if there is one and it can be verified.
fn plan_of(geometry: &Geometry, cover: Option<GreedyTours>) -> Option<Plan> {
    if_verifiable(geometry, geometry.greedy_plan(cover?))
}

/// The `plan`, if its tours are within the tolerance however they are measured. On the Earth, the tolerance of
/// a short range is below the error of its geodesics. A cover with ties is then simply not on offer.
fn if_verifiable(geometry: &Geometry, plan: Result<Plan, Error>) -> Option<Plan> {
    let allowed = longest_allowed(geometry.problem.range());
    plan.ok().filter(|plan| {
        let longest = plan.longest_tour();
        longest + geometry.range_of(longest).blur() <= allowed
    })
}
