//! The rounds of a search. Each works on the branch with the lowest bound.

use super::state::{Found, Relaxed, Search, Task};
use crate::model::limits::MAX_STATES_AT_A_POINT;
use crate::planner::bound::Cut;
use crate::planner::depots::cover::Cover;
use crate::planner::depots::effort::{Effort, Halt};
use crate::planner::depots::fit::joined;
use crate::planner::depots::mesh::Mesh;
use crate::planner::depots::scene::Scene;
use crate::planner::depots::watch::Watch;

/// Where so many limits bind, finding them all takes many passes. If on average no more than so many depots are near
/// a point, it is quicker to watch every depot.
const MANY_WATCHED: usize = 32;
const SPARSE: f64 = 6.0;

/// Searches from a `known` cover within the limits. If it is halted, its best cover and bound stand.
pub(crate) fn least_value(scene: &Scene, task: Task, known: Cover, effort: &mut Effort) -> Found {
    let cut = if task.wants_proof { Cut::AtEveryVertex } else { Cut::WhereNeeded };
    let tour = known.total / known.tours.len() as f64;
    let found = Found { cover: known, bound: scene.course.lap, proof: None };
    let Ok(mesh) = Mesh::new(scene, cut, tour, effort) else { return found };
    let mut search = Search::new(scene, task, mesh, found);
    search.restart();
    while let Ok(true) = search.round(effort) {}
    search.found
}

impl Search<'_> {
    /// Takes one step for the weakest branch: bounds it, or does what may raise its bound. Returns whether to go on.
    fn round(&mut self, effort: &mut Effort) -> Result<bool, Halt> {
        let index = self.weakest();
        let relaxed = self.branches[index].relaxed.take();
        let goes_on = match relaxed.filter(|relaxed| relaxed.changes == self.changes) {
            Some(relaxed) => self.improve(index, &relaxed, effort)?,
            None => {
                self.bound_branch(index, effort)?;
                self.note_bound(effort);
                true
            }
        };
        Ok(goes_on && !self.is_closed())
    }

    /// Changes whatever makes a branch's `relaxed` tours seem cheaper than any true ones. Returns whether that is
    /// still possible.
    fn improve(
        &mut self,
        index: usize,
        relaxed: &Relaxed,
        effort: &mut Effort,
    ) -> Result<bool, Halt> {
        let need = self.target() - self.branches[index].bound;
        if relaxed.is_uncounted {
            self.tariff.spread = 2.0 * self.tariff.spread.max(need);
            self.changes += 1;
        }
        let Some(relay) = &relaxed.relay else { return Ok(relaxed.is_uncounted) };
        // Where the mesh explains little of the gap, something else must change.
        let is_fine = relaxed.error <= need / 4.0;
        let needed = joined(self.scene, relay);
        if self.watch.learn_from(self.scene, &needed) {
            self.changes += 1;
            if self.watch.count() > MANY_WATCHED && self.mesh.density() <= SPARSE {
                self.watch = Watch::all(self.scene);
            }
            if !is_fine {
                self.mesh.refine(relay, self.cell_aim(), effort)?;
            }
            return Ok(true);
        }
        if self.note_binding(&needed.used(self.scene)) {
            self.reprice(effort)?;
            return Ok(true);
        }

        self.mesh.refine(relay, self.cell_aim(), effort)?;
        let is_outpriced = is_fine && self.rival_value() < self.target();
        let is_near = relaxed.error <= need.max(16.0 * self.tolerance());
        if is_outpriced || ((is_fine || is_near && !relaxed.is_fitted) && self.is_inner_due()) {
            self.search_inner(relay.from, effort)?;
        }
        if self.is_closed() || relaxed.changes != self.changes {
            return Ok(true);
        }
        if is_fine && self.rival_value() < self.target() {
            return self.heed_limits_better(effort);
        }
        if is_fine && relaxed.was_crowded && self.width < MAX_STATES_AT_A_POINT {
            self.width = (4 * self.width).min(MAX_STATES_AT_A_POINT);
            self.changes += 1;
            return Ok(true);
        }
        // The tours of a ring's branch also gain by not ending where they start.
        let slip = (relay.end() - self.scene.course.lap - relay.from).abs();
        if relaxed.error <= slip.min(need / 2.0) && self.halve(index, relaxed.slopes) {
            return Ok(true);
        }
        if self.mesh.cells.len() == relaxed.cells {
            self.fineness /= 16.0;
        }
        Ok(self.cell_aim() > self.scene.hair / 16.0 && relaxed.error > self.blur())
    }
}
