//! The shortest cover that hands over at the mesh's points: on the inner side of the range, or
//! with tours that compute to the range itself where those are worth it.

use super::fleet::Fleet;
use super::mesh::Mesh;
use super::pass::{Hop, Pass};
use crate::model::{Chain, Doubt, Ground, Range, SHORT_RUN, Side, Way};
use crate::{Error, Plan, TOLERANCE, Tour};

pub(super) struct Planner<'a> {
    pub ground: &'a Ground<'a>,
    pub mesh: &'a Mesh,
    pub range: Range,
    pub gap: f64,
}

impl Planner<'_> {
    /// It has ties only if there is no other cover, or if the search `is_stuck` and they save
    /// much of the gap.
    pub fn plan(&self, fleet: Option<&Fleet>, is_stuck: bool) -> Result<Plan, Error> {
        let Some(inner) = self.cheapest(fleet, self.range.aim(Side::Inner))? else {
            return self.only_with_ties(fleet);
        };
        let worth = inner.total_length() * (1.0 - self.gap / 2.0);
        let tied = if is_stuck { self.with_ties(fleet)? } else { None };
        Ok(tied.filter(|tied| tied.total_length() < worth).unwrap_or(inner))
    }

    /// The plan, or one as short that ties let do with fewer drones.
    pub fn with_fewer_drones(&self, plan: Plan, fleet: Option<&Fleet>) -> Result<Plan, Error> {
        let is_better = |tied: &Plan| {
            tied.drones() < plan.drones()
                && tied.total_length() <= plan.total_length() * (1.0 + TOLERANCE)
        };
        Ok(self.with_ties(fleet)?.filter(is_better).unwrap_or(plan))
    }

    /// The cheapest cover with ties, unless it has a long run of them that is not round.
    fn with_ties(&self, fleet: Option<&Fleet>) -> Result<Option<Plan>, Error> {
        let is_round = |tour: &Tour| self.range.round_point(tour.from) == Some(tour.from);
        let is_tie = |run: &[Tour]| run.len() <= SHORT_RUN || run[1..].iter().all(is_round);
        Ok(self.cheapest(fleet, self.range.aim(Side::Tie))?.filter(|plan| {
            plan.tours().split(|tour| tour.length <= self.range.inner()).all(is_tie)
        }))
    }

    /// The fleet has no room on the inner side. The chains that follow ties confine it, so that
    /// no excess grows along a run.
    fn only_with_ties(&self, fleet: Option<&Fleet>) -> Result<Plan, Error> {
        let chain = Chain::new(self.ground, self.range, self.range.aim(Side::Tie)).with_ties();
        let confined = fleet.and_then(|fleet| Fleet::new(fleet.drones, chain));
        for fleet in [confined.as_ref().or(fleet), fleet] {
            if let Some(plan) = self.cheapest(fleet, self.range.aim(Side::Tie))? {
                return Ok(plan);
            }
        }
        Err(Error::internal("the greedy cover is lost"))
    }

    /// The cheapest cover with tours aimed at `aim`, if there is one. A tie goes to fewer drones.
    fn cheapest(&self, fleet: Option<&Fleet>, aim: f64) -> Result<Option<Plan>, Error> {
        let (mesh, way, instance) = (self.mesh, Way::Forward, self.ground.instance);
        let (range, price) = (aim + self.range.slack / 2.0, 0.1 * TOLERANCE * self.range.q);
        let pass = Pass { mesh, way, skip: 0, range, price };
        let bands = fleet.map(|fleet| fleet.bands(mesh, way));
        let layers = pass.run(instance.depots().len(), bands.as_deref());
        if layers[layers.len() - 1].cost(mesh.points.len() - 1).is_infinite() {
            return Ok(None);
        }
        let tour =
            |hop: Hop| self.ground.tour(hop.depot, mesh.points[hop.from], mesh.points[hop.to]);
        let plan = Plan::checked(instance, pass.hops(&layers).into_iter().map(tour).collect())?;
        let has_ties = plan.longest_tour() > self.range.inner();
        Ok(Some(plan.with_doubt(if has_ties { Doubt::Ties } else { Doubt::None })))
    }
}
