//! A cover with what it uses, and the limits on that.

use super::scene::Scene;
use crate::model::{Tour, sum};

/// What a cover uses up, beside the drones of single depots.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Resource {
    Drones,
    Depots,
    /// The cost of its depots, in whole units.
    Cost,
}

impl Resource {
    pub const ALL: [Self; 3] = [Self::Drones, Self::Depots, Self::Cost];

    /// Those whose use a state can count.
    pub const COUNTABLE: [Self; 2] = [Self::Depots, Self::Drones];
}

/// A value for each resource.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct PerResource<T>(pub [T; 3]);

impl<T> std::ops::Index<Resource> for PerResource<T> {
    type Output = T;

    fn index(&self, resource: Resource) -> &T {
        &self.0[resource as usize]
    }
}

impl<T> std::ops::IndexMut<Resource> for PerResource<T> {
    fn index_mut(&mut self, resource: Resource) -> &mut T {
        &mut self.0[resource as usize]
    }
}

/// How much of each resource is used.
pub(crate) type Amounts = PerResource<i128>;

/// The most that may be used of each resource, if there is a limit.
pub(crate) type Limits = PerResource<Option<i128>>;

impl Limits {
    /// The same, with another `limit` on one resource.
    pub fn with(mut self, resource: Resource, limit: Option<i128>) -> Self {
        self[resource] = limit;
        self
    }

    pub fn allow(&self, used: &Amounts) -> bool {
        Resource::ALL.into_iter().all(|resource| self.excess(used, resource) <= 0)
    }

    /// By how much the limit on a resource is passed. It is 0 if there is none.
    pub fn excess(&self, used: &Amounts, resource: Resource) -> i128 {
        self[resource].map_or(0, |limit| used[resource] - limit)
    }
}

/// One tour of a cover in the making: its depot, and where it ends.
#[derive(Debug, Clone, Copy)]
pub(super) struct Turn {
    pub depot: u32,
    pub to: f64,
}

/// Tours that follow one another for a lap from the point `from`. They may be out of range.
#[derive(Debug, Clone)]
pub(super) struct Relay {
    pub from: f64,
    pub turns: Vec<Turn>,
}

impl Relay {
    pub fn used(&self, scene: &Scene) -> Amounts {
        let mut depots = Vec::from_iter(self.turns.iter().map(|turn| turn.depot));
        depots.sort_unstable();
        depots.dedup();
        let cost = depots.iter().map(|&depot| scene.offer(depot).units).sum();
        PerResource([self.turns.len() as i128, depots.len() as i128, cost])
    }

    pub fn end(&self) -> f64 {
        self.turns.last().map_or(self.from, |turn| turn.to)
    }

    /// Each tour's depot, start and end.
    pub fn stretches(&self) -> impl Iterator<Item = (u32, f64, f64)> {
        let starts = [self.from].into_iter().chain(self.turns.iter().map(|turn| turn.to));
        starts.zip(&self.turns).map(|(from, turn)| (turn.depot, from, turn.to))
    }
}

/// Tours that cover the barrier, each within its depot's range and limit.
#[derive(Debug, Clone)]
pub(crate) struct Cover {
    pub tours: Vec<Tour>,
    pub total: f64,
    pub used: Amounts,
    /// The cost of its depots.
    pub cost: f64,
    /// Whether some tour cannot be told from its range.
    pub is_tied: bool,
}

impl Cover {
    /// Measures a `relay`, and leaves out its tours of no length. `None` if a depot's range or limit is passed.
    pub(super) fn of_relay(scene: &Scene, relay: &Relay) -> Option<Self> {
        let stretches = relay.stretches().filter(|(_, from, to)| from < to);
        let tour = |(depot, from, to)| scene.course.geometry.tour(depot, from, to);
        let cover = Self::of_tours(scene, stretches.map(tour).collect());
        let is_in_range = |tour: &Tour| {
            let range = scene.offers[tour.depot].range;
            tour.length <= range.inner() || range.is_tie(tour.length)
        };
        let mut depots = Vec::from_iter(cover.tours.iter().map(|tour| tour.depot));
        depots.sort_unstable();
        let is_in_limit =
            |sent: &[usize]| scene.offers[sent[0]].limit.is_none_or(|limit| sent.len() <= limit);
        let is_valid =
            cover.tours.iter().all(is_in_range) && depots.chunk_by(|a, b| a == b).all(is_in_limit);
        is_valid.then_some(cover)
    }

    /// The figures of `tours` that are known to be a cover.
    pub fn of_tours(scene: &Scene, tours: Vec<Tour>) -> Self {
        let mut depots = Vec::from_iter(tours.iter().map(|tour| tour.depot));
        depots.sort_unstable();
        depots.dedup();
        let offers = || depots.iter().map(|&depot| &scene.offers[depot]);
        let units = offers().map(|offer| offer.units).sum();
        Self {
            total: sum(tours.iter().map(|tour| tour.length)),
            used: PerResource([tours.len() as i128, depots.len() as i128, units]),
            cost: sum(offers().map(|offer| offer.cost)),
            is_tied: tours.iter().any(|tour| tour.length > scene.offers[tour.depot].range.inner()),
            tours,
        }
    }

    pub fn longest(&self) -> f64 {
        self.tours.iter().map(|tour| tour.length).fold(0.0, f64::max)
    }

    /// Where it starts.
    pub fn cut(&self) -> f64 {
        self.tours[0].from
    }
}
