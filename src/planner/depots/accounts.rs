//! The states of a pass, and what it is charged to go from one to another.
//!
//! A limit on the drones or the depots is either *counted*, in the state, or *priced*. A priced state pays for each
//! drone or depot that it uses, and has been paid for all that the limit allows. So a cover within the limit gains.

use rustc_hash::FxHashMap;

use super::cover::{Limits, PerResource, Resource};
use super::scene::Scene;
use super::usage::Usage;
use super::watch::Watch;

/// How a pass allows for the limits and the depots' costs.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Tariff {
    pub limits: Limits,
    /// The length that a cost of 1 is worth in the objective itself.
    pub cost_weight: f64,
    /// The length that a drone, a depot and a cost of 1 are worth, where they have a limit.
    pub prices: PerResource<f64>,
    /// Whether the drones and the depots are counted. Costs never are.
    pub is_counted: PerResource<bool>,
    /// A state that is dearer than a like one by this much, at those prices, is no longer counted.
    pub spread: f64,
}

impl Tariff {
    /// The length that a cost of 1 is charged.
    pub fn weight(&self) -> f64 {
        self.cost_weight + self.prices[Resource::Cost]
    }

    /// The price of what the limit on a resource allows beyond this `count`.
    fn allowance(&self, resource: Resource, count: Option<u32>) -> f64 {
        match (self.limits[resource], count) {
            (Some(limit), Some(count)) => {
                self.prices[resource] * (limit - i128::from(count)) as f64
            }
            _ => 0.0,
        }
    }
}

/// What some tours have used.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct State {
    /// The drones, if they are counted.
    pub drones: Option<u32>,
    /// The depots, if they are counted.
    pub depots: Option<u32>,
    pub usage: Usage,
}

/// A state's index in its [`Accounts`].
pub(super) type StateId = u32;

/// What a further tour leads to.
#[derive(Debug, Clone, Copy)]
pub(super) struct Step {
    pub state: StateId,
    /// What it is charged, beside its length.
    pub charge: f64,
}

pub(super) struct Accounts<'a> {
    scene: &'a Scene<'a>,
    watch: &'a Watch,
    pub tariff: Tariff,
    /// As the scene's, but a pass that has too many states ends some depots' lives early. They are then free.
    pub until: Vec<f64>,
    /// Whether only the last of the depots that are not watched is remembered. One may then be charged twice.
    pub is_forgetful: bool,
    pub states: Vec<State>,
    ids: FxHashMap<State, StateId>,
}

