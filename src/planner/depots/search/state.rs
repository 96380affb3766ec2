//! What a search for the least total is asked, and what it knows so far.

use std::rc::Rc;

use crate::model::{Side, decimal};
use crate::planner::depots::accounts::Tariff;
use crate::planner::depots::cover::{Cover, Limits, PerResource, Relay, Resource};
use crate::planner::depots::fit::fitted;
use crate::planner::depots::mesh::Mesh;
use crate::planner::depots::pass::Settings;
use crate::planner::depots::scene::Scene;
use crate::planner::depots::table::{Start, Table};
use crate::planner::depots::watch::Watch;

/// The most labels on a cell, at first.
const FIRST_WIDTH: usize = 128;

/// The search aims at this share of the gap. That leaves room for the search for a proof, which aims at the second.
const AIM: f64 = 0.8;
const AIM_OF_PROOF: f64 = 0.98;

/// At first, the least cost is worth so many typical tours for each depot.
const TOURS_PER_DEPOT: f64 = 16.0;

/// The least value within the `limits`. A cover's *value* is its total plus `cost_weight` times its depots' cost.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Task {
    pub limits: Limits,
    pub cost_weight: f64,
    /// The share of the total by which the least value may be lower.
    pub gap: f64,
    /// Whether to prove the gap of the cover that is known, and not to look for a better one.
    pub wants_proof: bool,
}

/// What the search ends with.
pub(crate) struct Found {
    pub cover: Cover,
    /// No cover has a lower value.
    pub bound: f64,
    pub proof: Option<TotalProof>,
}

/// The potentials that show a bound.
pub(crate) struct TotalProof {
    pub tariff: Tariff,
    /// The least by which they rise. It has the price of the limit on the cost added.
    pub bound: f64,
    /// One for each start, in order.
    pub tables: Vec<(Start, Rc<Table>)>,
}

/// A start, and the best bound so far on its covers.
pub(super) struct Branch {
    pub start: Start,
    pub bound: f64,
    pub table: Option<Rc<Table>>,
    /// What its last pass gave, until that has been acted on.
    pub relaxed: Option<Relaxed>,
}

/// What an outer pass gave, beside its bound.
pub(super) struct Relaxed {
    pub relay: Option<Relay>,
    /// About how much too short the mesh made those tours seem.
    pub error: f64,
    /// Whether they were fitted to a cover within the limits.
    pub is_fitted: bool,
    pub was_crowded: bool,
    /// Whether its best state had stopped counting.
    pub is_uncounted: bool,
    /// The slopes for the two halves of its start.
    pub slopes: [f64; 2],
    /// The size of the mesh, and the search's count of changes, at the time.
    pub cells: usize,
    pub changes: usize,
}

pub(super) struct Search<'a> {
    pub scene: &'a Scene<'a>,
    pub task: Task,
    pub mesh: Mesh<'a>,
    pub found: Found,
    pub tariff: Tariff,
    pub watch: Watch,
    pub branches: Vec<Branch>,
    /// The true cover that is cheapest at the current prices. It may pass a limit, and no bound can rise above it.
    pub rival: Option<Cover>,
    /// The resources whose limits some pass has gone past.
    pub is_binding: PerResource<bool>,
    pub repricings: usize,
    /// How often the watch, the tariff or the width has changed. What a pass gave before that is out of date.
    pub changes: usize,
    pub width: usize,
    pub was_crowded: bool,
    /// By what share of its first aim the mesh is refined.
    pub fineness: f64,
    /// The rounds until the next inner pass, and the wait after one that finds nothing better.
    pub inner_wait: (usize, usize),
}

