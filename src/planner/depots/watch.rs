//! Which depots' limits a search heeds.
//!
//! Most limits never bind, and each that is heeded multiplies the states. So a search first ignores them all, which
//! loses no cover. It then *watches* the depots that its best tours have overused, and tries again.

use super::cover::Relay;
use super::scene::Scene;
use super::usage::Usage;

#[derive(Debug, Clone)]
pub(super) struct Watch {
    is_watched: Vec<bool>,
}

impl Watch {
    pub fn none(scene: &Scene) -> Self {
        Self { is_watched: vec![false; scene.offers.len()] }
    }

    pub fn all(scene: &Scene) -> Self {
        Self { is_watched: scene.offers.iter().map(|offer| offer.limit.is_some()).collect() }
    }

    pub fn has(&self, depot: u32) -> bool {
        self.is_watched[depot as usize]
    }

    /// Watches the depots that a `relay` overuses. Returns whether any of them is new.
    pub fn learn_from(&mut self, scene: &Scene, relay: &Relay) -> bool {
        let mut depots = Vec::from_iter(relay.turns.iter().map(|turn| turn.depot));
        depots.sort_unstable();
        let mut has_learnt = false;
        for sent in depots.chunk_by(|a, b| a == b) {
            if scene.offer(sent[0]).limit.is_some_and(|limit| sent.len() > limit) {
                has_learnt |= !std::mem::replace(&mut self.is_watched[sent[0] as usize], true);
            }
        }
        has_learnt
    }

    /// The number of depots that are watched.
    pub fn count(&self) -> usize {
        self.is_watched.iter().filter(|&&is_watched| is_watched).count()
    }

    /// The `usage` after a further tour of a depot. One that is not watched is only noted as open.
    pub fn after_tour(&self, scene: &Scene, usage: &Usage, depot: u32) -> Usage {
        let is_noted = !self.has(depot) && usage.drones_of(depot) > 0;
        if is_noted { usage.clone() } else { usage.with(scene, depot) }
    }

    /// Whether a state must list a depot that it has used. One that `is_charged` must not be charged again, but a
    /// depot with a single drone can simply be charged for each tour.
    pub fn lists(&self, scene: &Scene, depot: u32, is_charged: bool) -> bool {
        self.has(depot) || (is_charged && scene.offer(depot).limit != Some(1))
    }
}