impl<'a> Accounts<'a> {
    /// The accounts of a pass that ends at the point `goal`.
    pub fn new(
        scene: &'a Scene<'a>,
        watch: &'a Watch,
        tariff: Tariff,
        goal: f64,
        is_forgetful: bool,
    ) -> Self {
        let until = scene.until_before(goal);
        Self {
            scene,
            watch,
            tariff,
            until,
            is_forgetful,
            states: Vec::new(),
            ids: FxHashMap::default(),
        }
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id as usize]
    }

    /// The state before the first tour, and its value.
    pub fn start(&mut self) -> (StateId, f64) {
        let tariff = self.tariff;
        let [drones, depots] =
            [Resource::Drones, Resource::Depots].map(|own| tariff.is_counted[own].then_some(0));
        let id = self.id(State { drones, depots, usage: Usage::default() });
        (id, self.allowance(id) - self.whole_allowance())
    }

    /// What is taken off the value of a state that stops counting.
    pub fn allowance(&self, id: StateId) -> f64 {
        let state = self.state(id);
        self.tariff.allowance(Resource::Drones, state.drones)
            + self.tariff.allowance(Resource::Depots, state.depots)
    }

    /// The same before the first tour, if all were counted.
    pub fn whole_allowance(&self) -> f64 {
        self.tariff.allowance(Resource::Drones, Some(0))
            + self.tariff.allowance(Resource::Depots, Some(0))
    }

    /// Whether the state counts all that the tariff does.
    pub fn is_counting(&self, id: StateId) -> bool {
        let state = self.state(id);
        state.drones.is_some() == self.tariff.is_counted[Resource::Drones]
            && state.depots.is_some() == self.tariff.is_counted[Resource::Depots]
    }

    /// The same state, but priced.
    pub fn priced(&mut self, id: StateId) -> StateId {
        self.id(State { drones: None, depots: None, usage: self.state(id).usage.clone() })
    }

    /// The same state, without the depots that are not live at `t`.
    pub fn at(&mut self, id: StateId, t: f64) -> StateId {
        let state = self.state(id);
        if state.usage.depots().all(|depot| self.is_live(depot, t)) {
            return id;
        }
        let usage = state.usage.clone().only(self.scene, |depot| self.is_live(depot, t));
        self.id(State { usage, ..*state })
    }

    /// The step by a depot that has a drone left, for a tour that ends in the cell that starts at `t`. `None` if
    /// it passes a limit that is counted.
    pub fn step(&mut self, id: StateId, depot: u32, t: f64) -> Option<Step> {
        let Tariff { limits, prices, .. } = self.tariff;
        let state = self.state(id);
        let opens = self.is_live(depot, t) && state.usage.drones_of(depot) == 0;
        let drones = state.drones.map(|drones| drones + 1);
        let depots = state.depots.map(|depots| depots + u32::from(opens));
        let passes = |count: Option<u32>, resource: Resource| {
            count.zip(limits[resource]).is_some_and(|(count, limit)| i128::from(count) > limit)
        };
        if passes(drones, Resource::Drones) || passes(depots, Resource::Depots) {
            return None;
        }
        let mut charge = if drones.is_none() { prices[Resource::Drones] } else { 0.0 };
        if opens {
            charge += self.opening(depot, depots.is_none());
        }
        let is_kept = |listed: u32| {
            let is_forgotten = self.is_forgetful && listed != depot && !self.watch.has(listed);
            let is_needed = self.watch.lists(self.scene, listed, self.is_charged(listed));
            self.is_live(listed, t) && is_needed && !is_forgotten
        };
        let usage =
            self.watch.after_tour(self.scene, &state.usage, depot).only(self.scene, is_kept);
        Some(Step { state: self.id(State { drones, depots, usage }), charge })
    }

    /// If the first state can stand for the second, by how much it must then be cheaper. That makes up for the depots
    /// that it has yet to open, and for what it no longer counts. Both must list only live depots.
    pub fn credit(&self, first: StateId, second: StateId) -> Option<f64> {
        let [first, second] = [first, second].map(|id| self.state(id));
        if !first.usage.is_within(self.scene, &second.usage) {
            return None;
        }
        let mut credit = 0.0;
        let mut unopened = 0;
        for depot in second.usage.missing_from(self.scene, &first.usage) {
            credit += self.opening(depot, first.depots.is_none());
            unopened += 1;
        }
        let counts = [
            (Resource::Drones, first.drones, second.drones),
            (Resource::Depots, first.depots.map(|depots| depots + unopened), second.depots),
        ];
        for (resource, first, second) in counts {
            match first {
                Some(count) if count > second? => return None,
                Some(_) => {}
                None => credit += self.tariff.allowance(resource, second),
            }
        }
        Some(credit)
    }

    /// The same credit if both states were priced, for values from which their allowances have been taken.
    pub fn priced_credit(&self, first: StateId, second: StateId) -> Option<f64> {
        let [first, second] = [first, second].map(|id| &self.state(id).usage);
        let credit =
            || second.missing_from(self.scene, first).map(|depot| self.opening(depot, true)).sum();
        first.is_within(self.scene, second).then(credit)
    }

    /// Whether any step changes when the depot's life ends.
    pub fn matters(&self, depot: u32) -> bool {
        self.watch.has(depot) || self.is_charged(depot)
    }

    fn is_charged(&self, depot: u32) -> bool {
        self.tariff.is_counted[Resource::Depots] || self.opening(depot, true) > 0.0
    }

    /// What it is charged to open a depot.
    fn opening(&self, depot: u32, is_priced: bool) -> f64 {
        let price = if is_priced { self.tariff.prices[Resource::Depots] } else { 0.0 };
        self.tariff.weight() * self.scene.offer(depot).cost + price
    }

    fn is_live(&self, depot: u32, t: f64) -> bool {
        self.until[depot as usize] > t
    }

    fn id(&mut self, state: State) -> StateId {
        *self.ids.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            (self.states.len() - 1) as StateId
        })
    }
}
