//! The best solution so far.

use super::draft::RouteDraft;
use super::route::MeshRoute;
use super::routing::Routing;

pub struct BestRouting {
    pub routes: Vec<MeshRoute>,
    /// Its [rank](Routing::rank).
    pub rank: (f64, usize, f64),
    fleet: usize,
    /// The indices of the routes that have changed since the best was recorded. Only these are copied for a
    /// new best.
    changed: Vec<usize>,
    is_changed: Vec<bool>,
}

impl BestRouting {
    pub fn new(solution: &Routing, fleet: usize) -> Self {
        let routes = solution.routes.clone();
        let rank = solution.rank(fleet);
        Self { routes, rank, fleet, changed: Vec::new(), is_changed: Vec::new() }
    }

    /// Puts the draft into the solution, and keeps that if it is the best.
    pub fn commit(&mut self, draft: &RouteDraft, solution: &mut Routing) {
        draft.commit(solution, |index| {
            self.is_changed.resize(self.is_changed.len().max(index + 1), false);
            if !std::mem::replace(&mut self.is_changed[index], true) {
                self.changed.push(index);
            }
        });
        if solution.rank(self.fleet) < self.rank {
            self.rank = solution.rank(self.fleet);
            self.routes.resize_with(solution.routes.len(), MeshRoute::default);
            for index in self.changed.drain(..) {
                self.routes[index].copy(&solution.routes[index]);
                self.is_changed[index] = false;
            }
        }
    }
}