impl<'a> Search<'a> {
    /// A search that has no branches yet.
    pub fn new(scene: &'a Scene<'a>, task: Task, mesh: Mesh<'a>, found: Found) -> Self {
        let mut tariff = Tariff {
            limits: task.limits,
            cost_weight: task.cost_weight,
            prices: PerResource::default(),
            is_counted: PerResource::default(),
            spread: 0.0,
        };
        // A limit on the cost is the least cost, so it is priced from the start, and dearly.
        let costs = scene.offers.iter().map(|offer| offer.cost).filter(|&cost| cost > 0.0);
        if let Some(cheapest) = costs.reduce(f64::min)
            && task.limits[Resource::Cost].is_some()
        {
            let typical = found.cover.cost / found.cover.used[Resource::Depots] as f64;
            tariff.prices[Resource::Cost] = TOURS_PER_DEPOT * mesh.tour / cheapest.max(typical);
        }
        Self {
            scene,
            task,
            mesh,
            found,
            tariff,
            watch: Watch::none(scene),
            branches: Vec::new(),
            rival: None,
            is_binding: PerResource::default(),
            repricings: 0,
            changes: 0,
            width: FIRST_WIDTH,
            was_crowded: false,
            fineness: 1.0,
            inner_wait: (0, 1),
        }
    }

    /// Fits a `relay`, and keeps the cover if it is the best. Returns whether it is within the limits.
    pub fn offer_relay(&mut self, relay: &Relay) -> bool {
        fitted(self.scene, relay).is_some_and(|cover| self.offer(cover))
    }

    pub fn offer(&mut self, cover: Cover) -> bool {
        let is_allowed = self.task.limits.allow(&cover.used);
        let is_better = is_allowed && self.value(&cover) < self.value(&self.found.cover);
        if is_better && !self.task.wants_proof {
            self.found.cover = cover;
        } else if self.priced_value(&cover) < self.rival_value() {
            self.rival = Some(cover);
        }
        is_allowed
    }

    pub fn settings(&self, side: Side, tariff: Tariff) -> Settings<'_> {
        let is_forgetful = side == Side::Inner && self.was_crowded;
        Settings {
            side,
            watch: &self.watch,
            tariff,
            width: self.width,
            tolerance: (self.cell_aim() / 8.0).max(self.blur()),
            is_forgetful,
        }
    }

    /// Whether some limit that binds is only priced.
    pub fn is_priced(&self) -> bool {
        self.is_binding != self.tariff.is_counted
    }

    pub fn value(&self, cover: &Cover) -> f64 {
        cover.total + self.task.cost_weight * cover.cost
    }

    /// A cover's value as a pass takes it. It is endless if the cover passes a limit that is counted.
    pub fn priced_value(&self, cover: &Cover) -> f64 {
        let term = |resource: Resource| {
            let excess = self.task.limits.excess(&cover.used, resource);
            match resource {
                _ if self.tariff.is_counted[resource] && excess > 0 => f64::INFINITY,
                _ if self.tariff.is_counted[resource] => 0.0,
                Resource::Cost => self.price_of_cost(excess),
                _ => self.tariff.prices[resource] * excess as f64,
            }
        };
        self.value(cover) + Resource::ALL.into_iter().map(term).sum::<f64>()
    }

    /// The least priced value of a true cover so far.
    pub fn rival_value(&self) -> f64 {
        let covers = self.rival.iter().chain([&self.found.cover]);
        covers.map(|cover| self.priced_value(cover)).fold(f64::INFINITY, f64::min)
    }

    /// The price of all the cost that the limit allows.
    pub fn cost_allowance(&self) -> f64 {
        self.price_of_cost(self.task.limits[Resource::Cost].unwrap_or(0))
    }

    /// How far rounding may move a value that has that price in it.
    pub fn blur(&self) -> f64 {
        16.0 * f64::EPSILON * self.cost_allowance()
    }

    fn price_of_cost(&self, units: i128) -> f64 {
        self.tariff.prices[Resource::Cost] * decimal::from_parts(units, self.scene.cost_exponent)
    }

    /// By how much the bound may stay below the best value.
    pub fn tolerance(&self) -> f64 {
        let aim = if self.task.wants_proof { AIM_OF_PROOF } else { AIM };
        aim * self.task.gap * self.found.cover.total
    }

    /// The error to which the cells at a hand-over are refined.
    pub fn cell_aim(&self) -> f64 {
        self.fineness * self.tolerance() / (2 * self.found.cover.tours.len() + 2) as f64
    }

    /// The bound that would close the gap.
    pub fn target(&self) -> f64 {
        self.value(&self.found.cover) - self.tolerance()
    }

    pub fn is_closed(&self) -> bool {
        self.found.bound >= self.target() && (self.found.proof.is_some() || !self.task.wants_proof)
    }
}
