//! The drones that single depots have sent.

use smallvec::SmallVec;

use super::scene::Scene;

/// Some depots in rising order, each with the drones that it has sent.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Usage {
    sent: SmallVec<[(u32, u32); 4]>,
    /// A bit for each listed depot that has a limit, by its index modulo 64. It settles most comparisons.
    limited: u64,
}

impl Usage {
    pub fn sent(&self) -> &[(u32, u32)] {
        &self.sent
    }

    pub fn depots(&self) -> impl Iterator<Item = u32> {
        self.sent.iter().map(|&(depot, _)| depot)
    }

    pub fn drones_of(&self, depot: u32) -> u32 {
        self.sent.iter().find(|own| own.0 == depot).map_or(0, |own| own.1)
    }

    /// Whether the depot can send a further drone.
    pub fn has_room(&self, scene: &Scene, depot: u32) -> bool {
        scene.offer(depot).limit.is_none_or(|limit| (self.drones_of(depot) as usize) < limit)
    }

    /// The same with a further drone from the depot.
    pub fn with(&self, scene: &Scene, depot: u32) -> Self {
        let mut usage = self.clone();
        match usage.sent.binary_search_by_key(&depot, |own| own.0) {
            Ok(at) => usage.sent[at].1 += 1,
            Err(at) => usage.sent.insert(at, (depot, 1)),
        }
        usage.limited |= bit(scene, depot);
        usage
    }

    /// The same with only some of its depots.
    pub fn only(mut self, scene: &Scene, is_kept: impl Fn(u32) -> bool) -> Self {
        self.sent.retain(|own| is_kept(own.0));
        self.limited = self.depots().fold(0, |bits, depot| bits | bit(scene, depot));
        self
    }

    /// Whether each depot with a limit has sent no more drones here than in the `other`.
    pub fn is_within(&self, scene: &Scene, other: &Self) -> bool {
        let is_within = |&(depot, drones): &(u32, u32)| {
            scene.offer(depot).limit.is_none() || drones <= other.drones_of(depot)
        };
        self.limited & !other.limited == 0 && self.sent.iter().all(is_within)
    }

    /// Its depots that the `other` does not list, and so may open again. One with no drone left will not be.
    pub fn missing_from(&self, scene: &Scene, other: &Self) -> impl Iterator<Item = u32> {
        self.depots().filter(|&depot| other.drones_of(depot) == 0 && self.has_room(scene, depot))
    }
}

fn bit(scene: &Scene, depot: u32) -> u64 {
    u64::from(scene.offer(depot).limit.is_some()) << (depot % 64)
}
