//! The branches of a search, and the outer passes that bound them.

use std::rc::Rc;

use super::state::{Branch, Relaxed, Search, TotalProof};
use crate::model::{Progress, Side};
use crate::planner::depots::effort::{Effort, Halt};
use crate::planner::depots::pass::Pass;
use crate::planner::depots::table::Start;

/// The most starts of a ring.
const MOST_STARTS: usize = 4000;

/// The steepest start of a ring.
const STEEPEST: f64 = 16.0;

impl Search<'_> {
    /// Starts the branches afresh, as a certificate has one set of prices.
    pub fn restart(&mut self) {
        let window = self.scene.window;
        let parts = if window > 0.0 { 4 } else { 1 };
        let branch = |part: u32| {
            let [from, to] = [part, part + 1].map(|end| window * f64::from(end) / f64::from(parts));
            Branch::new(Start { from, to, slope: 1.0 })
        };
        self.branches = (0..parts).map(branch).collect();
        self.rival = None;
    }

    pub fn weakest(&self) -> usize {
        let bound = |index: &usize| self.branches[*index].bound;
        (0..self.branches.len()).min_by(|a, b| bound(a).total_cmp(&bound(b))).unwrap_or(0)
    }

    /// Makes an outer pass for a branch, and keeps its bound if that is higher.
    pub fn bound_branch(&mut self, index: usize, effort: &mut Effort) -> Result<(), Halt> {
        let start = self.branches[index].start;
        let settings = self.settings(Side::Outer, self.tariff);
        let mut pass = Pass::run(self.scene, &self.mesh, settings, start, effort)?;
        let [best, counting] = pass.finishes();
        let bound = best.map_or(f64::INFINITY, |best| best.value) - self.cost_allowance();
        let relay = match counting {
            Some(finish) => pass.relay(finish, effort)?,
            None => None,
        };
        // If a start rises as the potential does a lap later, no cover gains by ending early or late.
        let slope = |share: f64| {
            let t = start.from + share * (start.to - start.from) + self.scene.course.lap;
            pass.slope_at(t).map_or(start.slope, |slope| slope.clamp(0.0, STEEPEST))
        };
        let slopes = [0.25, 0.75].map(slope);
        let was_crowded = pass.was_crowded;
        let table = self.task.wants_proof.then(|| Rc::new(pass.into_table()));
        self.was_crowded |= was_crowded;
        let relaxed = Relaxed {
            error: relay.as_ref().map_or(0.0, |relay| self.mesh.error_along(relay)),
            is_fitted: relay.as_ref().is_some_and(|relay| self.offer_relay(relay)),
            relay,
            was_crowded,
            is_uncounted: best
                .is_some_and(|best| counting.is_none_or(|own| best.value < own.value)),
            slopes,
            cells: self.mesh.cells.len(),
            changes: self.changes,
        };
        let branch = &mut self.branches[index];
        if bound > branch.bound {
            branch.bound = bound;
            branch.table = table;
        }
        branch.relaxed = Some(relaxed);
        Ok(())
    }

    /// Takes the bound of the weakest branch, if it is the best so far.
    pub fn note_bound(&mut self, effort: &mut Effort) {
        let bound = self.branches[self.weakest()].bound;
        if bound > self.found.bound || (bound.is_finite() && self.found.proof.is_none()) {
            let table = |own: &Branch| Some((own.start, own.table.clone()?));
            let tables = self.branches.iter().map(table).collect::<Option<_>>();
            let shown = bound + self.cost_allowance();
            self.found.proof =
                tables.map(|tables| TotalProof { tariff: self.tariff, bound: shown, tables });
            self.found.bound = self.found.bound.max(bound);
        }
        let gap = (self.value(&self.found.cover) - self.found.bound) / self.found.cover.total;
        effort.progress = Progress::closing(effort.progress.stage, gap, self.task.gap);
    }

    /// Replaces a ring's branch by its halves, if it is wide enough.
    pub fn halve(&mut self, index: usize, slopes: [f64; 2]) -> bool {
        let Start { from, to, .. } = self.branches[index].start;
        if to - from < 64.0 * self.scene.hair || self.branches.len() >= MOST_STARTS {
            return false;
        }
        let middle = from.midpoint(to);
        let first = Start { from, to: middle, slope: slopes[0] };
        let second = Start { from: middle, to, slope: slopes[1] };
        self.branches.splice(index..=index, [first, second].map(Branch::new));
        true
    }
}

impl Branch {
    fn new(start: Start) -> Self {
        Self { start, bound: f64::NEG_INFINITY, table: None, relaxed: None }
    }
}
