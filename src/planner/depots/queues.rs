//! Where the tours that are under way may have started, for each state and depot.

use rustc_hash::FxHashMap;

use super::accounts::{Accounts, StateId, Step};
use crate::planner::bound::{Linear, add_start, lower_envelope};

/// The starts of one depot's tours from one state.
pub(super) struct Queue {
    state: StateId,
    pub depot: u32,
    /// Where these tours lead, if that is within the limits.
    pub step: Option<Step>,
    /// The state that last made these tours needless.
    pub beaten_by: Option<StateId>,
    /// The least P(a) + u(a) among the starts that serve an end b, as a function of v(b). It never falls.
    starts: Vec<Linear>,
}

impl Queue {
    /// Writes the least value with which a tour ends at each point of a cell, as far as any gets. `leg` stands in
    /// for the depot's distance there.
    pub fn values(&self, leg: &Linear, charge: f64, pieces: &mut Vec<Linear>) {
        pieces.clear();
        let first = leg.values[0] + leg.from;
        let last = (leg.values[1] + leg.to).max(first);
        let mut b = leg.from;
        let mut v = first;
        for start in &self.starts[self.starts.partition_point(|start| start.to <= first)..] {
            let next_v = start.to.min(last);
            let share = (next_v - first) / (last - first);
            let inside = (leg.from + share * (leg.to - leg.from)).min(leg.to);
            let next_b = if next_v == last { leg.to } else { inside };
            if next_b > b {
                let values = [v, next_v].map(|v| start.at(v) + v + charge);
                pieces.push(Linear { from: b, to: next_b, values });
            }
            b = next_b;
            v = next_v;
            if b == leg.to {
                return;
            }
        }
    }

    /// Whether any start serves the point where this `leg` begins.
    fn serves(&self, leg: &Linear) -> bool {
        self.starts.last().is_some_and(|last| last.to > leg.values[0] + leg.from)
    }
}

#[derive(Default)]
pub(super) struct Queues {
    pub all: Vec<Queue>,
    places: FxHashMap<(StateId, u32), usize>,
    buffers: [Vec<Linear>; 2],
}

impl Queues {
    /// Adds the starts in the `pieces` of a state, for a depot with the range `q` and this `leg`.
    pub fn add(
        &mut self,
        accounts: &mut Accounts,
        (state, pieces): (StateId, &[Linear]),
        (depot, leg): (u32, &Linear),
        q: f64,
    ) {
        let place = *self.places.entry((state, depot)).or_insert_with(|| {
            let step = accounts.step(state, depot, leg.from);
            self.all.push(Queue { state, depot, step, beaten_by: None, starts: Vec::new() });
            self.all.len() - 1
        });
        for piece in pieces {
            let u = [piece.from, piece.to].map(|t| leg.at(t) - t);
            add_start(&mut self.all[place].starts, piece, u, q, &mut self.buffers);
        }
    }

    /// Drops the queues whose tours do not get to a cell. `leg_of` gives a depot's leg if it reaches that cell.
    pub fn keep_serving<'a>(&mut self, leg_of: impl Fn(u32) -> Option<&'a Linear>) {
        for place in (0..self.all.len()).rev() {
            let queue = &self.all[place];
            if leg_of(queue.depot).is_some_and(|leg| queue.serves(leg)) {
                continue;
            }
            self.places.remove(&(queue.state, queue.depot));
            self.all.swap_remove(place);
            if let Some(moved) = self.all.get(place) {
                self.places.insert((moved.state, moved.depot), place);
            }
        }
    }

    /// Forgets the depots that are not live at `t`, and joins the queues that differed only in those.
    pub fn forget_dead(&mut self, accounts: &mut Accounts, t: f64) {
        self.places.clear();
        for queue in std::mem::take(&mut self.all) {
            let state = accounts.at(queue.state, t);
            let place = *self.places.entry((state, queue.depot)).or_insert(self.all.len());
            if let Some(twin) = self.all.get_mut(place) {
                lower_envelope(&twin.starts, &queue.starts, &mut self.buffers[0]);
                std::mem::swap(&mut twin.starts, &mut self.buffers[0]);
            } else {
                let step = accounts.step(state, queue.depot, t);
                self.all.push(Queue { state, step, beaten_by: None, ..queue });
            }
        }
    }

    /// The number of pieces in all queues.
    pub fn size(&self) -> usize {
        self.all.iter().map(|queue| queue.starts.len()).sum()
    }
}
