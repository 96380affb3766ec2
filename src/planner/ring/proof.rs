//! What a ring's certificate needs. Nothing here is trusted.

use super::RingSolver;
use super::closing::{Closure, Laps};
use super::cuts::CutSearch;
use crate::model::{Error, Listener, Plan, Progress, Side, Way};
use crate::planner::Geometry;
use crate::planner::bound::chains::Separated;
use crate::planner::bound::{Cut, ProposedPotential};

impl RingSolver<'_> {
    /// Runs of greedy tours which show that the range `q` needs so many `drones`, if that can be shown.
    pub fn needing(&self, q: f64, drones: usize) -> Result<Option<Separated>, Error> {
        if drones <= 1 {
            return Ok(None);
        }
        let geometry = Geometry::new(&self.unrolled);
        let laps = Laps { ring: self.ring(&geometry, q), drones: drones - 1 };
        let Closure::Never(cuts) = laps.search_thoroughly()? else { return Ok(None) };
        let mut points = Vec::new();
        for cut in cuts {
            self.clock.check()?;
            points.extend(laps.points(cut, Side::Outer)?);
        }
        Ok(Some(Separated { way: Way::Forward, points }))
    }

    /// A potential for each part of the cuts, for the covers within the range `q` and `max_drones`, of which
    /// `plan` is about the best. `None` if one is too large. `is_wide` allows for more rounding than usual.
    pub fn potentials(
        &self,
        (q, max_drones): (f64, Option<usize>),
        plan: &Plan,
        is_wide: bool,
        listener: Listener,
    ) -> Result<Option<Vec<ProposedPotential>>, Error> {
        let geometry = Geometry::new(&self.unrolled);
        let ring = self.ring(&geometry, q);
        // A limit far above the plan's drones makes no difference.
        let limit = max_drones.filter(|&drones| drones <= 2 * plan.drones() + 2);
        let fleet = match limit {
            Some(drones) => {
                let Some(search) = self.search(ring, drones)? else { return Ok(None) };
                Some(search.fleet(drones, || Ok(search.first_plan(drones, listener)?.1))?)
            }
            None => None,
        };
        let mesh = (ring.range.hair_for_certificate(false, is_wide), Cut::AtEveryVertex);
        let started = Progress::closing("certifying", 1.0, self.gap);
        let aim = 0.98 * self.gap;
        let mut cuts = CutSearch::new(ring, mesh, aim, plan, &mut || listener(started))?;
        cuts.start(fleet, plan, 0.0);
        cuts.close_gap(&mut plan.clone(), &mut |_, _, _, _| Ok(()), "certifying", listener)?;
        cuts.complete(plan, &mut || listener(Progress::new("certifying", 1.0)))?;
        Ok(cuts.parts.into_iter().map(|part| part.potential).collect())
    }
}
